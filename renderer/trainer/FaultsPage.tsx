import { useState, type ReactElement } from 'react';
import { Button } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import { FAULT_KINDS, type Fault } from '../../src/protocol/faults.ts';
import type { StandingFault, Truth } from '../../src/protocol/truth.ts';
import { Figure, wholeIn } from '../desk/controls/entries.tsx';
import { Tick } from '../desk/controls/Tick.tsx';
import { reveal } from '../operation/actions.ts';
import { order } from '../operation/orders.ts';
import { railwayNow } from '../store/railway.ts';
import { capitalised, timeText } from '../wording/figures.ts';
import { elementText } from '../wording/names.ts';
import { useWatchedTruth } from './truth.ts';

/** Everyday faults of the lineside. */
const USUAL: Fault['kind'][] = ['false-occupation', 'points-detection', 'lamp-green', 'crossing', 'balise-unreadable'];

export function FaultsPage(): ReactElement {
  const { t } = useTranslation();
  const truth = useWatchedTruth();
  if (!truth) return <p className="empty">{t('link.unknown')}</p>;
  return (
    <div className="trainer-page faults">
      <div className="listing" tabIndex={0} role="group" aria-label={t('trainer.standing')}>
        <h2>{t('trainer.standing')}</h2>
        {truth.faults.length === 0 && <p className="empty">{t('trainer.noFaults')}</p>}
        <ul>
          {truth.faults.map((standing) => (
            <FaultRow key={`${standing.fault.kind} ${standing.fault.id}`} {...standing} trains={truth.trains} />
          ))}
        </ul>
      </div>
      <RandomFaults key={JSON.stringify(truth.random)} running={truth.random} />
    </div>
  );
}

function FaultRow({ fault, element, repairAt, trains }: StandingFault & Pick<Truth, 'trains'>): ReactElement {
  const { t } = useTranslation();
  const train = element.kind === 'engine' ? trains.find(({ engine }) => engine === element.id) : undefined;
  const named = train?.number === undefined ? element : ({ kind: 'number', id: train.number } as const);
  const text = `${capitalised(elementText(railwayNow(), named))}: ${t(`fault.${fault.kind}`)}`;
  return (
    <li>
      <span>
        {text}
        {repairAt !== undefined && ` (${t('trainer.until', { time: timeText(repairAt) })})`}
      </span>
      <Button className="small" onPress={() => reveal(train ? { kind: 'section', id: train.section } : element)}>
        {t('tsr.show')}
      </Button>
      <Button
        className="small"
        aria-label={`${t('trainer.repair')}: ${text}`}
        onPress={() => void order({ type: 'fault.set', fault, active: false })}
      >
        {t('trainer.repair')}
      </Button>
    </li>
  );
}

function RandomFaults({ running }: { running: Truth['random'] }): ReactElement {
  const { t } = useTranslation();
  const [rate, setRate] = useState(String(running?.perHour ?? 6));
  const [minutes, setMinutes] = useState(String(running ? (running.repairMinutes ?? '') : 10));
  const [typedSeed, setSeed] = useState(String(running?.seed ?? 1));
  const [kinds, setKinds] = useState(running?.kinds ?? USUAL);
  const [perHour, repairMinutes] = [wholeIn(rate, 1, 120), wholeIn(minutes, 1, 1440)];
  const seed = wholeIn(typedSeed, 0, 2 ** 32 - 1);
  const hasRepair = repairMinutes !== undefined || minutes.trim() === '';
  const plan = (count: number): void =>
    void order({ type: 'fault.random', perHour: count, kinds, repairMinutes, seed: seed ?? 1 });
  return (
    <div className="controls">
      <h2>
        {t('command.fault-random')}: {t(running ? 'trainer.randomOn' : 'trainer.randomOff')}
      </h2>
      <div className="entries">
        <Figure label={t('trainer.rate')} value={rate} onChange={setRate} isValid={perHour !== undefined} />
        <Figure label={t('trainer.repairAfter')} value={minutes} onChange={setMinutes} isValid={hasRepair} />
        <Figure label={t('trainer.seed')} value={typedSeed} onChange={setSeed} isValid={seed !== undefined} />
        <Button
          className="primary"
          isDisabled={perHour === undefined || seed === undefined || !hasRepair}
          onPress={() => plan(perHour ?? 0)}
        >
          {t(running ? 'trainer.change' : 'trainer.start')}
        </Button>
        {running && <Button onPress={() => plan(0)}>{t('trainer.end')}</Button>}
      </div>
      <div className="ticks" role="group" aria-label={t('trainer.kinds')}>
        {FAULT_KINDS.map((kind) => (
          <Tick
            key={kind}
            label={t(`fault.${kind}`)}
            isSelected={kinds.includes(kind)}
            onChange={(on) => setKinds(on ? [...kinds, kind] : kinds.filter((other) => other !== kind))}
          />
        ))}
      </div>
    </div>
  );
}
