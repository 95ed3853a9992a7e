import { signalFacing, trainNumbered } from '../field/calls/orders.ts';
import { vehiclesIn } from '../field/occupants.ts';
import { whoIs, type Train } from '../field/state.ts';
import { byTrueLie } from '../field/trackside.ts';
import { lookUp, type Layout, type Signal, type Way } from '../layout/model.ts';
import { routesTo } from '../layout/route-choice.ts';
import { follow, sectionsAlong } from '../layout/way.ts';
import { elementsOf } from '../protocol/command-elements.ts';
import type { Command, CommandType } from '../protocol/commands.ts';
import type { Element } from '../protocol/elements.ts';
import type { EngineId, Metres, SectionId, TrainNumber } from '../units.ts';
import type { Parts } from '../world/parts.ts';

const LONGEST_THROAT: Metres = 2000;

const isMoving = ({ speed }: Train): boolean => speed > 0;
const sectionsOf = (layout: Layout, way: Way): SectionId[] => sectionsAlong(layout, way).map(({ value }) => value);

/** As the points truly lie, up to the next station track or line. */
function sectionsBeyond({ layout, field }: Parts, signal: Signal): SectionId[] {
  const way = follow(layout, signal, LONGEST_THROAT, byTrueLie(field));
  const sections = sectionsOf(layout, way).filter((id) => id !== signal.berth);
  const end = sections.findIndex((id) => lookUp(layout.sections, id).kind !== 'throat');
  return end < 0 ? sections : sections.slice(0, end);
}

/** A run on sight stops short of a vehicle on a track ahead, but not of one that crosses its way. */
const inThroat = (parts: Parts, sections: SectionId[]): Train[] =>
  vehiclesIn(
    parts.field,
    sections.filter((id) => lookUp(parts.layout.sections, id).kind === 'throat'),
  );

/** It may have overrun the signal, and is then the one that is being called on. */
const isAtSignal = ({ sections, signalling }: Train, { id, berth }: Signal): boolean =>
  sections.includes(berth) || signalling.overran === id || signalling.awaits === id;

/** The vehicles that make false what the operator vouches for in confirming the command. */
function endangeredBy(parts: Parts, command: Command): Train[] {
  const { layout, field, interlocking } = parts;
  switch (command.type) {
    case 'counter.reset':
    case 'block.restore':
      return vehiclesIn(field, [command.section]);
    case 'points.force':
      return vehiclesIn(field, [lookUp(layout.points, command.points).section]);
    case 'release.start': {
      const { sections } = lookUp(layout.stations, command.station);
      const marked = sections.filter((id) => lookUp(interlocking.state.sections, id).marked);
      return vehiclesIn(field, marked).filter(isMoving);
    }
    case 'crossing.open': {
      const approaches = command.on ? lookUp(interlocking.dependants.approaches, command.crossing) : [];
      const sections = approaches.flatMap((way) => sectionsOf(layout, way));
      return vehiclesIn(field, sections).filter(isMoving);
    }
    case 'callOn.light': {
      const { destination, via = [], shunting = false } = command;
      const signal = lookUp(layout.signals, command.signal);
      const [route] = destination === undefined ? [] : routesTo(layout, signal, destination, { shunting, via });
      const sections = route?.sections.map(({ value }) => value) ?? sectionsBeyond(parts, signal);
      return inThroat(parts, sections).filter((vehicle) => !isAtSignal(vehicle, signal));
    }
    case 'driver.pass': {
      const train = trainNumbered(field, command.train);
      const signal = layout.signals.get(command.signal ?? (train && signalFacing(field, train)) ?? '');
      return signal ? inThroat(parts, sectionsBeyond(parts, signal)).filter((vehicle) => vehicle !== train) : [];
    }
    default:
      return [];
  }
}

export interface UnsafeAct {
  command: CommandType;
  element: Element;
  engine: EngineId;
  train: TrainNumber;
}

/** Ask before the command acts. */
export function unsafeAct(parts: Parts, command: Command): UnsafeAct | undefined {
  const [[vehicle], [element]] = [endangeredBy(parts, command), elementsOf(command)];
  return vehicle && element && { command: command.type, element, ...whoIs(vehicle) };
}
