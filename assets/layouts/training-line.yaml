# An invented single line, short enough for exercises, with what the corridor lacks.
# Level 2 begins at the block post Hájek, and ends towards Rokytá on a line with no signal. The border between its two RBCs
# lies on the automatic block, with a crossing and a powerless section beyond it. Trains enter the siding at Lipová
# without stopping at L2.
# Track 3 at Javorná has a buffer stop behind its route signal.
format: hradlo-layout
version: 1
name: training-line
title:
  cs: Cvičná trať Kamenná – Rokytá
  en: Kamenná – Rokytá training line
lineSpeed: 100
brakingDistance: 700
mounting: na pražec, bez vrtání
traction: dc3kV
rbc: { id: 21, name: RBC Lipová }
stations:
  - { id: Ka, name: Kamenná }
  - { id: Li, name: Lipová }
  - { id: Ja, name: Javorná }
  - { id: Ro, name: Rokytá }
areas:
  - { id: lipova, name: Kamenná – Lipová, stations: [Ka, Li], rbc: { id: 21, name: RBC Lipová } }
  - { id: javorna, name: Javorná – Rokytá, stations: [Ja, Ro], rbc: { id: 22, name: RBC Javorná } }
crossings:
  - { id: P301, barriers: true, warningTime: 30 }
nodes:
  - { id: Ka.Z1, type: buffer-stop, km: 0 }
  - { id: Ka.Z2, type: buffer-stop, km: 0 }
  - { id: Ka.1, type: points, km: 0.5, divergingSpeed: 50 }
  - { id: Li.1, type: points, km: 5.3, divergingSpeed: 50 }
  - { id: Li.2, type: points, km: 5.9 }
  - { id: Li.3, type: points, km: 6, divergingSpeed: 50 }
  - { id: Li.Z4, type: buffer-stop, km: 6.2 }
  - { id: Ja.1, type: points, km: 11.3, divergingSpeed: 50 }
  - { id: Ja.2, type: points, km: 11.4, divergingSpeed: 50 }
  - { id: Ja.3, type: points, km: 12.1, divergingSpeed: 50 }
  - { id: Ja.Z3, type: buffer-stop, km: 11.83 }
  - { id: Ro.1, type: points, km: 16.3, divergingSpeed: 50 }
  - { id: Ro.Z1, type: buffer-stop, km: 16.7 }
  - { id: Ro.Z2, type: buffer-stop, km: 16.7 }
