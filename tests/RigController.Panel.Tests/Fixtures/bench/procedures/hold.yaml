format: 1
title: Hold

parameters:
  target: {default: 30 degC, min: 25 degC, max: 50 degC}

steps:
  - wait: 10 h
    allow: [pause, skip]
