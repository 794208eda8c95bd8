format: 1
title: Spray a cold plate, to set the flow and balance the nozzles

parameters:
  duration: {default: 20 s, min: 10 s, max: 10 min, title: Spray time}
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
  - {require: "max(plate_hottest, heater_1, heater_2) < 50 degC", message: Let the plate and the heaters cool first.}
  - {require: tank_ok and basin_ok, message: Fill the tank and drain the basin.}
  - prompt: Pressurise the tank and open the hand valves. While it sprays, trim the needle valves to equal pressures.
  - call: to-spray
    with: {by_hand: by_hand}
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
      - {title: spray, wait: duration, allow: skip}
  - call: spray-off
  - {analyze: mean, as: flow, with: {column: liquid_flow, capture: spray, from: 2 s}}
  - {analyze: mean, as: pressure, with: {column: nozzle_pressure, capture: spray, from: 2 s}}
  - prompt: Dry the plate before it is heated.

finally:
  - set: {drive_power: off}
  - call: spray-off
