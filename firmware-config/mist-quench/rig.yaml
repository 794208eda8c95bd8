format: 1
name: mist-quench
title: Spray cooling of a hot stainless sheet
tick: 25 ms

# The apparatus is Cadell's (2009). He describes no automatic interlock, so every limit and time marked "review" is
# ours, has never run on hardware, and needs your laboratory's review.

devices:
  slow: {chip: mcc134, address: 0, type: K}
  mux: {chip: 74hc154, bus: spi0.1, pins: [14, 15, 18, 25]}
  tc_0: {chip: max31856, bus: mux.0, type: K}
  tc_1: {chip: max31856, bus: mux.1, type: K}
  tc_2: {chip: max31856, bus: mux.2, type: K}
  tc_3: {chip: max31856, bus: mux.3, type: K}
  tc_4: {chip: max31856, bus: mux.4, type: K}
  tc_5: {chip: max31856, bus: mux.5, type: K}
  tc_6: {chip: max31856, bus: mux.6, type: K}
  tc_7: {chip: max31856, bus: mux.7, type: K}
  tc_8: {chip: max31856, bus: mux.8, type: K}
  tc_9: {chip: max31856, bus: mux.9, type: K}
  tc_10: {chip: max31856, bus: mux.10, type: K}
  tc_11: {chip: max31856, bus: mux.11, type: K}
  tc_12: {chip: max31856, bus: mux.12, type: K}
  tc_13: {chip: max31856, bus: mux.13, type: K}
  adc_liquid: {chip: mcp3208, bus: mux.14, reference: 3.3 V}
  adc_gas: {chip: mcp3208, bus: mux.15, reference: 3.3 V}
  relays: {chip: mcp23017, bus: i2c1, address: 0x20}
  switches: {chip: mcp23017, bus: i2c1, address: 0x21}

