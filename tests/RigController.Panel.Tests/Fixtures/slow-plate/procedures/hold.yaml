format: 1
title: Hold

parameters:
  length: {default: 10 h}

steps:
  - set: {heater: on}
  - wait: length
