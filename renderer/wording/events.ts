import type cs from '../../assets/locales/cs.ts';
import { elementOfFault, elementsOf } from '../../src/protocol/command-elements.ts';
import type { RecordKind } from '../../src/protocol/archive.ts';
import type { Command, Verdict } from '../../src/protocol/commands.ts';
import { elementSchema, type Element } from '../../src/protocol/elements.ts';
import type { WorldEvent } from '../../src/protocol/events.ts';
import type { Reason } from '../../src/protocol/reasons.ts';
import type { Railway } from '../store/railway.ts';
import { aspectName } from './aspects.ts';
import { commandText, scopeText, subjectsOf } from './commands.ts';
import { capitalised, kmText } from './figures.ts';
import { messageText, textOr } from './journey.ts';
import { t } from './language.ts';
import { linkInputText } from './links.ts';
import { elementText, nameOf } from './names.ts';
import { alertText, reasonText, tsrText } from './sentences.ts';
import { callText, readBackText } from './talks.ts';
import { logText } from './train-log.ts';

export type PastScene = Pick<Railway, 'layout' | 'view'>;
type Fields = Record<string, unknown>;

/** Keys that name an element, the most telling first. */
const PLACE_KEYS = ['group', 'signal', 'points', 'crossing', 'section', 'route', 'line', 'station'];
/** Keys whose value tells apart the events of one type. */
const VARIANT_KEYS = [
  'state',
  'reading',
  'occupied',
  'locked',
  'marked',
  'running',
  'granted',
  'brake',
  'notice',
  'change',
  'by',
  'on',
];

/** Does not compile while an event or a kind of record has no name under `type` in the locales' record.json. */
type Named<T extends keyof typeof cs.record.type> = T;
export type RecordType = Named<WorldEvent['type'] | Exclude<RecordKind, 'event'>>;

export const typeText = (type: string): string => textOr(`record.type.${type}`, type);

/** The element that an event is about, apart from its train. */
export function placeOfEvent(event: WorldEvent): Element | undefined {
  if (event.type === 'command') return elementsOf(event.command)[0];
  if (event.type === 'alert') return event.alert.element;
  if (/^(nrbc|neighbour|rbc-state)/.test(event.type) && 'rbc' in event && event.rbc !== undefined)
    return { kind: 'rbc', id: event.rbc };
  if (event.type === 'tsr') return { kind: 'tsr', id: event.tsr.id };
  const fields: Fields = { ...event };
  const named = [
    fields.element,
    fields.area,
    ...PLACE_KEYS.map((kind) => fields[kind] !== undefined && { kind, id: fields[kind] }),
  ];
  return named
    .filter(Boolean)
    .map((each) => elementSchema.safeParse(each).data)
    .find(Boolean);
}

export function orderText(scene: PastScene, command: Command): string {
  if (command.type !== 'fault.set')
    return `${commandText(command)}: ${subjectsOf(scene, command).join(', ')}`.replace(/: $/, '');
  const { fault } = command;
  const what = `${textOr(`fault.${fault.kind}`, fault.kind)} (${elementText(scene, elementOfFault(fault))})`;
  return `${commandText(command)}: ${t(command.active ? 'record.begins' : 'record.ends', { what })}`;
}

function verdictText(scene: PastScene, verdict: Verdict, documented: boolean): string {
  if (verdict.status !== 'refused') return t(`record.verdict.${documented ? 'documented' : verdict.status}`);
  return t('record.verdict.refused', { reasons: verdict.reasons.map((each) => reasonText(scene, each)).join('; ') });
}

const say = (type: string, variant: unknown): string =>
  textOr(`record.say.${type}.${String(variant)}`, `${typeText(type)} (${String(variant)})`);

