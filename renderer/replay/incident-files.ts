import { pragueTime } from '../../src/format/prague-time.ts';
import {
  INCIDENT_ENDING,
  IncidentFault,
  MAX_INCIDENT_BYTES,
  MAX_INCIDENT_MB,
} from '../../src/protocol/incident/format.ts';
import { readIncident } from '../../src/protocol/incident/read.ts';
import { collectIncident, packIncident } from '../../src/protocol/incident/write.ts';
import type { ArchiveSource } from '../../src/protocol/archive.ts';
import type { SimTime } from '../../src/units.ts';
import { download } from '../operation/download.ts';
import { mayReadArchive } from '../operation/rights.ts';
import { keepFiles } from '../start/actions.ts';
import { useHost } from '../store/railway.ts';
import { useReplay } from '../store/replay.ts';
import { askerOf } from './open.ts';
import type { Still } from './player.ts';
import { incidentRecording } from './recording.ts';
import { beginReplay, faultOf } from './session.ts';

const breathe = (): Promise<void> => new Promise((resume) => setTimeout(resume));

/** The file is read in this window, and never reaches the host. */
export async function openIncident(file: File): Promise<void> {
  useReplay.setState({ opening: true, playing: false, fault: undefined });
  try {
    if (file.size > MAX_INCIDENT_BYTES) throw new IncidentFault('too-large', MAX_INCIDENT_MB);
    const incident = await readIncident(new Uint8Array(await file.arrayBuffer()), breathe);
    const { note, demonstration, opensAt } = incident.file;
    await beginReplay({ file: file.name, note, demonstration }, incidentRecording(incident), { record: opensAt });
  } catch (error) {
    useReplay.setState({ opening: false, fault: () => `${file.name}: ${faultOf(error)()}` });
  }
}

/** No desk lets the browser put a dropped file in its place. */
export function takeDroppedFiles(window: Window): void {
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') === true;
  window.addEventListener('dragover', (event) => hasFiles(event) && event.preventDefault());
  window.addEventListener('drop', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    const [files, desk] = [[...(event.dataTransfer?.files ?? [])], useHost.getState().railway?.desk];
    const [file] = files;
    if (file && !file.name.endsWith(INCIDENT_ENDING) && desk?.rights.includes('trainer')) void keepFiles(files);
    else if (file && (!desk || mayReadArchive(desk))) void openIncident(file);
  });
}

/** Downloads the period around a still, and gives the file's name. */
export async function saveIncident(
  archive: ArchiveSource,
  { run: { run }, time, record, event }: Still,
  { before, after, note }: { before: SimTime; after: SimTime; note: string },
): Promise<string> {
  const order = {
    from: { run, time: Math.max(time - before - 1, 0) },
    to: { run, time: time + after },
    opensAt: event?.time === time ? event.id : record.id,
    note,
  };
  const bytes = packIncident(await collectIncident(askerOf(archive), order, breathe));
  const { date, clock } = pragueTime(record.utc);
  const name = `incident-${date}-${clock.replaceAll(':', '')}${INCIDENT_ENDING}`;
  download(name, new Blob([bytes], { type: 'application/octet-stream' }));
  return name;
}
