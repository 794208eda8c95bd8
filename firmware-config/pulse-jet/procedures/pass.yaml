format: 1
title: Release the sled for one pass, and reduce it

parameters:
  nozzles: {default: 1, min: 1, max: 3, title: Slot nozzles}

steps:
  - set: {slots: nozzles}
  - require: sled_at < -0.8 m
    message: Pull the sled back and latch it.
  - require: guard_closed
    message: Close the sled's guard.
  - capture: pass
    channels: [sled_surface, position, sled_pressure]
    pre_trigger: 200 ms
    steps:
      - move: {cover: open}
      - set: {sled_release: on}
      - wait_until: sled_at > 0.85 m
        timeout: 4 s
        message: The sled did not reach its end stop. Check its rails and weight.
      - move: {cover: closed}
  - if: nozzles == 3
    then:
      - analyze: sled
        as: three_slots
        with:
          <<: &sled {column: sled_surface, position: position, capture: pass, effusivity: 14093.74 W*s^0.5/(m2*K) +- 3%, speed: 0.6 m/s}
          half_widths: [10 mm, 30 mm]
          centres: [-150 mm, 0 mm, 150 mm]
      - {analyze: sled, as: whole_hood, with: {<<: *sled, half_widths: 300 mm}}
    else:
      - {analyze: sled, as: one_slot, with: {<<: *sled, half_widths: [10 mm, 30 mm, 128 mm]}}
  - if: burner_1.lit
    then:
      - {analyze: spectrum, as: pressure, with: {column: sled_pressure, capture: pass}}
  - record: passes
    values: {air: "mean(air_flow, 2 s)", fuel: "mean(fuel_flow, 2 s)", exit: "mean(exit_1, 2 s)", frequency: pitch}
  - set: {rewinding: on}
  - prompt: Pull the sled back under the closed cover, and latch it.
    timeout: 15 min
  - wait_until: sled_at < -0.8 m
    timeout: 1 min
    message: The sled was not pulled back.
  - set: {rewinding: off}
