format: 1
title: Heat until STOP
steps:
  - set: {heater: on}
  - wait: 10 min
