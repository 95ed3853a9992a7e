import { useEffect, useState, type ReactElement } from 'react';
import { Button } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import type { ArchiveAnswers, ArchivedRecord, ArchiveSource } from '../../src/protocol/archive.ts';
import { Pane } from '../desk/controls/Pane.tsx';
import { MessageParts } from '../desk/train/MessageFields.tsx';
import { openReplay } from '../replay/open.ts';
import { placeOfEvent, type PastScene } from '../wording/events.ts';
import { realTimeText, recordText, simulationTimeText } from '../wording/records.ts';
import { askArchive } from './ask.ts';
import { failureText } from './tasks.ts';

interface RecordDetailProps {
  record: ArchivedRecord;
  source: ArchiveSource;
  scene: PastScene;
  onClose: () => void;
}

/** Give it the record's id as its key. */
export function RecordDetail({ record, source, scene, onClose }: RecordDetailProps): ReactElement {
  const { t } = useTranslation();
  const { id, run, time, utc } = record;
  const [whole, setWhole] = useState<ArchiveAnswers['record']>();
  const [failure, setFailure] = useState<{ error: unknown }>();
  useEffect(() => {
    askArchive({ ask: 'record', record: id }, source).then(setWhole, (error: unknown) => setFailure({ error }));
  }, [id, source]);

  const event = record.kind === 'event' ? record.body : undefined;
  const engine = event && 'engine' in event ? event.engine : undefined;
  const replay = (): void => {
    const element =
      (event && placeOfEvent(event)) ?? (engine === undefined ? undefined : ({ kind: 'engine', id: engine } as const));
    openReplay({ record: id, element, demo: source === 'demo' });
  };
  const tools = (
    <>
      <Button className="small primary" onPress={replay}>
        {t('archive.detail.replay')}
      </Button>
      <Button className="quiet" onPress={onClose}>
        {t('desk.close')}
      </Button>
    </>
  );
  return (
    <Pane title={t('archive.detail.title', { id })} className="record-detail" tools={tools}>
      <div className="parts" tabIndex={0}>
        <h3 className="words">{recordText(scene, record)}</h3>
        <p>{realTimeText(utc)}</p>
        <p className="faint">{new Date(utc).toISOString()}</p>
        <p>{t('archive.detail.run', { run, time: simulationTimeText(time) })}</p>
        {failure !== undefined && <p className="slip">{failureText(failure.error)}</p>}
        {(event?.type === 'radio' || event?.type === 'nrbc') && whole && (
          <MessageParts record={{ to: 'neighbour', ...event, parts: whole.parts ?? [], error: whole.error }} />
        )}
        <h4>{t('archive.detail.stored')}</h4>
        <pre>{JSON.stringify((whole?.record ?? record).body, null, 1)}</pre>
      </div>
    </Pane>
  );
}
