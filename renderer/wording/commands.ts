import { elementsOf } from '../../src/protocol/command-elements.ts';
import type { Command, CommandType, RouteOrder, StopScope } from '../../src/protocol/commands.ts';
import type { Element } from '../../src/protocol/elements.ts';
import { isAdjustable, SETTINGS_ROW, type ParameterValue } from '../../src/protocol/settings.ts';
import type { View } from '../../src/protocol/views.ts';
import { stationOf } from '../operation/subjects.ts';
import type { Railway } from '../store/railway.ts';
import { settingText } from './administration.ts';
import { capitalised } from './figures.ts';
import { i18n, t } from './language.ts';
import { layoutTitle } from './lesson.ts';
import { crossingTrackText, elementText, nameOf, throatText, type Scene } from './names.ts';
import { tsrText } from './sentences.ts';

const MOST_NAMED = 8;

type CommandKey<T> = T extends `${infer Noun}.${infer Verb}` ? `${Noun}-${Verb}` : never;
type WholeScene = Pick<Railway, 'layout'> & { view: View };

/** What tells apart the commands of one type: on from off, or one kind of route from another. */
function variantOf(command: Command): string | undefined {
  if (command.type === 'route.set') return command.turnBack === undefined ? command.kind : 'turn-back';
  if (command.type === 'callOn.light') return command.shunting ? 'shunting' : undefined;
  if ('notice' in command) return `${command.notice.kind}${command.notice.text === '' ? '-off' : ''}`;
  if ('lie' in command) return command.lie;
  return 'on' in command && command.on === false ? 'off' : undefined;
}

export function commandText(command: Command): string {
  const key = `command.${command.type.replace('.', '-') as CommandKey<CommandType>}` as const;
  const variant = `${key}_${variantOf(command)}` as typeof key;
  return t(i18n.exists(variant) ? variant : key);
}

export function scopeText(scene: Scene, scope: StopScope): string {
  return scope.kind === 'rbc' ? t('stop.all', { name: nameOf(scene, scope) }) : capitalised(elementText(scene, scope));
}

/** What a command acts on: the rows P1, P2… of the confirmation page. */
export function subjectsOf(scene: WholeScene, command: Command): string[] {
  const named = (...elements: Element[]): string[] => elements.map((each) => capitalised(elementText(scene, each)));
  const { layout, view } = scene;
  if (command.type === 'stack.confirm') {
    const [entry] = view.stations[command.station]?.stack.entries ?? [];
    if (entry) return [capitalised(stackEntryText(scene, entry.order))];
  }
  if (command.type === 'vnpn.exclude') return [capitalised(throatText(layout, command.throat))];
  if (command.type === 'crossing.exclude')
    return [...named(...elementsOf(command)), capitalised(crossingTrackText(layout, command.crossing, command.track))];
  if (command.type === 'release.start') {
    const marked = layout.stations.get(command.station)?.sections.filter((id) => view.sections[id]?.marked) ?? [];
    return named(...marked.map((id): Element => ({ kind: 'section', id })));
  }
  if (command.type === 'parameter.set' && isAdjustable(command.name)) {
    const { name, value: after } = command;
    const before = view.settings[SETTINGS_ROW]?.parameters[name] ?? (layout.parameters[name] as ParameterValue);
    return [settingText({ subject: name, before, after }), t(`parameter.of.${name}`)];
  }
  if (command.type === 'engines.list') {
    const { engines } = command;
    return [`NID_ENGINE ${engines.slice(0, MOST_NAMED).join(', ')}${engines.length > MOST_NAMED ? ', …' : ''}`];
  }
  if (command.type === 'tsr.import') {
    const total = command.tsrs.length - MOST_NAMED;
    const first = command.tsrs.slice(0, MOST_NAMED).map((tsr) => capitalised(tsrText(tsr)));
    return total > 0 ? [...first, t('table.tsr.more', { total })] : first;
  }
  if ('scope' in command) return [scopeText(scene, command.scope)];
  if ('fromKm' in command) return [capitalised(tsrText(command)), command.note].filter(Boolean);
  if ('tsr' in command) {
    const tsr = view.tsrs[command.tsr];
    return [...named({ kind: 'tsr', id: command.tsr }), ...(tsr ? [capitalised(tsrText(tsr)), tsr.note] : [])].filter(
      Boolean,
    );
  }
  if ('stop' in command) {
    const stop = view.stops[command.stop];
    return stop ? [scopeText(scene, stop.scope)] : named({ kind: 'stop', id: command.stop });
  }
  return named(...elementsOf(command));
}

/** The row S: of the confirmation page. */
export function placeOf(scene: WholeScene, command: Command): string {
  const { layout } = scene;
  const [element] = elementsOf(command);
  const line =
    element?.kind === 'section' ? layout.sections.get(element.id)?.line : element?.kind === 'line' && element.id;
  const place = line ? layout.lines.get(line) : layout.stations.get((element && stationOf(layout, element)) ?? '');
  if (element?.kind === 'rbc') return nameOf(scene, element);
  return place?.name ?? (element?.kind === 'number' || layout.rbcs.size > 1 ? layoutTitle(layout) : layout.rbc.name);
}

/** "VC L → 1K", as the route stack lists it. */
export function stackEntryText(
  { layout }: Scene,
  { signal, destination, kind = 'train', via = [], turnBack }: RouteOrder,
): string {
  const end = layout.sections.get(destination);
  const line = layout.lines.get(end?.line ?? '')?.name;
  const names = [
    layout.signals.get(signal)?.name ?? signal,
    ...via.map((id) => layout.sections.get(id)?.name ?? id),
    turnBack === undefined
      ? (line ?? end?.name ?? destination)
      : t('stack.andBack', { halt: layout.halts.get(turnBack)?.name ?? turnBack }),
  ];
  return `${t(`stack.kind.${kind}`)} ${names.join(' → ')}`;
}
