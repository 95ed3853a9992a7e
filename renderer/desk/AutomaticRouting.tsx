import { memo, type ReactElement } from 'react';
import { ToggleButton } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import type { Station } from '../../src/layout/model.ts';
import type { StationView } from '../../src/protocol/views.ts';
import { order } from '../operation/orders.ts';
import { mayOperate, works } from '../operation/rights.ts';
import { hasTrainLog } from '../regional/log-view.ts';
import { useRailway } from '../store/railway.ts';
import { Pane } from './controls/Pane.tsx';

export function AutomaticRouting(): ReactElement {
  const { t } = useTranslation();
  const layout = useRailway((railway) => railway.layout);
  const desk = useRailway((railway) => railway.desk);
  const states = useRailway(({ view }) => view.stations);
  const stations = [...layout.stations.values()].filter(({ id }) => desk.stations?.includes(id) ?? true);
  return (
    <Pane
      className="automatic"
      title={t('automatic.title')}
      remark={t(hasTrainLog(layout) ? 'd3.automatic' : 'automatic.text')}
    >
      <ul tabIndex={0} aria-label={t('automatic.text')}>
        {stations.map((station) => (
          <li key={station.id}>
            <StationSwitch
              station={station}
              state={states[station.id]}
              isOurs={works(desk, { stations: states }, station.id)}
              mayChange={mayOperate(desk, station.id)}
            />
          </li>
        ))}
      </ul>
    </Pane>
  );
}

interface SwitchProps {
  station: Station;
  state: StationView | undefined;
  isOurs: boolean;
  mayChange: boolean;
}

const StationSwitch = memo(function StationSwitch({
  station: { id, name },
  state,
  isOurs,
  mayChange,
}: SwitchProps): ReactElement {
  const { t } = useTranslation();
  const on = state?.linkLost ? undefined : state?.automatic;
  const control = state?.control;
  const face = (
    <>
      <span className="station">{name}</span>{' '}
      {control && control !== 'remote' && (
        <abbr className="control" title={t(`state.control.${control}`)}>
          {t(`control.${control}`)}{' '}
        </abbr>
      )}
      <span className="lamp" data-on={on}>
        {on === undefined ? '?' : t(on ? 'automatic.on' : 'automatic.off')}
      </span>
    </>
  );
  if (!mayChange) return <span className="switch">{face}</span>;
  return (
    <ToggleButton
      className="switch"
      isDisabled={!isOurs}
      isSelected={on === true}
      onChange={(wanted) => void order({ type: 'automatic.set', station: id, on: wanted })}
    >
      {face}
    </ToggleButton>
  );
});
