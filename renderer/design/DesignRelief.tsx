import {
  useEffectEvent,
  useImperativeHandle,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type ReactElement,
} from 'react';
import { useTranslation } from 'react-i18next';
import type { Layout } from '../../src/layout/model.ts';
import { EVERY_RIGHT } from '../../src/protocol/desks.ts';
import type { DesignMark, DesignMarks, ReliefButton, ReliefHit } from '../relief/contract.ts';
import { mount, type Mounted } from '../relief/mount.ts';
import { layoutTitle } from '../wording/lesson.ts';
import { choose, chooseMarked, putAt, stepBack } from './editing.ts';
import { choiceMarks, findingKey, markedAt, type Finding, type Marked } from './marks.ts';
import { viewAtRest } from './rest.ts';
import { designRelief, useDesign } from './store.ts';

/** In CSS pixels: a cell in which names and pins are read with ease. */
const CLOSE_UP = 11;
const NO_SELECTION = {};

interface DesignReliefProps {
  layout: Layout;
  findings: Finding[];
  marks: (DesignMark & Marked)[];
  showsKm: boolean;
}

/** One canvas for all versions of the layout, so that an edit keeps the zoom and the cursor. */
export function DesignRelief({ layout, findings, marks, showsKm }: DesignReliefProps): ReactElement {
  const { t } = useTranslation();
  const holder = useRef<HTMLDivElement>(null);
  const mounted = useRef<Mounted>(undefined);
  const [failure, setFailure] = useState<string>();
  const item = useDesign(({ chosen }) => chosen);
  const key = useDesign(({ finding }) => finding);
  const isPlacing = useDesign((design) => design.isPlacing);
  const view = useMemo(() => viewAtRest(layout), [layout]);
  const design = useMemo(
    (): DesignMarks => ({
      marks,
      ...choiceMarks(
        layout,
        item,
        findings.find((own) => findingKey(own) === key),
      ),
    }),
    [layout, findings, marks, item, key],
  );

  const onPress = useEffectEvent((hit: ReliefHit, button: ReliefButton): void => {
    if (button === 'right') stepBack();
    else if (isPlacing) putAt(mounted.current?.monitor.place);
    else chooseMarked(markedAt(marks, hit));
  });
  const onGrab = useEffectEvent((hit: ReliefHit): (() => void) | undefined => {
    const { item: grabbed } = markedAt(marks, hit);
    if (!grabbed || isPlacing) return undefined;
    choose(grabbed);
    return () => putAt(mounted.current?.monitor.place);
  });
  const firstLayout = useEffectEvent(() => layout);

  useLayoutEffect(() => {
    if (!holder.current) return undefined;
    const own: Mounted = mount(holder.current, firstLayout(), () => ({
      onPress: (hit, button) => onPress(hit, button),
      onGrab: (hit) => onGrab(hit),
      onCursor: (hit) => {
        const place = hit.place ?? own.monitor.place;
        useDesign.setState({ cursor: { ...hit, ...(place && { place }) } });
      },
    }));
    mounted.current = own;
    own.ready.catch((cause: unknown) => setFailure(String(cause)));
    return () => {
      mounted.current = undefined;
      own.destroy();
    };
  }, []);

  useLayoutEffect(() => {
    const layers = { names: true, balises: true, km: showsKm };
    const fixed = { desk: EVERY_RIGHT, live: true, time: 0, selection: NO_SELECTION, tsrPreview: undefined };
    mounted.current?.canvas.setAttribute('aria-label', t('design.relief', { title: layoutTitle(layout) }));
    mounted.current?.monitor.show({ ...fixed, view, layers, design }, layout);
  });

  useImperativeHandle(designRelief, () => ({
    fit: () => mounted.current?.monitor.fit(),
    zoomBy: (factor) => mounted.current?.monitor.zoom(factor),
    focus: () => mounted.current?.canvas.focus({ preventScroll: true }),
    showStations: (ids) => mounted.current?.monitor.fit(ids),
    revealChosen: () => design.chosen && mounted.current?.monitor.closeUp(design.chosen, CLOSE_UP),
  }));

  return (
    <div ref={holder} className="design-relief" data-placing={isPlacing || undefined}>
      {failure && (
        <p role="alert" className="slip">
          {t('desk.reliefFailed')} ({failure})
        </p>
      )}
    </div>
  );
}
