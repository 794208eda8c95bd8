format: 1
title: Shut the fuel, purge, and cool the burners

steps:
  - set: {cover: closed, fuel_demand: 0 g/s, air_demand: 7 g/s}
  - extinguish: [burner_1, burner_2, burner_3]
  - title: cool the burners with air
    wait_until: max(exit_1, exit_2, exit_3) < 350 K  # review
    timeout: 30 min
    message: The burners did not cool. Leave the air and the extraction on.
    allow: skip
  - note: The burners are cool. Air and extraction stay on until you turn them off at their supplies.
