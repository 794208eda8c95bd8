format: 1
title: Put the burner out and cool the rig

# A trip or STOP needs none of this: it shuts the propane, the burner purges itself, and cooling and extraction stay on.
steps:
  - set: {main_water: off, jacket_valve: 100 %, bath: off}
  - title: Shut the propane and purge
    extinguish: burner
  - set: {starting_air: off, fuel_rate: 0 kg/h}
  - {title: Cool, wait: 14 min} # review
  - title: Wait for a cool chamber
    wait_until: ts0 < 100 degC # review
    timeout: 90 min
    message: The chamber is still hot. Leave the water and the extractor running, and check the jacket air.
  - prompt: Close the cylinder and drain the condensate. The water, blower and extractor may now be turned off.
