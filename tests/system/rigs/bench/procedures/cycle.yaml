format: 1
title: Work every line once
steps:
  - set: {heater: on, fan: off}
  - timeline:
      0 s: {heater: off}
      200 ms: {spray: on}
    anchor: release
    timeout: 60 s
  - home: sled
  - move: {sled: 12 mm}
  - move: {sled: 7 mm}
