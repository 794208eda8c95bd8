format: 1
title: Drying rate of wet blotter discs, under the roof

parameters:
  air: {title: Air flow, default: 103 scfm, min: 26 scfm, max: 180 scfm}
  propane: {title: Propane flow, default: 95 L/min, min: 13 L/min, max: 140 L/min}
  diameter: {title: Exit diameter, default: 71 mm, min: 25 mm, max: 71 mm}
  gap: {title: Gap from exit to plate, default: 25 mm, min: 25 mm, max: 142 mm}
  pulsed: {title: The long tailpipe is fitted, default: on}
  exposures: {title: Time under the jet, default: [1 s, 2 s, 4 s, 6 s, 8 s], min: 1 s, max: 8 s}
  disc: {title: Sample diameter, default: 127 mm, min: 20 mm, max: 200 mm}

variables:
  before: {default: 0 g, min: 0 g, max: 500 g}
  after: {default: 0 g, min: 0 g, max: 500 g}

steps:
  - prompt: Wet one blotter disc for each exposure to about 30 % solids, and bag it. Set the wire tray to a gap of {gap}.
  - call: start-up
    with: {air: air, propane: propane, diameter: diameter, gap: gap, pulsed: pulsed, confined: on}

  - repeat: exposures
    as: exposure
    steps:
      - prompt: Put the next disc, in its bag, on the balance.
        timeout: 10 min
      - set: {sample_in_use: on}
      - {title: Let the balance settle, wait: 3 s}
      - {prompt: Mass of bag and wet disc, into: before, default: "fallback(balance, 0 g)", timeout: 10 min}
      - prompt: Lay the disc on the tray and stand clear. It goes under the jet for {exposure}.
        timeout: 10 min
      - move: {tray: exposed}
      - wait: exposure
      - move: {tray: withdrawn}
      - prompt: Bag the disc at once, and put it on the balance.
        timeout: 10 min
      - {title: Let the balance settle, wait: 3 s}
      - {prompt: Mass of bag and dried disc, into: after, default: "fallback(balance, 0 g)", timeout: 10 min}
      - set: {sample_in_use: off}
      - record: samples
        values: {exposure: exposure, before: before, after: after}
      - {title: Clear the balance, wait: 2 s}
  - analyze: drying-rate
    with: {table: samples, diameter: =disc}

  - call: shutdown
