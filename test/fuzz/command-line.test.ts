import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hradlo, scratch } from '../main/launcher.ts';

test('hradlo fuzz prints its counts, the same for the same seed, and saves nothing when all is well', async () => {
  const out = join(scratch(), 'failures');
  const fuzz = (seed) => hradlo('fuzz', '--runs', 1, '--seed', seed, '--out', out, '--json');
  const [first, again, other] = [await fuzz(5), await fuzz(5), await fuzz(9)];
  expect([first.code, first.stderr]).toEqual([0, '']);
  expect(JSON.parse(first.stdout)).toMatchObject({ runs: 1, violations: 0, failures: [] });
  expect(JSON.parse(first.stdout).trainKm).toBeGreaterThan(0);
  expect(again.stdout).toBe(first.stdout);
  expect(other.stdout).not.toBe(first.stdout);
  expect(existsSync(out)).toBe(false);
});

test('a count of runs that is no whole number is wrong usage', async () => {
  expect(await hradlo('fuzz', '--runs', 'many')).toMatchObject({ code: 2, stderr: expect.stringContaining('--runs') });
});
