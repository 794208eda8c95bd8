format: 1
name: impingement-plate
title: Pulse combustor over a water-cooled plate
tick: 20 ms

# After Hagadorn (2005). The thesis describes no automatic protection: "# review" marks each limit that is ours.

devices:
  scanner: {chip: mcc128, address: 0, full_scale: 5 V}
  gauge_tc: {chip: max31856, bus: spi0.1, type: K}
  plate_adc: {chip: ads1115, address: 0x48}
  flow_adc: {chip: ads1115, address: 0x49}
  heat_adc: {chip: ads1115, address: 0x4A}
  room_adc: {chip: ads1115, address: 0x4B}
  switches: {chip: mcp23017, address: 0x20}
  relays: {chip: mcp23017, address: 0x21}
  dac: {chip: mcp4728, address: 0x60, reference: 2.048 V}

inputs:
  # 14.97 BTU/(h ft2) per uV, ahead of an amplifier with a gain of 500.
  flux:
    title: Heat flux
    device: plate_adc
    channel: 0
    gain: 500
    scale: {0 mV: 0 kW/m2, 1 mV: 47.224 kW/m2}
    unit: kW/m2
    rate: 10 Hz
    range: [-14 kW/m2, 385 kW/m2]
    relative_accuracy: 5 %
  surface:
    title: Gauge surface
    device: gauge_tc
    unit: K
    rate: 10 Hz
    range: [270 K, 1600 K]
    accuracy: 2.2 K
  # Draw wires of 0.165 V/in. Their zeros change with each set-up: see the README.
  md_wire:
    title: Position along the traverse
    device: plate_adc
    channel: 1
    scale: {1.55 V: 0 in, 2.375 V: 5 in}
    unit: mm
    rate: 10 Hz
    accuracy: 3 mm
  cd_wire:
    title: Position across the traverse
    device: plate_adc
    channel: 2
    scale: {1.28 V: 0 in, 2.105 V: 5 in}
    unit: mm
    rate: 10 Hz
    accuracy: 3 mm
  chamber_pressure:
    title: Chamber pressure
    device: scanner
    channel: 0
    scale: {-5 V: -50 kPa, 5 V: 50 kPa}
    unit: kPa
    rate: 4 kHz
    relative_accuracy: 1 %
    log: captures

  # Transmitters on 4-20 mA loops, so that a broken wire shows. The jet's reads a type S thermocouple, the water's Pt100s.
  jet:
    title: Jet temperature
    device: heat_adc
    channel: 0
    shunt: 150 ohm
    scale: {4 mA: 0 degC, 20 mA: 1600 degC}
    unit: K
    rate: 2 Hz
    accuracy: 4 K
  water_in:
    title: Water supply
    device: heat_adc
    channel: 1
    shunt: 150 ohm
    scale: {4 mA: 0 degC, 20 mA: 100 degC}
    unit: degC
    rate: 2 Hz
    accuracy: 0.1 K
  gauge_out:
    title: Water leaving the gauge
    device: heat_adc
    channel: 2
    shunt: 150 ohm
    scale: {4 mA: 0 degC, 20 mA: 100 degC}
    unit: degC
    rate: 2 Hz
    accuracy: 0.1 K
  spiral_out:
    title: Water leaving the spiral
    device: heat_adc
    channel: 3
    shunt: 150 ohm
    scale: {4 mA: 0 degC, 20 mA: 100 degC}
    unit: degC
    rate: 2 Hz
    accuracy: 0.1 K
  air_flow:
    title: Air flow
    device: flow_adc
    channel: 0
    shunt: 150 ohm
    scale: {4 mA: 0 scfm, 20 mA: 250 scfm}
    unit: scfm
    rate: 5 Hz
    relative_accuracy: 2 %
  propane_flow:
    title: Propane flow
    device: flow_adc
    channel: 1
    shunt: 150 ohm
    scale: {4 mA: 0 L/min, 20 mA: 160 L/min}
    unit: L/min
    rate: 5 Hz
    relative_accuracy: 1 %
  gauge_flow:
    title: Gauge water flow
    device: flow_adc
    channel: 2
    shunt: 150 ohm
    scale: {4 mA: 0 L/min, 20 mA: 20 L/min}
    unit: L/min
    rate: 5 Hz
    relative_accuracy: 1 %
  spiral_flow:
    title: Spiral water flow
    device: flow_adc
    channel: 3
    shunt: 150 ohm
    scale: {4 mA: 0 L/min, 20 mA: 20 L/min}
    unit: L/min
    rate: 5 Hz
    relative_accuracy: 1 %
  blower_pressure:
    title: Blower pressure
    device: plate_adc
    channel: 3
    shunt: 150 ohm
    scale: {4 mA: 0 inH2O, 20 mA: 60 inH2O}
    unit: inH2O
    rate: 2 Hz
    accuracy: 0.2 inH2O
  room_propane:
    title: Propane at floor level, of the lower explosive limit
    device: room_adc
    channel: 0
    shunt: 150 ohm
    scale: {4 mA: 0 %, 20 mA: 100 %}
    unit: "%"
    rate: 2 Hz
  room_co:
    title: Carbon monoxide in the room
    device: room_adc
    channel: 1
    shunt: 150 ohm
    scale: {4 mA: 0 ppm, 20 mA: 300 ppm}
    unit: ppm
    rate: 2 Hz
  # Optional: it only fills in the mass that the drying prompts offer.
  balance:
    title: Balance
    device: room_adc
    channel: 2
    shunt: 150 ohm
    scale: {4 mA: 0 g, 20 mA: 50 g}
    unit: g
    rate: 2 Hz
    accuracy: 0.02 g

  # Each switch is closed while all is well, so a broken wire reads as the fault.
  stop_button: {title: STOP, gpio: 4, active: high, pull: up, debounce: 20 ms}
  flame: {title: Flame relay of the safeguard, gpio: 5, active: low}
  exhaust_ok: {title: Exhaust hood draws, device: switches, channel: A0, active: low, rate: 25 Hz, debounce: 500 ms}
  bath_full: {title: Chamber bath is full, device: switches, channel: A1, active: low, rate: 25 Hz, debounce: 1 s}
  guard_closed: {title: Jet guard is closed, device: switches, channel: A2, active: low, rate: 25 Hz, debounce: 80 ms}
  md_low_clear: {title: MD is off its low limit, device: switches, channel: A3, active: low, rate: 25 Hz}
  md_high_clear: {title: MD is off its high limit, device: switches, channel: A4, active: low, rate: 25 Hz}
  cd_low_clear: {title: CD is off its low limit, device: switches, channel: A5, active: low, rate: 25 Hz}
  cd_high_clear: {title: CD is off its high limit, device: switches, channel: A6, active: low, rate: 25 Hz}
  tray_out: {title: Tray is withdrawn, device: switches, channel: B0, active: low, rate: 25 Hz}
  tray_in: {title: Tray is under the jet, device: switches, channel: B1, active: low, rate: 25 Hz}

