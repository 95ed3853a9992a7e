import type cs from '../../assets/locales/cs.ts';
import type { ReliefTarget } from '../relief/contract.ts';
import type { Operator } from '../store/operator.ts';
import type { Railway } from '../store/railway.ts';
import type { TsrDraft } from '../operation/tsr-entry.ts';

/** The bundled exercise that the guide leads through. The ids below are its own. */
export const GUIDED_EXERCISE = 'guided-lesson';
const ENGINE = 84_001;
const [SIGNAL, DESTINATION, LINE] = ['De.L', 'De.1K', 'DP-Ko'];

/** Something on the relief, or the first match of a CSS selector; with `text`, the first that says so. */
export type Target = { relief: ReliefTarget } | { selector: string; text?: 'status' | 'why' };

export interface Situation {
  railway: Pick<Railway, 'view' | 'lesson'>;
  operator: Operator;
  draft: TsrDraft;
}

/** The next thing to do. One that `explains` is done by reading it. */
export interface Cue {
  say: keyof typeof cs.guide.cue;
  target?: Target;
  explains?: true;
}

export interface Step {
  name: keyof typeof cs.guide.step;
  /** The objective that ends it, which the host judges. Without one, it ends when its explanation has been read. */
  objective?: number;
  cue: (situation: Situation) => Cue;
}

function askTrain(item: 'status' | 'why', { railway, operator: { menu, panel } }: Situation): Cue {
  const isShown = panel?.kind === item && panel.element.kind === 'engine' && panel.element.id === ENGINE;
  const train = railway.view.trains[ENGINE];
  if (!train?.front || (isShown && item === 'status' && !train.authority && train.stops.length === 0))
    return { say: 'wait' };
  if (isShown) return { say: `${item}Read`, target: { selector: '.dock .why' }, explains: true };
  if (menu?.element.kind === 'engine') return { say: `${item}Row`, target: { selector: '.jop-row', text: item } };
  return { say: 'train', target: { relief: { kind: 'engine', id: ENGINE } } };
}

function enterTsr({ operator: { panel, selection }, draft }: Situation): Cue {
  if (panel?.kind !== 'tsrs') return { say: 'tsrOpen', target: { selector: '.top-bar .tab-tsrs' } };
  if (selection?.kind === 'tsr') {
    const place = { track: LINE, offset: selection.end === 'from' ? 1400 : 2700 };
    return { say: selection.end === 'from' ? 'tsrFrom' : 'tsrTo', target: { relief: { place } } };
  }
  if (!draft.fromKm || !draft.toKm) return { say: 'tsrPick', target: { selector: '.tsr-form button' } };
  if (!/^\d*[05]$/.test(draft.speed.trim())) return { say: 'tsrSpeed', target: { selector: '.field-speed input' } };
  return { say: 'tsrAdd', target: { selector: '.tsr-form [type=submit]' } };
}

export const STEPS: Step[] = [
  {
    name: 'route',
    objective: 0,
    cue: ({ operator: { selection } }) =>
      selection?.kind === 'route' && selection.signal === SIGNAL
        ? { say: 'routeEnd', target: { relief: { kind: 'section', id: DESTINATION } } }
        : { say: selection ? 'otherSignal' : 'routeStart', target: { relief: { kind: 'signal', id: SIGNAL } } },
  },
  { name: 'authority', cue: (situation) => askTrain('status', situation) },
  {
    name: 'stop',
    objective: 1,
    cue: ({ operator }) =>
      operator.stopMenu
        ? { say: 'stopChoice', target: { selector: '.stop-engine' } }
        : { say: 'stopButton', target: { selector: '.stop-button' } },
  },
  { name: 'why', cue: (situation) => askTrain('why', situation) },
  {
    name: 'revoke',
    objective: 2,
    cue: ({ operator }) =>
      operator.confirmation
        ? { say: 'confirm', target: { selector: '.confirmation form' } }
        : { say: 'revoke', target: { selector: '.stops li button' } },
  },
  { name: 'tsr', objective: 3, cue: enterTsr },
];

/** The first that is not done. What was to be read before the latest thing done is passed over, as after a reload. */
export function currentStep(lesson: Railway['lesson'], read: readonly string[]): Step | undefined {
  const isMet = ({ objective }: Step): boolean =>
    lesson?.objectives.some(({ id, state }) => id === objective && (state === 'met' || state === 'late')) === true;
  return STEPS.find((step, i) => {
    const next = STEPS[i + 1];
    return step.objective === undefined ? !read.includes(step.name) && !(next && isMet(next)) : !isMet(step);
  });
}
