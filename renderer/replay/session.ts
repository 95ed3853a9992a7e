import { flushSync } from 'react-dom';
import { IncidentFault } from '../../src/protocol/incident/format.ts';
import type { Layout } from '../../src/layout/model.ts';
import { readLayout } from '../../src/layout/read.ts';
import type { ArchivePlace } from '../../src/protocol/archive.ts';
import type { Desk } from '../../src/protocol/desks.ts';
import { mayReadArchive } from '../operation/rights.ts';
import { useOperator } from '../store/operator.ts';
import { usePages } from '../store/pages.ts';
import { onOtherRun, useHost, type Railway } from '../store/railway.ts';
import { isReplaying, useReplay, type ReplaySource } from '../store/replay.ts';
import { t, type Wording } from '../wording/language.ts';
import { Player, type Still } from './player.ts';
import type { Recording } from './recording.ts';

/** In wall-clock ms. A window that was held up does not leap ahead. */
const TICK = 100;
const LONGEST_TICK = 1000;

/** It is shown what a maintainer is, and has no rights, so no panel offers a command. */
const ONLOOKER: Desk = { id: 'watch', kind: 'watch', rights: [], withheld: ['C'] };
/** The maintainer's own desk always draws the balises. */
const MAINTAINER: Desk = { ...ONLOOKER, id: 'maintainer', kind: 'maintainer' };

/** Whose stills are shown. A slow answer to an earlier replay is dropped. */
let current: Player | undefined;
const ofRuns = new WeakSet<Player>();

function layoutOf(text: string): Layout {
  // The same layout keeps its identity, and so the relief keeps its zoom.
  const known = [useReplay.getState().replay?.railway, useHost.getState().railway];
  const same = known.find((railway) => railway?.layoutText === text)?.layout;
  const { layout, errors } = same ? { layout: same, errors: [] } : readLayout(text);
  if (!layout) throw new IncidentFault('layout', errors[0]?.message);
  return layout;
}

function railwayOf({ layoutText, view, time }: Still): Railway {
  const layout = layoutOf(layoutText);
  return {
    layout,
    layoutText,
    view,
    desk: useHost.getState().railway?.desk.kind === 'maintainer' ? MAINTAINER : ONLOOKER,
    desks: [],
    etcsVersion: 1,
    clock: { time, paused: true, speed: 1 },
    storageFault: undefined,
    // After a gap, rows are missing until the next key frame.
    live: Object.keys(view.sections).length >= layout.sections.size,
  };
}

function faultText(error: unknown): string {
  if (error instanceof IncidentFault) return t(`replay.fault.${error.code}`, { value: error.value });
  const cause = error instanceof Error ? error.message : String(error);
  return cause === '' ? t('account.refusal.no-answer') : t('replay.fault.other', { value: cause });
}

export const faultOf =
  (error: unknown): Wording =>
  () =>
    faultText(error);

/** Nothing that was begun on one picture is finished on the other. */
function clearDesk(): void {
  useOperator.getState().confirmation?.close(false);
  useOperator.setState({ selection: undefined, menu: undefined, warning: undefined, panel: undefined, cursor: {} });
}

/** True once it is shown. If it cannot be opened, the desk goes on showing what it did. */
export async function beginReplay(source: ReplaySource, recording: Recording, at: ArchivePlace): Promise<boolean> {
  const player: Player = new Player(recording, (still) => {
    if (current !== player) return;
    const replay = { source, player, still, railway: railwayOf(still) };
    if (useReplay.getState().replay?.player === player) return useReplay.setState({ replay });
    clearDesk();
    // The relief is there, with all the room, by the time that this is known to be open.
    flushSync(() => {
      usePages.setState(isReplaying() ? { enlarged: false } : { folded: true });
      useReplay.setState({ replay, playing: false });
    });
  });
  current = player;
  if ('ofRun' in source) ofRuns.add(player);
  useReplay.setState({ opening: true, playing: false, fault: undefined });
  const fault = await player.open(at).then(() => undefined, faultOf);
  if (current !== player) return false;
  current = useReplay.getState().replay?.player;
  useReplay.setState({ opening: false, fault });
  return current === player;
}

export function closeReplay(fault?: Wording): void {
  current = undefined;
  if (isReplaying()) {
    clearDesk();
    usePages.setState({ folded: false, enlarged: false });
  }
  useReplay.setState({ replay: undefined, opening: false, playing: false, fault });
}

/** A move that fails leaves the still as it was, and says why. */
export async function move(action: (player: Player) => Promise<void>): Promise<void> {
  const { replay, stride } = useReplay.getState();
  if (!replay) return;
  replay.player.stride = stride;
  const fault = await action(replay.player).then(() => undefined, faultOf);
  const now = useReplay.getState();
  if (now.replay?.player !== replay.player) return;
  useReplay.setState({ fault, playing: now.playing && fault === undefined && now.replay.still.edge !== 'end' });
}

let isTicking = false;

export async function setPlaying(playing: boolean): Promise<void> {
  useReplay.setState({ playing });
  if (isTicking) return;
  isTicking = true;
  for (let before = performance.now(); useReplay.getState().playing;) {
    await new Promise((resume) => setTimeout(resume, TICK));
    const { playing: stillPlaying, speed } = useReplay.getState();
    const elapsed = Math.min(performance.now() - before, LONGEST_TICK);
    before = performance.now();
    if (stillPlaying) await move((player) => player.advance(Math.round(elapsed * speed)));
  }
  isTicking = false;
}

/** Whoever may no longer read the archive is not left looking at it. */
export function followRights(): void {
  useHost.subscribe(({ railway }) => {
    if (!current || !railway) return;
    if (ofRuns.has(current) ? railway.desk.access === 'locked' : !mayReadArchive(railway.desk)) closeReplay();
  });
  onOtherRun(() => current && ofRuns.has(current) && closeReplay());
}
