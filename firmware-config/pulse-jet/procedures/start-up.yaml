format: 1
title: Purge, light the burners, and wait until they are steady

parameters:
  nozzles: {default: 0, min: 0, max: 3, title: "Slot nozzles: 1 or 3, or 0 for the round nozzle"}
  height: {default: 40 mm, min: 10 mm, max: 100 mm, title: Nozzle to target}
  air: {default: 4.2 g/s, min: 2.5 g/s, max: 6.5 g/s, title: Air per burner}
  fuel: {default: 0.28 g/s, min: 0.12 g/s, max: 0.45 g/s, title: Propane per burner}

steps:
  - require: nozzles == 0 or nozzles == 1 or nozzles == 3
    message: The rig takes the round nozzle (0), one slot or three.
  - require: air > 8 * fuel and air < 28 * fuel
    message: That mixture will not burn steadily. Air should be 8 to 28 times the propane, by mass.
  - set: {slots: nozzles, gap: height}
  - require: extraction_ok
    message: Start the extraction.
  - move: {cover: closed}
  - prompt: Put on hearing protection and stand clear of the jet.
  - set: {horn: on, air_demand: air, fuel_demand: fuel}
  - light: burner_1
  - if: nozzles == 3
    then:
      - light: [burner_2, burner_3]
  - title: wait for a steady exit temperature and frequency
    wait_until: spread(exit_1, 30 s) < 1 % * exit_1 and spread(pitch, 30 s) < 2 Hz  # review
    for: 5 s
    timeout: 10 min
    message: The burner did not settle. Check the flows and the tailpipe.
    allow: [pause, skip]
