format: 1
title: Recharge the heater battery

parameters:
  duration: {default: 25 min, min: 20 min, max: 30 min, title: Charging time}

steps:
  - record: battery
    values: &reading {open_circuit: "mean(battery, 2 s)"}
  - set: {on_charge: on}
  - prompt: Open the master switch, ventilate the battery and plug in the charger.
  - {wait_until: not charger_off, timeout: 1 min, message: The charger is not plugged in.}
  - {title: charge, wait: duration, allow: skip}
  - set: {on_charge: off}
  - prompt: Unplug the charger.
  - {wait_until: charger_off, for: 10 s, timeout: 2 min, message: The charger is still plugged in.}
  - record: battery
    values: *reading
