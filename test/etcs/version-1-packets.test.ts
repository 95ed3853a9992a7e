import { describe, expect, test } from 'vitest';
import { decodeTrackMessage, encodeTrackMessage } from '../../src/etcs/index.ts';
import type { TrackMessage, TrackPacket } from '../../src/etcs/index.ts';
import { expectTrack } from './version-1.ts';
import { AUTHORITY, AUTHORITY_BITS, bytesOf, TRACK_HEADER, trackMessage, trackPacket } from './wire.ts';

const expectPacket = (packet: TrackPacket, body: string) =>
  expectTrack(
    { NID_MESSAGE: 3, ...TRACK_HEADER, packets: [AUTHORITY, packet] },
    trackMessage(3, '', AUTHORITY_BITS, trackPacket(packet.NID_PACKET, body)),
  );

const SCALED = { Q_DIR: 1, Q_SCALE: 1 };

describe('track packets of version 1', () => {
  test('3 and 203 (6.5.1.5.4, 6.5.1.5.22)', () =>
    expectTrack(
      {
        NID_MESSAGE: 24,
        ...TRACK_HEADER,
        packets: [
          {
            NID_PACKET: 3,
            ...SCALED,
            D_VALIDNV: 5,
            countries: [513, 514],
            V_NVSHUNT: 8,
            V_NVSTFF: 9,
            V_NVONSIGHT: 20,
            V_NVUNFIT: 21,
            V_NVREL: 4,
            D_NVROLL: 2,
            Q_NVSBTSMPERM: 1,
            Q_NVEMRRLS: 0,
            V_NVALLOWOVTRP: 3,
            V_NVSUPOVTRP: 6,
            D_NVOVTRP: 200,
            T_NVOVTRP: 60,
            D_NVPOTRP: 201,
            M_NVCONTACT: 1,
            T_NVCONTACT: 180,
            M_NVDERUN: 1,
            D_NVSTFF: 32767,
            Q_NVDRIVER_ADHES: 0,
          },
          {
            NID_PACKET: 203,
            Q_DIR: 1,
            Q_NVGUIPERM: 1,
            Q_NVSBFBPERM: 0,
            Q_NVINHSMICPERM: 1,
            A_NVMAXREDADH1: 20,
            A_NVMAXREDADH2: 14,
            A_NVMAXREDADH3: 13,
            M_NVAVADH: 2,
            M_NVEBCL: 9,
            Q_NVKINT: 1,
            kvSets: [
              {
                Q_NVKVINTSET: 1,
                A_NVP12: 10,
                A_NVP23: 11,
                steps: [
                  { V_NVKVINT: 0, M_NVKVINT: 35, M_NVKVINT_HIGH: 36 },
                  { V_NVKVINT: 20, M_NVKVINT: 37, M_NVKVINT_HIGH: 38 },
                ],
              },
              { Q_NVKVINTSET: 0, steps: [{ V_NVKVINT: 0, M_NVKVINT: 39 }] },
            ],
            krSteps: [
              { L_NVKRINT: 0, M_NVKRINT: 18 },
              { L_NVKRINT: 7, M_NVKRINT: 19 },
            ],
            M_NVKTINT: 22,
          },
        ],
      },
      trackMessage(
        24,
        '',
        trackPacket(
          3,
          `Q_SCALE:2=1 D_VALIDNV:15=5 N_ITER:5=2 NID_C:10=513 NID_C:10=514 V_NVSHUNT:7=8 V_NVSTFF:7=9 V_NVONSIGHT:7=20
          V_NVUNFIT:7=21 V_NVREL:7=4 D_NVROLL:15=2 Q_NVSRBKTRG:1=1 Q_NVEMRRLS:1=0 V_NVALLOWOVTRP:7=3 V_NVSUPOVTRP:7=6
          D_NVOVTRP:15=200 T_NVOVTRP:8=60 D_NVPOTRP:15=201 M_NVCONTACT:2=1 T_NVCONTACT:8=180 M_NVDERUN:1=1
          D_NVSTFF:15=32767 Q_NVDRIVER_ADHES:1=0`,
        ),
        trackPacket(
          203,
          `Q_NVGUIPERM:1=1 Q_NVSBFBPERM:1=0 Q_NVINHSMICPERM:1=1 A_NVMAXREDADH1:6=20 A_NVMAXREDADH2:6=14
          A_NVMAXREDADH3:6=13 M_NVAVADH:5=2 M_NVEBCL:4=9 Q_NVKINT:1=1
          Q_NVKVINTSET:2=1 A_NVP12:6=10 A_NVP23:6=11 V_NVKVINT:7=0 M_NVKVINT:7=35 M_NVKVINT:7=36
          N_ITER:5=1 V_NVKVINT:7=20 M_NVKVINT:7=37 M_NVKVINT:7=38
          N_ITER:5=1 Q_NVKVINTSET:2=0 V_NVKVINT:7=0 M_NVKVINT:7=39 N_ITER:5=0
          L_NVKRINT:5=0 M_NVKRINT:5=18 N_ITER:5=1 L_NVKRINT:5=7 M_NVKRINT:5=19 M_NVKTINT:5=22`,
        ),
      ),
    ));

  test('27 (6.5.1.5.6)', () =>
    expectPacket(
      {
        NID_PACKET: 27,
        ...SCALED,
        speeds: [
          {
            D_STATIC: 0,
            V_STATIC: 12,
            Q_FRONT: 0,
            categories: [
              { NC_DIFF: 3, V_DIFF: 13 },
              { NC_DIFF: 10, V_DIFF: 8 },
            ],
          },
          { D_STATIC: 900, V_STATIC: 127, Q_FRONT: 1, categories: [] },
        ],
      },
      `Q_SCALE:2=1 D_STATIC:15=0 V_STATIC:7=12 Q_FRONT:1=0 N_ITER:5=2 NC_DIFF:4=3 V_DIFF:7=13 NC_DIFF:4=10 V_DIFF:7=8
       N_ITER:5=1 D_STATIC:15=900 V_STATIC:7=127 Q_FRONT:1=1 N_ITER:5=0`,
    ));

  test('39 and 239 (6.5.1.5.7, 6.5.1.5.25)', () => {
    expectPacket(
      { NID_PACKET: 39, ...SCALED, D_TRACTION: 70, M_TRACTION: 26 },
      'Q_SCALE:2=1 D_TRACTION:15=70 M_TRACTION:8=26',
    );
    expectPacket(
      { NID_PACKET: 239, ...SCALED, D_TRACTION: 70, M_VOLTAGE: 3, NID_CTRACTION: 10 },
      'Q_SCALE:2=1 D_TRACTION:15=70 M_VOLTAGE:4=3 NID_CTRACTION:10=10',
    );
    expectPacket(
      { NID_PACKET: 239, ...SCALED, D_TRACTION: 70, M_VOLTAGE: 0 },
      'Q_SCALE:2=1 D_TRACTION:15=70 M_VOLTAGE:4=0',
    );
  });

  test('44 has no NID_NTC for user 102, where version 2 has one (6.5.1.5.9)', () => {
    const bytes = bytesOf(trackMessage(24, '', trackPacket(44, 'NID_XUSER:9=102 DATA:11=0b00010100011')));
    const packet = { NID_PACKET: 44, Q_DIR: 1, NID_XUSER: 102 };
    expect(decodeTrackMessage(bytes, 1)).toMatchObject({ message: { packets: [{ ...packet, data: '00010100011' }] } });
    expect(decodeTrackMessage(bytes, 2)).toMatchObject({
      message: { packets: [{ ...packet, NID_NTC: 20, data: '011' }] },
    });
  });

  test('51 has no D_TRACKINIT (6.5.1.5.10)', () => {
    expectPacket({ NID_PACKET: 51, ...SCALED, Q_TRACKINIT: 1 }, 'Q_SCALE:2=1 Q_TRACKINIT:1=1');
    expectPacket(
      {
        NID_PACKET: 51,
        ...SCALED,
        Q_TRACKINIT: 0,
        areas: [
          { D_AXLELOAD: 10, L_AXLELOAD: 20, Q_FRONT: 1, loads: [{ M_AXLELOAD: 45, V_AXLELOAD: 6 }] },
          { D_AXLELOAD: 30, L_AXLELOAD: 40, Q_FRONT: 0, loads: [] },
        ],
      },
      `Q_SCALE:2=1 Q_TRACKINIT:1=0 D_AXLELOAD:15=10 L_AXLELOAD:15=20 Q_FRONT:1=1 N_ITER:5=1 M_AXLELOAD:7=45 V_AXLELOAD:7=6
       N_ITER:5=1 D_AXLELOAD:15=30 L_AXLELOAD:15=40 Q_FRONT:1=0 N_ITER:5=0`,
    );
  });

  test('70 and 207 (6.5.1.5.14, 6.5.1.5.24)', () => {
    expectPacket(
      { NID_PACKET: 70, ...SCALED, Q_TRACKINIT: 1, D_TRACKINIT: 3 },
      'Q_SCALE:2=1 Q_TRACKINIT:1=1 D_TRACKINIT:15=3',
    );
    expectPacket(
      {
        NID_PACKET: 70,
        ...SCALED,
        Q_TRACKINIT: 0,
        changes: [
          { D_SUITABILITY: 5, Q_SUITABILITY: 1, M_AXLELOAD: 40 },
          { D_SUITABILITY: 6, Q_SUITABILITY: 2, M_TRACTION: 7 },
        ],
      },
      `Q_SCALE:2=1 Q_TRACKINIT:1=0 D_SUITABILITY:15=5 Q_SUITABILITY:2=1 M_AXLELOAD:7=40
       N_ITER:5=1 D_SUITABILITY:15=6 Q_SUITABILITY:2=2 M_TRACTION:8=7`,
    );
    expectPacket(
      {
        NID_PACKET: 207,
        ...SCALED,
        Q_TRACKINIT: 0,
        changes: [
          { D_SUITABILITY: 5, Q_SUITABILITY: 0, M_LINEGAUGE: 3 },
          { D_SUITABILITY: 6, Q_SUITABILITY: 1, M_AXLELOADCAT: 4 },
          { D_SUITABILITY: 7, Q_SUITABILITY: 2, M_VOLTAGE: 1, NID_CTRACTION: 2 },
        ],
      },
      `Q_SCALE:2=1 Q_TRACKINIT:1=0 D_SUITABILITY:15=5 Q_SUITABILITY:2=0 M_LINEGAUGE:8=3
       N_ITER:5=2 D_SUITABILITY:15=6 Q_SUITABILITY:2=1 M_AXLELOADCAT:7=4
       D_SUITABILITY:15=7 Q_SUITABILITY:2=2 M_VOLTAGE:4=1 NID_CTRACTION:10=2`,
    );
  });

  test('72 has nothing between Q_TEXTCONFIRM and the text (6.5.1.5.15)', () =>
    expectPacket(
      {
        NID_PACKET: 72,
        ...SCALED,
        Q_TEXTCLASS: 1,
        Q_TEXTDISPLAY: 0,
        start: { D_TEXTDISPLAY: 11, M_MODETEXTDISPLAY: 15, M_LEVELTEXTDISPLAY: 1, NID_NTC: 20 },
        end: { L_TEXTDISPLAY: 12, T_TEXTDISPLAY: 60, M_MODETEXTDISPLAY: 2, M_LEVELTEXTDISPLAY: 5 },
        Q_TEXTCONFIRM: 1,
        X_TEXT: 'Ná',
      },
      `Q_SCALE:2=1 Q_TEXTCLASS:2=1 Q_TEXTDISPLAY:1=0 D_TEXTDISPLAY:15=11 M_MODETEXTDISPLAY:4=15 M_LEVELTEXTDISPLAY:3=1
       NID_NTC:8=20 L_TEXTDISPLAY:15=12 T_TEXTDISPLAY:10=60 M_MODETEXTDISPLAY:4=2 M_LEVELTEXTDISPLAY:3=5
       Q_TEXTCONFIRM:2=1 L_TEXT:8=2 X_TEXT:8=0x4e X_TEXT:8=0xe1`,
    ));

  test('79 has 20 bits of M_POSITION (6.5.1.5.17)', () =>
    expectPacket(
      {
        NID_PACKET: 79,
        ...SCALED,
        references: [{ Q_NEWCOUNTRY: 1, NID_C: 513, NID_BG: 7, D_POSOFF: 8, Q_MPOSITION: 1, M_POSITION: 31200 }],
      },
      'Q_SCALE:2=1 Q_NEWCOUNTRY:1=1 NID_C:10=513 NID_BG:14=7 D_POSOFF:15=8 Q_MPOSITION:1=1 M_POSITION:20=31200 N_ITER:5=0',
    ));

  test('80 has no Q_MAMODE (6.5.1.5.18)', () =>
    expectPacket(
      {
        NID_PACKET: 80,
        ...SCALED,
        modes: [{ D_MAMODE: 100, M_MAMODE: 1, V_MAMODE: 127, L_MAMODE: 400, L_ACKMAMODE: 300 }],
      },
      'Q_SCALE:2=1 D_MAMODE:15=100 M_MAMODE:2=1 V_MAMODE:7=127 L_MAMODE:15=400 L_ACKMAMODE:15=300 N_ITER:5=0',
    ));

  test('206 (6.5.1.5.23)', () =>
    expectPacket(
      {
        NID_PACKET: 206,
        ...SCALED,
        Q_TRACKINIT: 0,
        conditions: [{ D_TRACKCOND: 1, L_TRACKCOND: 940, M_TRACKCONDBC: 2 }],
      },
      'Q_SCALE:2=1 Q_TRACKINIT:1=0 D_TRACKCOND:15=1 L_TRACKCOND:15=940 M_TRACKCONDBC:4=2 N_ITER:5=0',
    ));
});

test('one object serves both versions: each writes its own variables', () => {
  const mode = { D_MAMODE: 1, M_MAMODE: 0, V_MAMODE: 8, L_MAMODE: 2, L_ACKMAMODE: 3, Q_MAMODE: 1 };
  const message: TrackMessage = {
    NID_MESSAGE: 3,
    ...TRACK_HEADER,
    packets: [AUTHORITY, { NID_PACKET: 80, ...SCALED, modes: [mode] }],
  };
  const bits = (extra: string) =>
    bytesOf(
      trackMessage(
        3,
        '',
        AUTHORITY_BITS,
        trackPacket(
          80,
          `Q_SCALE:2=1 D_MAMODE:15=1 M_MAMODE:2=0 V_MAMODE:7=8 L_MAMODE:15=2 L_ACKMAMODE:15=3 ${extra} N_ITER:5=0`,
        ),
      ),
    );
  expect(encodeTrackMessage(message, 1)).toEqual(bits(''));
  expect(encodeTrackMessage(message, 2)).toEqual(bits('Q_MAMODE:1=1'));
});
