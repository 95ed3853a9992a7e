# An invented double-track line for 160 km/h, with three-aspect automatic block both ways, and a single-track branch.
# Vranín has two bay tracks. Olšinec has a siding under an auxiliary interlocking, and Zálesná one under a lock. The branch to
# Doubrovec, with its block post and its own km, leaves Křižanec over a double slip. Podskalice is a relay station with
# track circuits, and no MA leads over its track 3. Km 41.5 jumps to 42.1, and traction changes at km 53.95.
# The curve at km 15.9 has a speed for each class of train, and a bridge on the branch one by axle load. Me.L3 stands 45 m
# from a fouling point, so its EoA is set back.
# The tunnel is a non-stopping area that trains may back out of. There is a steel bridge at km 8.3, a radio hole at km 36.7
# and a neutral section at km 56.5.
# Level 2 borders on the national system towards Hradiště and Třebín, on Level 1 at the state border towards Grenzau, and
# on Level 0 at Doubrovec, where trains from Lesná change level on the station track.
format: hradlo-layout
version: 1
name: corridor
title:
  cs: Koridor Vranín – Mezibor
  en: Vranín – Mezibor corridor
lineSpeed: 160
brakingDistance: 1000
mounting: na pražec, bez vrtání
traction: dc3kV
rbc: { id: 11, name: RBC Vranín }
stations:
  - { id: Vr, name: Vranín }
  - { id: Ol, name: Olšinec }
  - { id: Kr, name: Křižanec }
  - { id: Po, name: Podskalice, interlocking: relay, trainsStart: false }
  - { id: Za, name: Zálesná, trainsStart: false }
  - { id: Me, name: Mezibor }
  - { id: Do, name: Doubrovec }
  - { id: Hr, name: Hradiště }
  - { id: Gr, name: Grenzau }
  - { id: Le, name: Lesná }
  - { id: Tr, name: Třebín }
areas:
  - { id: zapad, name: Vranín – Křižanec, stations: [Vr, Ol, Kr, Do], rbc: { id: 11, name: RBC Vranín } }
  - { id: vychod, name: Podskalice – Mezibor, stations: [Po, Za, Me], rbc: { id: 12, name: RBC Mezibor } }
  - { id: trebin, name: Třebín, stations: [Tr], rbc: { id: 12, name: RBC Mezibor } }
  - { id: okoli, name: Hradiště – Grenzau – Lesná, stations: [Hr, Gr, Le] }
# At the block signals of km 29.18, clear of the halt Borek.
rbcBorders:
  - { group: 161, into: 12 }
  - { group: 177, into: 12 }
  - { group: 162, into: 11 }
  - { group: 178, into: 11 }
halts:
  - { id: Lu, name: Lužná z. }
  - { id: Pi, name: vlečka Pila }
  - { id: Bo, name: Borek z. }
  - { id: Hv, name: Hvozd z. }
  - { id: St, name: Studánka z. }
  - { id: Dz, name: Doubrovec zastávka }
locks:
  - { id: Za.EZ1 }
  - { id: Pi.EZ }
  - { id: P202.EZ }
auxiliaries:
  - { id: Ol.PSt1, points: [Ol.13, Ol.Vk1] }
crossings:
  - { id: P101, barriers: true, warningTime: 35 }
  - { id: P102, barriers: true, warningTime: 35 }
  - { id: P103, barriers: true, warningTime: 35 }
  - { id: P201, barriers: false, warningTime: 28 }
  - { id: P202, barriers: true, warningTime: 30, lock: P202.EZ }
nodes:
  - { id: Vr.9, type: points, km: 0.75, fouling: 40, divergingSpeed: 80 }
  - { id: Vr.10, type: points, km: 0.84, fouling: 40, divergingSpeed: 80 }
  - { id: Vr.11, type: points, km: 0.88, fouling: 40, divergingSpeed: 80 }
  - { id: Vr.12, type: points, km: 0.97, fouling: 40, divergingSpeed: 80 }
  - { id: Vr.7, type: points, km: 0.7, fouling: 40, divergingSpeed: 60 }
  - { id: Vr.J1, type: joint, km: 0 }
  - { id: Vr.Z3, type: buffer-stop, km: 0, closeBufferStop: true }
  - { id: Vr.8, type: points, km: 0.7, fouling: 40, divergingSpeed: 60 }
  - { id: Vr.J2, type: joint, km: 0 }
  - { id: Vr.Z4, type: buffer-stop, km: 0, impactSpeed: 10 }
  - { id: Ol.1, type: points, km: 10.58, fouling: 40, divergingSpeed: 80 }
  - { id: Ol.2, type: points, km: 10.67, fouling: 40, divergingSpeed: 80 }
  - { id: Ol.3, type: points, km: 10.71, fouling: 40, divergingSpeed: 80 }
  - { id: Ol.4, type: points, km: 10.8, fouling: 40, divergingSpeed: 80 }
  - { id: Ol.9, type: points, km: 11.75, fouling: 40, divergingSpeed: 80 }
  - { id: Ol.10, type: points, km: 11.84, fouling: 40, divergingSpeed: 80 }
  - { id: Ol.11, type: points, km: 11.88, fouling: 40, divergingSpeed: 80 }
  - { id: Ol.12, type: points, km: 11.97, fouling: 40, divergingSpeed: 80 }
  - { id: Ol.5, type: points, km: 10.85, fouling: 40, divergingSpeed: 60 }
  - { id: Ol.7, type: points, km: 11.7, fouling: 40, divergingSpeed: 60 }
  - { id: Ol.6, type: points, km: 10.85, fouling: 40, divergingSpeed: 60 }
  - { id: Ol.8, type: points, km: 11.7, fouling: 40, divergingSpeed: 60 }
  - { id: Kr.1, type: points, km: 22.28, fouling: 40, divergingSpeed: 80 }
  - { id: Kr.2, type: points, km: 22.37, fouling: 40, divergingSpeed: 80 }
  - { id: Kr.3, type: points, km: 22.41, fouling: 40, divergingSpeed: 80 }
  - { id: Kr.4, type: points, km: 22.5, fouling: 40, divergingSpeed: 80 }
  - { id: Kr.9, type: points, km: 23.45, fouling: 40, divergingSpeed: 80 }
  - { id: Kr.10, type: points, km: 23.54, fouling: 40, divergingSpeed: 80 }
  - { id: Kr.11, type: points, km: 23.58, fouling: 40, divergingSpeed: 80 }
  - { id: Kr.12, type: points, km: 23.67, fouling: 40, divergingSpeed: 80 }
  - { id: Kr.5, type: points, km: 22.55, fouling: 40, divergingSpeed: 60 }
  - { id: Kr.7, type: points, km: 23.4, fouling: 40, divergingSpeed: 60 }
  - { id: Kr.6, type: points, km: 22.55, fouling: 40, divergingSpeed: 60 }
  - { id: Kr.8, type: points, km: 23.4, fouling: 40, divergingSpeed: 60 }
  - { id: Po.1, type: points, km: 33.38, fouling: 40, divergingSpeed: 80 }
  - { id: Po.2, type: points, km: 33.47, fouling: 40, divergingSpeed: 80 }
  - { id: Po.3, type: points, km: 33.51, fouling: 40, divergingSpeed: 80 }
  - { id: Po.4, type: points, km: 33.6, fouling: 40, divergingSpeed: 80 }
  - { id: Po.9, type: points, km: 34.55, fouling: 40, divergingSpeed: 80 }
  - { id: Po.10, type: points, km: 34.64, fouling: 40, divergingSpeed: 80 }
  - { id: Po.11, type: points, km: 34.68, fouling: 40, divergingSpeed: 80 }
  - { id: Po.12, type: points, km: 34.77, fouling: 40, divergingSpeed: 80 }
  - { id: Po.5, type: points, km: 33.65, fouling: 40, divergingSpeed: 40 }
  - { id: Po.7, type: points, km: 34.5, fouling: 40, divergingSpeed: 40 }
  - { id: Za.1, type: points, km: 46.38, fouling: 40, divergingSpeed: 80 }
  - { id: Za.2, type: points, km: 46.47, fouling: 40, divergingSpeed: 80 }
  - { id: Za.3, type: points, km: 46.51, fouling: 40, divergingSpeed: 80 }
  - { id: Za.4, type: points, km: 46.6, fouling: 40, divergingSpeed: 80 }
  - { id: Za.9, type: points, km: 47.55, fouling: 40, divergingSpeed: 80 }
  - { id: Za.10, type: points, km: 47.64, fouling: 40, divergingSpeed: 80 }
  - { id: Za.11, type: points, km: 47.68, fouling: 40, divergingSpeed: 80 }
  - { id: Za.12, type: points, km: 47.77, fouling: 40, divergingSpeed: 80 }
  - { id: Za.5, type: points, km: 46.65, fouling: 40, divergingSpeed: 60 }
  - { id: Za.7, type: points, km: 47.5, fouling: 40, divergingSpeed: 60 }
  - { id: Za.6, type: points, km: 46.65, fouling: 40, divergingSpeed: 60 }
  - { id: Za.8, type: points, km: 47.5, fouling: 40, divergingSpeed: 60 }
  - { id: Me.1, type: points, km: 57.48, fouling: 40, divergingSpeed: 80 }
  - { id: Me.2, type: points, km: 57.57, fouling: 40, divergingSpeed: 80 }
  - { id: Me.3, type: points, km: 57.61, fouling: 40, divergingSpeed: 80 }
  - { id: Me.4, type: points, km: 57.7, fouling: 40, divergingSpeed: 80 }
  - { id: Me.9, type: points, km: 58.65, fouling: 40, divergingSpeed: 80 }
  - { id: Me.10, type: points, km: 58.74, fouling: 40, divergingSpeed: 80 }
  - { id: Me.11, type: points, km: 58.78, fouling: 40, divergingSpeed: 80 }
  - { id: Me.12, type: points, km: 58.87, fouling: 40, divergingSpeed: 80 }
  - { id: Me.5, type: points, km: 57.75, fouling: 40, divergingSpeed: 60 }
  - { id: Me.7, type: points, km: 58.6, fouling: 40, divergingSpeed: 60 }
  - { id: Me.6, type: points, km: 57.75, fouling: 40, divergingSpeed: 60 }
  - { id: Me.8, type: points, km: 58.6, fouling: 40, divergingSpeed: 60 }
  - { id: Ol.13, type: points, km: 10.91, fouling: 40 }
  - { id: Ol.Z5, type: buffer-stop, km: 11.3 }
  - { id: Za.13, type: points, km: 46.71, fouling: 40, lock: Za.EZ1 }
  - { id: Za.Z5, type: buffer-stop, km: 47.1 }
  - { id: Kr.13, type: points, km: 22.61, fouling: 40 }
  - { id: Kr.14, type: double-slip, km: 23.31, fouling: 30, divergingSpeed: 40 }
  - { id: Pi.1, type: points, km: 7.1, lock: Pi.EZ }
  - { id: Pi.Z, type: buffer-stop, km: 6.85 }
  - { id: Do.1, type: points, km: 11.6 }
  - { id: Do.J1, type: joint, km: 11.95 }
  - { id: Do.Z2, type: buffer-stop, km: 11.95 }
  - { id: Hr.1, type: points, km: 100.5, divergingSpeed: 60 }
  - { id: Hr.Z1, type: buffer-stop, km: 100 }
  - { id: Hr.Z2, type: buffer-stop, km: 100 }
  - { id: Gr.1, type: points, km: 200.4, divergingSpeed: 60 }
  - { id: Gr.Z1, type: buffer-stop, km: 200 }
  - { id: Gr.Z2, type: buffer-stop, km: 200 }
  - { id: Le.1, type: points, km: 15.6 }
  - { id: Le.Z1, type: buffer-stop, km: 15.85 }
  - { id: Le.Z2, type: buffer-stop, km: 15.85 }
  - { id: Tr.1, type: points, km: 65.2, fouling: 40, divergingSpeed: 80 }
  - { id: Tr.2, type: points, km: 65.29, fouling: 40, divergingSpeed: 80 }
  - { id: Tr.Z1, type: buffer-stop, km: 66.1 }
  - { id: Tr.Z2, type: buffer-stop, km: 66.1 }
