# Invented after the study's pattern (3.3): an hourly train to Harrachov, and another between them as far as Desná.
# The hourly trains cross at Kořenov, and the one from Harrachov meets the short one at Desná.
format: hradlo-exercise
version: 1
name: tanvald-harrachov-d3
title:
  cs: Volný provoz Tanvald – Harrachov, D3
  en: Free traffic Tanvald – Harrachov, D3
layout: tanvald-harrachov-d3
start: '04:55'
openAt: '06:13'
timetable:
  - engine: 84001
    type: railcar-pair
    repeat: { everyMinutes: 120, numberStep: 4 }
    trains:
      - number: 16200
        calls:
          - { track: Ta.1K, departs: '05:00' }
          - { track: De.1K, arrives: '05:03', departs: '05:04' }
          - { track: DP.1K, arrives: '05:07:30', departs: '05:08:30' }
          - { track: Ko.3K, arrives: '05:16', departs: '05:22:30' }
          - { track: Ha.1K, arrives: '05:29:30' }
      - number: 16201
        calls:
          - { track: Ha.1K, departs: '06:13' }
          - { track: Ko.1K, arrives: '06:19:30', departs: '06:20:30' }
          - { track: DP.1K, arrives: '06:26', departs: '06:27' }
          - { track: De.1K, arrives: '06:30:30', departs: '06:34:30' }
          - { track: Ta.1K, arrives: '06:37:30' }
  - engine: 84002
    type: railcar-pair
    repeat: { everyMinutes: 120, numberStep: 4 }
    trains:
      - number: 16202
        calls:
          - { track: Ta.2K, departs: '06:00' }
          - { track: De.1K, arrives: '06:03', departs: '06:04' }
          - { track: DP.1K, arrives: '06:07:30', departs: '06:08:30' }
          - { track: Ko.3K, arrives: '06:16', departs: '06:22:30' }
          - { track: Ha.1K, arrives: '06:29:30' }
      - number: 16203
        calls:
          - { track: Ha.1K, departs: '07:13' }
          - { track: Ko.1K, arrives: '07:19:30', departs: '07:20:30' }
          - { track: DP.1K, arrives: '07:26', departs: '07:27' }
          - { track: De.1K, arrives: '07:30:30', departs: '07:34:30' }
          - { track: Ta.2K, arrives: '07:37:30' }
  - engine: 84003
    type: railcar
    repeat: { everyMinutes: 60, numberStep: 2 }
    trains:
      - number: 26200
        calls:
          - { track: Ta.3K, departs: '05:30' }
          - { track: De.3K, arrives: '05:34' }
      - number: 26201
        calls:
          - { track: De.3K, departs: '05:45' }
          - { track: Ta.3K, arrives: '05:49' }
