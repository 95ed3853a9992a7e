import { parseYaml } from '../../format/yaml-parse.ts';
import { lookUp, type Layout } from '../../layout/model.ts';
import { readLayout } from '../../layout/read.ts';
import { layoutSchema, type LayoutFile } from '../../layout/schema.ts';
import { EXTENSION_NAMESPACE, type Keys } from './network.ts';
import { CHAINAGE, Document, nameTag } from './write/document.ts';
import { equipmentTags, VOLTAGES } from './write/equipment.ts';
import { SPEED_CLASSES } from './write/profiles.ts';
import { nodeTags, topologyTag } from './write/topology.ts';
import { listTag, tag, textTag, toXml, type Tag } from './write/xml.ts';

/** The lists of the functional infrastructure and their elements, in railML's order. */
const LISTS = {
  baliseGroups: 'baliseGroup',
  borders: 'border',
  bufferStops: 'bufferStop',
  crossings: 'crossing',
  derailersIS: 'derailerIS',
  electrifications: 'electrificationSection',
  levelCrossingsIS: 'levelCrossingIS',
  operationalPoints: 'operationalPoint',
  overCrossings: 'overCrossing',
  platformEdges: 'platformEdge',
  restrictionAreas: 'restrictionArea',
  signalsIS: 'signalIS',
  speeds: 'speedSection',
  switchesIS: 'switchIS',
  tracks: 'track',
  trainDetectionElements: 'trainDetectionElement',
  underCrossings: 'underCrossing',
  mileageChanges: 'mileageChange',
};

type Written = Record<string, Keys[] | undefined>;

/** railML 3.2 of a layout's text, which must have no errors. `plain` leaves the extension out. */
export function exportRailml(layoutText: string, { plain = false } = {}): string {
  const { layout, errors } = readLayout(layoutText);
  if (!layout) throw new Error(`the layout has an error on line ${errors[0]?.line}: ${errors[0]?.message}`);
  const written = parseYaml(layoutText).toJS({ maxAliasCount: -1 }) as Written;
  const file = layoutSchema.parse(written);
  const document = new Document(layout);
  const nodes = written.nodes?.map(({ km: _km, divergingSpeed: _speed, ...rest }) => rest);
  document.keep(undefined, { ...written, nodes }, [
    'format',
    'version',
    // `dc:title` has room for one language.
    ...(layout.englishTitle === undefined ? ['title'] : []),
    'stations',
    'halts',
    'crossings',
    'tracks',
  ]);

  const topology = topologyTag(document);
  const elements = Map.groupBy(
    [
      nodeTags(document, file),
      file.tracks.flatMap((entry, i) => equipmentTags(document, entry, written.tracks?.[i] ?? {})),
      crossingTags(document, file, written),
      placeTags(document, file, written),
    ].flat(),
    ({ name }) => name,
  );
  const list = (name: string, item: string): Tag[] => [listTag(name, elements.get(item) ?? []) ?? []].flat();
  const root = tag(
    'railML',
    {
      xmlns: 'https://www.railml.org/schemas/3.2',
      'xmlns:dc': 'http://purl.org/dc/elements/1.1/',
      'xmlns:hradlo': plain ? undefined : EXTENSION_NAMESPACE,
      version: '3.2',
    },
    tag('metadata', {}, textTag('dc:title', layout.title), textTag('dc:source', 'Hradlo')),
    commonTag(layout),
    tag(
      'infrastructure',
      { id: 'is1' },
      topology,
      tag('geometry', {}, list('gradientCurves', 'gradientCurve')),
      tag(
        'functionalInfrastructure',
        {},
        Object.entries(LISTS).flatMap(([name, item]) => list(name, item)),
      ),
    ),
    tag(
      'interlocking',
      {},
      tag('assetsForInterlockings', {}, tag('assetsForInterlocking', { id: 'afi1' }, list('signalsIL', 'signalIL'))),
    ),
    !plain && tag('hradlo:layout', { version: file.version }, document.extension),
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${toXml(root)}`;
}

function commonTag({ tracks }: Layout): Tag {
  const kms = [...tracks.values()]
    .flatMap(({ chainage }) => chainage.flatMap(({ value }) => [value.fromKm, value.toKm]))
    .sort((a, b) => a - b);
  const used = new Set([...tracks.values()].flatMap(({ traction }) => traction.map(({ value }): string => value)));
  const systems = Object.entries(VOLTAGES).flatMap(([id, system]) =>
    used.has(id) ? tag('electrificationSystem', { id, ...system }) : [],
  );
  const profiles = [undefined, ...SPEED_CLASSES.map(([, cant]) => cant)].map((maxCantDeficiency, i) =>
    tag('speedProfile', { id: `spp${i}`, influence: 'increasing', isBasicSpeedProfile: i === 0, maxCantDeficiency }),
  );
  const chainage = tag(
    'linearPositioningSystem',
    {
      id: CHAINAGE,
      units: 'm',
      startMeasure: (kms[0] ?? 0) * 1000,
      endMeasure: (kms.at(-1) ?? 0) * 1000,
      linearReferencingMethod: 'absolute',
    },
    tag('isValid'),
  );
  return tag(
    'common',
    { id: 'co1' },
    listTag('electrificationSystems', systems),
    listTag('speedProfiles', profiles),
    tag('positioning', {}, listTag('linearPositioningSystems', [chainage])),
  );
}

function crossingTags(document: Document, file: LayoutFile, written: Written): Tag[] {
  return file.crossings.map(({ id, barriers }, i) =>
    tag(
      'levelCrossingIS',
      { id: document.keep(document.id('lcr'), written.crossings?.[i], ['barriers']) },
      nameTag(id),
      lookUp(document.layout.crossings, id).places.map((place) => document.spot(place)),
      tag('protection', { barriers: barriers ? 'singleFullBarrier' : 'none', hasActiveProtection: true }),
    ),
  );
}

function placeTags(document: Document, file: LayoutFile, written: Written): Tag[] {
  const { stations, sections, tracks } = document.layout;
  const point = (entry: Keys | undefined, name: string, operationalType: string, location: Tag | false): Tag =>
    tag(
      'operationalPoint',
      { id: document.keep(document.id('op'), entry, ['name']) },
      nameTag(name),
      location,
      tag('opOperations', {}, tag('opOperation', { operationalType })),
    );
  return [
    ...file.stations.map(({ id, name }, i) => {
      const extents = lookUp(stations, id).sections.flatMap((section) => lookUp(sections, section).extents);
      return point(written.stations?.[i], name, 'station', document.stretch(extents, 'areaLocation'));
    }),
    ...file.halts.map(({ id, name }, i) => {
      const extents = [...tracks.values()].flatMap((track) =>
        track.platforms.flatMap(({ halt, from, to }) => (halt === id ? { track: track.id, from, to } : [])),
      );
      return point(
        written.halts?.[i],
        name,
        'stoppingPoint',
        extents.length > 0 && document.stretch(extents, 'areaLocation'),
      );
    }),
  ];
}
