# Invented after the study's pattern (3.3): an hourly train to Harrachov, and another between them as far as Desná.
# They cross at Kořenov and Desná, on the preferred tracks and in the intervals of table 17.
format: hradlo-exercise
version: 1
name: tanvald-harrachov-consent
title:
  cs: Volný provoz Tanvald – Harrachov, D3 s traťovým souhlasem
  en: Free traffic Tanvald – Harrachov, D3 with line consent
layout: tanvald-harrachov-consent
start: '04:55'
openAt: '06:07:30'
timetable:
  - engine: 84001
    type: railcar-pair
    repeat: { everyMinutes: 120, numberStep: 4 }
    trains:
      - number: 16200
        calls:
          - { track: Ta.1K, departs: '05:00' }
          - { track: De.3K, arrives: '05:03', departs: '05:04' }
          - { track: DP.2K, arrives: '05:07', departs: '05:08:30' }
          - { track: Ko.3K, arrives: '05:14', departs: '05:15:30' }
          - { track: Ha.1K, arrives: '05:21:30' }
      - number: 16201
        calls:
          - { track: Ha.1K, departs: '06:08' }
          - { track: Ko.1K, arrives: '06:14', departs: '06:15:30' }
          - { track: DP.1K, arrives: '06:21', departs: '06:22' }
          - { track: De.1K, arrives: '06:25', departs: '06:26:30' }
          - { track: Ta.1K, arrives: '06:29:30' }
  - engine: 84002
    type: railcar-pair
    repeat: { everyMinutes: 120, numberStep: 4 }
    trains:
      - number: 16202
        calls:
          - { track: Ta.2K, departs: '06:00' }
          - { track: De.3K, arrives: '06:03', departs: '06:04' }
          - { track: DP.2K, arrives: '06:07', departs: '06:08:30' }
          - { track: Ko.3K, arrives: '06:14', departs: '06:15:30' }
          - { track: Ha.1K, arrives: '06:21:30' }
      - number: 16203
        calls:
          - { track: Ha.1K, departs: '07:08' }
          - { track: Ko.1K, arrives: '07:14', departs: '07:15:30' }
          - { track: DP.1K, arrives: '07:21', departs: '07:22' }
          - { track: De.1K, arrives: '07:25', departs: '07:26:30' }
          - { track: Ta.2K, arrives: '07:29:30' }
  - engine: 84003
    type: railcar
    etcs: false
    repeat: { everyMinutes: 60, numberStep: 2 }
    trains:
      - number: 26200
        calls:
          - { track: Ta.3K, departs: '05:22' }
          - { track: De.3K, arrives: '05:25' }
      - number: 26201
        calls:
          - { track: De.3K, departs: '05:40' }
          - { track: Ta.3K, arrives: '05:43' }
