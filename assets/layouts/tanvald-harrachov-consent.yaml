# Tanvald – Harrachov under D3 with line consent, after J. Kugler, "Zefektivnění provozu a zvýšení bezpečnosti na
# regionálních tratích" (University of Pardubice, 2021), section 3.3.2 and its tables 13 to 16.
#
# Assumed, because the study does not give it:
# - all of Tanvald, every gradient and speed, the crossings' warning time, and the platforms at Harrachov. They are
#   those of tanvald-harrachov, although this regime would allow 100 km/h;
# - the detectors that switch the crossings on the open line;
# - two balises in each group, so that a train knows its direction. The tables place one group 100 m outside each
#   boundary board, and section 2.5.2 one at each fouling point: here are both.
# Table 15 contradicts itself. Here Kořenov's points are numbered 1, 2, 10 and 13 as in the prose, points 2 lie 45 m
# before their fouling point, and the two values at points 10 are swapped: fouling point 34.395, points 34.450. Its
# board names track 2 for trains from Tanvald, and the prose track 3, which holds here. The walks to the hand points
# are the prose's 141 m and 136 m, which the table's km do not give.
# Table 16 puts Harrachov's Lk 1-3 on the tip of points 2. Here it stands 5 m outside them, as every other one does.
# Sidings are left out, since the study gives them no km.
format: hradlo-layout
version: 1
name: tanvald-harrachov-consent
title:
  cs: Tanvald – Harrachov, D3 s traťovým souhlasem
  en: Tanvald – Harrachov, D3 with line consent
regime: d3-consent
lineSpeed: 60
brakingDistance: 400
traction: none

areas:
  - { id: tanvald-harrachov-consent, name: Tanvald – Harrachov, stations: [Ta, De, DP, Ko, Ha] }

stations:
  - { id: Ta, name: Tanvald }
  - { id: De, name: Desná, interlocking: none }
  - { id: DP, name: Dolní Polubný, interlocking: none }
  - { id: Ko, name: Kořenov, interlocking: none }
  - { id: Ha, name: Harrachov, interlocking: none }

crossings:
  - { id: P5546, barriers: true, warningTime: 30 }
  - { id: P5547, barriers: true, warningTime: 30 }
  - { id: P5548, barriers: false, warningTime: 25 }
  - { id: P5549, barriers: false, warningTime: 25 }
  - { id: P5550, barriers: false, warningTime: 25 }
  - { id: P5551, barriers: true, warningTime: 30 }

nodes:
  - { id: Ta.Z1, type: buffer-stop, km: 27.250 }
  - { id: Ta.Z2, type: buffer-stop, km: 27.250 }
  - { id: Ta.Z3, type: buffer-stop, km: 27.250 }
  - { id: Ta.2, type: points, km: 27.600 }
  - { id: Ta.1, type: points, km: 27.640 }
  - { id: De.1, type: points, km: 28.658, drive: spring, rests: reverse }
  - { id: De.2, type: points, km: 28.982, drive: spring }
  - { id: DP.1, type: points, km: 30.576, drive: spring, rests: reverse }
  - { id: DP.4, type: points, km: 30.805, drive: spring }
  - { id: Ko.1, type: points, km: 34.138, fouling: 19, drive: hand }
  - { id: Ko.2, type: points, km: 34.143, drive: spring, rests: reverse }
  - { id: Ko.10, type: points, km: 34.450, fouling: 55, drive: hand }
  - { id: Ko.13, type: points, km: 34.738, drive: spring }
  - { id: Ha.1, type: points, km: 38.767, fouling: 75, drive: spring }
  - { id: Ha.2, type: points, km: 39.195, drive: spring, rests: reverse }
  - { id: PL, type: boundary, name: st. hranice, km: 40.111 }

