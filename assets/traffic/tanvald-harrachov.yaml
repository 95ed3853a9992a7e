# Invented: three railcars shuttle every 20 minutes, and cross at Desná and Kořenov.
# A host plays from `start` to `openAt` before it serves, so each working begins with its train of about 06:00.
format: hradlo-exercise
version: 1
name: tanvald-harrachov
title:
  cs: Volný provoz Tanvald – Harrachov
  en: Free traffic Tanvald – Harrachov
layout: tanvald-harrachov
start: '05:46'
openAt: '06:00:20'
script:
  - { at: '06:00', do: { type: fault.set, fault: { kind: balise-unreadable, id: 251 }, active: true } }
  - { at: '06:10', do: { type: fault.set, fault: { kind: balise-unreadable, id: 251 }, active: false } }
timetable:
  - engine: 84001
    type: railcar-pair
    repeat: { everyMinutes: 60, numberStep: 6 }
    trains:
      - number: 16206
        calls:
          - { track: Ta.1K, departs: '06:00' }
          - { track: De.3K, arrives: '06:02:30', departs: '06:03:30' }
          - { track: DP.2K, arrives: '06:06:30', departs: '06:07:30' }
          - { track: Ko.3K, arrives: '06:13', departs: '06:14' }
          - { track: Ha.1K, arrives: '06:19:30' }
      - number: 16207
        calls:
          - { track: Ha.1K, departs: '06:27:30' }
          - { track: Ko.1K, arrives: '06:33', departs: '06:34' }
          - { track: DP.1K, arrives: '06:39:30', departs: '06:40' }
          - { track: De.1K, arrives: '06:43', departs: '06:44' }
          - { track: Ta.1K, arrives: '06:46:30' }
  - engine: 84002
    type: railcar
    repeat: { everyMinutes: 60, numberStep: 6 }
    trains:
      - number: 16203
        calls:
          - { track: Ha.3K, departs: '05:47:30' }
          - { track: Ko.1K, arrives: '05:53', departs: '05:54' }
          - { track: DP.1K, arrives: '05:59:30', departs: '06:00' }
          - { track: De.1K, arrives: '06:03', departs: '06:04' }
          - { track: Ta.2K, arrives: '06:06:30' }
      - number: 16208
        calls:
          - { track: Ta.2K, departs: '06:20' }
          - { track: De.3K, arrives: '06:22:30', departs: '06:23:30' }
          - { track: DP.2K, arrives: '06:26:30', departs: '06:27:30' }
          - { track: Ko.3K, arrives: '06:33', departs: '06:34' }
          - { track: Ha.3K, arrives: '06:39:30' }
  - engine: 84003
    type: railcar-pair
    repeat: { everyMinutes: 60, numberStep: 6 }
    trains:
      - number: 16205
        calls:
          - { track: Ha.1K, departs: '06:07:30' }
          - { track: Ko.1K, arrives: '06:13', departs: '06:14' }
          - { track: DP.1K, arrives: '06:19:30', departs: '06:20' }
          - { track: De.1K, arrives: '06:23', departs: '06:24' }
          - { track: Ta.3K, arrives: '06:26:30' }
      - number: 16210
        calls:
          - { track: Ta.3K, departs: '06:40' }
          - { track: De.3K, arrives: '06:42:30', departs: '06:43:30' }
          - { track: DP.2K, arrives: '06:46:30', departs: '06:47:30' }
          - { track: Ko.3K, arrives: '06:53', departs: '06:54' }
          - { track: Ha.1K, arrives: '06:59:30' }
