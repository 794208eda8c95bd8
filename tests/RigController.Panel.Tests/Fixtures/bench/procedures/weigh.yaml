format: 1
title: Weigh a sample

variables:
  mass: {default: 1 g, min: 0 g, max: 500 g}

steps:
  - set: {lamp: on}
  - prompt: Weigh the sample.
    into: mass
    default: 10 g
  - record: weighings
    values: {mass: {value: mass, unit: g}, plate: plate}
  - wait: 2 s
  - analyze: flux
    with: {column: plate, effusivity: 14000 W*s^0.5/(m2*K)}