inputs:
  # The original's nine are all clear of the spray. Here one is a fine wire welded under the nozzle, because the camera's
  # high range cannot see 50 °C and its medium range cannot see 700 °C.
  plate_centre:
    <<: &plate {unit: degC, rate: 10 Hz, range: [0 degC, 1200 degC], relative_accuracy: 1.1 %}
    device: tc_0
    title: Plate, under the nozzle
  plate_1: {<<: *plate, device: tc_1, title: "Plate, support 1"}
  plate_2: {<<: *plate, device: tc_2, title: "Plate, support 2"}
  plate_3: {<<: *plate, device: tc_3, title: "Plate, support 3"}
  plate_4: {<<: *plate, device: tc_4, title: "Plate, support 4"}
  plate_5: {<<: *plate, device: tc_5, title: "Plate, support 5"}
  plate_6: {<<: *plate, device: tc_6, title: "Plate, support 6"}
  plate_7: {<<: *plate, device: tc_7, title: "Plate, support 7"}
  plate_8: {<<: *plate, device: tc_8, title: "Plate, support 8"}
  plate_cover: {<<: *plate, device: tc_9, title: "Plate, from the window cover"}

  heater_1:
    <<: &sheathed {unit: degC, rate: 2 Hz, range: [0 degC, 1300 degC], relative_accuracy: 2.2 %}
    device: tc_10
    title: Heater 1
  heater_2: {<<: *sheathed, device: tc_11, title: Heater 2}
  heater_1_control: {<<: *sheathed, device: tc_12, title: "Heater 1, control"}
  heater_2_control: {<<: *sheathed, device: tc_13, title: "Heater 2, control"}

  room: {<<: &cool {device: slow, unit: degC, rate: 1 Hz, range: [0 degC, 150 degC], accuracy: 2 K}, channel: 0, title: Frame}
  camera_body: {<<: *cool, channel: 1, title: Camera body}
  water: {<<: *cool, channel: 2, title: Liquid manifold}
  gas: {<<: *cool, channel: 3, title: Gas manifold}

  liquid_pressure_1:
    <<: &transducer
      gain: 0.6
      scale: {0 V: 0 psi, 5 V: 60 psi}
      unit: psi
      rate: 40 Hz
      range: [-2 psi, 66 psi]
      accuracy: 0.9 psi
      log: captures
    device: adc_liquid
    channel: 0
    title: Liquid, nozzle 1
  liquid_pressure_2: {<<: *transducer, device: adc_liquid, channel: 1, title: "Liquid, nozzle 2"}
  liquid_pressure_3: {<<: *transducer, device: adc_liquid, channel: 2, title: "Liquid, nozzle 3"}
  liquid_pressure_4: {<<: *transducer, device: adc_liquid, channel: 3, title: "Liquid, nozzle 4"}
  liquid_pressure_5: {<<: *transducer, device: adc_liquid, channel: 4, title: "Liquid, nozzle 5"}
  gas_pressure_1: {<<: *transducer, device: adc_gas, channel: 0, title: "Gas, nozzle 1"}
  gas_pressure_2: {<<: *transducer, device: adc_gas, channel: 1, title: "Gas, nozzle 2"}
  gas_pressure_3: {<<: *transducer, device: adc_gas, channel: 2, title: "Gas, nozzle 3"}
  gas_pressure_4: {<<: *transducer, device: adc_gas, channel: 3, title: "Gas, nozzle 4"}
  gas_pressure_5: {<<: *transducer, device: adc_gas, channel: 4, title: "Gas, nozzle 5"}
  liquid_flow:
    <<: &meter {channel: 5, shunt: 150 ohm, unit: L/min, rate: 10 Hz}
    device: adc_liquid
    scale: {4 mA: 0 L/min, 20 mA: 25 L/min}
    accuracy: 0.025 L/min
    title: Liquid flow
  gas_flow: {<<: *meter, device: adc_gas, scale: {4 mA: 0 L/min, 20 mA: 500 L/min}, title: Gas flow}  # review: the span

  # Contacts close to ground when all is well, so a broken wire reads as unsafe.
  stop_button: {gpio: 5, active: high, pull: up, title: "STOP, normally closed"}
  trolley_at_heat: {<<: &contact {device: switches, active: low, rate: 40 Hz}, channel: A0, title: Heaters over the plate}
  trolley_at_spray: {<<: *contact, channel: A1, title: Nozzles over the plate}
  cover_up: {<<: *contact, channel: A2, title: Cover up}
  cover_down: {<<: *contact, channel: A3, title: Cover lowered}
  cover_under: {<<: *contact, channel: A4, title: Cover under the window}
  cover_clear: {<<: *contact, channel: A5, title: Cover clear of the window}
  tank_ok: {<<: *contact, channel: A6, title: Tank above its low level}
  basin_ok: {<<: *contact, channel: B1, title: Basin below its high level}
  isolated: {<<: *contact, channel: B2, title: "Heater contactor open, by its mirror contact"}

# The cover's thermocouple leaves the plate with the cover, so it is in none of these.
derived:
  plate_mean: {value: "average(plate_centre, plate_1, plate_2, plate_3, plate_4, plate_5, plate_6, plate_7, plate_8)", title: "Plate, mean"}
  plate_hottest: {value: "max(plate_centre, plate_1, plate_2, plate_3, plate_4, plate_5, plate_6, plate_7, plate_8)", title: "Plate, hottest"}
  plate_coldest: {value: "min(plate_centre, plate_1, plate_2, plate_3, plate_4, plate_5, plate_6, plate_7, plate_8)", title: "Plate, coldest"}
  nozzle_pressure:
    value: >-
      max(liquid_pressure_1, liquid_pressure_2, liquid_pressure_3, liquid_pressure_4, liquid_pressure_5,
      gas_pressure_1, gas_pressure_2, gas_pressure_3, gas_pressure_4, gas_pressure_5)
    title: Highest nozzle pressure