tracks:
  - id: Ka.1
    from: Ka.Z1
    to: Ka.1:normal
    signals: [{ id: Ka.L1, type: exit, km: 0.4, direction: forward }]
    platforms: [{ km: 0.15, length: 200 }]
    balises: [{ id: 1, km: 0.375, count: 2 }]
  - id: Ka.2
    from: Ka.Z2
    to: Ka.1:reverse
    signals: [{ id: Ka.L2, type: exit, km: 0.4, direction: forward }]
    platforms: [{ km: 0.15, length: 200 }]
    balises: [{ id: 2, km: 0.375, count: 2 }]
  - id: Ka-Li
    number: 1
    from: Ka.1:tip
    to: Li.1:tip
    detectors: [{ km: 0.55 }, { km: 5.25 }]
    signals:
      - { id: Ka.S, type: entry, km: 0.8, direction: backward }
      - { id: Hj.Lo, type: block-post, km: 3, direction: forward }
      - { id: Hj.So, type: block-post, km: 3, direction: backward }
      - { id: Li.L, type: entry, km: 5, direction: forward }
    markers:
      - { type: level-warning, km: 2.3, direction: forward }
      - { type: level-entry, km: 3, direction: forward }
      - { type: level-exit, km: 3, direction: backward }
      - { type: location, km: 5, direction: backward }
    balises:
      - { id: 3, km: 0.65, count: 2 }
      - { id: 4, km: 0.82, count: 2 }
      - { id: 5, km: 1.9, count: 2 }
      - { id: 6, km: 2.98, count: 2 }
      - { id: 7, km: 3.02, count: 2 }
      - { id: 8, km: 4 }
      - { id: 9, km: 4.98 }
      - { id: 10, km: 5.15 }
    levelBorders: [{ km: 3, inwards: forward, level: L0 }]
  - id: Li.1
    from: Li.1:normal
    to: Li.3:normal
    signals:
      - { id: Li.S1, type: exit, km: 5.4, direction: backward }
      - { id: Li.L1, type: exit, km: 5.9, direction: forward }
    platforms: [{ km: 5.52, length: 200 }]
    manoeuvres: [{ type: joining, km: 5.6 }, { type: splitting, km: 5.6 }]
    balises:
      [{ id: 11, km: 5.42, count: 2 }, { id: 46, km: 5.6 }, { id: 12, km: 5.74 }, { id: 13, km: 5.875, count: 2 }]
  - id: Li.2
    from: Li.1:reverse
    to: Li.2:tip
    signals:
      - { id: Li.S2, type: exit, km: 5.4, direction: backward }
      - { id: Li.L2, type: exit, km: 5.87, direction: forward, shuntingOnTheMove: true }
    platforms: [{ km: 5.52, length: 200 }]
    manoeuvres: [{ type: joining, km: 5.6 }]
    balises:
      [{ id: 14, km: 5.42, count: 2 }, { id: 47, km: 5.6 }, { id: 15, km: 5.74 }, { id: 16, km: 5.845, count: 2 }]
  - { id: Li.2e, number: 2, from: Li.2:reverse, to: Li.3:reverse }
  - id: Li.4
    from: Li.2:normal
    to: Li.Z4
    siding: true
    speed: 30
    signals: [{ id: Li.Se4, type: shunting, km: 5.97, direction: backward }]
  - id: Li-Ja
    number: 1
    from: Li.3:tip
    to: Ja.1:tip
    detectors: [{ km: 6.05 }, { km: 11.25 }]
    signals:
      - { id: Li.S, type: entry, km: 6.3, direction: backward }
      - { id: 1-75, type: block, km: 7.5, direction: forward }
      - { id: 1-74, type: block, km: 7.5, direction: backward }
      - { id: 1-87, type: block, km: 8.7, direction: forward }
      - { id: 1-86, type: block, km: 8.7, direction: backward }
      - { id: 1-99, type: block, km: 9.9, direction: forward }
      - { id: 1-98, type: block, km: 9.9, direction: backward }
      - { id: Ja.L, type: entry, km: 11, direction: forward }
    crossings: [{ id: P301, km: 9.6 }]
    conditions: [{ km: 10.3, length: 60, type: main-switch-off }]
    markers:
      - { type: location, km: 6.3, direction: forward }
      - { type: location, km: 11, direction: backward }
    balises:
      - { id: 17, km: 6.15 }
      - { id: 18, km: 6.32 }
      - { id: 19, km: 7.48 }
      - { id: 20, km: 7.52 }
      - { id: 21, km: 8.68, count: 2 }
      - { id: 22, km: 8.72, count: 2 }
      - { id: 23, km: 9.2 }
      - { id: 24, km: 9.88 }
      - { id: 25, km: 9.92 }
      - { id: 26, km: 10.98 }
      - { id: 27, km: 11.15 }
  - { id: Ja.1w, number: 1, from: Ja.1:normal, to: Ja.2:tip }
  - id: Ja.1
    from: Ja.2:normal
    to: Ja.3:normal
    signals:
      - { id: Ja.S1, type: exit, km: 11.5, direction: backward }
      - { id: Ja.L1, type: exit, km: 12, direction: forward }
    platforms: [{ km: 11.6, length: 200 }]
    manoeuvres: [{ type: joining, km: 11.7 }, { type: splitting, km: 11.7 }]
    balises:
      [
        { id: 28, km: 11.52, count: 2 },
        { id: 48, km: 11.7 },
        { id: 29, km: 11.82, count: 2 },
        { id: 30, km: 11.975, count: 2 },
      ]
  - id: Ja.2
    from: Ja.2:reverse
    to: Ja.3:reverse
    signals:
      - { id: Ja.S2, type: exit, km: 11.5, direction: backward }
      - { id: Ja.L2, type: exit, km: 12, direction: forward }
    platforms: [{ km: 11.6, length: 200 }]
    manoeuvres: [{ type: joining, km: 11.7 }]
    balises:
      [
        { id: 31, km: 11.52, count: 2 },
        { id: 49, km: 11.7 },
        { id: 32, km: 11.82, count: 2 },
        { id: 33, km: 11.975, count: 2 },
      ]
  - id: Ja.3
    from: Ja.1:reverse
    to: Ja.Z3
    signals:
      - { id: Ja.S3, type: exit, km: 11.4, direction: backward }
      - { id: Ja.Lc3, type: route, km: 11.8, direction: forward }
    platforms: [{ km: 11.62, length: 130 }]
    balises: [{ id: 34, km: 11.42, count: 2 }, { id: 35, km: 11.6, count: 2 }, { id: 36, km: 11.775, count: 2 }]
  - id: Ja-Ro
    number: 1
    from: Ja.3:tip
    to: Ro.1:tip
    detectors: [{ km: 12.15 }, { km: 16.25 }]
    signals:
      - { id: Ja.S, type: entry, km: 12.4, direction: backward }
      - { id: Ro.L, type: entry, km: 16, direction: forward }
    markers:
      - { type: location, km: 12.4, direction: forward }
      - { type: level-entry, km: 14, direction: backward }
      - { type: level-exit, km: 14, direction: forward }
      - { type: level-warning, km: 14.7, direction: backward }
    balises:
      - { id: 37, km: 12.25 }
      - { id: 38, km: 12.42 }
      - { id: 39, km: 13.2 }
      - { id: 40, km: 14, count: 2 }
      - { id: 41, km: 15, count: 2 }
      - { id: 42, km: 15.98, count: 2 }
      - { id: 43, km: 16.15, count: 2 }
    levelBorders: [{ km: 14, inwards: backward, level: NTC }]
  - id: Ro.1
    from: Ro.1:normal
    to: Ro.Z1
    signals: [{ id: Ro.S1, type: exit, km: 16.4, direction: backward }]
    platforms: [{ km: 16.45, length: 200 }]
    balises: [{ id: 44, km: 16.42, count: 2 }]
  - id: Ro.2
    from: Ro.1:reverse
    to: Ro.Z2
    signals: [{ id: Ro.S2, type: exit, km: 16.4, direction: backward }]
    platforms: [{ km: 16.45, length: 200 }]
    balises: [{ id: 45, km: 16.42, count: 2 }]
