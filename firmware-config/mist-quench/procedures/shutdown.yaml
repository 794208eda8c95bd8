format: 1
title: Isolate everything, and log until the heaters are cool

parameters:
  cool_down: {default: on, title: Wait for the heaters to cool}

steps:
  - set: {zone_1: off, zone_2: off, contactor: off, drive_power: off}
  - call: spray-off
  - prompt: Close the hand valves, vent the tank and drain the basin. The plate and the heaters may still be hot.
  - if: cool_down
    then:
      - title: cool down
        wait_until: max(heater_1, heater_2) < 50 degC  # review
        timeout: 8 h
        message: The heaters are still hot. Check that the contactor has opened.
        allow: skip
  - note: Once the plate is cool, inspect its paint and check that it is flat within 2 mm.
