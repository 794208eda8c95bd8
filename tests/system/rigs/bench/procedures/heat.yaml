format: 1
title: Heat until something ends it
steps:
  - set: {heater: on, spray: on, fan: off}
  - wait: 10 min