tracks:
  - id: Ta.1
    from: Ta.Z1
    to: Ta.2:normal
    platforms: [{ km: 27.330, length: 150 }]
    signals: [{ id: Ta.L1, type: exit, km: 27.550, direction: forward }]
    balises: [{ id: 101, km: 27.546, count: 2, switchedBy: Ta.L1 }]
  - id: Ta.2
    from: Ta.Z2
    to: Ta.2:reverse
    row: 1
    platforms: [{ km: 27.330, length: 150 }]
    signals: [{ id: Ta.L2, type: exit, km: 27.550, direction: forward }]
    balises: [{ id: 102, km: 27.546, count: 2, switchedBy: Ta.L2 }]
  - id: Ta.3
    from: Ta.Z3
    to: Ta.1:reverse
    row: -1
    platforms: [{ km: 27.330, length: 150 }]
    signals: [{ id: Ta.L3, type: exit, km: 27.550, direction: forward }]
    balises: [{ id: 103, km: 27.546, count: 2, switchedBy: Ta.L3 }]
  - { id: Ta.2-1, number: 1, from: 'Ta.2:tip', to: 'Ta.1:normal' }

  - id: Ta-De
    number: 1
    from: Ta.1:tip
    to: De.1:tip
    gradients: [{ km: 27.800, gradient: 20 }, { km: 28.540, gradient: 0 }]
    detectors: [{ km: 27.645 }, { km: 27.970 }, { km: 28.000 }]
    signals:
      - { id: Ta.S, type: entry, km: 27.790, direction: backward }
      - { id: De.L, type: entry, board: true, km: 28.558, direction: forward, preferred: De.3K }
      - { id: De.Sk1-3, name: Sk 1-3, type: exit, km: 28.653, direction: backward }
    crossings: [{ id: P5546, km: 27.985 }, { id: P5547, km: 28.651 }]
    balises:
      - { id: 201, km: 28.458, count: 2, switchedBy: De.Sk1-3 }

  - id: De.1
    from: De.1:normal
    to: De.2:normal
    platforms: [{ km: 28.798, length: 85 }]
    signals:
      - { id: De.S1, type: exit, board: true, km: 28.703, direction: backward }
      - { id: De.L1, type: exit, board: true, km: 28.937, direction: forward }
    balises:
      - { id: 202, km: 28.706, count: 2, direction: backward, switchedBy: De.Sk1-3 }
      - { id: 203, km: 28.934, count: 2, switchedBy: De.Lk1-3 }
  - id: De.3
    from: De.1:reverse
    to: De.2:reverse
    row: -1
    platforms: [{ km: 28.798, length: 85 }]
    signals:
      - { id: De.S3, type: exit, board: true, km: 28.703, direction: backward }
      - { id: De.L3, type: exit, board: true, km: 28.937, direction: forward }
    balises:
      - { id: 204, km: 28.706, count: 2, direction: backward, switchedBy: De.Sk1-3 }
      - { id: 205, km: 28.934, count: 2, switchedBy: De.Lk1-3 }

  - id: De-DP
    number: 1
    from: De.2:tip
    to: DP.1:tip
    gradients: [{ km: 29.100, gradient: 35 }, { km: 30.340, gradient: 0 }]
    detectors: [{ km: 29.120 }, { km: 29.340 }, { km: 29.760 }]
    signals:
      - { id: De.Lk1-3, name: Lk 1-3, type: exit, km: 28.987, direction: forward }
      - { id: De.S, type: entry, board: true, km: 29.082, direction: backward, preferred: De.1K }
      - { id: DP.L, type: entry, board: true, km: 30.365, direction: forward, preferred: DP.2K }
      - { id: DP.Sk1-2, name: Sk 1-2, type: exit, km: 30.571, direction: backward }
    crossings: [{ id: P5548, km: 29.107 }, { id: P5549, km: 29.325 }]
    balises:
      - { id: 206, km: 29.182, count: 2, switchedBy: De.Lk1-3 }
      - { id: 301, km: 30.265, count: 2, switchedBy: DP.Sk1-2 }

  - id: DP.1
    from: DP.1:normal
    to: DP.4:normal
    platforms: [{ km: 30.626, length: 85 }]
    signals:
      - { id: DP.S1, type: exit, board: true, km: 30.621, direction: backward }
      - { id: DP.L1, type: exit, board: true, km: 30.760, direction: forward }
    balises:
      - { id: 302, km: 30.624, count: 2, direction: backward, switchedBy: DP.Sk1-2 }
      - { id: 303, km: 30.757, count: 2, switchedBy: DP.Lk1-2 }
  - id: DP.2
    from: DP.1:reverse
    to: DP.4:reverse
    row: 1
    platforms: [{ km: 30.626, length: 85 }]
    signals:
      - { id: DP.S2, type: exit, board: true, km: 30.621, direction: backward }
      - { id: DP.L2, type: exit, board: true, km: 30.760, direction: forward }
    balises:
      - { id: 304, km: 30.624, count: 2, direction: backward, switchedBy: DP.Sk1-2 }
      - { id: 305, km: 30.757, count: 2, switchedBy: DP.Lk1-2 }

  - id: DP-Ko
    number: 1
    from: DP.4:tip
    to: Ko.1:tip
    speeds: [{ km: 30.950, speed: 50 }, { km: 33.950, speed: 60 }]
    gradients: [{ km: 30.950, gradient: 45 }, { km: 32.400, gradient: 50 }, { km: 33.950, gradient: 0 }]
    detectors: [{ km: 31.065 }, { km: 31.480 }, { km: 33.550 }]
    signals:
      - { id: DP.Lk1-2, name: Lk 1-2, type: exit, km: 30.810, direction: forward }
      - { id: DP.S, type: entry, board: true, km: 30.920, direction: backward, preferred: DP.1K }
      - { id: Ko.L, type: entry, board: true, km: 34.052, direction: forward, preferred: Ko.3K, walk: 141 }
      - { id: Ko.Sk1-3, name: Sk 1-3, type: exit, km: 34.133, direction: backward }
    crossings: [{ id: P5550, km: 31.049 }, { id: P5551, km: 34.067 }]
    balises:
      - { id: 306, km: 31.020, count: 2, switchedBy: DP.Lk1-2 }
      - { id: 401, km: 33.952, count: 2, switchedBy: Ko.Sk1-3 }

  - { id: Ko.1-2, number: 1, from: 'Ko.1:normal', to: 'Ko.2:tip' }
  - id: Ko.1
    from: Ko.2:normal
    to: Ko.10:normal
    platforms: [{ km: 34.258, length: 75 }]
    signals:
      - { id: Ko.S1, type: exit, board: true, km: 34.188, direction: backward }
      - { id: Ko.L1, type: exit, board: true, km: 34.395, direction: forward }
    balises:
      - { id: 402, km: 34.191, count: 2, direction: backward, switchedBy: Ko.Sk1-3 }
      - { id: 403, km: 34.392, count: 2, switchedBy: Ko.Lk1-3 }
  - id: Ko.2
    from: Ko.1:reverse
    to: Ko.10:reverse
    row: 1
    platforms: [{ km: 34.178, length: 75 }]
    signals:
      - { id: Ko.S2, type: exit, board: true, km: 34.157, direction: backward }
      - { id: Ko.L2, type: exit, board: true, km: 34.395, direction: forward }
    balises:
      - { id: 404, km: 34.160, count: 2, direction: backward, switchedBy: Ko.Sk1-3 }
      - { id: 405, km: 34.392, count: 2, switchedBy: Ko.Lk1-3 }
  - { id: Ko.1a, number: 1, from: 'Ko.10:tip', to: 'Ko.13:normal' }
  - id: Ko.3
    from: Ko.2:reverse
    to: Ko.13:reverse
    row: -1
    platforms: [{ km: 34.258, length: 75 }]
    signals:
      - { id: Ko.S3, type: exit, board: true, km: 34.188, direction: backward }
      - { id: Ko.L3, type: exit, board: true, km: 34.693, direction: forward }
    balises:
      - { id: 406, km: 34.191, count: 2, direction: backward, switchedBy: Ko.Sk1-3 }
      - { id: 407, km: 34.690, count: 2, switchedBy: Ko.Lk1-3 }

  - id: Ko-Ha
    number: 1
    from: Ko.13:tip
    to: Ha.1:tip
    gradients: [{ km: 34.850, gradient: -10 }, { km: 36.400, gradient: 22 }, { km: 38.690, gradient: 0 }]
    signals:
      - { id: Ko.Lk1-3, name: Lk 1-3, type: exit, km: 34.743, direction: forward }
      - { id: Ko.S, type: entry, board: true, km: 34.828, direction: backward, preferred: Ko.1K, walk: 136 }
      - { id: Ha.L, type: entry, board: true, km: 38.715, direction: forward, preferred: Ha.1K }
      - { id: Ha.Sk1-3, name: Sk 1-3, type: exit, km: 38.762, direction: backward }
    balises:
      - { id: 408, km: 34.928, count: 2, switchedBy: Ko.Lk1-3 }
      - { id: 501, km: 38.615, count: 2, switchedBy: Ha.Sk1-3 }

  - id: Ha.1
    from: Ha.1:normal
    to: Ha.2:normal
    platforms: [{ km: 38.930, length: 100 }]
    signals:
      - { id: Ha.S1, type: exit, board: true, km: 38.842, direction: backward }
      - { id: Ha.L1, type: exit, board: true, km: 39.150, direction: forward }
    balises:
      - { id: 502, km: 38.845, count: 2, direction: backward, switchedBy: Ha.Sk1-3 }
      - { id: 503, km: 39.147, count: 2, switchedBy: Ha.Lk1-3 }
  - id: Ha.3
    from: Ha.1:reverse
    to: Ha.2:reverse
    row: -1
    platforms: [{ km: 38.930, length: 100 }]
    signals:
      - { id: Ha.S3, type: exit, board: true, km: 38.842, direction: backward }
      - { id: Ha.L3, type: exit, board: true, km: 39.150, direction: forward }
    balises:
      - { id: 504, km: 38.845, count: 2, direction: backward, switchedBy: Ha.Sk1-3 }
      - { id: 505, km: 39.147, count: 2, switchedBy: Ha.Lk1-3 }

  - id: Ha-PL
    number: 1
    from: Ha.2:tip
    to: PL
    signals:
      - { id: Ha.Lk1-3, name: Lk 1-3, type: exit, km: 39.200, direction: forward }
      - { id: Ha.S, type: entry, board: true, km: 39.218, direction: backward, preferred: Ha.3K }
    balises:
      - { id: 506, km: 39.318, count: 2, switchedBy: Ha.Lk1-3 }
