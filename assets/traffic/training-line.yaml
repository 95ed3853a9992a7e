# Invented: two railcars shuttle every 50 minutes, and cross at Lipová and Javorná.
format: hradlo-exercise
version: 1
name: training-line
title:
  cs: Volný provoz Kamenná – Rokytá
  en: Free traffic Kamenná – Rokytá
layout: training-line
start: '05:50'
openAt: '06:02'
timetable:
  - engine: 84001
    type: railcar
    repeat: { everyMinutes: 50, numberStep: 4 }
    trains:
      - number: 7100
        calls:
          - { track: Ka.1K, departs: '06:00' }
          - { track: Li.1K, arrives: '06:05:30', departs: '06:07:30' }
          - { track: Ja.1K, arrives: '06:12:30', departs: '06:13:30' }
          - { track: Ro.1K, arrives: '06:18:30' }
      - number: 7103
        calls:
          - { track: Ro.1K, departs: '06:26' }
          - { track: Ja.1K, arrives: '06:31:30', departs: '06:33:30' }
          - { track: Li.1K, arrives: '06:38:30', departs: '06:39' }
          - { track: Ka.1K, arrives: '06:44:30' }
  - engine: 84002
    type: railcar
    repeat: { everyMinutes: 50, numberStep: 4 }
    trains:
      - number: 7101
        calls:
          - { track: Ro.1K, departs: '05:55' }
          - { track: Ja.2K, arrives: '06:00:30', departs: '06:01' }
          - { track: Li.2K, arrives: '06:06:30', departs: '06:07:30' }
          - { track: Ka.2K, arrives: '06:13:30' }
      - number: 7102
        calls:
          - { track: Ka.2K, departs: '06:20' }
          - { track: Li.2K, arrives: '06:26', departs: '06:27' }
          - { track: Ja.2K, arrives: '06:32:30', departs: '06:33:30' }
          - { track: Ro.1K, arrives: '06:38:30' }
