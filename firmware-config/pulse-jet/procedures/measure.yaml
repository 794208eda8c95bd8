format: 1
title: Heat flux under the round nozzle, on the fixed plate

parameters:
  height: {default: 40 mm, min: 10 mm, max: 100 mm, title: Nozzle to plate}
  air: {default: 4.2 g/s, min: 2.5 g/s, max: 6.5 g/s, title: Air}
  fuel: {default: 0.28 g/s, min: 0.12 g/s, max: 0.45 g/s, title: Propane}

steps:
  - prompt: Centre the plate's first thermocouple under the round nozzle, {height} below it.
  - call: start-up
    with: {nozzles: 0, height: height, air: air, fuel: fuel}
  - title: wait for a uniform plate
    wait_until: abs(slope(plate, 30 s)) < 0.05 K/s and plate < 320 K  # review
    timeout: 20 min
    message: The plate is warm or still drifting, so it is not the uniform wall that the flux reduction assumes.
  - record: conditions
    values: &conditions
      air: "mean(air_flow, 2 s)"
      fuel: "mean(fuel_flow, 2 s)"
      exit: "mean(exit_1, 2 s)"
      frequency: pitch
  - capture: shot
    channels: [surface_0, surface_20, surface_40, pressure, flux_0, flux_20, flux_40]
    steps:
      - timeline:
          1 s: {cover: open}
          5 s: {cover: closed}
  - record: conditions
    values: *conditions
  # The first half second after uncovering holds a spike, as the cover narrows the gap.
  - {analyze: flux, as: r_0mm, with: {column: flux_0, <<: &exposed {capture: shot, from: 1.5 s, to: 5 s}}}
  - {analyze: flux, as: r_20mm, with: {column: flux_20, <<: *exposed}}
  - {analyze: flux, as: r_40mm, with: {column: flux_40, <<: *exposed}}
  - {analyze: spectrum, as: pressure, with: {column: pressure, capture: shot}}

finally:
  - call: shutdown
