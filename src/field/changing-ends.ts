import { lookUp } from '../layout/model.ts';
import { cut, follow, headingAt, joined, legFrom, reversed, signalsAlong, turned } from '../layout/way.ts';
import type { SignalId } from '../units.ts';
import { changeCab } from './onboard/odometry.ts';
import type { Field, Train } from './state.ts';
import { byTrueLie } from './trackside.ts';
import { passWaypoints } from './waypoints.ts';

/** For its next train. With no booked signal, it goes back the way it came. */
export function faceTowards(field: Field, train: Train, booked: SignalId | undefined): void {
  if (booked !== undefined && faces(field, train, booked)) return;
  changeEnds(field, train);
  train.signalling.awaits = overhungExit(field, train);
}

/** On another track than the booked one, a train faces the right way if its signal leads onto the same lines. */
function faces(field: Field, train: Train, booked: SignalId): boolean {
  const { layout } = field;
  const linesFrom = (id: SignalId): string[] =>
    lookUp(layout.signals, id).routes.flatMap((routeId) => {
      const { line, end } = lookUp(layout.routes, routeId);
      if (line) return line.id;
      return end.kind === 'signal' ? linesFrom(end.id) : [];
    });
  const head = headingAt(train.way, train.front);
  const [ahead] = head ? signalsAlong(layout, follow(layout, head, 5000, byTrueLie(field))) : [];
  return (
    ahead !== undefined && (ahead.id === booked || linesFrom(ahead.id).some((line) => linesFrom(booked).includes(line)))
  );
}

/** A train that is too long for its track has its new front beyond the exit signal. */
const overhungExit = ({ layout }: Field, { way, front, type }: Train): SignalId | undefined =>
  signalsAlong(layout, cut(way, front - type.length, front)).findLast(
    ({ id }) => lookUp(layout.signals, id).type === 'exit' && !lookUp(layout.signals, id).board,
  )?.id;

export function changeEnds(field: Field, train: Train): void {
  turnRound(field, train);
  if (train.onboard) changeCab(train.onboard);
}

/** The other end of the train becomes its front. */
export function turnRound(field: Field, train: Train): void {
  const rear = train.front - train.type.length;
  const tail = headingAt(train.way, rear);
  if (!tail) return;
  train.way = joined(reversed(cut(train.way, rear, train.front)), [legFrom(field.layout, turned(tail), 0)]);
  train.front = -rear;
  train.passed = train.front;
  train.outlook.areas = [];
  train.signalling = { announced: false, halted: train.signalling.halted, brakeToStop: false };
  const { coupled } = train;
  if (coupled) Object.assign(coupled, { atFront: !coupled.atFront, facing: !coupled.facing });
  passWaypoints(field, train);
}
