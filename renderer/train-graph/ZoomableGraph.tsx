import { useCallback, useRef, type KeyboardEvent, type PointerEvent, type ReactElement, type WheelEvent } from 'react';
import { Button } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import type { SimTime } from '../../src/units.ts';
import { useMagnification } from '../desk/controls/useRem.ts';
import { useSize } from '../desk/controls/useSize.ts';
import { drawingOf } from './drawing.ts';
import { GraphPicture } from './GraphPicture.tsx';
import type { Box, Plot } from './plot.ts';
import { panned, zoomed, type Shares } from './zoom.ts';

interface Zooming {
  plot: Plot;
  box: Box;
  onBox: (box: Box) => void;
}

const ZOOM_STEP = 1.5;
const PAN_STEP = 0.2;
/** The wheel's travel, in pixels, that doubles the scale. */
const WHEEL_DOUBLING = 300;

const ZOOMS = {
  timeIn: { x: ZOOM_STEP, y: 1 },
  timeOut: { x: 1 / ZOOM_STEP, y: 1 },
  distanceIn: { x: 1, y: ZOOM_STEP },
  distanceOut: { x: 1, y: 1 / ZOOM_STEP },
} satisfies Record<string, Shares>;

const ZOOM_KEYS: Record<string, Shares> = {
  '+': ZOOMS.timeIn,
  '-': ZOOMS.timeOut,
  PageUp: ZOOMS.distanceIn,
  PageDown: ZOOMS.distanceOut,
};

const PAN_KEYS: Record<string, Shares> = {
  ArrowLeft: { x: -PAN_STEP, y: 0 },
  ArrowRight: { x: PAN_STEP, y: 0 },
  ArrowUp: { x: 0, y: -PAN_STEP },
  ArrowDown: { x: 0, y: PAN_STEP },
};

/** It fills its parent. The caller keeps the box, so several graphs can zoom together. */
export function ZoomableGraph({ plot, box, onBox, marks }: Zooming & { marks?: SimTime[] }): ReactElement {
  const { t } = useTranslation();
  const [measure, size] = useSize();
  // React's own listener is passive, and cannot keep the page from scrolling under a zoom.
  const ref = useCallback(
    (element: HTMLDivElement) => {
      element.addEventListener('wheel', (event) => event.preventDefault(), { passive: false });
      return measure(element);
    },
    [measure],
  );
  const grip = useRef<{ x: number; y: number; box: Box }>(undefined);
  const scale = useMagnification();
  const drawing = drawingOf(plot, box, { width: size.width / scale, height: size.height / scale }, marks);
  const { length } = plot.axis;
  const { x, y, width, height } = drawing.field;
  // In the pointer's pixels.
  const field = { x: x * scale, y: y * scale, width: width * scale, height: height * scale };

  const onWheel = ({ currentTarget, clientX, clientY, deltaX, deltaY, shiftKey }: WheelEvent): void => {
    const { left, top } = currentTarget.getBoundingClientRect();
    const about = { x: (clientX - left - field.x) / field.width, y: (clientY - top - field.y) / field.height };
    const factor = 2 ** (-(deltaY || deltaX) / WHEEL_DOUBLING);
    onBox(zoomed(box, length, shiftKey || about.x < 0 ? { x: 1, y: factor } : { x: factor, y: 1 }, about));
  };
  const onPointerDown = ({ currentTarget, pointerId, clientX, clientY }: PointerEvent): void => {
    currentTarget.setPointerCapture(pointerId);
    grip.current = { x: clientX, y: clientY, box };
  };
  const onPointerMove = ({ clientX, clientY }: PointerEvent): void => {
    const held = grip.current;
    if (held)
      onBox(panned(held.box, length, { x: (held.x - clientX) / field.width, y: (held.y - clientY) / field.height }));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const [zoom, pan] = [ZOOM_KEYS[event.key], PAN_KEYS[event.key]];
    if (event.ctrlKey || event.metaKey || !(zoom ?? pan)) return;
    event.preventDefault();
    if (zoom) onBox(zoomed(box, length, zoom));
    if (pan) onBox(panned(box, length, pan));
  };
  return (
    <div
      ref={ref}
      className="zoomable-graph"
      role="group"
      aria-label={t('trainGraph.keys')}
      tabIndex={0}
      onLostPointerCapture={() => (grip.current = undefined)}
      {...{ onWheel, onPointerDown, onPointerMove, onKeyDown }}
    >
      {size.width > 0 && <GraphPicture drawing={drawing} label={t('trainGraph.description')} />}
    </div>
  );
}

export function ZoomButtons({ plot, box, onBox }: Zooming): ReactElement[] {
  const { t } = useTranslation();
  return (Object.keys(ZOOMS) as (keyof typeof ZOOMS)[]).map((zoom) => (
    <Button key={zoom} className="small" onPress={() => onBox(zoomed(box, plot.axis.length, ZOOMS[zoom]))}>
      {t(`trainGraph.${zoom}`)}
    </Button>
  ));
}