tracks:
  - { id: Vr.9-10, number: 9/10, from: Vr.9:reverse, to: Vr.10:reverse, detectors: [{ km: 0.795 }], speed: 80 }
  - { id: Vr.11-12, number: 11/12, from: Vr.11:reverse, to: Vr.12:reverse, detectors: [{ km: 0.925 }], speed: 80 }
  - { id: Vr.9-12, number: 1, from: Vr.9:normal, to: Vr.12:normal, detectors: [{ km: 0.85 }], speed: 80 }
  - { id: Vr.10-11, number: 2, from: Vr.10:tip, to: Vr.11:tip, speed: 80 }
  - { id: Vr.1e, number: 1, from: Vr.7:tip, to: Vr.9:tip, speed: 80 }
  - id: Vr.1
    from: Vr.J1
    to: Vr.7:normal
    signals:
      - { id: Vr.S1, type: exit, km: 0.02, direction: backward }
      - { id: Vr.L1, type: exit, km: 0.65, direction: forward }
    platforms: [{ km: 0.03, length: 250 }]
    balises:
      [
        { id: 1001, km: 0.04, count: 2 },
        { id: 1, km: 0.3, count: 2 },
        { id: 1063, km: 0.45 },
        { id: 2, km: 0.625, count: 2 },
      ]
    speed: 80
  - id: Vr.3
    from: Vr.Z3
    to: Vr.7:reverse
    signals:
      - { id: Vr.L3, type: exit, km: 0.65, direction: forward }
    platforms: [{ km: 0.03, length: 250 }]
    balises: [{ id: 1066, km: 0.05 }, { id: 3, km: 0.3, count: 2 }, { id: 4, km: 0.625, count: 2 }]
    speed: 80
  - { id: Vr.2e, number: 2, from: Vr.8:tip, to: Vr.10:normal, detectors: [{ km: 0.77 }], speed: 80 }
  - id: Vr.2
    from: Vr.J2
    to: Vr.8:normal
    signals:
      - { id: Vr.S2, type: exit, km: 0.02, direction: backward }
      - { id: Vr.L2, type: exit, km: 0.65, direction: forward }
    platforms: [{ km: 0.03, length: 250 }]
    balises:
      [
        { id: 1002, km: 0.04, count: 2 },
        { id: 5, km: 0.3, count: 2 },
        { id: 1064, km: 0.45 },
        { id: 6, km: 0.625, count: 2 },
      ]
    speed: 80
  - id: Vr.4
    from: Vr.Z4
    to: Vr.8:reverse
    signals:
      - { id: Vr.L4, type: exit, km: 0.65, direction: forward }
    platforms: [{ km: 0.03, length: 250 }]
    balises: [{ id: 1067, km: 0.05 }, { id: 7, km: 0.3, count: 2 }, { id: 8, km: 0.625, count: 2 }]
    speed: 80
  - { id: Ol.1-2, number: 1/2, from: Ol.1:reverse, to: Ol.2:reverse, detectors: [{ km: 10.625 }] }
  - { id: Ol.3-4, number: 3/4, from: Ol.3:reverse, to: Ol.4:reverse, detectors: [{ km: 10.755 }] }
  - { id: Ol.1-4, number: 1, from: Ol.1:normal, to: Ol.4:normal, detectors: [{ km: 10.7 }] }
  - { id: Ol.2-3, number: 2, from: Ol.2:tip, to: Ol.3:tip }
  - { id: Ol.9-10, number: 9/10, from: Ol.9:reverse, to: Ol.10:reverse, detectors: [{ km: 11.795 }] }
  - { id: Ol.11-12, number: 11/12, from: Ol.11:reverse, to: Ol.12:reverse, detectors: [{ km: 11.925 }] }
  - { id: Ol.9-12, number: 1, from: Ol.9:normal, to: Ol.12:normal, detectors: [{ km: 11.85 }] }
  - { id: Ol.10-11, number: 2, from: Ol.10:tip, to: Ol.11:tip }
  - { id: Ol.1w, number: 1, from: Ol.4:tip, to: Ol.5:tip }
  - { id: Ol.1e, number: 1, from: Ol.7:tip, to: Ol.9:tip }
  - id: Ol.1
    from: Ol.5:normal
    to: Ol.7:normal
    signals:
      - { id: Ol.S1, type: exit, km: 10.9, direction: backward }
      - { id: Ol.L1, type: exit, km: 11.65, direction: forward }
    platforms: [{ km: 11.15, length: 250 }]
    balises:
      [
        { id: 9, km: 10.92, count: 2 },
        { id: 10, km: 11.1, count: 2 },
        { id: 11, km: 11.45, count: 2 },
        { id: 12, km: 11.625, count: 2 },
      ]
  - { id: Ol.3w, number: 3, from: Ol.5:reverse, to: Ol.13:tip, detectors: [{ km: 10.9 }] }
  - id: Ol.3
    from: Ol.13:normal
    to: Ol.7:reverse
    signals:
      - { id: Ol.S3, type: exit, km: 10.97, direction: backward }
      - { id: Ol.L3, type: exit, km: 11.65, direction: forward, shuntingOnTheMove: true }
    platforms: [{ km: 11.15, length: 250 }]
    balises:
      [
        { id: 13, km: 10.99, count: 2 },
        { id: 14, km: 11.1 },
        { id: 15, km: 11.45, count: 2 },
        { id: 16, km: 11.625, count: 2 },
      ]
  - id: Ol.5
    from: Ol.13:reverse
    to: Ol.Z5
    siding: true
    traction: none
    speed: 40
    derailers: [{ id: Ol.Vk1, km: 10.96 }]
    signals:
      - { id: Ol.Se5, type: shunting, km: 10.97, direction: backward }
  - { id: Ol.2w, number: 2, from: Ol.3:normal, to: Ol.6:tip, detectors: [{ km: 10.78 }] }
  - { id: Ol.2e, number: 2, from: Ol.8:tip, to: Ol.10:normal, detectors: [{ km: 11.77 }] }
  - id: Ol.2
    from: Ol.6:normal
    to: Ol.8:normal
    signals:
      - { id: Ol.S2, type: exit, km: 10.9, direction: backward }
      - { id: Ol.L2, type: exit, km: 11.65, direction: forward }
    platforms: [{ km: 11.15, length: 250 }]
    balises:
      [
        { id: 17, km: 10.92, count: 2 },
        { id: 18, km: 11.1, count: 2 },
        { id: 19, km: 11.45, count: 2 },
        { id: 20, km: 11.625, count: 2 },
      ]
  - id: Ol.4
    from: Ol.6:reverse
    to: Ol.8:reverse
    signals:
      - { id: Ol.S4, type: exit, km: 10.9, direction: backward }
      - { id: Ol.L4, type: exit, km: 11.65, direction: forward }
    platforms: [{ km: 11.15, length: 250 }]
    balises:
      [
        { id: 21, km: 10.92, count: 2 },
        { id: 22, km: 11.1, count: 2 },
        { id: 23, km: 11.45, count: 2 },
        { id: 24, km: 11.625, count: 2 },
      ]
  - { id: Kr.1-2, number: 1/2, from: Kr.1:reverse, to: Kr.2:reverse, detectors: [{ km: 22.325 }] }
  - { id: Kr.3-4, number: 3/4, from: Kr.3:reverse, to: Kr.4:reverse, detectors: [{ km: 22.455 }] }
  - { id: Kr.1-4, number: 1, from: Kr.1:normal, to: Kr.4:normal, detectors: [{ km: 22.4 }] }
  - { id: Kr.2-3, number: 2, from: Kr.2:tip, to: Kr.3:tip }
  - { id: Kr.9-10, number: 9/10, from: Kr.9:reverse, to: Kr.10:reverse, detectors: [{ km: 23.495 }] }
  - { id: Kr.11-12, number: 11/12, from: Kr.11:reverse, to: Kr.12:reverse, detectors: [{ km: 23.625 }] }
  - { id: Kr.9-12, number: 1, from: Kr.9:normal, to: Kr.12:normal, detectors: [{ km: 23.55 }] }
  - { id: Kr.10-11, number: 2, from: Kr.10:tip, to: Kr.11:tip }
  - { id: Kr.1w, number: 1, from: Kr.4:tip, to: Kr.5:tip }
  - { id: Kr.1e, number: 1, from: Kr.7:tip, to: Kr.9:tip }
  - id: Kr.1
    from: Kr.5:normal
    to: Kr.7:normal
    signals:
      - { id: Kr.S1, type: exit, km: 22.6, direction: backward }
      - { id: Kr.L1, type: exit, km: 23.35, direction: forward }
    platforms: [{ km: 22.85, length: 250 }]
    balises:
      [
        { id: 25, km: 22.62, count: 2 },
        { id: 26, km: 22.8, count: 2 },
        { id: 27, km: 23.15, count: 2 },
        { id: 28, km: 23.325, count: 2 },
      ]
  - id: Kr.3
    from: Kr.5:reverse
    to: Kr.7:reverse
    signals:
      - { id: Kr.S3, type: exit, km: 22.6, direction: backward }
      - { id: Kr.L3, type: exit, km: 23.35, direction: forward }
    platforms: [{ km: 22.85, length: 250 }]
    balises:
      [
        { id: 29, km: 22.62, count: 2 },
        { id: 30, km: 22.8, count: 2 },
        { id: 31, km: 23.15, count: 2 },
        { id: 32, km: 23.325, count: 2 },
      ]
  - { id: Kr.2w, number: 2, from: Kr.3:normal, to: Kr.6:tip, detectors: [{ km: 22.48 }] }
  - { id: Kr.2e, number: 2, from: Kr.8:tip, to: Kr.10:normal, detectors: [{ km: 23.47 }] }
  - id: Kr.2
    from: Kr.6:normal
    to: Kr.8:normal
    signals:
      - { id: Kr.S2, type: exit, km: 22.6, direction: backward }
      - { id: Kr.L2, type: exit, km: 23.35, direction: forward }
    platforms: [{ km: 22.85, length: 250 }]
    balises:
      [
        { id: 33, km: 22.62, count: 2 },
        { id: 34, km: 22.8, count: 2 },
        { id: 35, km: 23.15, count: 2 },
        { id: 36, km: 23.325, count: 2 },
      ]
  - { id: Kr.4w, number: 4, from: Kr.6:reverse, to: Kr.13:tip, detectors: [{ km: 22.6 }] }
  - id: Kr.4
    from: Kr.13:normal
    to: Kr.14:a2
    signals:
      - { id: Kr.S4, type: exit, km: 22.67, direction: backward }
      - { id: Kr.L4, type: exit, km: 23.26, direction: forward }
    platforms: [{ km: 22.85, length: 250 }]
    balises:
      [{ id: 37, km: 22.69, count: 2 }, { id: 38, km: 22.8 }, { id: 39, km: 23.15 }, { id: 40, km: 23.235, count: 2 }]
  - id: Kr.6
    from: Kr.13:reverse
    to: Kr.14:a1
    traction: none
    signals:
      - { id: Kr.S6, type: exit, km: 22.67, direction: backward }
      - { id: Kr.L6, type: exit, km: 23.26, direction: forward }
    platforms: [{ km: 22.85, length: 120 }]
    balises:
      [
        { id: 901, km: 22.69, count: 2 },
        { id: 1065, km: 22.845 },
        { id: 902, km: 23.06, count: 2 },
        { id: 903, km: 23.235, count: 2 },
      ]
  - { id: Kr.14-8, number: 4, from: Kr.14:b1, to: Kr.8:reverse, detectors: [{ km: 23.35 }] }
  - {
      id: Po.1-2,
      number: 1/2,
      from: Po.1:reverse,
      to: Po.2:reverse,
      detectors: [{ km: 33.425 }],
      detection: track-circuit,
    }
  - {
      id: Po.3-4,
      number: 3/4,
      from: Po.3:reverse,
      to: Po.4:reverse,
      detectors: [{ km: 33.555 }],
      detection: track-circuit,
    }
  - { id: Po.1-4, number: 1, from: Po.1:normal, to: Po.4:normal, detectors: [{ km: 33.5 }], detection: track-circuit }
  - { id: Po.2-3, number: 2, from: Po.2:tip, to: Po.3:tip, detection: track-circuit }
  - {
      id: Po.9-10,
      number: 9/10,
      from: Po.9:reverse,
      to: Po.10:reverse,
      detectors: [{ km: 34.595 }],
      detection: track-circuit,
    }
  - {
      id: Po.11-12,
      number: 11/12,
      from: Po.11:reverse,
      to: Po.12:reverse,
      detectors: [{ km: 34.725 }],
      detection: track-circuit,
    }
  - {
      id: Po.9-12,
      number: 1,
      from: Po.9:normal,
      to: Po.12:normal,
      detectors: [{ km: 34.65 }],
      detection: track-circuit,
    }
  - { id: Po.10-11, number: 2, from: Po.10:tip, to: Po.11:tip, detection: track-circuit }
  - { id: Po.1w, number: 1, from: Po.4:tip, to: Po.5:tip, detection: track-circuit }
  - { id: Po.1e, number: 1, from: Po.7:tip, to: Po.9:tip, detection: track-circuit }
  - id: Po.1
    from: Po.5:normal
    to: Po.7:normal
    signals:
      - { id: Po.S1, type: exit, km: 33.7, direction: backward, vnpn: true }
      - { id: Po.L1, type: exit, km: 34.45, direction: forward, vnpn: true }
    platforms: [{ km: 33.95, length: 250 }]
    balises:
      [{ id: 41, km: 33.72, count: 2 }, { id: 42, km: 33.9 }, { id: 43, km: 34.25 }, { id: 44, km: 34.425, count: 2 }]
    detection: track-circuit
  - id: Po.3
    from: Po.5:reverse
    to: Po.7:reverse
    signals:
      - { id: Po.S3, type: exit, km: 33.7, direction: backward, vnpn: true }
      - { id: Po.L3, type: exit, km: 34.45, direction: forward, vnpn: true }
    platforms: [{ km: 33.95, length: 250 }]
    balises:
      [{ id: 45, km: 33.72, count: 2 }, { id: 46, km: 33.9 }, { id: 47, km: 34.25 }, { id: 48, km: 34.425, count: 2 }]
    detection: track-circuit
  - id: Po.2
    from: Po.3:normal
    to: Po.10:normal
    signals:
      - { id: Po.S2, type: exit, km: 33.7, direction: backward, vnpn: true }
      - { id: Po.L2, type: exit, km: 34.45, direction: forward, vnpn: true }
    platforms: [{ km: 33.95, length: 250 }]
    balises:
      [{ id: 49, km: 33.72, count: 2 }, { id: 50, km: 33.9 }, { id: 51, km: 34.25 }, { id: 52, km: 34.425, count: 2 }]
    detection: track-circuit
  - { id: Za.1-2, number: 1/2, from: Za.1:reverse, to: Za.2:reverse, detectors: [{ km: 46.425 }] }
  - { id: Za.3-4, number: 3/4, from: Za.3:reverse, to: Za.4:reverse, detectors: [{ km: 46.555 }] }
  - { id: Za.1-4, number: 1, from: Za.1:normal, to: Za.4:normal, detectors: [{ km: 46.5 }] }
  - { id: Za.2-3, number: 2, from: Za.2:tip, to: Za.3:tip }
  - { id: Za.9-10, number: 9/10, from: Za.9:reverse, to: Za.10:reverse, detectors: [{ km: 47.595 }] }
  - { id: Za.11-12, number: 11/12, from: Za.11:reverse, to: Za.12:reverse, detectors: [{ km: 47.725 }] }
  - { id: Za.9-12, number: 1, from: Za.9:normal, to: Za.12:normal, detectors: [{ km: 47.65 }] }
  - { id: Za.10-11, number: 2, from: Za.10:tip, to: Za.11:tip }
  - { id: Za.1w, number: 1, from: Za.4:tip, to: Za.5:tip }
  - { id: Za.1e, number: 1, from: Za.7:tip, to: Za.9:tip }
  - id: Za.1
    from: Za.5:normal
    to: Za.7:normal
    signals:
      - { id: Za.S1, type: exit, km: 46.7, direction: backward }
      - { id: Za.L1, type: exit, km: 47.45, direction: forward }
    platforms: [{ km: 46.95, length: 250 }]
    balises:
      [{ id: 53, km: 46.72, count: 2 }, { id: 54, km: 46.9 }, { id: 55, km: 47.25 }, { id: 56, km: 47.425, count: 2 }]
  - { id: Za.3w, number: 3, from: Za.5:reverse, to: Za.13:tip, detectors: [{ km: 46.7 }] }
  - id: Za.3
    from: Za.13:normal
    to: Za.7:reverse
    signals:
      - { id: Za.S3, type: exit, km: 46.77, direction: backward }
      - { id: Za.L3, type: exit, km: 47.45, direction: forward }
    platforms: [{ km: 46.95, length: 250 }]
    balises:
      [{ id: 57, km: 46.79, count: 2 }, { id: 58, km: 46.9 }, { id: 59, km: 47.25 }, { id: 60, km: 47.425, count: 2 }]
  - id: Za.5
    from: Za.13:reverse
    to: Za.Z5
    siding: true
    traction: none
    speed: 40
    signals: [{ id: Za.Se5, type: shunting, km: 46.77, direction: backward }]
    derailers: [{ id: Za.Vk1, km: 46.76, lock: Za.EZ1 }]
    detectors: [{ km: 46.77 }]
    sections: [{ km: 46.9, detection: none }]
  - { id: Za.2w, number: 2, from: Za.3:normal, to: Za.6:tip, detectors: [{ km: 46.58 }] }
  - { id: Za.2e, number: 2, from: Za.8:tip, to: Za.10:normal, detectors: [{ km: 47.57 }] }
  - id: Za.2
    from: Za.6:normal
    to: Za.8:normal
    signals:
      - { id: Za.S2, type: exit, km: 46.7, direction: backward }
      - { id: Za.L2, type: exit, km: 47.45, direction: forward }
    platforms: [{ km: 46.95, length: 250 }]
    balises:
      [{ id: 61, km: 46.72, count: 2 }, { id: 62, km: 46.9 }, { id: 63, km: 47.25 }, { id: 64, km: 47.425, count: 2 }]
  - id: Za.4
    from: Za.6:reverse
    to: Za.8:reverse
    signals:
      - { id: Za.S4, type: exit, km: 46.7, direction: backward }
      - { id: Za.L4, type: exit, km: 47.45, direction: forward }
    platforms: [{ km: 46.95, length: 250 }]
    balises:
      [{ id: 65, km: 46.72, count: 2 }, { id: 66, km: 46.9 }, { id: 67, km: 47.25 }, { id: 68, km: 47.425, count: 2 }]
  - { id: Me.1-2, number: 1/2, from: Me.1:reverse, to: Me.2:reverse, detectors: [{ km: 57.525 }], traction: ac25kV }
  - { id: Me.3-4, number: 3/4, from: Me.3:reverse, to: Me.4:reverse, detectors: [{ km: 57.655 }], traction: ac25kV }
  - { id: Me.1-4, number: 1, from: Me.1:normal, to: Me.4:normal, detectors: [{ km: 57.6 }], traction: ac25kV }
  - { id: Me.2-3, number: 2, from: Me.2:tip, to: Me.3:tip, traction: ac25kV }
  - { id: Me.9-10, number: 9/10, from: Me.9:reverse, to: Me.10:reverse, detectors: [{ km: 58.695 }], traction: ac25kV }
  - {
      id: Me.11-12,
      number: 11/12,
      from: Me.11:reverse,
      to: Me.12:reverse,
      detectors: [{ km: 58.825 }],
      traction: ac25kV,
    }
  - { id: Me.9-12, number: 1, from: Me.9:normal, to: Me.12:normal, detectors: [{ km: 58.75 }], traction: ac25kV }
  - { id: Me.10-11, number: 2, from: Me.10:tip, to: Me.11:tip, traction: ac25kV }
  - { id: Me.1w, number: 1, from: Me.4:tip, to: Me.5:tip, traction: ac25kV }
  - { id: Me.1e, number: 1, from: Me.7:tip, to: Me.9:tip, traction: ac25kV }
  - id: Me.1
    from: Me.5:normal
    to: Me.7:normal
    signals:
      - { id: Me.S1, type: exit, km: 57.8, direction: backward }
      - { id: Me.L1, type: exit, km: 58.55, direction: forward }
    platforms: [{ km: 58.05, length: 250 }]
    balises:
      [
        { id: 69, km: 57.82, count: 2 },
        { id: 70, km: 58, count: 2 },
        { id: 71, km: 58.35, count: 2 },
        { id: 72, km: 58.525, count: 2 },
      ]
    traction: ac25kV
  - id: Me.3
    from: Me.5:reverse
    to: Me.7:reverse
    signals:
      - { id: Me.S3, type: exit, km: 57.8, direction: backward }
      - { id: Me.L3, type: exit, km: 58.515, direction: forward }
    platforms: [{ km: 58.05, length: 250 }]
    balises:
      [
        { id: 73, km: 57.82, count: 2 },
        { id: 74, km: 58, count: 2 },
        { id: 75, km: 58.35, count: 2 },
        { id: 76, km: 58.49, count: 2 },
      ]
    traction: ac25kV
  - { id: Me.2w, number: 2, from: Me.3:normal, to: Me.6:tip, detectors: [{ km: 57.68 }], traction: ac25kV }
  - { id: Me.2e, number: 2, from: Me.8:tip, to: Me.10:normal, detectors: [{ km: 58.67 }], traction: ac25kV }
  - id: Me.2
    from: Me.6:normal
    to: Me.8:normal
    signals:
      - { id: Me.S2, type: exit, km: 57.8, direction: backward }
      - { id: Me.L2, type: exit, km: 58.55, direction: forward }
    platforms: [{ km: 58.05, length: 250 }]
    balises:
      [
        { id: 77, km: 57.82, count: 2 },
        { id: 78, km: 58, count: 2 },
        { id: 79, km: 58.35, count: 2 },
        { id: 80, km: 58.525, count: 2 },
      ]
    traction: ac25kV
  - id: Me.4
    from: Me.6:reverse
    to: Me.8:reverse
    signals:
      - { id: Me.S4, type: exit, km: 57.8, direction: backward }
      - { id: Me.L4, type: exit, km: 58.55, direction: forward }
    platforms: [{ km: 58.05, length: 250 }]
    balises:
      [
        { id: 81, km: 57.82, count: 2 },
        { id: 82, km: 58, count: 2 },
        { id: 83, km: 58.35, count: 2 },
        { id: 84, km: 58.525, count: 2 },
      ]
    traction: ac25kV
  - id: Vr-Ol.1
    from: Vr.12:tip
    to: Ol.1:tip
    conditions: [{ type: metal-mass, km: 8.3, length: 120 }]
    bridges: [{ name: přes Olšinku, km: 8.3, length: 120 }]
    usual: forward
    signals:
      - { id: Vr.Se3, type: shunting, km: 1, direction: backward }
      - { id: Vr.1S, type: entry, km: 1.25, direction: backward }
      - { id: 1-25, type: block, km: 2.54, direction: forward }
      - { id: 1-24, type: block, km: 2.54, direction: backward }
      - { id: 1-39, type: block, km: 3.84, direction: forward }
      - { id: 1-38, type: block, km: 3.84, direction: backward }
      - { id: 1-51, type: block, km: 5.13, direction: forward }
      - { id: 1-50, type: block, km: 5.13, direction: backward }
      - { id: 1-65, type: block, km: 6.42, direction: forward }
      - { id: 1-64, type: block, km: 6.42, direction: backward }
      - { id: 1-77, type: block, km: 7.71, direction: forward }
      - { id: 1-76, type: block, km: 7.71, direction: backward }
      - { id: 1-91, type: block, km: 9.01, direction: forward }
      - { id: 1-90, type: block, km: 9.01, direction: backward }
      - { id: Ol.1L, type: entry, km: 10.3, direction: forward }
      - { id: Ol.Se1, type: shunting, km: 10.55, direction: forward }
    markers:
      - { type: location, km: 1.25, direction: forward }
      - { type: location, km: 10.3, direction: backward }
    balises:
      - { id: 85, km: 1.1 }
      - { id: 86, km: 1.27 }
      - { id: 87, km: 2.52 }
      - { id: 88, km: 2.56 }
      - { id: 89, km: 3.82 }
      - { id: 90, km: 3.86 }
      - { id: 91, km: 5.11 }
      - { id: 92, km: 5.15 }
      - { id: 93, km: 6.4 }
      - { id: 94, km: 6.44 }
      - { id: 95, km: 7.69, count: 2 }
      - { id: 96, km: 7.73 }
      - { id: 97, km: 8.99 }
      - { id: 98, km: 9.03, count: 2 }
      - { id: 99, km: 10.28 }
      - { id: 100, km: 10.45 }
    platforms: [{ km: 4.3, length: 170, halt: Lu }]
    crossings: [{ id: P101, km: 5.09 }]
    speed: 100
    frontOnly: true
    speeds: [{ km: 1.3, speed: 160 }]
  - id: Vr-Ol.2
    from: Vr.11:normal
    to: Pi.1:normal
    usual: backward
    signals:
      - { id: Vr.Se4, type: shunting, km: 1, direction: backward }
      - { id: Vr.2S, type: entry, km: 1.25, direction: backward }
      - { id: 2-25, type: block, km: 2.54, direction: forward }
      - { id: 2-24, type: block, km: 2.54, direction: backward }
      - { id: 2-39, type: block, km: 3.84, direction: forward }
      - { id: 2-38, type: block, km: 3.84, direction: backward }
      - { id: 2-51, type: block, km: 5.13, direction: forward }
      - { id: 2-50, type: block, km: 5.13, direction: backward }
      - { id: 2-65, type: block, km: 6.42, direction: forward }
      - { id: 2-64, type: block, km: 6.42, direction: backward }
    markers: [{ type: location, km: 1.25, direction: forward }]
    balises:
      - { id: 101, km: 1.1 }
      - { id: 102, km: 1.27 }
      - { id: 103, km: 2.52 }
      - { id: 104, km: 2.56 }
      - { id: 105, km: 3.82 }
      - { id: 106, km: 3.86 }
      - { id: 107, km: 5.11 }
      - { id: 108, km: 5.15 }
      - { id: 109, km: 6.4 }
      - { id: 110, km: 6.44 }
    platforms: [{ km: 4.3, length: 170, halt: Lu }]
    crossings: [{ id: P101, km: 5.09 }]
    speed: 100
    frontOnly: true
    speeds: [{ km: 1.3, speed: 160 }]
  - id: Pi.M
    from: Pi.Z
    to: Pi.1:reverse
    siding: true
    traction: none
    speed: 30
    detectors: [{ km: 7.04 }]
    sections: [{ km: 6.9, detection: none }]
    derailers: [{ id: Pi.Vk, km: 7.05, lock: Pi.EZ }]
  - id: Vr-Ol.2e
    number: 2
    from: Pi.1:tip
    to: Ol.2:normal
    conditions: [{ type: metal-mass, km: 8.3, length: 120 }]
    bridges: [{ name: přes Olšinku, km: 8.3, length: 120 }]
    signals:
      - { id: 2-77, type: block, km: 7.71, direction: forward }
      - { id: 2-76, type: block, km: 7.71, direction: backward }
      - { id: 2-91, type: block, km: 9.01, direction: forward }
      - { id: 2-90, type: block, km: 9.01, direction: backward }
      - { id: Ol.2L, type: entry, km: 10.3, direction: forward }
      - { id: Ol.Se2, type: shunting, km: 10.55, direction: forward }
    markers: [{ type: location, km: 10.3, direction: backward }]
    balises:
      - { id: 904, km: 7.3, count: 2 }
      - { id: 111, km: 7.69, count: 2 }
      - { id: 112, km: 7.73 }
      - { id: 113, km: 8.99 }
      - { id: 114, km: 9.03, count: 2 }
      - { id: 115, km: 10.28 }
      - { id: 116, km: 10.45 }
    turnBacks: [{ halt: Pi, km: 7.12, direction: backward }]
  - id: Ol-Kr.1
    from: Ol.12:tip
    to: Kr.1:tip
    usual: forward
    signals:
      - { id: Ol.Se3, type: shunting, km: 12, direction: backward }
      - { id: Ol.1S, type: entry, km: 12.25, direction: backward }
      - { id: 1-135, type: block, km: 13.47, direction: forward }
      - { id: 1-134, type: block, km: 13.47, direction: backward }
      - { id: 1-147, type: block, km: 14.69, direction: forward }
      - { id: 1-146, type: block, km: 14.69, direction: backward }
      - { id: 1-159, type: block, km: 15.91, direction: forward }
      - { id: 1-158, type: block, km: 15.91, direction: backward }
      - { id: 1-171, type: block, km: 17.13, direction: forward }
      - { id: 1-170, type: block, km: 17.13, direction: backward }
      - { id: 1-183, type: block, km: 18.34, direction: forward }
      - { id: 1-182, type: block, km: 18.34, direction: backward }
      - { id: 1-195, type: block, km: 19.56, direction: forward }
      - { id: 1-194, type: block, km: 19.56, direction: backward }
      - { id: 1-207, type: block, km: 20.78, direction: forward }
      - { id: 1-206, type: block, km: 20.78, direction: backward }
      - { id: Kr.1L, type: entry, km: 22, direction: forward }
      - { id: Kr.Se1, type: shunting, km: 22.25, direction: forward }
    markers:
      - { type: location, km: 12.25, direction: forward }
      - { type: location, km: 22, direction: backward }
    balises:
      - { id: 117, km: 12.1 }
      - { id: 118, km: 12.27 }
      - { id: 119, km: 13.45 }
      - { id: 120, km: 13.49 }
      - { id: 121, km: 14.67 }
      - { id: 122, km: 14.71 }
      - { id: 123, km: 15.89 }
      - { id: 124, km: 15.93 }
      - { id: 125, km: 17.11 }
      - { id: 126, km: 17.15 }
      - { id: 127, km: 18.32 }
      - { id: 128, km: 18.36 }
      - { id: 129, km: 19.54 }
      - { id: 130, km: 19.58 }
      - { id: 131, km: 20.76 }
      - { id: 132, km: 20.8 }
      - { id: 133, km: 21.98 }
      - { id: 134, km: 22.15 }
    tunnels: [{ name: Křižanecký tunel, km: 16.2, length: 620 }]
    conditions: [{ type: non-stopping, km: 16.2, length: 620 }]
    reversingAreas:
      - { km: 16.2, length: 930, direction: forward, distance: 980, speed: 30 }
      - { km: 15.91, length: 910, direction: backward, distance: 960, speed: 30 }
    gradients: [{ km: 12.5, gradient: 6 }, { km: 17, gradient: -4 }, { km: 21.8, gradient: 0 }]
    speeds: [{ km: 15.9, speed: 120, speed130: 130, speed150: 140, speed270: 160 }, { km: 17.1, speed: 160 }]
  - id: Ol-Kr.2
    from: Ol.11:normal
    to: Kr.2:normal
    usual: backward
    signals:
      - { id: Ol.Se4, type: shunting, km: 12, direction: backward }
      - { id: Ol.2S, type: entry, km: 12.25, direction: backward }
      - { id: 2-135, type: block, km: 13.47, direction: forward }
      - { id: 2-134, type: block, km: 13.47, direction: backward }
      - { id: 2-147, type: block, km: 14.69, direction: forward }
      - { id: 2-146, type: block, km: 14.69, direction: backward }
      - { id: 2-159, type: block, km: 15.91, direction: forward }
      - { id: 2-158, type: block, km: 15.91, direction: backward }
      - { id: 2-171, type: block, km: 17.13, direction: forward }
      - { id: 2-170, type: block, km: 17.13, direction: backward }
      - { id: 2-183, type: block, km: 18.34, direction: forward }
      - { id: 2-182, type: block, km: 18.34, direction: backward }
      - { id: 2-195, type: block, km: 19.56, direction: forward }
      - { id: 2-194, type: block, km: 19.56, direction: backward }
      - { id: 2-207, type: block, km: 20.78, direction: forward }
      - { id: 2-206, type: block, km: 20.78, direction: backward }
      - { id: Kr.2L, type: entry, km: 22, direction: forward }
      - { id: Kr.Se2, type: shunting, km: 22.25, direction: forward }
    markers:
      - { type: location, km: 12.25, direction: forward }
      - { type: location, km: 22, direction: backward }
    balises:
      - { id: 135, km: 12.1 }
      - { id: 136, km: 12.27 }
      - { id: 137, km: 13.45 }
      - { id: 138, km: 13.49 }
      - { id: 139, km: 14.67 }
      - { id: 140, km: 14.71 }
      - { id: 141, km: 15.89 }
      - { id: 142, km: 15.93 }
      - { id: 143, km: 17.11 }
      - { id: 144, km: 17.15 }
      - { id: 145, km: 18.32 }
      - { id: 146, km: 18.36 }
      - { id: 147, km: 19.54 }
      - { id: 148, km: 19.58 }
      - { id: 149, km: 20.76 }
      - { id: 150, km: 20.8 }
      - { id: 151, km: 21.98 }
      - { id: 152, km: 22.15 }
    tunnels: [{ name: Křižanecký tunel, km: 16.2, length: 620 }]
    conditions: [{ type: non-stopping, km: 16.2, length: 620 }]
    reversingAreas:
      - { km: 16.2, length: 930, direction: forward, distance: 980, speed: 30 }
      - { km: 15.91, length: 910, direction: backward, distance: 960, speed: 30 }
    gradients: [{ km: 12.5, gradient: 6 }, { km: 17, gradient: -4 }, { km: 21.8, gradient: 0 }]
    speeds: [{ km: 15.9, speed: 120, speed130: 130, speed150: 140, speed270: 160 }, { km: 17.1, speed: 160 }]
  - id: Kr-Po.1
    from: Kr.12:tip
    to: Po.1:tip
    usual: forward
    signals:
      - { id: Kr.Se3, type: shunting, km: 23.7, direction: backward }
      - { id: Kr.1S, type: entry, km: 23.95, direction: backward }
      - { id: 1-253, type: block, km: 25.26, direction: forward }
      - { id: 1-252, type: block, km: 25.26, direction: backward }
      - { id: 1-265, type: block, km: 26.56, direction: forward }
      - { id: 1-264, type: block, km: 26.56, direction: backward }
      - { id: 1-279, type: block, km: 27.87, direction: forward }
      - { id: 1-278, type: block, km: 27.87, direction: backward }
      - { id: 1-291, type: block, km: 29.18, direction: forward }
      - { id: 1-290, type: block, km: 29.18, direction: backward }
      - { id: 1-305, type: block, km: 30.49, direction: forward }
      - { id: 1-304, type: block, km: 30.49, direction: backward }
      - { id: 1-317, type: block, km: 31.79, direction: forward }
      - { id: 1-316, type: block, km: 31.79, direction: backward }
      - { id: Po.1L, type: entry, km: 33.1, direction: forward, vnpn: true }
      - { id: Po.Se1, type: shunting, km: 33.35, direction: forward }
    markers:
      - { type: location, km: 23.95, direction: forward }
      - { type: location, km: 33.1, direction: backward }
    balises:
      - { id: 153, km: 23.8 }
      - { id: 154, km: 23.97 }
      - { id: 155, km: 25.24 }
      - { id: 156, km: 25.28 }
      - { id: 157, km: 26.54 }
      - { id: 158, km: 26.58 }
      - { id: 159, km: 27.85 }
      - { id: 160, km: 27.89 }
      - { id: 161, km: 29.16, count: 2 }
      - { id: 162, km: 29.2, count: 2 }
      - { id: 163, km: 30.47 }
      - { id: 164, km: 30.51 }
      - { id: 165, km: 31.77 }
      - { id: 166, km: 31.81 }
      - { id: 167, km: 33.08 }
      - { id: 168, km: 33.25 }
    platforms: [{ km: 28.3, length: 170, halt: Bo }]
    detection: track-circuit
    sections: [{ km: 23.8, detection: axle-counter }, { km: 23.69, detection: axle-counter }]
  - id: Kr-Po.2
    from: Kr.11:normal
    to: Po.2:normal
    usual: backward
    signals:
      - { id: Kr.Se4, type: shunting, km: 23.7, direction: backward }
      - { id: Kr.2S, type: entry, km: 23.95, direction: backward }
      - { id: 2-253, type: block, km: 25.26, direction: forward }
      - { id: 2-252, type: block, km: 25.26, direction: backward }
      - { id: 2-265, type: block, km: 26.56, direction: forward }
      - { id: 2-264, type: block, km: 26.56, direction: backward }
      - { id: 2-279, type: block, km: 27.87, direction: forward }
      - { id: 2-278, type: block, km: 27.87, direction: backward }
      - { id: 2-291, type: block, km: 29.18, direction: forward }
      - { id: 2-290, type: block, km: 29.18, direction: backward }
      - { id: 2-305, type: block, km: 30.49, direction: forward }
      - { id: 2-304, type: block, km: 30.49, direction: backward }
      - { id: 2-317, type: block, km: 31.79, direction: forward }
      - { id: 2-316, type: block, km: 31.79, direction: backward }
      - { id: Po.2L, type: entry, km: 33.1, direction: forward, vnpn: true }
      - { id: Po.Se2, type: shunting, km: 33.35, direction: forward }
    markers:
      - { type: location, km: 23.95, direction: forward }
      - { type: location, km: 33.1, direction: backward }
    balises:
      - { id: 169, km: 23.8 }
      - { id: 170, km: 23.97 }
      - { id: 171, km: 25.24 }
      - { id: 172, km: 25.28 }
      - { id: 173, km: 26.54 }
      - { id: 174, km: 26.58 }
      - { id: 175, km: 27.85 }
      - { id: 176, km: 27.89 }
      - { id: 177, km: 29.16, count: 2 }
      - { id: 178, km: 29.2, count: 2 }
      - { id: 179, km: 30.47 }
      - { id: 180, km: 30.51 }
      - { id: 181, km: 31.77 }
      - { id: 182, km: 31.81 }
      - { id: 183, km: 33.08 }
      - { id: 184, km: 33.25 }
    platforms: [{ km: 28.3, length: 170, halt: Bo }]
    detection: track-circuit
    sections: [{ km: 23.8, detection: axle-counter }, { km: 23.69, detection: axle-counter }]
  - id: Po-Za.1
    from: Po.12:tip
    to: Za.1:tip
    usual: forward
    signals:
      - { id: Po.Se3, type: shunting, km: 34.8, direction: backward }
      - { id: Po.1S, type: entry, km: 35.05, direction: backward, vnpn: true }
      - { id: 1-363, type: block, km: 36.36, direction: forward }
      - { id: 1-362, type: block, km: 36.36, direction: backward }
      - { id: 1-377, type: block, km: 37.66, direction: forward }
      - { id: 1-376, type: block, km: 37.66, direction: backward }
      - { id: 1-389, type: block, km: 38.97, direction: forward }
      - { id: 1-388, type: block, km: 38.97, direction: backward }
      - { id: 1-403, type: block, km: 40.28, direction: forward }
      - { id: 1-402, type: block, km: 40.28, direction: backward }
      - { id: 1-421, type: block, km: 42.18, direction: forward }
      - { id: 1-420, type: block, km: 42.18, direction: backward }
      - { id: 1-435, type: block, km: 43.49, direction: forward }
      - { id: 1-434, type: block, km: 43.49, direction: backward }
      - { id: 1-447, type: block, km: 44.79, direction: forward }
      - { id: 1-446, type: block, km: 44.79, direction: backward }
      - { id: Za.1L, type: entry, km: 46.1, direction: forward }
      - { id: Za.Se1, type: shunting, km: 46.35, direction: forward }
    markers:
      - { type: location, km: 35.05, direction: forward }
      - { type: location, km: 46.1, direction: backward }
    balises:
      - { id: 185, km: 34.9 }
      - { id: 186, km: 35.07 }
      - { id: 187, km: 36.34 }
      - { id: 188, km: 36.38 }
      - { id: 189, km: 37.64 }
      - { id: 190, km: 37.68 }
      - { id: 191, km: 38.95 }
      - { id: 192, km: 38.99 }
      - { id: 193, km: 40.26 }
      - { id: 194, km: 40.3 }
      - { id: 195, km: 42.16 }
      - { id: 196, km: 42.2 }
      - { id: 197, km: 43.47 }
      - { id: 198, km: 43.51 }
      - { id: 199, km: 44.77 }
      - { id: 200, km: 44.81 }
      - { id: 201, km: 46.08 }
      - { id: 202, km: 46.25 }
    crossings: [{ id: P102, km: 38.9 }, { id: P103, km: 46.3 }]
    gradients: [{ km: 35.5, gradient: 8 }, { km: 45.8, gradient: 0 }]
    jumps: [{ km: 41.5, to: 42.1 }]
    conditions: [{ type: radio-hole, km: 36.7, length: 400 }]
  - id: Po-Za.2
    from: Po.11:normal
    to: Za.2:normal
    usual: backward
    signals:
      - { id: Po.Se4, type: shunting, km: 34.8, direction: backward }
      - { id: Po.2S, type: entry, km: 35.05, direction: backward, vnpn: true }
      - { id: 2-363, type: block, km: 36.36, direction: forward }
      - { id: 2-362, type: block, km: 36.36, direction: backward }
      - { id: 2-377, type: block, km: 37.66, direction: forward }
      - { id: 2-376, type: block, km: 37.66, direction: backward }
      - { id: 2-389, type: block, km: 38.97, direction: forward }
      - { id: 2-388, type: block, km: 38.97, direction: backward }
      - { id: 2-403, type: block, km: 40.28, direction: forward }
      - { id: 2-402, type: block, km: 40.28, direction: backward }
      - { id: 2-421, type: block, km: 42.18, direction: forward }
      - { id: 2-420, type: block, km: 42.18, direction: backward }
      - { id: 2-435, type: block, km: 43.49, direction: forward }
      - { id: 2-434, type: block, km: 43.49, direction: backward }
      - { id: 2-447, type: block, km: 44.79, direction: forward }
      - { id: 2-446, type: block, km: 44.79, direction: backward }
      - { id: Za.2L, type: entry, km: 46.1, direction: forward }
      - { id: Za.Se2, type: shunting, km: 46.35, direction: forward }
    markers:
      - { type: location, km: 35.05, direction: forward }
      - { type: location, km: 46.1, direction: backward }
    balises:
      - { id: 203, km: 34.9 }
      - { id: 204, km: 35.07 }
      - { id: 205, km: 36.34 }
      - { id: 206, km: 36.38 }
      - { id: 207, km: 37.64 }
      - { id: 208, km: 37.68 }
      - { id: 209, km: 38.95 }
      - { id: 210, km: 38.99 }
      - { id: 211, km: 40.26 }
      - { id: 212, km: 40.3 }
      - { id: 213, km: 42.16 }
      - { id: 214, km: 42.2 }
      - { id: 215, km: 43.47 }
      - { id: 216, km: 43.51 }
      - { id: 217, km: 44.77 }
      - { id: 218, km: 44.81 }
      - { id: 219, km: 46.08 }
      - { id: 220, km: 46.25 }
    crossings: [{ id: P102, km: 38.9 }, { id: P103, km: 46.3 }]
    gradients: [{ km: 35.5, gradient: 8 }, { km: 45.8, gradient: 0 }]
    jumps: [{ km: 41.5, to: 42.1 }]
    conditions: [{ type: radio-hole, km: 36.7, length: 400 }]
  - id: Za-Me.1
    from: Za.12:tip
    to: Me.1:tip
    usual: forward
    signals:
      - { id: Za.Se3, type: shunting, km: 47.8, direction: backward }
      - { id: Za.1S, type: entry, km: 48.05, direction: backward }
      - { id: 1-493, type: block, km: 49.36, direction: forward }
      - { id: 1-492, type: block, km: 49.36, direction: backward }
      - { id: 1-507, type: block, km: 50.66, direction: forward }
      - { id: 1-506, type: block, km: 50.66, direction: backward }
      - { id: 1-519, type: block, km: 51.97, direction: forward }
      - { id: 1-518, type: block, km: 51.97, direction: backward }
      - { id: 1-533, type: block, km: 53.28, direction: forward }
      - { id: 1-532, type: block, km: 53.28, direction: backward }
      - { id: 1-545, type: block, km: 54.59, direction: forward }
      - { id: 1-544, type: block, km: 54.59, direction: backward }
      - { id: 1-559, type: block, km: 55.89, direction: forward }
      - { id: 1-558, type: block, km: 55.89, direction: backward }
      - { id: Me.1L, type: entry, km: 57.2, direction: forward }
      - { id: Me.Se1, type: shunting, km: 57.45, direction: forward }
    markers:
      - { type: location, km: 48.05, direction: forward }
      - { type: location, km: 57.2, direction: backward }
    balises:
      - { id: 221, km: 47.9 }
      - { id: 222, km: 48.07 }
      - { id: 223, km: 49.34 }
      - { id: 224, km: 49.38 }
      - { id: 225, km: 50.64 }
      - { id: 226, km: 50.68 }
      - { id: 227, km: 51.95 }
      - { id: 228, km: 51.99 }
      - { id: 229, km: 53.26 }
      - { id: 230, km: 53.3 }
      - { id: 231, km: 54.57 }
      - { id: 232, km: 54.61 }
      - { id: 233, km: 55.87 }
      - { id: 234, km: 55.91 }
      - { id: 235, km: 57.18 }
      - { id: 236, km: 57.35 }
    platforms: [{ km: 52.4, length: 170, halt: Hv }]
    tractions: [{ km: 53.95, traction: ac25kV }]
    conditions: [{ type: lower-pantograph, km: 53.9, length: 100 }, { type: main-switch-off, km: 56.5, length: 60 }]
  - id: Za-Me.2
    from: Za.11:normal
    to: Me.2:normal
    usual: backward
    signals:
      - { id: Za.Se4, type: shunting, km: 47.8, direction: backward }
      - { id: Za.2S, type: entry, km: 48.05, direction: backward }
      - { id: 2-493, type: block, km: 49.36, direction: forward }
      - { id: 2-492, type: block, km: 49.36, direction: backward }
      - { id: 2-507, type: block, km: 50.66, direction: forward }
      - { id: 2-506, type: block, km: 50.66, direction: backward }
      - { id: 2-519, type: block, km: 51.97, direction: forward }
      - { id: 2-518, type: block, km: 51.97, direction: backward }
      - { id: 2-533, type: block, km: 53.28, direction: forward }
      - { id: 2-532, type: block, km: 53.28, direction: backward }
      - { id: 2-545, type: block, km: 54.59, direction: forward }
      - { id: 2-544, type: block, km: 54.59, direction: backward }
      - { id: 2-559, type: block, km: 55.89, direction: forward }
      - { id: 2-558, type: block, km: 55.89, direction: backward }
      - { id: Me.2L, type: entry, km: 57.2, direction: forward }
      - { id: Me.Se2, type: shunting, km: 57.45, direction: forward }
    markers:
      - { type: location, km: 48.05, direction: forward }
      - { type: location, km: 57.2, direction: backward }
    balises:
      - { id: 237, km: 47.9 }
      - { id: 238, km: 48.07 }
      - { id: 239, km: 49.34 }
      - { id: 240, km: 49.38 }
      - { id: 241, km: 50.64 }
      - { id: 242, km: 50.68 }
      - { id: 243, km: 51.95 }
      - { id: 244, km: 51.99 }
      - { id: 245, km: 53.26 }
      - { id: 246, km: 53.3 }
      - { id: 247, km: 54.57 }
      - { id: 248, km: 54.61 }
      - { id: 249, km: 55.87 }
      - { id: 250, km: 55.91 }
      - { id: 251, km: 57.18 }
      - { id: 252, km: 57.35 }
    platforms: [{ km: 52.4, length: 170, halt: Hv }]
    tractions: [{ km: 53.95, traction: ac25kV }]
    conditions: [{ type: lower-pantograph, km: 53.9, length: 100 }, { type: main-switch-off, km: 56.5, length: 60 }]
  - id: Me-East.1
    from: Me.12:tip
    to: Tr.2:normal
    usual: forward
    signals:
      - { id: Me.Se3, type: shunting, km: 58.9, direction: backward }
      - { id: Me.1S, type: entry, km: 59.15, direction: backward }
      - { id: 1-607, type: block, km: 60.7, direction: forward }
      - { id: 1-606, type: block, km: 60.7, direction: backward }
      - { id: 1-623, type: block, km: 62.2, direction: forward }
      - { id: 1-622, type: block, km: 62.2, direction: backward }
      - { id: 1-637, type: block, km: 63.6, direction: forward }
      - { id: 1-636, type: block, km: 63.6, direction: backward }
      - { id: Tr.1L, type: entry, km: 64.95, direction: forward }
    markers:
      - { type: location, km: 59.15, direction: forward }
      - { type: level-entry, km: 60.7, direction: backward }
      - { type: level-exit, km: 60.7, direction: forward }
      - { type: level-warning, km: 62.2, direction: backward }
    balises:
      - { id: 253, km: 59 }
      - { id: 254, km: 59.17 }
      - { id: 1004, km: 60.68, count: 2 }
      - { id: 1005, km: 60.72, count: 2 }
      - { id: 1006, km: 62.18, count: 2 }
      - { id: 1007, km: 62.22, count: 2 }
      - { id: 1008, km: 63.58, count: 2 }
      - { id: 1009, km: 63.62, count: 2 }
      - { id: 1014, km: 64.93, count: 2 }
      - { id: 1015, km: 65.1, count: 2 }
    detectors: [{ km: 65.15 }]
    levelBorders: [{ km: 60.7, inwards: backward, level: NTC }]
    traction: ac25kV
  - id: Me-East.2
    from: Me.11:normal
    to: Tr.1:tip
    usual: backward
    signals:
      - { id: Me.Se4, type: shunting, km: 58.9, direction: backward }
      - { id: Me.2S, type: entry, km: 59.15, direction: backward }
      - { id: 2-607, type: block, km: 60.7, direction: forward }
      - { id: 2-606, type: block, km: 60.7, direction: backward }
      - { id: 2-623, type: block, km: 62.2, direction: forward }
      - { id: 2-622, type: block, km: 62.2, direction: backward }
      - { id: 2-637, type: block, km: 63.6, direction: forward }
      - { id: 2-636, type: block, km: 63.6, direction: backward }
      - { id: Tr.2L, type: entry, km: 64.95, direction: forward }
    markers:
      - { type: location, km: 59.15, direction: forward }
      - { type: level-entry, km: 60.7, direction: backward }
      - { type: level-exit, km: 60.7, direction: forward }
      - { type: level-warning, km: 62.2, direction: backward }
    balises:
      - { id: 255, km: 59 }
      - { id: 256, km: 59.17 }
      - { id: 1016, km: 60.68, count: 2 }
      - { id: 1017, km: 60.72, count: 2 }
      - { id: 1018, km: 62.18, count: 2 }
      - { id: 1019, km: 62.22, count: 2 }
      - { id: 1020, km: 63.58, count: 2 }
      - { id: 1021, km: 63.62, count: 2 }
      - { id: 1026, km: 64.93, count: 2 }
      - { id: 1027, km: 65.1, count: 2 }
    detectors: [{ km: 65.15 }]
    levelBorders: [{ km: 60.7, inwards: backward, level: NTC }]
    traction: ac25kV
  - id: Kr-Do
    number: 101
    from: Kr.14:b2
    to: Do.1:tip
    fromKm: 0
    speed: 80
    traction: none
    gradients: [{ km: 1, gradient: 12 }, { km: 10.8, gradient: 0 }]
    axleLoads: [{ km: 7.4, length: 60, above: B2, speed: 30 }]
    detectors:
      - { km: 2.2 }
      - { km: 3.8 }
      - { km: 4.52 }
      - { km: 5.2 }
      - { km: 11.58 }
    signals:
      - { id: Kr.Se5, type: shunting, km: 0.06, direction: backward }
      - { id: Kr.DS, type: entry, km: 0.4, direction: backward }
      - { id: Ja.Lo, type: block-post, km: 6.5, direction: forward }
      - { id: Ja.So, type: block-post, km: 6.5, direction: backward }
      - { id: Do.L, type: entry, km: 11, direction: forward }
    platforms: [{ km: 3, length: 80, halt: St }, { km: 11.2, length: 80, halt: Dz }]
    turnBacks: [{ halt: St, km: 3.15, direction: forward }, { halt: Dz, km: 11.1, direction: backward }]
    crossings: [{ id: P201, km: 4.5 }, { id: P202, km: 8.7 }]
    markers:
      - { type: location, km: 0.4, direction: forward }
      - { type: location, km: 11, direction: backward }
    balises:
      - { id: 905, km: 0.2 }
      - { id: 906, km: 0.42 }
      - { id: 907, km: 1.6 }
      - { id: 908, km: 2.9, count: 2 }
      - { id: 909, km: 4.1 }
      - { id: 910, km: 4.9 }
      - { id: 911, km: 6.48 }
      - { id: 912, km: 6.52 }
      - { id: 913, km: 8.3 }
      - { id: 914, km: 9.1 }
      - { id: 915, km: 10.98 }
      - { id: 916, km: 11.35, count: 2 }
      - { id: 917, km: 11.5 }
  - id: Do.1
    from: Do.1:normal
    to: Do.J1
    speed: 50
    traction: none
    signals:
      - { id: Do.S1, type: exit, km: 11.66, direction: backward }
      - { id: Do.L1, type: exit, km: 11.93, direction: forward }
    platforms: [{ km: 11.75, length: 100 }]
    balises: [{ id: 918, km: 11.68, count: 2 }, { id: 1003, km: 11.905, count: 2 }]
  - id: Do.2
    from: Do.1:reverse
    to: Do.Z2
    speed: 50
    traction: none
    signals:
      - { id: Do.S2, type: exit, km: 11.66, direction: backward }
    platforms: [{ km: 11.75, length: 100 }]
    balises: [{ id: 919, km: 11.68, count: 2 }]
  - { id: Tr.1-2, number: 1/2, from: Tr.1:reverse, to: Tr.2:reverse, detectors: [{ km: 65.245 }], traction: ac25kV }
  - id: Tr.1
    from: Tr.2:tip
    to: Tr.Z1
    traction: ac25kV
    signals:
      - { id: Tr.S1, type: exit, km: 65.35, direction: backward }
    platforms: [{ km: 65.6, length: 250 }]
    balises:
      - { id: 1028, km: 65.37, count: 2 }
  - id: Tr.2
    from: Tr.1:normal
    to: Tr.Z2
    traction: ac25kV
    signals:
      - { id: Tr.S2, type: exit, km: 65.35, direction: backward }
    platforms: [{ km: 65.6, length: 250 }]
    balises:
      - { id: 1029, km: 65.37, count: 2 }
  - id: Hr.1
    from: Hr.Z1
    to: Hr.1:normal
    signals:
      - { id: Hr.L1, type: exit, km: 100.45, direction: forward }
    platforms: [{ km: 100.1, length: 250 }]
    balises:
      - { id: 1030, km: 100.425, count: 2 }
  - id: Hr.2
    from: Hr.Z2
    to: Hr.1:reverse
    signals:
      - { id: Hr.L2, type: exit, km: 100.45, direction: forward }
    platforms: [{ km: 100.1, length: 250 }]
    balises:
      - { id: 1031, km: 100.425, count: 2 }
  - id: Hr-Vr
    number: 201
    from: Hr.1:tip
    to: Vr.J1
    toKm: 108.9
    detectors: [{ km: 100.55 }]
    signals:
      - { id: Hr.S, type: entry, km: 100.8, direction: backward }
      - { id: H21, type: block, km: 102.1, direction: forward }
      - { id: H20, type: block, km: 102.1, direction: backward }
      - { id: H35, type: block, km: 103.4, direction: forward }
      - { id: H34, type: block, km: 103.4, direction: backward }
      - { id: H47, type: block, km: 104.7, direction: forward }
      - { id: H46, type: block, km: 104.7, direction: backward }
      - { id: H61, type: block, km: 106, direction: forward }
      - { id: H60, type: block, km: 106, direction: backward }
      - { id: H73, type: block, km: 107.3, direction: forward }
      - { id: H72, type: block, km: 107.3, direction: backward }
      - { id: Vr.HL, type: entry, km: 108.6, direction: forward }
    markers:
      - { type: level-warning, km: 103.4, direction: forward }
      - { type: level-entry, km: 104.7, direction: forward }
      - { type: level-exit, km: 104.7, direction: backward }
      - { type: location, km: 108.6, direction: backward }
    balises:
      - { id: 1032, km: 100.65, count: 2 }
      - { id: 1033, km: 100.82, count: 2 }
      - { id: 1034, km: 102.08, count: 2 }
      - { id: 1035, km: 102.12, count: 2 }
      - { id: 1036, km: 103.38, count: 2 }
      - { id: 1037, km: 103.42, count: 2 }
      - { id: 1038, km: 104.68, count: 2 }
      - { id: 1039, km: 104.72, count: 2 }
      - { id: 1040, km: 105.98, count: 2 }
      - { id: 1041, km: 106.02, count: 2 }
      - { id: 1042, km: 107.28 }
      - { id: 1043, km: 107.32 }
      - { id: 1044, km: 108.58 }
      - { id: 1045, km: 108.75 }
    levelBorders: [{ km: 104.7, inwards: forward, level: NTC }]
    speeds: [{ km: 108.6, speed: 80 }]
  - id: Gr.1
    from: Gr.Z1
    to: Gr.1:normal
    speed: 80
    signals:
      - { id: Gr.L1, type: exit, km: 200.35, direction: forward }
    platforms: [{ km: 200.1, length: 200 }]
    balises:
      - { id: 1046, km: 200.346, count: 2 }
  - id: Gr.2
    from: Gr.Z2
    to: Gr.1:reverse
    speed: 80
    signals:
      - { id: Gr.L2, type: exit, km: 200.35, direction: forward }
    platforms: [{ km: 200.1, length: 200 }]
    balises:
      - { id: 1047, km: 200.346, count: 2 }
  - id: Gr-Vr
    number: 202
    from: Gr.1:tip
    to: Vr.J2
    toKm: 206.2
    speed: 100
    detectors: [{ km: 200.45 }]
    signals:
      - { id: Gr.S, type: entry, km: 200.7, direction: backward }
      - { id: G21, type: block, km: 202, direction: forward }
      - { id: G20, type: block, km: 202, direction: backward }
      - { id: G33, type: block, km: 203.3, direction: forward }
      - { id: G32, type: block, km: 203.3, direction: backward }
      - { id: G47, type: block, km: 204.6, direction: forward }
      - { id: G46, type: block, km: 204.6, direction: backward }
      - { id: Vr.GL, type: entry, km: 205.9, direction: forward }
    markers:
      - { type: level-warning, km: 202, direction: forward }
      - { type: level-entry, km: 203.3, direction: forward }
      - { type: level-exit, km: 203.3, direction: backward }
      - { type: location, km: 205.9, direction: backward }
    balises:
      - { id: 1048, km: 200.55, count: 2 }
      - { id: 1049, km: 200.701, count: 2 }
      - { id: 1050, km: 201.996, count: 2 }
      - { id: 1051, km: 202.001, count: 2 }
      - { id: 1052, km: 203.296, count: 2 }
      - { id: 1053, km: 203.301, count: 2 }
      - { id: 1054, km: 204.58, count: 2 }
      - { id: 1055, km: 204.62, count: 2 }
      - { id: 1056, km: 205.88 }
      - { id: 1057, km: 206.05 }
    stateBorders: [{ km: 202.6 }]
    levelBorders: [{ km: 203.3, inwards: forward, level: L1, neighbourNtc: 6 }]
    speeds: [{ km: 205.9, speed: 80 }]
  - id: Do-Le
    number: 101
    from: Do.J1
    to: Le.1:tip
    speed: 60
    traction: none
    detectors: [{ km: 15.58 }]
    signals:
      - { id: Do.S, type: entry, km: 12.2, direction: backward }
      - { id: Le.L, type: entry, km: 15.3, direction: forward }
    markers:
      - { type: level-station, km: 12.19, direction: backward }
      - { type: level-exit, km: 12.2, direction: forward }
    balises:
      - { id: 1058, km: 12.08, count: 2 }
      - { id: 1059, km: 12.22, count: 2 }
      - { id: 1060, km: 13, count: 2 }
    levelBorders: [{ km: 12.2, inwards: backward, level: L0, changeAt: station }]
  - id: Le.1
    from: Le.1:normal
    to: Le.Z1
    speed: 40
    traction: none
    signals:
      - { id: Le.S1, type: exit, km: 15.66, direction: backward }
    platforms: [{ km: 15.72, length: 100 }]
    balises:
      - { id: 1061, km: 15.68, count: 2 }
  - id: Le.2
    from: Le.1:reverse
    to: Le.Z2
    speed: 40
    traction: none
    signals:
      - { id: Le.S2, type: exit, km: 15.66, direction: backward }
    platforms: [{ km: 15.72, length: 100 }]
    balises:
      - { id: 1062, km: 15.68, count: 2 }
