format: 1
title: Heat the plate, spray it from 700 to 50 °C, and find its boiling curve

parameters:
  soak: {default: 800 degC, min: 300 degC, max: 820 degC, title: Plate before the changeover}
  spray_on: {default: 700 degC, min: 200 degC, max: 800 degC, title: Spray from}
  spray_off: {default: 50 degC, min: 40 degC, max: 200 degC, title: Spray to}
  by_hand: {default: off, title: Move the trolley and cover by hand}
  use_liquid_1: {default: on, title: "Liquid to nozzle 1"}
  use_liquid_2: {default: off, title: "Liquid to nozzle 2"}
  use_liquid_3: {default: off, title: "Liquid to nozzle 3"}
  use_liquid_4: {default: off, title: "Liquid to nozzle 4"}
  use_liquid_5: {default: off, title: "Liquid to nozzle 5"}
  use_gas_1: {default: off, title: "Gas to nozzle 1"}
  use_gas_2: {default: off, title: "Gas to nozzle 2"}
  use_gas_3: {default: off, title: "Gas to nozzle 3"}
  use_gas_4: {default: off, title: "Gas to nozzle 4"}
  use_gas_5: {default: off, title: "Gas to nozzle 5"}

steps:
  - {require: use_liquid_1 or use_liquid_2 or use_liquid_3 or use_liquid_4 or use_liquid_5, message: Choose at least one nozzle for liquid.}
  - {require: soak >= spray_on + 20 K, message: The soak must be at least 20 K above the start of the spray.}
  - {require: tank_ok and basin_ok, message: Fill the tank and drain the basin.}
  - prompt: Aim and calibrate the camera, and set it to record on its trigger.
  - prompt: Pressurise the tank and open the hand valves. The needle valves should be as the spray-trial procedure left them.
  - call: heat-up
    with: {soak: soak, by_hand: by_hand}
  - prompt: Take the side blocks out and stand clear. The changeover starts at once.
    timeout: 30 min
  - set: {zone_1: off, zone_2: off, contactor: off}
  - call: to-spray
    with: {by_hand: by_hand}
  - set: {camera_trigger: on}
  - title: let the plate fall to the start
    wait_until: plate_centre <= spray_on
    timeout: 10 min
    message: The plate did not cool to the start of the spray. Check its centre thermocouple.
  - capture: spray
    steps:
      - title: open the valves
        set:
          supply: on
          liquid_1: use_liquid_1
          liquid_2: use_liquid_2
          liquid_3: use_liquid_3
          liquid_4: use_liquid_4
          liquid_5: use_liquid_5
          gas_1: use_gas_1
          gas_2: use_gas_2
          gas_3: use_gas_3
          gas_4: use_gas_4
          gas_5: use_gas_5
      - record: start
        values: {plate: plate_centre, water: water, room: room}
      - title: spray
        wait_until: plate_centre <= spray_off
        timeout: 30 min
        message: The plate did not reach the end of the quench.
  - call: spray-off
  - analyze: quench
    as: as_published
    with:
      <<: &plate {capture: spray, thickness: 1.862 mm +- 0.0048 mm, water: = water}
      column: plate_centre
      method: lumped
      material: ss304-published
      regions: [48 K, 64 K, 163 K, 304 K, 600 K]
  - analyze: quench
    as: inverse
    with: {<<: *plate, column: plate_centre, method: inverse, material: ss304}
  - analyze: quench-map
    as: map
    with: {<<: *plate, material: ss304-published, pixel_size: 1 mm, centre_x: 160, centre_y: 120, radius: 50 mm, accuracy: 2 %}
  - {analyze: mean, as: flow, with: {column: liquid_flow, capture: spray}}
  - {analyze: mean, as: pressure, with: {column: nozzle_pressure, capture: spray}}
  # The results come when the run ends, so it does not wait the hour and more that the heaters take to cool.
  - {call: shutdown, with: {cool_down: off}}

finally:
  - set: {zone_1: off, zone_2: off, contactor: off, drive_power: off}
  - call: spray-off
