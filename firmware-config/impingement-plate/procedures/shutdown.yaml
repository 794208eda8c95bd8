format: 1
title: Put the burner out and cool the plate

# A trip or STOP needs none of this: it shuts the propane, the burner purges itself, and air and water stay on.
steps:
  - if: burner.lit
    then:
      - title: Return to low fire
        parallel:
          - {ramp: air_control, to: 42 scfm, over: 30 s} # review
          - {ramp: mixture, to: 0.0333, over: 30 s}
  - set: {mixture: off, air_control: off, gauge_water: off}
  - title: Shut the propane, purge and cool
    parallel:
      - extinguish: burner
      - wait: 5 min # review
  - title: Wait for a cool gauge
    wait_until: surface < 50 degC # review
    timeout: 30 min
    message: The gauge is still hot. Leave the water running, and check its thermocouple.
  - if: stage_power and md.homed and cd.homed
    then:
      - title: Park the stage
        move: {md: 0 mm, cd: 0 mm}
  - set: {stage_power: off}
  - prompt: Close the propane tank. The water and the blower may now be turned off.