outputs:
  # Each group has a second cut-off in series on a header pin, because relays weld and solenoids stick.
  contactor: {gpio: 27, active: high, safe: off, kind: heater, title: Heater contactor}
  supply: {gpio: 22, active: high, safe: off, max_on: 35 min, title: Liquid and gas supply valves}  # review
  drive_power: {gpio: 21, active: high, safe: off, kind: motion, title: Power to the drives}

  power_1: {gpio: 16, active: high, window: 2 s, safe: 0 %, kind: heater, title: Heater 1 power}
  power_2: {gpio: 17, active: high, window: 2 s, safe: 0 %, kind: heater, title: Heater 2 power}
  camera_trigger: {gpio: 23, active: high, safe: off, title: Camera trigger}
  alarm: {device: switches, channel: B0, active: low, safe: off, title: Sounder}

  liquid_1: {<<: &relay {device: relays, active: low, safe: off}, channel: A0, title: "Liquid valve, nozzle 1"}
  liquid_2: {<<: *relay, channel: A1, title: "Liquid valve, nozzle 2"}
  liquid_3: {<<: *relay, channel: A2, title: "Liquid valve, nozzle 3"}
  liquid_4: {<<: *relay, channel: A3, title: "Liquid valve, nozzle 4"}
  liquid_5: {<<: *relay, channel: A4, title: "Liquid valve, nozzle 5"}
  gas_1: {<<: *relay, channel: A5, title: "Gas valve, nozzle 1"}
  gas_2: {<<: *relay, channel: A6, title: "Gas valve, nozzle 2"}
  gas_3: {<<: *relay, channel: A7, title: "Gas valve, nozzle 3"}
  gas_4: {<<: *relay, channel: B0, title: "Gas valve, nozzle 4"}
  gas_5: {<<: *relay, channel: B1, title: "Gas valve, nozzle 5"}

  # Geared motors that stop on their own limit switches. Leave them unwired to move things by hand.
  trolley_in: {<<: *relay, channel: B2, kind: motion, title: Trolley to heat}
  trolley_out: {<<: *relay, channel: B3, kind: motion, title: Trolley to spray}
  lift_up: {<<: *relay, channel: B4, kind: motion, title: Cover up}
  lift_down: {<<: *relay, channel: B5, kind: motion, title: Cover down}
  slide_in: {<<: *relay, channel: B6, kind: motion, title: Cover under}
  slide_out: {<<: *relay, channel: B7, kind: motion, title: Cover aside}

heartbeat: {gpio: 24, cuts: [contactor, supply, drive_power], within: 200 ms}
stop: stop_button

variables:
  manual: {default: off, title: The trolley and cover are moved by hand}

loops:  # review: the gains suit the twin; find your own with rig tune
  zone_1: {input: heater_1_control, output: power_1, <<: &pid {gain: 4 %/K, integral_time: 2 min, max_rate: 4 K/min}}
  zone_2: {input: heater_2_control, output: power_2, <<: *pid}

# The drives hold, so a move still reaches its end stop if a switch closes early.
actuators:
  trolley:
    travel: 4 s  # review
    holds: true
    positions:
      heat: {drive: trolley_in, sensed: trolley_at_heat, prompt: Roll the heaters over the plate.}
      spray: {drive: trolley_out, sensed: trolley_at_spray, prompt: Roll the nozzles over the plate.}
  lift:
    travel: 2 s  # review
    holds: true
    positions:
      up: {drive: lift_up, sensed: cover_up, prompt: Raise the window cover.}
      down: {drive: lift_down, sensed: cover_down, prompt: Lower the window cover.}
  slide:
    travel: 3 s  # review
    holds: true
    positions:
      under: {drive: slide_in, sensed: cover_under, prompt: Roll the cover under the window.}
      aside: {drive: slide_out, sensed: cover_clear, prompt: Roll the cover aside.}

cameras:
  # The high range of a FLIR A325. Its medium range is [0 degC, 350 degC].
  ir: {trigger: camera_trigger, width: 320, height: 240, rate: 20 Hz, pixel_size: 1 mm, range: [200 degC, 1200 degC]}

