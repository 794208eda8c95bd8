format: 1
title: Radial traverse and water balance

parameters:
  air: {title: Air flow, default: 76 scfm, min: 26 scfm, max: 180 scfm}
  propane: {title: Propane flow, default: 80 L/min, min: 13 L/min, max: 140 L/min}
  diameter: {title: Exit diameter, default: 71 mm, min: 25 mm, max: 71 mm}
  gap: {title: Gap from exit to plate, default: 142 mm, min: 25 mm, max: 142 mm}
  pulsed: {title: The long tailpipe is fitted, default: on}
  confined: {title: The roof is fitted, default: off}
  radii:
    title: Stations
    default: [0 in, 0.25 in, 0.5 in, 0.75 in, 1 in, 1.5 in, 2 in, 2.5 in, 3 in, 3.5 in, 4 in, 4.5 in, 5 in]
    min: 0 mm
    max: 130 mm
    unit: mm
  dwell: {title: Time at each station, default: 12 s, min: 2 s, max: 2 min}

steps:
  - call: start-up
    with: {air: air, propane: propane, diameter: diameter, gap: gap, pulsed: pulsed, confined: confined}

  # The pipe can bend as it heats.
  - prompt: Sight the jet along the traverse (MD). How far is its axis from the gauge?
    into: centre_md
    default: 0 mm
    timeout: 10 min
  - prompt: And across the traverse (CD)?
    into: centre_cd
    default: 0 mm
    timeout: 10 min

  - repeat: radii
    as: radius
    allow: pause
    steps:
      - move: {md: centre_md + radius, cd: centre_cd}
      - wait: dwell
      - record: stations
        values:
          radius: radius
          flux: mean(flux, 1 s)
          surface: mean(surface, 1 s)
          jet: mean(jet, 1 s)
  - analyze: traverse
    with: {table: stations, jet: jet, diameter: =diameter, plate_side: 356 mm, gas_conductivity: 0.0894 W/(m*K)}

  - move: {md: centre_md}
  - title: Let the water settle
    wait: 30 s
  - {capture: water, channels: [water_in, gauge_out, spiral_out, gauge_flow, spiral_flow], for: 30 s}
  - analyze: water-balance
    with: {capture: water, flow: [gauge_flow, spiral_flow], inlet: water_in, outlet: [gauge_out, spiral_out]}

  - call: shutdown
