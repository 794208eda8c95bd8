format: 1
title: Heat until it trips

steps:
  - set: {heater: on}
  - wait: 1 min
