import { use, useEffect, useMemo, type ReactElement } from 'react';
import { useTranslation } from 'react-i18next';
import { useShallow } from 'zustand/react/shallow';
import { useInputView, withInputs } from '../maintainer/input-view.ts';
import { pressRelief } from '../operation/actions.ts';
import { destinationsFrom, isEmergency, isShunting } from '../operation/begun-route.ts';
import { relief } from '../operation/relief-handle.ts';
import { readTsrDraft } from '../operation/tsr-entry.ts';
import { Relief, type ReliefHit, type ReliefProps, type ReliefSelection } from '../relief/index.ts';
import { useOperator } from '../store/operator.ts';
import { followRailway, PastRailway, useHost, useRailway } from '../store/railway.ts';
import { useSettings } from '../store/settings.ts';
import { useTsrDraft } from '../store/tsr-draft.ts';
import { useWatchedTruth } from '../trainer/truth.ts';
import { layoutTitle } from '../wording/lesson.ts';

const onCursor = (cursor: ReliefHit): void => useOperator.setState({ cursor });

export function LiveRelief(): ReactElement {
  const { t } = useTranslation();
  const layout = useRailway((railway) => railway.layout);
  const desk = useRailway((railway) => railway.desk);
  const past = use(PastRailway);
  const isPast = past !== undefined;
  const inputs = useInputView(({ shown }) => (isPast ? undefined : shown));
  const follow: ReliefProps['follow'] = (show) =>
    followRailway(past, (railway) => {
      const { view, live, clock } = railway;
      // Another layout gets a relief of its own with the next render.
      if (railway.layout === layout)
        show({ view: inputs ? withInputs(view, inputs.view) : view, desk: railway.desk, live, time: clock.time });
    });
  // Any other desk with the trainer's right shows it while one of the trainer's pages is open.
  const present = useWatchedTruth(desk.kind === 'trainer' && desk.rights.includes('trainer') && !isPast);
  const truth = isPast || inputs ? undefined : present;
  const layers = useSettings(
    useShallow(({ names, km, balises }) => ({ names, km, balises: balises || desk.kind === 'maintainer' })),
  );
  const route = useOperator(({ selection }) => (selection?.kind === 'route' ? selection : undefined));
  const element = useOperator(
    ({ menu, panel }) => menu?.element ?? (panel && 'element' in panel ? panel.element : undefined),
  );
  const selection = useMemo(
    (): ReliefSelection => ({
      element,
      ...(route && {
        routeStart: route.signal,
        routeKind: isEmergency(route.use) ? 'emergency' : isShunting(route.use) ? 'shunting' : 'train',
        via: route.via,
        destinations: destinationsFrom(layout, route),
      }),
    }),
    [layout, route, element],
  );
  const isEntering = useOperator(({ panel }) => panel?.kind === 'tsrs');
  const draft = useTsrDraft();
  const tsrPreview = useMemo(
    () => (isEntering ? readTsrDraft(layout, draft).extents : undefined),
    [isEntering, layout, draft],
  );

  useEffect(() => {
    const host = useHost.getState().railway;
    if (host?.layout === layout && host.desk.stations) relief.current?.showStations(host.desk.stations);
    if (document.activeElement === document.body) relief.current?.focus();
  }, [layout]);

  return (
    <>
      <Relief
        ref={relief}
        label={t('desk.relief', { title: layoutTitle(layout) })}
        failureText={t('desk.reliefFailed')}
        onPress={pressRelief}
        {...{ layout, follow, layers, selection, tsrPreview, truth, onCursor }}
      />
      {inputs && (
        <p className="input-relief">
          <span>{t('input.banner', { rbc: inputs.title })}</span>
        </p>
      )}
    </>
  );
}
