format: 1
title: Two-dimensional map of the heat flux

parameters:
  air: {title: Air flow, default: 76 scfm, min: 26 scfm, max: 180 scfm}
  propane: {title: Propane flow, default: 80 L/min, min: 13 L/min, max: 140 L/min}
  diameter: {title: Exit diameter, default: 71 mm, min: 25 mm, max: 71 mm}
  gap: {title: Gap from exit to plate, default: 142 mm, min: 25 mm, max: 142 mm}
  pulsed: {title: The long tailpipe is fitted, default: on}
  confined: {title: The roof is fitted, default: off}
  columns:
    title: Stations along the traverse (MD)
    default: [-5 in, -3.75 in, -2.5 in, -1.25 in, 0 in, 1.25 in, 2.5 in, 3.75 in, 5 in]
    min: -130 mm
    max: 130 mm
    unit: mm
  rows:
    title: Stations across it (CD)
    default: [-5 in, -3.75 in, -2.5 in, -1.25 in, 0 in, 1.25 in, 2.5 in, 3.75 in, 5 in]
    min: -130 mm
    max: 130 mm
    unit: mm
  dwell: {title: Time at each station, default: 12 s, min: 2 s, max: 2 min}

# A map is not centred on the jet: it shows where the jet is.
steps:
  - call: start-up
    with: {air: air, propane: propane, diameter: diameter, gap: gap, pulsed: pulsed, confined: confined}

  - repeat: rows
    as: y
    allow: pause
    steps:
      - repeat: columns
        as: x
        steps:
          - move: {md: x, cd: y}
          - wait: dwell
          - record: grid
            values:
              x: x
              y: y
              flux: mean(flux, 1 s)
              surface: mean(surface, 1 s)
  - analyze: map
    with: {table: grid, jet_temperature: "=mean(jet, 60 s)"}

  - call: shutdown
