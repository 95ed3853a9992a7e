import { inLanguage, titleOf, type Text, type Titled } from '../../src/protocol/text.ts';
import type { Trigger } from '../../src/protocol/triggers.ts';
import type { Seconds } from '../../src/units.ts';
import { typeText } from './events.ts';
import { kmText, timeText } from './figures.ts';
import { textOr } from './journey.ts';
import { i18n, t } from './language.ts';
import { elementText, type Scene } from './names.ts';

/** An author's words, in the desk's language. */
export const authorText = (text: Text): string => inLanguage(text, i18n.language === 'en' ? 'en' : 'cs');

export const layoutTitle = (layout: Titled): string => authorText(titleOf(layout));

/** `2:05`, and from an hour `1:02:05`. */
export function durationText(duration: Seconds): string {
  const whole = Math.max(Math.ceil(duration), 0);
  const parts = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, whole % 60].slice(whole < 3600 ? 1 : 0);
  return parts.map((part, i) => String(part).padStart(i === 0 ? 1 : 2, '0')).join(':');
}

const fieldsText = (fields: object): string =>
  Object.entries(fields)
    .map(([key, value]) => `${key} ${typeof value === 'string' ? value : JSON.stringify(value)}`)
    .join(', ');

function conditionText(scene: Scene, { place, event, command, state }: Trigger): string | undefined {
  if (place) {
    const { train, km, section = '' } = place;
    const where = km === undefined ? elementText(scene, { kind: 'section', id: section }) : `km ${kmText(km)}`;
    return t('lesson.plan.place', { train, where });
  }
  if (state) return t('lesson.plan.state', { fields: fieldsText(state) });
  const patterns = [event ?? command ?? []].flat().map(({ type, ...fields }) => {
    const name = event ? typeText(type) : textOr(`command.${type.replace('.', '-')}`, type);
    return Object.keys(fields).length > 0 ? `${name} (${fieldsText(fields)})` : name;
  });
  return patterns.join(' / ') || undefined;
}

export function triggerText(scene: Scene, trigger: Trigger): string {
  const { at, after, delay } = trigger;
  return [
    at !== undefined && timeText(at),
    after !== undefined && t('lesson.plan.after', { moment: typeof after === 'number' ? timeText(after) : after }),
    conditionText(scene, trigger),
    delay && `+${durationText(delay)}`,
  ]
    .filter(Boolean)
    .join(' · ');
}
