format: 1
title: Switch everything off and prove the foil dead

steps:
  - set: {heater: off, contactor: off, countdown: off, camera: off, lights: off}
  - title: prove no current
    wait_until: current < 10 A  # review
    for: 200 ms
    timeout: 2 s
    message: Current still flows in the foil. Open the master switch.
  - note: The foil is off. Take out the arm key, and let the vessel cool before opening it.
