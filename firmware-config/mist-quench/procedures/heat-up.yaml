format: 1
title: Ramp the heaters until the plate soaks at 800 °C

parameters:
  soak: {default: 800 degC, min: 300 degC, max: 820 degC, title: Plate temperature}
  by_hand: {default: off, title: Move the trolley and cover by hand}

steps:
  - prompt: Check every cable's socket. Fit a flat, dry plate with its paint down, and seat its thermocouples.
  - require: max(abs(heater_1 - heater_1_control), abs(heater_2 - heater_2_control)) < 20 K and camera_body < 40 degC  # review
    message: The heaters' thermocouples disagree, or the camera reads hot. Look for swapped or loose plugs.
  - set: {manual: by_hand, drive_power: not by_hand, alarm: on}
  - if: not cover_under
    then:
      - {move: {lift: down}, by_hand: by_hand}
      - {move: {slide: under}, by_hand: by_hand}
  - {move: {lift: up, trolley: heat}, by_hand: by_hand}
  - set: {drive_power: off, alarm: off}
  - prompt: Fit the side blocks. The heat-up takes three to four hours.
  - set: {contactor: on}
  # Each loop ramps at 4 K/min towards the soak plus the heaters' lead over the plate, and holds while the plate is uneven.
  - title: ramp and soak
    timeout: 5 h  # review
    every: 1 min
    repeat:
      until: >-
        fallback(highest(max(plate_hottest, plate_cover), 5 min) <= soak + 15 K
        and lowest(min(plate_coldest, plate_cover), 5 min) >= soak - 15 K, false)
    steps:
      - if: plate_hottest - plate_coldest > 50 K  # review
        then:
          - {title: hold, set: {zone_1: heater_1_control, zone_2: heater_2_control}}
        else:
          - title: ramp
            set:
              zone_1: &wanted soak + (average(heater_1_control, heater_2_control) - plate_mean)
              zone_2: *wanted
