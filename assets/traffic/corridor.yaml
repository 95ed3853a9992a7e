# Invented: hourly expresses and stopping trains, fitted and unfitted freight, branch railcars, and a shunter.
# Trains 100 and 101 cross all of Level 2. Trains 5200 and 5201 cross the state border, and 17500 and 17501 serve Lesná.
# Freight 61000 has 3 kV only, and train 1800 leaves the wires at Křižanec.
format: hradlo-exercise
version: 1
name: corridor
title:
  cs: Volný provoz na koridoru
  en: Free traffic on the corridor
layout: corridor
start: '04:55'
openAt: '06:08'
timetable:
  - engine: 38001
    type: express
    repeat: { everyMinutes: 120, numberStep: 4 }
    trains:
      - number: 500
        calls:
          - { track: Vr.1K, departs: '05:00' }
          - { track: Kr.1K, arrives: '05:11:30', departs: '05:13' }
          - { track: Me.3K, arrives: '05:28:30' }
      - number: 501
        calls:
          - { track: Me.3K, departs: '06:00' }
          - { track: Kr.2K, arrives: '06:15:30', departs: '06:17' }
          - { track: Vr.1K, arrives: '06:30' }
  - engine: 38002
    type: express
    repeat: { everyMinutes: 120, numberStep: 4 }
    trains:
      - number: 502
        calls:
          - { track: Vr.2K, departs: '06:00' }
          - { track: Kr.1K, arrives: '06:11:30', departs: '06:13' }
          - { track: Me.4K, arrives: '06:28:30' }
      - number: 503
        calls:
          - { track: Me.4K, departs: '07:00' }
          - { track: Kr.2K, arrives: '07:15:30', departs: '07:17' }
          - { track: Vr.2K, arrives: '07:30' }
  - engine: 64001
    type: electric-unit
    radios: 1
    repeat: { everyMinutes: 120, numberStep: 4 }
    trains:
      - number: 4700
        calls:
          - { track: Vr.3K, departs: '05:06' }
          - { halt: Lu, arrives: '05:10', departs: '05:10:30' }
          - { track: Ol.1K, arrives: '05:15', departs: '05:16' }
          - { track: Kr.1K, arrives: '05:22:30', departs: '05:24' }
          - { halt: Bo, arrives: '05:28', departs: '05:28:30' }
          - { track: Po.1K, arrives: '05:32:30', departs: '05:33:30' }
          - { track: Za.1K, arrives: '05:40:30', departs: '05:41:30' }
          - { halt: Hv, arrives: '05:45:30', departs: '05:46' }
          - { track: Me.1K, arrives: '05:50' }
      - number: 4701
        calls:
          - { track: Me.1K, departs: '06:06' }
          - { halt: Hv, arrives: '06:10', departs: '06:10:30' }
          - { track: Za.2K, arrives: '06:14:30', departs: '06:15:30' }
          - { track: Po.2K, arrives: '06:22:30', departs: '06:23:30' }
          - { halt: Bo, arrives: '06:27:30', departs: '06:28' }
          - { track: Kr.2K, arrives: '06:32', departs: '06:33:30' }
          - { track: Ol.2K, arrives: '06:40', departs: '06:41' }
          - { halt: Lu, arrives: '06:45:30', departs: '06:46' }
          - { track: Vr.3K, arrives: '06:51' }
  - engine: 64002
    type: electric-unit
    repeat: { everyMinutes: 120, numberStep: 4 }
    trains:
      - number: 4702
        calls:
          - { track: Vr.4K, departs: '06:06' }
          - { halt: Lu, arrives: '06:10', departs: '06:10:30' }
          - { track: Ol.1K, arrives: '06:15', departs: '06:16' }
          - { track: Kr.1K, arrives: '06:22:30', departs: '06:24' }
          - { halt: Bo, arrives: '06:28', departs: '06:28:30' }
          - { track: Po.1K, arrives: '06:32:30', departs: '06:33:30' }
          - { track: Za.1K, arrives: '06:40:30', departs: '06:41:30' }
          - { halt: Hv, arrives: '06:45:30', departs: '06:46' }
          - { track: Me.2K, arrives: '06:50' }
      - number: 4703
        calls:
          - { track: Me.2K, departs: '07:06' }
          - { halt: Hv, arrives: '07:10', departs: '07:10:30' }
          - { track: Za.2K, arrives: '07:14:30', departs: '07:15:30' }
          - { track: Po.2K, arrives: '07:22:30', departs: '07:23:30' }
          - { halt: Bo, arrives: '07:27:30', departs: '07:28' }
          - { track: Kr.2K, arrives: '07:32', departs: '07:33:30' }
          - { track: Ol.2K, arrives: '07:40', departs: '07:41' }
          - { halt: Lu, arrives: '07:45:30', departs: '07:46' }
          - { track: Vr.4K, arrives: '07:51' }
  - engine: 36301
    type: dc-freight
    leaves: true
    repeat: { everyMinutes: 120, numberStep: 2 }
    trains:
      - number: 61000
        calls:
          - { track: Ol.3K, departs: '05:35' }
          - { track: Po.3K, arrives: '05:55', departs: '06:09' }
          - { track: Za.3K, arrives: '06:22' }
  - engine: 12301
    type: freight
    etcs: false
    leaves: true
    repeat: { everyMinutes: 120, numberStep: 2 }
    trains:
      - number: 61501
        calls:
          - { track: Za.4K, departs: '05:45' }
          - { track: Kr.4K, arrives: '06:05', departs: '06:21' }
          - { track: Ol.4K, arrives: '06:33' }
  - engine: 84401
    type: railcar
    repeat: { everyMinutes: 120, numberStep: 6 }
    trains:
      - number: 17400
        calls:
          - { track: Kr.6K, departs: '05:22' }
          - { halt: St, arrives: '05:26', departs: '05:26:30' }
          - { halt: Dz, arrives: '05:34', departs: '05:34:30' }
          - { track: Do.1K, arrives: '05:36' }
      - number: 17401
        calls:
          - { track: Do.1K, departs: '05:54' }
          - { halt: Dz, arrives: '05:55:30', departs: '05:56' }
          - { halt: St, arrives: '06:03:30', departs: '06:04' }
          - { track: Kr.6K, arrives: '06:08' }
      - number: 17402
        calls:
          - { track: Kr.6K, departs: '06:32' }
          - { halt: St, arrives: '06:36' }
      - number: 17403
        calls:
          - { halt: St, departs: '06:44' }
          - { track: Kr.6K, arrives: '06:50' }
  - engine: 81001
    type: railcar
    etcs: false
    repeat: { everyMinutes: 120, numberStep: 2 }
    trains:
      - number: 27600
        calls:
          - { track: Do.2K, departs: '06:25' }
          - { halt: Dz, arrives: '06:27' }
      - number: 27601
        calls:
          - { halt: Dz, departs: '06:33' }
          - { track: Do.2K, arrives: '06:36' }
  - engine: 38003
    type: express
    leaves: true
    repeat: { everyMinutes: 120, numberStep: 2 }
    trains:
      - number: 100
        calls:
          - { track: Hr.1K, departs: '06:21' }
          - { track: Vr.1K, passes: '06:26' }
          - { track: Ol.1K, passes: '06:31' }
          - { track: Kr.1K, passes: '06:36' }
          - { track: Po.1K, passes: '06:41' }
          - { track: Za.1K, passes: '06:46' }
          - { track: Me.1K, passes: '06:52' }
          - { track: Tr.1K, arrives: '06:57' }
  - engine: 38004
    type: express
    leaves: true
    repeat: { everyMinutes: 120, numberStep: 2 }
    trains:
      - number: 101
        calls:
          - { track: Tr.2K, departs: '06:36' }
          - { track: Me.2K, passes: '06:41' }
          - { track: Za.2K, passes: '06:46' }
          - { track: Po.2K, passes: '06:51' }
          - { track: Kr.2K, passes: '06:55' }
          - { track: Ol.2K, passes: '06:59' }
          - { track: Vr.1K, passes: '07:04' }
          - { track: Hr.1K, arrives: '07:09' }
  - engine: 64003
    type: electric-unit
    repeat: { everyMinutes: 120, numberStep: 2 }
    trains:
      - number: 5200
        calls:
          - { track: Gr.1K, departs: '06:07' }
          - { track: Vr.2K, arrives: '06:13' }
      - number: 5201
        calls:
          - { track: Vr.2K, departs: '06:19' }
          - { track: Gr.1K, arrives: '06:25' }
  - engine: 84402
    type: railcar
    stm: false
    repeat: { everyMinutes: 120, numberStep: 2 }
    trains:
      - number: 17501
        calls:
          - { track: Le.1K, departs: '06:06' }
          - { track: Do.1K, arrives: '06:12' }
      - number: 17500
        calls:
          - { track: Do.1K, departs: '06:17' }
          - { track: Le.1K, arrives: '06:23' }
  - engine: 69001
    type: dual-mode-unit
    leaves: true
    repeat: { everyMinutes: 120, numberStep: 2 }
    trains:
      - number: 1800
        calls:
          - { track: Ol.3K, departs: '06:42' }
          - { track: Kr.4K, arrives: '06:50', departs: '06:53' }
          - { track: Do.1K, arrives: '07:05' }
  - { engine: 74201, type: shunter, etcs: false, stands: Ol.5K }
