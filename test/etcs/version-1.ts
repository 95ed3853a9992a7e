import { expect } from 'vitest';
import {
  decodeFields,
  decodeTrackMessage,
  decodeTrainMessage,
  encodeFields,
  encodeTrackMessage,
  encodeTrainMessage,
} from '../../src/etcs/index.ts';
import type { TrackMessage, TrainMessage } from '../../src/etcs/index.ts';
import { bytesOf, flat } from './wire.ts';
import type { WireField } from './wire.ts';

function expectFlat(bits: WireField[]) {
  expect(decodeFields(bytesOf(bits), 1)).toEqual({ ok: true, fields: flat(bits) });
  expect(encodeFields(flat(bits), 1)).toEqual({ ok: true, bytes: bytesOf(bits) });
}

export function expectTrack(message: TrackMessage, bits: WireField[]) {
  expect(encodeTrackMessage(message, 1)).toEqual(bytesOf(bits));
  expect(decodeTrackMessage(bytesOf(bits), 1)).toStrictEqual({ ok: true, message });
  expectFlat(bits);
}

export function expectTrain(message: TrainMessage, bits: WireField[]) {
  expect(encodeTrainMessage(message, 1)).toEqual(bytesOf(bits));
  expect(decodeTrainMessage(bytesOf(bits), 1)).toStrictEqual({ ok: true, message });
  expectFlat(bits);
}
