format: 1
title: Check the plate's flux with the slug calorimeter

parameters:
  exposure: {default: 7.1 s, min: 2 s, max: 8 s, title: Time under the jet}

steps:
  - prompt: Centre the calorimeter under the round nozzle, 40 mm below it.
  - call: start-up
  - wait_until: abs(slope(slug_bottom, 20 s)) < 0.005 K/s
    timeout: 20 min
    message: The calorimeter is still drifting.
  - capture: slug
    channels: [slug_top, slug_bottom]
    pre_trigger: 3 s
    steps:
      - set: {on_slug: on}
      - timeline:
          0 s: {cover: open}
          exposure: {cover: closed}
      - move: {cover: closed}
      - set: {on_slug: off}
      - title: wait for the face and the back to agree
        wait_until: abs(mean(slug_top, 1 s) - mean(slug_bottom, 1 s)) < 0.1 K
        for: 3 s
        timeout: 5 min
  - record: conditions
    values: {air: "mean(air_flow, 2 s)", fuel: "mean(fuel_flow, 2 s)", exit: "mean(exit_1, 2 s)", frequency: pitch}
  - analyze: calorimeter
    with: {column: slug_bottom, capture: slug, mass: 0.074 kg, specific_heat: 477 J/(kg*K), area: 7.94e-4 m2, exposure: = exposure}

finally:
  - call: shutdown
