import { lookUp, type Layout, type Line, type RbcBorder } from '../../layout/model.ts';
import { passing, reversed, signalsAlong, wayEnd, wayLength, wayStart } from '../../layout/way.ts';
import type { Metres } from '../../units.ts';
import { named, type Breach } from './finding.ts';

/** Signals this near are back to back, and groups this near are at one place. An assumption. */
const ONE_PLACE: Metres = 100;
/** A group this near the entry signal is at it. An assumption. */
const AT_ENTRY: Metres = 300;

type Fault = Pick<Breach, 'code' | 'values'>;

const positionOf = (line: Line, border: RbcBorder): Metres => passing(line.way, border)?.at ?? 0;

/** From the middle of a shorter line, the longest train cannot clear the border before it brakes for the entry signal. */
const isShort = (layout: Layout, line: Line): boolean =>
  wayLength(line.way) < 2 * (layout.parameters.longestTrain + layout.brakingDistance);

function backToBack(layout: Layout, { way, signals }: Line): Metres[] {
  const opposing = signalsAlong(layout, reversed(way)).filter(({ id }) => signals.includes(id));
  return signalsAlong(layout, way).flatMap(({ id, at }) =>
    signals.includes(id) && opposing.some((other) => Math.abs(at + other.at) <= ONE_PLACE) ? at : [],
  );
}

/** ZTP 3.6.5. */
function onLongLine(layout: Layout, line: Line, border: RbcBorder): Fault | undefined {
  const at = positionOf(line, border);
  const other = layout.rbcBorders.find((found) => found.line === line.id && found !== border);
  const distance = other ? Math.abs(positionOf(line, other) - at) : 0;
  if (distance > ONE_PLACE) return { code: 'rbc-borders-apart', values: { distance } };
  const sites = backToBack(layout, line);
  if (sites.length > 0 && sites.every((site) => Math.abs(site - at) > ONE_PLACE))
    return { code: 'rbc-border-off-signals' };
  const offMiddle = (position: Metres): Metres => Math.abs(position - (wayStart(line.way) + wayEnd(line.way)) / 2);
  const isCentral = (position: Metres): boolean => offMiddle(position) <= wayLength(line.way) / 4;
  const couldBeCentral = sites.length === 0 || sites.some((site) => isCentral(site) && Math.abs(site - at) > ONE_PLACE);
  return couldBeCentral && !isCentral(at)
    ? { code: 'rbc-border-off-middle', values: { distance: offMiddle(at) } }
    : undefined;
}

/** ZTP 3.6.6. */
function onShortLine(line: Line, border: RbcBorder): Fault | undefined {
  const rear = border.towards === 1 ? 0 : 1;
  const distance = Math.abs(positionOf(line, border) - (rear === 0 ? wayStart : wayEnd)(line.way));
  return distance > AT_ENTRY
    ? { code: 'rbc-border-off-entry', values: { distance, signal: line.ends[rear] ?? '' } }
    : undefined;
}

export const rbcBorderPlaces = (layout: Layout): Breach[] =>
  layout.rbcBorders.flatMap((border) => {
    const line = lookUp(layout.lines, border.line);
    const fault = isShort(layout, line) ? onShortLine(line, border) : onLongLine(layout, line, border);
    const element = named('group', border.group);
    return fault ? { ...fault, values: { ...fault.values, into: border.into }, element, place: border } : [];
  });
