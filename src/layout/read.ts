import { readYamlFile, type Finding, type YamlFile } from '../format/yaml-file.ts';
import { completeConditions } from './conditions.ts';
import { equipConsent } from './covering.ts';
import { noDesignData } from './design-data.ts';
import { placeEquipment } from './equipment.ts';
import { LayoutFaults, shortName } from './faults.ts';
import { buildGraph } from './graph.ts';
import { checkLevelBorders } from './level-rules.ts';
import { findLines } from './lines.ts';
import { lookUp, type Layout } from './model.ts';
import { attachEquipment } from './attachment.ts';
import { checkPlacement } from './placement-rules.ts';
import { chooseProvisionalRoutes } from './provisional.ts';
import { listRbcs, placeRbcBorders } from './rbc-borders.ts';
import { assignRegimes, checkRegimes } from './regimes.ts';
import { assignStations, findRegions } from './regions.ts';
import { deriveRoutes } from './routes.ts';
import { LAYOUT_FORMAT, LAYOUT_VERSION, layoutSchema, type LayoutFile } from './schema.ts';
import { nameSections } from './sections.ts';

export interface LayoutReading {
  /** Set only if there is no error. */
  layout: Layout | undefined;
  errors: Finding[];
  /** Set once routes could be derived, even if balise groups or the like are then found wanting. */
  draft: Layout | undefined;
  /** Where the file defines an element. */
  lineOf: (kind: string, id: string) => number;
}

export const readLayout = (text: string): LayoutReading =>
  layoutFrom(readYamlFile(text, LAYOUT_FORMAT, LAYOUT_VERSION, layoutSchema));

/** For a layout that a program has made, whose findings have no line. Throws if it does not fit the schema. */
export const layoutFromData = (data: unknown): LayoutReading =>
  layoutFrom({ value: layoutSchema.parse(data), errors: [], dropped: new Map(), lineOf: () => 0 });

function layoutFrom(file: YamlFile<LayoutFile>): LayoutReading {
  const faults = new LayoutFaults(file);
  const layout = file.value && build(file.value, faults);
  const byLine = (findings: Finding[]): Finding[] => findings.toSorted((a, b) => a.line - b.line);
  return {
    layout: faults.errors.length === 0 ? layout : undefined,
    errors: byLine(faults.errors),
    draft: layout,
    lineOf: (kind, id) => file.lineOf(faults.pathOf(kind, id)),
  };
}

/** Each stage needs the one before it to be sound. */
function build(file: LayoutFile, faults: LayoutFaults): Layout | undefined {
  const layout = namedParts(file, faults);
  const overrides = buildGraph(file, layout, faults).flatMap((track) => placeEquipment(file, layout, track, faults));
  if (file.tracks.length === 0 && !faults.wasDropped('tracks')) faults.error(['tracks'], file.name, 'it has no track');
  if (faults.errors.length > 0) return undefined;
  for (const { id, places } of layout.crossings.values()) {
    if (places.length === 0) faults.error(faults.pathOf('crossing', id), id, 'no track lists this crossing');
  }
  const regions = findRegions(layout);
  assignStations(layout, regions, faults);
  if (faults.errors.length > 0) return undefined;
  const lines = findLines(layout, regions, faults);
  assignRegimes(file, layout, faults);
  if (faults.errors.length > 0) return undefined;
  const detections = new Map(file.tracks.map(({ id, detection }) => [id, detection ?? file.detection]));
  nameSections(layout, regions, lines, overrides, (track) => lookUp(detections, track), faults);
  attachEquipment(file, layout, faults);
  if (faults.errors.length > 0) return undefined;
  deriveRoutes(layout);
  chooseProvisionalRoutes(file, layout, faults);
  checkLevelBorders(layout, faults);
  placeRbcBorders(file, layout, faults);
  checkPlacement(layout, faults);
  checkRegimes(layout, faults);
  equipConsent(layout, faults);
  completeConditions(layout);
  return layout;
}

function namedParts(file: LayoutFile, faults: LayoutFaults): Layout {
  const { name, title, rbc, brakingDistance, parameters } = file;
  const layout: Layout = {
    name,
    ...(typeof title === 'string' ? { title } : { title: title.cs, englishTitle: title.en }),
    rbc,
    rbcs: new Map(),
    rbcBorders: [],
    lineSpeed: file.tracks
      .flatMap((track) => [track, ...track.speeds])
      .flatMap(({ speed = 0, speed130 = 0, speed150 = 0, speed270 = 0 }) => [speed, speed130, speed150, speed270])
      .reduce((a, b) => Math.max(a, b), file.lineSpeed),
    brakingDistance,
    parameters,
    areas: new Map(),
    stations: new Map(),
    lines: new Map(),
    nodes: new Map(),
    tracks: new Map(),
    sections: new Map(),
    signals: new Map(),
    points: new Map(),
    crossings: new Map(),
    locks: new Map(),
    auxiliaries: new Map(),
    halts: new Map(),
    groups: new Map(),
    routes: new Map(),
    levelBorders: [],
    design: noDesignData(file.longestPassengerTrain),
  };
  file.stations.forEach(({ connectingRoutes: _routes, ...station }, i) => {
    if (!faults.define('station', station.id, ['stations', i])) return;
    layout.stations.set(station.id, { ...station, area: '', sections: [], lines: [], signals: [], throats: [] });
  });
  file.crossings.forEach((crossing, i) => {
    if (!faults.define('crossing', crossing.id, ['crossings', i])) return;
    layout.crossings.set(crossing.id, { ...crossing, places: [], sections: [], station: '' });
  });
  file.halts.forEach((halt, i) => {
    if (faults.define('halt', halt.id, ['halts', i])) layout.halts.set(halt.id, { ...halt });
  });
  file.locks.forEach(({ id }, i) => {
    if (faults.define('lock', id, ['locks', i]))
      layout.locks.set(id, { id, name: shortName(id), station: '', points: [], crossings: [] });
  });
  const areas: LayoutFile['areas'] =
    file.areas.length > 0 ? file.areas : [{ id: name, name: layout.title, stations: [...layout.stations.keys()] }];
  areas.forEach((area, i) => {
    if (faults.define('area', area.id, ['areas', i])) layout.areas.set(area.id, { ...area, rbc: area.rbc ?? rbc });
    for (const id of area.stations) {
      const station = layout.stations.get(id);
      if (station?.area === '') station.area = area.id;
      else if (station) faults.error(['areas', i], area.id, `station ${id} is already in area ${station.area}`);
      else if (!faults.wasDropped('stations', id)) faults.error(['areas', i], area.id, `there is no station "${id}"`);
    }
  });
  for (const { id, area } of layout.stations.values()) {
    if (area === '' && !faults.wasDropped('areas')) faults.error(faults.pathOf('station', id), id, 'no area lists it');
  }
  listRbcs(layout, faults);
  return layout;
}
