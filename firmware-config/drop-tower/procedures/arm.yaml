format: 1
title: Check the package and prove both contactors

parameters:
  preheat: {default: 0 s, min: 0 s, max: 10 s, title: Heating before time zero}

steps:
  - prompt: Inspect the foil and its wiring, reset the impact switch, close the shield and turn the arm key.
  - {require: charger_off, message: Unplug the charger and let the battery's gas clear.}
  - {require: vent_open, message: Open the vessel's vent.}
  - {require: arm_key, message: Turn the arm key.}
  - {require: not impact, message: Reset the impact switch.}
  - {require: battery > 15 V, message: The heater battery is flat or disconnected. Run the charge procedure.}  # review
  - require: preheat <= 0 s or battery < 20 V  # review
    message: At the high setting the foil reaches its trip within 2 s, so a preheat would end the run. Use the low setting.
  - title: wait for uniform air
    wait_until: air_spread < 1.67 K and abs(foil - air_4) < 3 K  # review
    for: 5 s
    timeout: 30 s
    message: The air is not within 3 °F of uniform. Let the vessel cool and start again, or check its thermocouples.
  # With one closed, current flows only if the other is welded, which trips the rig.
  - title: prove each contactor
    timeline:
      0 ms: {heater: on}
      150 ms: {heater: off}
      300 ms: {contactor: on}
      450 ms: {contactor: off}
  - record: battery
    values: {open_circuit: battery}
