import { useEffect, useRef, type ReactElement } from 'react';
import { DEPTHS, type Ink } from './ink.ts';
import { LEGEND, LEGEND_SIZE, type LegendName } from './legend.ts';
import { PALETTE } from './palette.ts';
import { loadFont, metricsOf, stampsOf, type Metrics } from './stamps.ts';

/** The width of a cell, in CSS pixels at a `scale` of 1. */
const CELL = 9;

/** A picture for a caption to stand beside. It is painted in 2D, since a page may have only a few WebGL contexts. */
export function LegendSymbol({ name, scale }: { name: LegendName; scale: number }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const ratio = devicePixelRatio;
  const cell = Math.round(CELL * scale * ratio);
  const metrics = metricsOf(cell);
  const [width, height] = [LEGEND_SIZE.width * metrics.width, LEGEND_SIZE.height * metrics.height];
  useEffect(() => {
    let isCurrent = true;
    void loadFont('').then(() => {
      const context = isCurrent && canvas.current?.getContext('2d');
      if (context) paint(context, LEGEND[name], metricsOf(cell));
    });
    return () => {
      isCurrent = false;
    };
  }, [name, cell]);
  const style = { width: width / ratio, height: height / ratio, flex: 'none', background: PALETTE.black };
  return <canvas ref={canvas} aria-hidden="true" data-symbol={name} width={width} height={height} style={style} />;
}

function paint(context: CanvasRenderingContext2D, inks: Ink[], metrics: Metrics): void {
  const depthOf = ({ depth = 'symbol' }: Ink): number => DEPTHS.indexOf(depth);
  context.reset();
  for (const ink of inks.toSorted((a, b) => depthOf(a) - depthOf(b))) {
    context.fillStyle = ink.colour;
    for (const { x, y, width, height, glyph } of stampsOf(ink, metrics)) {
      context.setTransform(1, 0, 0, 1, x, y);
      if (glyph) glyph.paint(context);
      else context.fillRect(0, 0, width, height);
    }
  }
}
