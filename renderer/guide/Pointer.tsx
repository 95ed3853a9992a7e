import { useEffect, useState, type ReactElement } from 'react';
import { createPortal } from 'react-dom';
import { relief } from '../operation/relief-handle.ts';
import type { ReliefCanvas } from '../relief/contract.ts';
import { t } from '../wording/language.ts';
import type { Target } from './steps.ts';

// In pixels, and in ms.
const RING = 34;
const MARGIN = 4;
const LOOK_INTERVAL = 150;

type Frame = { left: number; top: number; width: number; height: number };

/** By a page, or by the confirmation page. */
const isCovered = (element: Element): boolean => element.closest('[inert]') !== null;

function frameOf(target: Target): Frame | undefined {
  if ('relief' in target) {
    const canvas = document.querySelector<ReliefCanvas>('.relief-frame canvas');
    const point = canvas && 'reliefPoint' in canvas ? canvas.reliefPoint(target.relief) : undefined;
    if (!canvas || !point || isCovered(canvas)) return undefined;
    const { left, top, right, bottom } = canvas.getBoundingClientRect();
    if (point.x < left || point.x > right || point.y < top || point.y > bottom) return undefined;
    return { left: point.x - RING / 2, top: point.y - RING / 2, width: RING, height: RING };
  }
  const words = target.text && t(`menu.item.${target.text}.code`);
  const found = [...document.querySelectorAll(target.selector)].find((each) => !words || each.textContent === words);
  if (!found || isCovered(found)) return undefined;
  const { left, top, width, height } = found.getBoundingClientRect();
  return { left: left - MARGIN, top: top - MARGIN, width: width + 2 * MARGIN, height: height + 2 * MARGIN };
}

/** A ring round the real element, which takes no click. It follows a train, a zoom and a panel that opens. */
export function Pointer({ target }: { target: Target }): ReactElement | null {
  const [found, setFound] = useState<{ wanted: string; frame: Frame | undefined }>();
  const wanted = JSON.stringify(target);
  useEffect(() => {
    const aim = JSON.parse(wanted) as Target;
    const look = (): void => {
      const next = { wanted, frame: frameOf(aim) };
      setFound((last) => (JSON.stringify(last) === JSON.stringify(next) ? last : next));
    };
    if ('relief' in aim && !frameOf(aim)) relief.current?.fit();
    look();
    const timer = setInterval(look, LOOK_INTERVAL);
    return () => clearInterval(timer);
  }, [wanted]);
  if (found?.wanted !== wanted || !found.frame) return null;
  const shape = 'relief' in target ? 'round' : 'square';
  return createPortal(<div className="guide-pointer" data-shape={shape} style={found.frame} />, document.body);
}
