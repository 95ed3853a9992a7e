import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fitted, LEGIBLE } from '../../../renderer/relief/camera.ts';
import { readLayout } from '../../../src/layout/read.ts';
import { gridsOf } from '../../../src/layout/relief/index.ts';

const { layout } = readLayout(readFileSync('assets/layouts/tanvald-harrachov-d3.yaml', 'utf8'));

test.each([
  ['under the hint', 1366, 394],
  ['alone', 1366, 423],
  ['beside an exercise', 1080, 423],
])('the names of the D3 line can be read on the smallest screen, %s', (_, width, height) => {
  const grid = gridsOf(layout)(width / height);
  const { cell } = fitted({ x: 0, y: 0, width: grid.width, height: grid.height }, { width, height, ratio: 1 });
  expect(cell).toBeGreaterThanOrEqual(LEGIBLE);
});
