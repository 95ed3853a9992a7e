import { folded } from '../../format/accents.ts';
import type { Layout } from '../../layout/model.ts';
import { readLayout } from '../../layout/read.ts';
import { LAYOUT_VERSION } from '../../layout/schema.ts';
import { ImportRefused, type ImportCounts, type ImportNote } from '../../protocol/railml.ts';
import type { LayoutData } from '../rules/propose.ts';
import { withEtcs } from './complete/etcs.ts';
import { completeLayout } from './complete/index.ts';
import { completeStationTracks } from './complete/station-tracks.ts';
import { Notes } from './notes.ts';
import { countElements, extensionOf, readNetwork } from './read/index.ts';
import { plainText } from './read/values.ts';
import { first, parseXml, type XmlElement } from './read/xml.ts';
import { hasSameWays, restoreLayout } from './restore.ts';
import { toYaml } from './write/yaml.ts';

export interface Imported {
  /** It has no errors. */
  layout: Layout;
  text: string;
  counts: ImportCounts;
  notes: ImportNote[];
}

/** Throws `ImportRefused`. `fileName` names a railway that the file itself does not. */
export function importRailml(xml: string, fileName: string): Imported {
  const root = parseXml(xml);
  const { notes, ...made } = restored(root) ?? completed(root, fileName);
  return { ...made, counts: countElements(root), notes: notes.list() };
}

interface Made {
  layout: Layout;
  text: string;
  notes: Notes;
}

function restored(root: XmlElement): Made | undefined {
  const [extension, notes] = [extensionOf(root), new Notes()];
  if (!extension || Number(first(root, 'hradlo:layout')?.attributes.version) > LAYOUT_VERSION) return undefined;
  const network = readNetwork(root, notes, extension);
  const data = restoreLayout(network, plainText(network.title ?? ''));
  const text = toYaml(data ?? {});
  const { layout } = readLayout(text);
  return layout && hasSameWays(network, layout) ? { layout, text, notes } : undefined;
}

function completed(root: XmlElement, fileName: string): Made {
  const notes = new Notes();
  if (extensionOf(root)) notes.add('extension-unused');
  const network = readNetwork(root, notes);
  const title = titleFrom(network.title ?? fileName);
  const data = completeLayout(network, nameFrom(title), title, notes) as LayoutData;
  completeStationTracks(data, notes);
  const text = toYaml(withEtcs(data, notes));
  const { layout, errors } = readLayout(text);
  if (!layout) throw new ImportRefused('unsound', [errors[0]?.element, errors[0]?.message].filter(Boolean).join(': '));
  return { layout, text, notes };
}

/** Drawing programs give the path of their drawing as the title. */
function titleFrom(text: string): string {
  const [, file] = /([^/\\]+?)(?:[-_ ]?v?\d+(?:[._]\d+)+)?\.(?:dwg|xml|railml)\b/i.exec(text.slice(-300)) ?? [];
  return plainText((file ?? text).trim().replace(/^./u, (initial) => initial.toUpperCase())) || 'railML';
}

const nameFrom = (title: string): string =>
  folded(title)
    .split(/[^a-z\d]+/)
    .filter(Boolean)
    .join('-')
    .slice(0, 40) || 'railml';