derived:
  air_to_propane:
    title: Air to propane, by volume
    value: air_flow / max(propane_flow, 5 L/min)

outputs:
  propane_a: {title: First propane valve, kind: fuel, gpio: 22, active: high, safe: off}
  propane_b: {title: Second propane valve, kind: fuel, gpio: 23, active: high, safe: off}
  igniter: {title: Igniter, kind: igniter, device: relays, channel: A0, active: high, safe: off, max_on: 15 s}
  propane_rate:
    title: Propane flow controller
    device: dac
    channel: 0
    gain: 2.5
    scale: {0 V: 0 L/min, 5 V: 150 L/min}
    unit: L/min
    range: [0 L/min, 150 L/min]
    safe: 0 L/min

  # Air and water stay on through every trip and stop, and between runs. The water valves are normally open.
  blower: {title: Blower drive's run contact, device: relays, channel: A1, active: low, safe: on}
  blower_speed:
    title: Blower frequency
    device: dac
    channel: 1
    gain: 5
    scale: {0 V: 0 Hz, 10 V: 60 Hz}
    unit: Hz
    range: [0 Hz, 36 Hz]
    safe: 8 Hz
  spiral_water: {title: Spiral water valve, device: relays, channel: A2, active: low, safe: on}
  gauge_valve:
    title: Gauge water valve
    device: dac
    channel: 2
    gain: 5
    scale: {0 V: 100 %, 10 V: 0 %}
    unit: "%"
    range: [0 %, 100 %]
    safe: 100 %

  # 21.34 mm a turn, with the drivers set to 2000 steps a turn.
  stage_power: {title: Stepper supply, kind: motion, device: relays, channel: A3, active: high, safe: off}
  md_drive: {title: MD stepper, gpio: 17, direction_gpio: 18, step_size: 0.01067 mm}
  cd_drive: {title: CD stepper, gpio: 19, direction_gpio: 21, step_size: 0.01067 mm}
  tray_air: {title: Drying tray's air cylinder, kind: motion, device: relays, channel: A4, active: high, safe: off, max_on: 12 s}

heartbeat: {gpio: 24, cuts: [propane_a, propane_b, igniter, stage_power, tray_air], within: 200 ms}
stop: stop_button

variables:
  # What is fitted. `start-up` sets these from its parameters, and the twin reads them.
  fitted_diameter: 71 mm
  fitted_gap: 142 mm
  fitted_tailpipe: on
  fitted_roof: off
  # Where the jet's axis meets the plate.
  centre_md: {default: 0 mm, min: -10 mm, max: 10 mm}
  centre_cd: {default: 0 mm, min: -10 mm, max: 10 mm}
  sample_in_use: off

burners:
  burner:
    air: blower
    fuel: [propane_a, propane_b]
    igniter: igniter
    air_proven: air_flow > 20 scfm # review
    flame: flame
    # A flame relay that sticks on must not be believed alone.
    confirmed_by: jet > 600 K or slope(jet, 2 s) > 3 K/s # review
    low_fire: {blower_speed: 8 Hz, propane_rate: 40 L/min} # review
    purge: 30 s # review
    trial: 10 s # review
    flame_loss: 500 ms # review
    flame_out_within: 2 s # review
    post_purge: 120 s # review

loops:
  air_control: {input: air_flow, output: blower_speed, gain: 0.1 Hz/scfm, integral_time: 1.5 s, limits: [4.5 Hz, 36 Hz]}
  # Propane follows the air that really flows, so it cannot run ahead and put the flame out.
  mixture: {follow: air_flow, output: propane_rate, ratio: 0.0333}
  # The lower limit still passes 8.5 L/min, so a meter that sticks cannot talk the loop into starving the gauge.
  gauge_water: {input: gauge_flow, output: gauge_valve, gain: 4 %*min/L, integral_time: 1.5 s, limits: [81 %, 100 %]} # review

axes:
  # The draw wires pick up spikes, so a following error counts only once it has lasted ten samples.
  md:
    drive: md_drive
    unit: mm
    travel: [-140 mm, 140 mm]
    speed: 25 mm/s # review
    acceleration: 100 mm/s2
    jog_speed: 10 mm/s # review
    home_switch: not md_low_clear
    home_at: -145 mm
    low_limit: not md_low_clear
    high_limit: not md_high_clear
    feedback: md_wire
    following_error: 5 mm # review
    following_time: 1 s
  cd:
    drive: cd_drive
    unit: mm
    travel: [-140 mm, 140 mm]
    speed: 25 mm/s # review
    acceleration: 100 mm/s2
    jog_speed: 10 mm/s # review
    home_switch: not cd_low_clear
    home_at: -145 mm
    low_limit: not cd_low_clear
    high_limit: not cd_high_clear
    feedback: cd_wire
    following_error: 5 mm # review
    following_time: 1 s

actuators:
  tray:
    positions:
      withdrawn: {sensed: tray_out}
      exposed: {drive: tray_air, sensed: tray_in}
    travel: 1 s

interlocks:
  water_before_ignition:
    output: igniter
    only_while: gauge_flow >= 8.8 L/min # review
    message: The gauge needs 8.8 L/min before the burner is lit. Open the supply further.
  gauge_water_falling:
    trip_when: gauge_flow < 8.4 L/min # review
    for: 2 s
    armed_when: propane_a
    action: warn
    message: The gauge's water is close to its 8 L/min minimum. Check the supply.
  gauge_water_low:
    trip_when: gauge_flow < 8 L/min
    for: 2 s # review
    armed_when: propane_a
    message: Below 8 L/min the chamber behind the gauge drains. Restore the water and let the plate cool.
  spiral_water_low:
    trip_when: spiral_flow < 10 L/min # review
    for: 2 s
    armed_when: propane_a
    message: The plate's spiral has too little water. Restore it and let the plate cool.
  water_hot:
    trip_when: max(gauge_out, spiral_out) > 60 degC # review
    armed_when: propane_a
    message: Cooling water is leaving above 60 degC. Check the supply's temperature, and leave the water running.
  bath_low:
    output: [propane_a, propane_b]
    only_while: bath_full
    message: The chamber's water bath is low. Let the chamber cool before you fill it.
  gauge_warm:
    trip_when: surface > 1100 K # review
    action: warn
    message: The gauge is hotter than in any published run. Widen the gap or burn less.
  gauge_hot:
    trip_when: surface > 1200 K # review
    armed_when: propane_a
    message: The gauge is near its 1255 K rating. Check that the water jet strikes its back.
  mixture_rich:
    trip_when: air_to_propane < 24 # review
    for: 5 s
    armed_when: burner.lit
    action: warn
    message: The mixture is richer than stoichiometric. Give it more air or less propane.
  mixture_sooting:
    trip_when: air_to_propane < 20 # review
    for: 3 s
    armed_when: burner.lit
    message: There is far too much propane for the air. Check the flow controller and the blower.
  exhaust_lost:
    output: [propane_a, propane_b]
    only_while: exhaust_ok
    message: The exhaust hood is not drawing. Ventilate the room and check its fan.
  guard_open:
    output: [propane_a, propane_b]
    only_while: guard_closed
    message: The guard around the jet is open. The pipe and plate stay hot.
  propane_leak:
    trip_when: room_propane > 10 % # review
    message: There is propane in the room. Close the tank, switch nothing, ventilate and leave.
  carbon_monoxide:
    trip_when: room_co > 30 ppm # review
    for: 2 s
    message: There is carbon monoxide in the room. Leave it, ventilate, and check the hood.

key_readings: [flux, surface, jet, air_flow, propane_flow, gauge_flow, spiral_flow, md_wire]

panel:
  lcd: 0x27
  expander: 0x26
  encoder: [25, 27]
  push: P0
  start: P1
  arm: P2
  ready_lamp: P3
  running_lamp: P4
  tripped_lamp: P5
  buzzer: P6
