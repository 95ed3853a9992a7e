import { InvalidArgumentError, type Command } from 'commander';
import { sirenDistance } from '../../src/design/siren-distance.ts';
import {
  ruleOnReleaseSpeed,
  type Hazard,
  type ReleaseRuling,
  type ReleaseSite,
} from '../../src/layout/release-speed.ts';
import { addIntervalsCommand } from './intervals.ts';
import { flagOf, jsonOption } from './options.ts';

interface SiteOptions {
  foulingPoint?: number;
  endangeredSpeed?: number;
  crossing?: number;
  opposingSignal?: number;
  derailer?: number;
  bufferStop?: number;
  closeBufferStop?: boolean;
  impactSpeed?: number;
  trackLength?: number;
  longestTrain?: number;
  platformEnd?: number;
  trainRoute: boolean;
  json?: boolean;
}

/** Each option, and the one that it means nothing without. */
const NEEDS: [keyof SiteOptions, keyof SiteOptions][] = [
  ['foulingPoint', 'endangeredSpeed'],
  ['endangeredSpeed', 'foulingPoint'],
  ['closeBufferStop', 'bufferStop'],
  ['impactSpeed', 'bufferStop'],
  ['trackLength', 'longestTrain'],
  ['longestTrain', 'trackLength'],
  ['platformEnd', 'trackLength'],
];

const CAUSES: Record<ReleaseRuling['reasons'][number]['cause'], string> = {
  'fouling-point': 'the fouling point',
  crossing: 'the level crossing',
  derailer: 'the derailer',
  'opposing-signal': 'the opposing main signal',
  'buffer-stop': 'the buffer stop',
  'dynamic-buffer-stop': 'the dynamic buffer stop',
  'long-track': 'a track with 200 m to spare and no platform end within 100 m',
  'no-train-route': 'a signal that no train route leads to',
};

function amount(text: string): number {
  if (!/^\d{1,9}([.,]\d+)?$/.test(text)) throw new InvalidArgumentError('Expected a number, 0 or more.');
  return Number(text.replace(',', '.'));
}

function speedOf(text: string): number {
  if (amount(text) === 0) throw new InvalidArgumentError('Expected a speed above 0.');
  return amount(text);
}

function siren({ speed, json }: { speed: number; json?: boolean }): void {
  const { min, max } = sirenDistance(speed);
  console.log(
    json ? JSON.stringify({ min, max }) : `At least ${min} m, and best no more than ${max} m, beyond the signal`,
  );
}

export function addCalcCommands(program: Command): void {
  const calc = program.command('calc').description('design calculators');
  addIntervalsCommand(calc);
  calc
    .command('release-speed')
    .description('the release speed and the place of the EoA at an exit or route signal (RS 2.1.1)')
    .option('--fouling-point <m>', 'metres from the signal to a fouling point', amount)
    .option('--endangered-speed <km/h>', 'of the fastest train route over it; 0 for shunting alone', amount)
    .option('--crossing <m>', 'metres to a level crossing', amount)
    .option('--opposing-signal <m>', 'metres to an opposing main signal', amount)
    .option('--derailer <m>', 'metres to a derailer', amount)
    .option('--buffer-stop <m>', 'metres to a buffer stop', amount)
    .option('--close-buffer-stop', 'trains have leave to draw up to it at 5 km/h')
    .option('--impact-speed <km/h>', 'it is a dynamic one, built for this speed', amount)
    .option('--track-length <m>', 'of the station track', amount)
    .option('--longest-train <m>', '740 on the TEN-T core network', amount)
    .option('--platform-end <m>', 'metres from the end of the platform to the signal', amount)
    .option('--no-train-route', 'no train route can be set to the signal')
    .addOption(jsonOption())
    .action(releaseSpeed);
  calc
    .command('siren')
    .description('the distance of a siren from the last signal with VNPN (VNPN 2.4.3.5)')
    .requiredOption('--speed <km/h>', 'the highest at those signals', speedOf)
    .addOption(jsonOption())
    .action(siren);
}

function siteOf(options: SiteOptions): ReleaseSite {
  const { foulingPoint, endangeredSpeed = Infinity, bufferStop, impactSpeed, trackLength, longestTrain } = options;
  const hazards: Hazard[] = [];
  if (foulingPoint !== undefined) hazards.push({ kind: 'fouling-point', distance: foulingPoint, endangeredSpeed });
  for (const [kind, distance] of [
    ['crossing', options.crossing],
    ['opposing-signal', options.opposingSignal],
    ['derailer', options.derailer],
  ] as const) {
    if (distance !== undefined) hazards.push({ kind, distance });
  }
  if (bufferStop !== undefined) {
    hazards.push(
      impactSpeed === undefined
        ? { kind: 'buffer-stop', distance: bufferStop, close: options.closeBufferStop ?? false }
        : { kind: 'dynamic-buffer-stop', distance: bufferStop, impactSpeed },
    );
  }
  const track =
    trackLength === undefined || longestTrain === undefined
      ? undefined
      : { length: trackLength, longestTrain, platformEnd: options.platformEnd };
  return { hazards, track, unreachable: !options.trainRoute };
}

const inWords = (speed: number): string => (speed === 0 ? 'no release speed' : `${speed} km/h`);

function releaseSpeed(options: SiteOptions, command: Command): void {
  for (const [given, needed] of NEEDS) {
    if (options[given] !== undefined && options[needed] === undefined)
      command.error(`error: option '${flagOf(given)}' needs '${flagOf(needed)}'`);
  }
  const ruling = ruleOnReleaseSpeed(siteOf(options));
  const reasons = ruling.reasons.map(
    ({ cause, distance, allows }) =>
      `RS 2.1.1: ${CAUSES[cause]}${distance === undefined ? '' : ` at ${distance} m`} allows ${inWords(allows)}`,
  );
  if (reasons.length === 0) reasons.push('RS 2.1.1: an overrun endangers nothing');
  if (ruling.eoaSetBack > 0) reasons.push(`RS 2.1.1: this needs the EoA ${ruling.eoaSetBack} m in rear of the signal`);
  if (options.json) return console.log(JSON.stringify({ ...ruling, reasons }));
  console.log(ruling.releaseSpeed === 0 ? 'No release speed' : `Release speed ${ruling.releaseSpeed} km/h`);
  for (const line of reasons) console.log(`  ${line}`);
}