interlocks:
  spray_position:
    output: supply
    only_while: trolley_at_spray and cover_clear and isolated and not contactor
    message: Water may flow only with the nozzles over the plate, the cover clear and the heaters isolated.
  heat_position:
    output: contactor
    only_while: trolley_at_heat and cover_up
    message: The heaters may be live only over the plate, with the window covered.
  slide_when_lowered:
    output: drive_power
    only_while: cover_down or cover_under
    message: The cover is sliding while raised, and would scrape the plate. Check its relays and switches, and put it back by hand.

  heater_hot:
    trip_when: max(heater_1, heater_2) > 1150 degC  # review
    armed_when: contactor
    message: A heater is close to its 1200 °C rating. Check the side blocks and the plate's thermocouples.
  plate_hot:
    trip_when: plate_hottest > 850 degC  # review
    armed_when: contactor
    message: The plate is too hot. Check its thermocouples and both solid-state relays.
  heater_1_mismatch:
    trip_when: abs(heater_1 - heater_1_control) > 50 K  # review
    for: 2 s
    armed_when: contactor
    message: Heater 1's two thermocouples disagree. One has come loose, failed or been swapped.
  heater_1_not_warming:
    expect: heater_1_control
    rises: 2 K  # review
    within: 30 s
    while: contactor and power_1 > 95 %
    armed_when: contactor
    message: Heater 1 is at full power but does not warm. Check its element, its relay, the contactor and its thermocouple.
  heater_1_runaway:
    trip_when: heater_1 > zone_1.setpoint + 30 K and slope(heater_1, 10 s) > 0.1 K/s  # review
    armed_when: contactor
    message: Heater 1 keeps warming past its set point. Its solid-state relay has probably failed closed.
  heater_2_mismatch:
    trip_when: abs(heater_2 - heater_2_control) > 50 K  # review
    for: 2 s
    armed_when: contactor
    message: Heater 2's two thermocouples disagree. One has come loose, failed or been swapped.
  heater_2_not_warming:
    expect: heater_2_control
    rises: 2 K  # review
    within: 30 s
    while: contactor and power_2 > 95 %
    armed_when: contactor
    message: Heater 2 is at full power but does not warm. Check its element, its relay, the contactor and its thermocouple.
  heater_2_runaway:
    trip_when: heater_2 > zone_2.setpoint + 30 K and slope(heater_2, 10 s) > 0.1 K/s  # review
    armed_when: contactor
    message: Heater 2 keeps warming past its set point. Its solid-state relay has probably failed closed.
  plate_uneven:
    trip_when: plate_hottest - plate_coldest > 50 K  # review
    for: 5 s
    armed_when: contactor
    action: warn
    message: The plate is uneven, so the ramp is held. It may be buckling, or a thermocouple may have lost contact.
  camera_warm:
    trip_when: camera_body > 40 degC  # review
    action: warn
    message: The camera is getting warm. Check its shield and fan.
  camera_hot:
    trip_when: camera_body > 50 degC  # review: against the camera's data sheet
    armed_when: contactor
    message: The camera is too hot. Check its shield and fan.

  # The line rings for a minute after the valves open, hence the delays.
  overpressure:
    trip_when: nozzle_pressure > 55 psi  # review
    for: 1 s
    armed_when: supply
    message: A nozzle is close to its transducer's 60 psi. Check the regulators.
  no_flow:
    trip_when: supply and (liquid_1 or liquid_2 or liquid_3 or liquid_4 or liquid_5) and liquid_flow < 0.3 L/min  # review
    for: 2 s
    message: No water flows. Check the hand valves, the tank's pressure and the solenoids.
  leak:
    trip_when: liquid_flow > 0.3 L/min and not (supply and (liquid_1 or liquid_2 or liquid_3 or liquid_4 or liquid_5))  # review
    for: 1.5 s
    message: Water flows with its valves shut. Close the hand valve, then look for a leak or a stuck solenoid.
  not_cooling:
    expect: plate_centre
    falls: 1 K  # review
    within: 20 s
    while: supply and plate_centre > 100 degC
    armed_when: supply
    message: The spray is on but the plate does not cool. Check the nozzle's aim and the centre thermocouple.
  tank_low: {output: supply, only_while: tank_ok, message: The tank is nearly empty. Vent it and refill it.}
  basin_high: {output: supply, only_while: basin_ok, message: The catch basin is full. Clear its drain.}

key_readings: [plate_centre, plate_mean, heater_1, heater_2, liquid_flow]

panel:
  lcd: 0x27
  expander: 0x26
  encoder: [19, 20]
  push: P0
  start: P1
  arm: P2
  ready_lamp: P3
  running_lamp: P4
  tripped_lamp: P5
  buzzer: P6
