format: 1
title: Overheat the burners, shut the fuel, and let the air cool to the pulsed run's temperature

parameters:
  nozzles: {default: 1, min: 1, max: 3, title: "Slot nozzles: 1 or 3"}
  match: {default: 677 K, min: 400 K, max: 1100 K, title: Exit temperature to match}

steps:
  - call: start-up
    with: {nozzles: nozzles, height: 20 mm, air: 3.4 g/s, fuel: 0.2 g/s}
  - ramp: fuel_demand
    to: 0.3 g/s
    over: 5 s
  - title: overheat the chamber and tailpipe
    wait_until: exit_1 > match + 80 K
    timeout: 5 min  # review
    message: The burner did not get hot enough to give a steady jet at that temperature.
  - if: nozzles == 3
    then:
      - air_only: [burner_1, burner_2, burner_3]
    else:
      - air_only: burner_1
  - set: {fuel_demand: 0 g/s, air_demand: 3.6 g/s}
  # The sled reaches the jet about 1.5 s after its release, while the air cools by about 1 K/s.
  - title: let the exit cool to the pulsed run's temperature
    wait_until: mean(exit_1, 500 ms) <= match + 2 K
    timeout: 15 min
  - require: exit_1 > match - 3 K and pulsation < 1 kPa
    message: The jet is not steady at the temperature to match.