function phraseOf(scene: PastScene, event: WorldEvent): string {
  const { layout } = scene;
  switch (event.type) {
    case 'signal':
      return aspectName(event, layout.signals.get(event.signal)?.type ?? 'exit');
    case 'points':
      return say('points', event.lost ? 'lost' : event.lie);
    case 'group':
      return say('group', `${'part' in event ? event.part : 'group'}-${event.unread}`);
    case 'rbc-state':
      return say('rbc-state', event.failed);
    case 'neighbour':
      return t(`record.neighbour.${event.connected}`, { name: nameOf(scene, { kind: 'rbc', id: event.neighbour }) });
    case 'exclusion':
      return say('exclusion', event.ordered || event.byBlock);
    case 'consent': {
      const station = layout.lines.get(event.line)?.ends[event.towards] ?? '';
      return t('state.towards', { station: nameOf(scene, { kind: 'station', id: station }) });
    }
    case 'number': {
      if (event.stack === undefined) return t('record.numberGone');
      const place = elementText(scene, {
        kind: layout.lines.has(String(event.stack)) ? 'line' : 'section',
        id: String(event.stack),
      });
      return t('record.numberAt', { place });
    }
    case 'indication':
      return t(event.on ? 'record.begins' : 'record.ends', {
        what: textOr(`record.indication.${event.indication}`, event.indication),
      });
    case 'authority':
      return event.endKm === undefined ? t('record.noAuthority') : t('record.authority', { km: kmText(event.endKm) });
    case 'mode':
    case 'mode-reported':
      return `${t('record.mode', { mode: event.mode })} (${t(`mode.${event.mode}`)})`;
    case 'tsr':
      return [say('tsr', event.state), tsrText(event.tsr), event.tsr.note].filter(Boolean).join(', ');
    case 'stop':
      return `${elementText(scene, { kind: 'stop', id: event.stop.id })} ${say('stop', event.state)} (${scopeText(scene, event.stop.scope)})`;
    case 'human-error':
      return textOr(`fault.${event.kind}`, event.kind);
    case 'hazard':
      return textOr(`d3.hazard.${event.hazard}`, event.hazard);
    case 'violation':
    case 'accident':
      return textOr(`record.danger.${event.kind}`, event.kind);
    default: {
      const fields: Fields = { ...event };
      const variant = VARIANT_KEYS.find((key) => key in fields);
      return variant
        ? say(event.type, fields[variant])
        : typeText(event.type).replace(/^.(?=\p{Ll})/u, (first) => first.toLowerCase());
    }
  }
}

/** What any event may carry, in the same words for all. */
function particularsOf(scene: PastScene, event: WorldEvent): string[] {
  const { km, speed, delay, text, cause, level, reason }: Fields = { ...event };
  return [
    typeof level === 'string' && level,
    typeof text === 'string' && `„${text}“`,
    typeof cause === 'string' && cause,
    typeof km === 'number' && `km ${kmText(km)}`,
    typeof speed === 'number' && event.type !== 'signal' && `${Math.round(speed)} km/h`,
    typeof delay === 'number' && delay >= 1 && t('record.delay', { seconds: Math.round(delay) }),
    typeof reason === 'object' && reasonText(scene, reason as Reason),
  ].filter((part) => part !== false);
}

/** One line. An event of another release, which this one has no words for, is told by its type and its place. */
export function eventText(scene: PastScene, event: WorldEvent): string {
  if (event.type === 'radio') return `${t(`radio.to.${event.to}`)}: ${messageText(event)}`;
  if (event.type === 'nrbc') {
    const ends = [event.rbc ?? scene.layout.rbc.id, event.neighbour].map((id) => nameOf(scene, { kind: 'rbc', id }));
    return `${ends.join(' → ')}: ${messageText(event)}`;
  }
  if (event.type === 'command')
    return `${orderText(scene, event.command)} – ${verdictText(scene, event.verdict, event.documented)}`;
  if (event.type === 'link-input') return linkInputText(event);
  if (event.type === 'driver-call') return callText(scene, event.train, event);
  if (event.type === 'read-back') return readBackText(scene, event.train, event);
  if (event.type === 'train-log') return logText(scene.layout, event);
  if (event.type === 'alert')
    return alertText(scene, event.alert) + (event.state === 'acknowledged' ? ` – ${t('record.acknowledged')}` : '');
  const found = placeOfEvent(event);
  const place =
    found?.kind === 'station' && scene.layout.halts.has(found.id) ? { ...found, kind: 'halt' as const } : found;
  const sentence = [phraseOf(scene, event), ...particularsOf(scene, event)].join(', ');
  return capitalised(place ? `${elementText(scene, place)}: ${sentence}` : sentence);
}
