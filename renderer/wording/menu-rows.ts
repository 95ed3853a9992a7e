import { ONBOARD_FAULTS } from '../../src/protocol/faults.ts';
import type { Row } from '../operation/menu-rows.ts';
import { areaOf } from '../operation/rights.ts';
import type { Railway } from '../store/railway.ts';
import { scopeText } from './commands.ts';
import { t } from './language.ts';
import { crossingTrackText, nameOf } from './names.ts';
import { tsrText } from './sentences.ts';

export interface RowText {
  code: string;
  /** Tells apart the rows that a menu holds several times: stops, TSRs, faults, tracks and lies. */
  detail: string;
  explanation: string;
}

export function menuRowText(scene: Pick<Railway, 'layout' | 'view' | 'desk'>, row: Row): RowText {
  const { layout, view, desk } = scene;
  const command = 'command' in row ? row.command : undefined;
  const isShunting = command?.type === 'callOn.putOut' && view.signals[command.signal]?.aspect === 'shunt';
  const area = row.item === 'stop-all' ? areaOf(desk, layout) : undefined;
  const item = isShunting ? 'put-out-shunting' : row.item;
  const [code, text] = [t(`menu.item.${item}.code`), t(`menu.item.${area === undefined ? item : 'stop-area'}.text`)];
  const about = (detail: string, subject: string | undefined = detail): RowText => ({
    code,
    detail,
    explanation: subject ? `${text}: ${subject}` : text,
  });
  if (row.item === 'abandon-route') return { ...about(''), code: t(`menu.abandon.${row.use}`) };
  if (area !== undefined) return about('', nameOf(scene, { kind: 'area', id: area }));
  if (command?.type === 'fault.set') {
    const { kind, id } = command.fault;
    const fault = t(`fault.${kind}`);
    // The menu of a coupled pair has these rows for each vehicle.
    const isOnboard = ONBOARD_FAULTS.some((each) => each === kind);
    return about(fault, isOnboard ? `${fault} (${t('element.engine', { name: id })})` : fault);
  }
  if (command?.type === 'ground.throw') return about(t(`state.lie.${command.lie}`));
  if (command?.type === 'crossing.exclude') return about(crossingTrackText(layout, command.crossing, command.track));
  if (command?.type === 'stop.order' && command.scope.kind === 'area') return about('', nameOf(scene, command.scope));
  if (command?.type === 'stop.revoke') {
    const scope = view.stops[command.stop]?.scope;
    return about(scope ? nameOf(scene, scope) : '', scope && scopeText(scene, scope));
  }
  if (command && 'tsr' in command) {
    const tsr = view.tsrs[command.tsr];
    return about(String(command.tsr), tsr && tsrText(tsr));
  }
  return about('');
}
