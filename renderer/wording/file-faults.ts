import type cs from '../../assets/locales/cs.ts';
import { t } from './language.ts';

type Words = (typeof cs)['fileFault'];
/** The named groups of a pattern fill its text. */
type Wordings<Key> = [pattern: RegExp, key: Key][];

/** The commonest errors of the YAML library, and of the readers of layouts and exercises. */
const FAULTS: Wordings<keyof Words['whole']> = [
  [/^this line is indented with a tab/, 'tab'],
  [/^this line has a no-break space/, 'noBreak'],
  [/^this line is a Markdown fence/, 'fence'],
  [/^a text that has a colon and a space/, 'colon'],
  [/^a second document begins/, 'secondDocument'],
  [/^Map keys must be unique/, 'keyTwice'],
  [/^Missing closing .quote/, 'openQuote'],
  [/^Flow (map|sequence) .*end with a (?<bracket>[\]}])/, 'openBracket'],
  [/^Missing , |^Block collections are not allowed within flow/, 'comma'],
  [/same column|^Nested mappings|^Implicit (map )?keys|without - indicator|^A block sequence may not/, 'indent'],
  [/^this is not a (?<format>\S+) file/, 'format'],
  [/^format version (?<version>\S+) needs a newer/, 'newer'],
  [/^unknown key "(?<name>.*)"$/, 'unknownKey'],
  [/^stray "(?<name>.*)":/, 'stray'],
  [/^"(?<name>.*)" is missing$/, 'missingKey'],
  [/^there is no node "(?<id>.*)"$/, 'noNode'],
  [/^there is no signal "(?<id>.*)"$/, 'noSignal'],
  [/^there are no points "(?<id>.*)"$/, 'noPoints'],
  [/^there is no station "(?<id>[^"]*)"$/, 'noStation'],
  [/^there is no station "(?<id>.*)": begin the id/, 'noStationInId'],
  [/^"(?<list>\w+)" at the top lacks (?<id>.*)/, 'notListed'],
  [/ is already defined on line (?<line>\d+)$/, 'definedTwice'],
  [/^write one of (?<ports>.*)/, 'port'],
  [/^(?<port>\S+) is already joined to track (?<track>.*)/, 'portTaken'],
  [/^no track is joined to its port (?<ports>.*)/, 'portLoose'],
  [/^give either "km" or "at"/, 'kmOrAt'],
  [/^km (?<km>\S+) is not on track (?<track>\S+), which covers (?<range>.*)/, 'offTrack'],
  [/^km (?<km>\S+) occurs twice on track (?<track>\S+):/, 'kmTwice'],
  [/^it must lie between the ends of track (?<track>\S+) \((?<range>.*)\)$/, 'betweenEnds'],
  [/^(it|the group) runs past the end of the track$/, 'pastEnd'],
  [/^the track is shorter than 1 m/, 'shortTrack'],
  [/^another signal for this direction/, 'signalThere'],
  [/^a train waiting at it would stand inside the fouling point of (?<id>.*)/, 'fouling'],
  [/^it has no track$/, 'noTrack'],
  [/^no track lists this crossing$/, 'looseCrossing'],
  [/^no area lists it$/, 'noArea'],
];

/** What a schema expects of a value. */
const DEMANDS: Wordings<keyof Words['demand']> = [
  [/^expected number,/, 'number'],
  [/^expected int,/, 'whole'],
  [/^expected string,|^expected a name$/, 'text'],
  [/^expected boolean,/, 'boolean'],
  [/^expected array,/, 'list'],
  [/^expected object,/, 'keys'],
  [/^expected (one of )?(?<options>["\d].*)/, 'option'],
  [/^expected an id/, 'id'],
  [/^expected a km value/, 'km'],
  [/^Too small: expected (number|int) to be >=(?<limit>\S+)$/, 'atLeast'],
  [/^Too small: expected (number|int) to be >(?<limit>\S+)$/, 'above'],
  [/^Too big: expected (number|int) to be <=(?<limit>\S+)$/, 'atMost'],
  [/^Too small: expected array to have >=(?<limit>\d+)/, 'fewItems'],
  [/^Too big: expected array to have <=(?<limit>\d+)/, 'manyItems'],
  [/^Invalid number: must be a multiple of (?<step>\S+)$/, 'multiple'],
];

const WRONG_VALUE = /^(?<name>\w+): (?<demand>.*?)(?: \(found (?<found>.*)\))?$/s;
/** But for a name, only the YAML library begins a message with a capital. */
const SYNTAX = /^(?!Level )[A-Z][a-z]*[ -]/;

function matched<Key>(wordings: Wordings<Key>, text: string): [Key, Record<string, string>] | undefined {
  const [pattern, key] = wordings.find(([each]) => each.test(text)) ?? [];
  return pattern && key && [key, { ...pattern.exec(text)?.groups }];
}

const rangeText = (range = ''): string => range.replaceAll(' to ', '–').replaceAll(' and ', ', ');

/** A reader's English message in the desk's language. Undefined for a rare one, which is shown as it came. */
export function fileFaultText(message: string): string | undefined {
  const { name, demand = '', found } = WRONG_VALUE.exec(message)?.groups ?? {};
  const wrong = matched(DEMANDS, demand);
  if (wrong) {
    const [key, replace] = wrong;
    const wanted = t(`fileFault.demand.${key}`, {
      replace: { ...replace, options: replace.options?.replaceAll('|', ', ') },
    });
    return `${name}: ${wanted}${found === undefined ? '' : ` ${t('fileFault.found', { found })}`}`;
  }
  const whole = name === undefined ? matched(FAULTS, message) : undefined;
  if (whole) return t(`fileFault.whole.${whole[0]}`, { replace: { ...whole[1], range: rangeText(whole[1].range) } });
  return SYNTAX.test(message) ? t('fileFault.syntax', { message }) : undefined;
}
