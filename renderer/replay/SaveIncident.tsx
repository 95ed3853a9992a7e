import { useState, type ReactElement } from 'react';
import { Button, Form, Input, Label, NumberField, TextField } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import { MAX_NOTE } from '../../src/protocol/incident/format.ts';
import type { ArchiveSource } from '../../src/protocol/archive.ts';
import { toSimTime } from '../../src/units.ts';
import { Flyout } from '../desk/controls/Flyout.tsx';
import { useReplay } from '../store/replay.ts';
import { timeText } from '../wording/figures.ts';
import { t as translate, type Wording } from '../wording/language.ts';
import { saveIncident } from './incident-files.ts';
import type { Still } from './player.ts';
import { faultOf } from './session.ts';

const MAX_MINUTES = 1440;

interface SaveProps {
  archive: ArchiveSource;
  still: Still;
}

export function SaveIncident(props: SaveProps): ReactElement {
  const { t } = useTranslation();
  const button = <Button onPress={() => useReplay.setState({ playing: false })}>{t('replay.save.button')}</Button>;
  return (
    <Flyout button={button} title={t('replay.save.title', { time: timeText(props.still.time) })}>
      {() => <IncidentForm {...props} />}
    </Flyout>
  );
}

function IncidentForm({ archive, still }: SaveProps): ReactElement {
  const { t } = useTranslation();
  const [minutes, setMinutes] = useState({ before: 5, after: 2 });
  const [note, setNote] = useState('');
  const [outcome, setOutcome] = useState<{ text: Wording; is: 'working' | 'saved' | 'failed' }>();
  const save = (): void => {
    if (outcome?.is === 'working') return;
    setOutcome({ is: 'working', text: () => translate('replay.save.working') });
    saveIncident(archive, still, {
      before: toSimTime(minutes.before * 60),
      after: toSimTime(minutes.after * 60),
      note,
    }).then(
      (name) => setOutcome({ is: 'saved', text: () => translate('replay.save.saved', { name }) }),
      (error: unknown) => setOutcome({ is: 'failed', text: faultOf(error) }),
    );
  };
  return (
    <Form
      className="flyout-form"
      onSubmit={(event) => {
        event.preventDefault();
        save();
      }}
    >
      {(['before', 'after'] as const).map((side) => (
        <NumberField
          key={side}
          className="field"
          minValue={0}
          maxValue={MAX_MINUTES}
          step={1}
          value={minutes[side]}
          onChange={(value) => setMinutes({ ...minutes, [side]: value || 0 })}
        >
          <Label>{t(`replay.save.${side}`)}</Label>
          <Input autoFocus={side === 'before'} />
        </NumberField>
      ))}
      <TextField className="field" maxLength={MAX_NOTE} value={note} onChange={setNote}>
        <Label>{t('replay.save.note')}</Label>
        <Input />
      </TextField>
      <Button type="submit" className="primary">
        {t('replay.save.submit')}
      </Button>
      <p role="status" className={outcome?.is === 'failed' ? 'slip' : ''}>
        {outcome?.text()}
      </p>
    </Form>
  );
}
