import { describe, expect, test } from 'vitest';
import { encodeTrainMessage, toHex } from '../../src/etcs/index.ts';
import type { TrainMessage } from '../../src/etcs/index.ts';
import { expectTrack, expectTrain } from './version-1.ts';
import {
  AUTHORITY,
  AUTHORITY_BITS,
  POSITION,
  POSITION_BITS,
  TRACK_HEADER,
  trackMessage,
  TRAIN_HEADER,
  trainMessage,
  trainPacket,
} from './wire.ts';

describe('messages of version 1', () => {
  test('155 is 10011011 0000001010, the stamp, the engine and six bits of padding', () => {
    const message: TrainMessage = { NID_MESSAGE: 155, T_TRAIN: 0xffff0001, NID_ENGINE: 0x800003, packets: [] };
    expect(toHex(encodeTrainMessage(message, 1))).toBe('9b02bfffc000600000c0');
  });

  test('15 has no D_REF (6.5.1.6.7)', () =>
    expectTrack(
      {
        NID_MESSAGE: 15,
        ...TRACK_HEADER,
        NID_EM: 9,
        Q_SCALE: 1,
        D_REF: 0,
        Q_DIR: 0,
        D_EMERGENCYSTOP: 777,
        packets: [],
      },
      trackMessage(15, 'NID_EM:4=9 Q_SCALE:2=1 Q_DIR:2=0 D_EMERGENCYSTOP:15=777'),
    ));

  test('34 has no D_REF (6.5.1.6.8)', () =>
    expectTrack(
      {
        NID_MESSAGE: 34,
        ...TRACK_HEADER,
        Q_SCALE: 2,
        D_REF: 0,
        Q_DIR: 1,
        D_TAFDISPLAY: 40,
        L_TAFDISPLAY: 30,
        packets: [],
      },
      trackMessage(34, 'Q_SCALE:2=2 Q_DIR:2=1 D_TAFDISPLAY:15=40 L_TAFDISPLAY:15=30'),
    ));

  test('33 keeps its D_REF', () =>
    expectTrack(
      { NID_MESSAGE: 33, ...TRACK_HEADER, Q_SCALE: 1, D_REF: 65436, packets: [AUTHORITY] },
      trackMessage(33, 'Q_SCALE:2=1 D_REF:16=65436', AUTHORITY_BITS),
    ));

  test('the second stamp of 8 and 146 has its own key, and stays T_TRAIN on the wire', () => {
    expectTrack({ NID_MESSAGE: 8, ...TRACK_HEADER, T_TRAIN_REF: 77, packets: [] }, trackMessage(8, 'T_TRAIN:32=77'));
    expectTrain(
      { NID_MESSAGE: 146, ...TRAIN_HEADER, T_TRAIN_REF: 78, packets: [] },
      trainMessage(146, 'T_TRAIN:32=78'),
    );
  });

  test('132 has Q_TRACKDEL', () =>
    expectTrain(
      { NID_MESSAGE: 132, ...TRAIN_HEADER, Q_TRACKDEL: 1, packets: [POSITION, { NID_PACKET: 9, NID_LTRBG: 8405093 }] },
      trainMessage(132, 'Q_TRACKDEL:1=1', POSITION_BITS, trainPacket(9, 'NID_LTRBG:24=8405093')),
    ));

  test('159 carries packet 3, or nothing', () => {
    expectTrain(
      { NID_MESSAGE: 159, ...TRAIN_HEADER, packets: [{ NID_PACKET: 3, numbers: ['18446744073709551614', '1'] }] },
      trainMessage(159, '', trainPacket(3, 'N_ITER:5=2 NID_RADIO:64=0xfffffffffffffffe NID_RADIO:64=1')),
    );
    expectTrain({ NID_MESSAGE: 159, ...TRAIN_HEADER, packets: [] }, trainMessage(159));
  });

  test('packet 11 starts with the train number', () =>
    expectTrain(
      {
        NID_MESSAGE: 129,
        ...TRAIN_HEADER,
        packets: [
          POSITION,
          {
            NID_PACKET: 11,
            NID_OPERATIONAL: 0x16205fff,
            NC_TRAIN: 2056,
            L_TRAIN: 26,
            V_MAXTRAIN: 24,
            M_LOADINGGAUGE: 3,
            M_AXLELOAD: 36,
            M_AIRTIGHT: 1,
            tractions: [{ M_TRACTION: 11 }, { M_TRACTION: 0 }],
            nationalSystems: [20],
          },
        ],
      },
      trainMessage(
        129,
        '',
        POSITION_BITS,
        trainPacket(
          11,
          `NID_OPERATIONAL:32=0x16205fff NC_TRAIN:15=2056 L_TRAIN:12=26 V_MAXTRAIN:7=24 M_LOADINGGAUGE:8=3 M_AXLELOAD:7=36
         M_AIRTIGHT:2=1 N_ITER:5=2 M_TRACTION:8=11 M_TRACTION:8=0 N_ITER:5=1 NID_NTC:8=20`,
        ),
      ),
    ));

  test('packet 1 with a confirmed length, in level NTC', () =>
    expectTrain(
      {
        NID_MESSAGE: 136,
        ...TRAIN_HEADER,
        packets: [{ ...POSITION, NID_PACKET: 1, NID_PRVLRBG: 5, Q_LENGTH: 2, L_TRAININT: 90, M_LEVEL: 1, NID_NTC: 20 }],
      },
      trainMessage(
        136,
        '',
        trainPacket(
          1,
          `Q_SCALE:2=1 NID_LRBG:24=8405092 NID_PRVLRBG:24=5 D_LRBG:15=250 Q_DIRLRBG:2=1 Q_DLRBG:2=0 L_DOUBTOVER:15=17
         L_DOUBTUNDER:15=18 Q_LENGTH:2=2 L_TRAININT:15=90 V_TRAIN:7=12 Q_DIRTRAIN:2=2 M_MODE:4=6 M_LEVEL:3=1 NID_NTC:8=20`,
        ),
      ),
    ));
});
