import { create } from 'zustand';
import type { ArchiveSource } from '../../src/protocol/archive.ts';
import type { Player, Still, Stride } from '../replay/player.ts';
import type { Wording } from '../wording/language.ts';
import type { Railway } from './railway.ts';

/** `ofRun` marks a run's own records, for which the host asks no right to the archive. */
export type ReplaySource =
  { archive: ArchiveSource } | { file: string; note: string; demonstration: boolean; ofRun?: true };

export interface Replay {
  source: ReplaySource;
  player: Player;
  still: Still;
  /** The still, in the shape in which the desk knows the live railway. */
  railway: Railway;
}

interface ReplayState {
  /** While it is set, the relief and its panels show the past. */
  replay: Replay | undefined;
  opening: boolean;
  playing: boolean;
  speed: number;
  stride: Stride;
  /** Why the last thing asked for was not done, in words. */
  fault: Wording | undefined;
}

export const useReplay = create<ReplayState>(() => ({
  replay: undefined,
  opening: false,
  playing: false,
  speed: 5,
  stride: 'events',
  fault: undefined,
}));

export const isReplaying = (): boolean => useReplay.getState().replay !== undefined;
