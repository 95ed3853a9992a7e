import { useState, type ReactElement } from 'react';
import { Button, ToggleButton, ToggleButtonGroup } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import type { Command } from '../../src/protocol/commands.ts';
import { HUMAN_ERRORS } from '../../src/protocol/d3.ts';
import { ONBOARD_FAULTS } from '../../src/protocol/faults.ts';
import type { StandingFault, TrueTrain } from '../../src/protocol/truth.ts';
import { Figure, wholeIn } from '../desk/controls/entries.tsx';
import { Tick } from '../desk/controls/Tick.tsx';
import { order } from '../operation/orders.ts';
import { ShuntControl } from '../regional/ShuntControl.tsx';
import { hasTrainLog } from '../regional/log-view.ts';
import { useRailway } from '../store/railway.ts';
import { CallsEntry, type Calls } from './CallsEntry.tsx';
import { HandControls } from './HandControls.tsx';

const PARTS = ['run', 'hand', 'faults'] as const;

/** All else that can fail lies in its simulator. */
const OUTSIDE_FAULTS = ONBOARD_FAULTS.filter((kind) => kind.startsWith('radio-') || kind === 'antenna');

export const isOutside = ({ doing }: TrueTrain): boolean => doing === 'outside' || doing === 'unlinked';
const give = (command: Command) => (): void => void order(command);

export function TrainControls({ train, faults }: { train: TrueTrain; faults: StandingFault[] }): ReactElement {
  const { t } = useTranslation();
  const { engine, held } = train;
  const [part, setPart] = useState<(typeof PARTS)[number]>(train.hand ? 'hand' : 'run');
  const remove = <Button onPress={give({ type: 'train.remove', engine })}>{t('trainer.remove')}</Button>;
  if (isOutside(train))
    return (
      <>
        <div className="entries">{remove}</div>
        <VehicleFaults train={train} faults={faults} />
      </>
    );
  return (
    <>
      <div className="entries">
        <ToggleButtonGroup
          className="segments"
          aria-label={t('element.engine', { name: engine })}
          disallowEmptySelection
          selectedKeys={[part]}
          onSelectionChange={(keys) => setPart(PARTS.find((each) => keys.has(each)) ?? 'run')}
        >
          {PARTS.map((each) => (
            <ToggleButton key={each} id={each}>
              {t(`trainer.part.${each}`)}
            </ToggleButton>
          ))}
        </ToggleButtonGroup>
        <Button onPress={give({ type: 'train.hold', engine, on: !held })}>
          {t(held ? 'trainer.release' : 'trainer.hold')}
        </Button>
        {remove}
      </div>
      {part === 'run' && <RunControls train={train} />}
      {part === 'run' && <ShuntControl train={train} />}
      {part === 'hand' && <HandControls train={train} />}
      {part === 'faults' && <VehicleFaults train={train} faults={faults} />}
    </>
  );
}

function RunControls({ train: { engine, number: own, coupled, etcs } }: { train: TrueTrain }): ReactElement {
  const { t } = useTranslation();
  const [typed, setTyped] = useState(own === undefined ? '' : String(own));
  const [calls, setCalls] = useState<Calls>([]);
  const [metres, setMetres] = useState('');
  const [number, length] = [wholeIn(typed, 1, 999_999), wholeIn(metres, 5, 4095)];
  return (
    <>
      <div className="entries">
        <Figure label={t('train.item.number')} value={typed} onChange={setTyped} isValid={number !== undefined} />
        <CallsEntry calls={calls} onChange={setCalls} />
      </div>
      <div className="entries">
        {(['send', 'turn'] as const).map((verb) => (
          <Button
            key={verb}
            isDisabled={number === undefined}
            onPress={give({ type: `train.${verb}`, engine, number, calls })}
          >
            {t(`trainer.${verb}`)}
          </Button>
        ))}
        {etcs && <Button onPress={give({ type: 'train.reverse', engine })}>{t('trainer.reverse')}</Button>}
      </div>
      <div className="entries">
        {coupled === undefined && (
          <Figure label={t('trainer.rear')} value={metres} onChange={setMetres} isValid={length !== undefined} />
        )}
        <Button
          isDisabled={coupled === undefined && length === undefined}
          onPress={give({ type: 'train.split', engine, ...(coupled === undefined && { length }) })}
        >
          {coupled === undefined ? t('trainer.split') : t('trainer.uncouple', { engine: coupled })}
        </Button>
      </div>
    </>
  );
}

/** Also for a vehicle that the relief shows no number of. */
function VehicleFaults({ train, faults }: { train: TrueTrain; faults: StandingFault[] }): ReactElement {
  const { t } = useTranslation();
  const own = [...(train.etcs ? ONBOARD_FAULTS : []), 'driver-passes-stop'] as const;
  const errors = useRailway(({ layout }) => hasTrainLog(layout))
    ? HUMAN_ERRORS
    : (['driver-departs-unpermitted'] as const);
  return (
    <div className="ticks">
      {(isOutside(train) ? OUTSIDE_FAULTS : [...errors, ...own]).map((kind) => (
        <Tick
          key={kind}
          label={t(`fault.${kind}`)}
          isSelected={faults.some(({ fault }) => fault.kind === kind && fault.id === train.engine)}
          onChange={(active) => void order({ type: 'fault.set', fault: { kind, id: train.engine }, active })}
        />
      ))}
    </div>
  );
}
