format: 1
name: drop-tower
title: Thermoacoustic convection in free fall and on the ground
tick: 1 ms

# The apparatus is Parang's (1986), whose only protections were a 3 s timer, fuses and a master switch. Every limit and
# time marked "review" is ours, has never run on hardware, and needs your laboratory's review.

devices:
  daq: {chip: mcc128, address: 0, full_scale: 10 V}
  rtd: {chip: max31865, bus: spi0.1, wires: 4}
  adc: {chip: ads1115, bus: i2c1, address: 0x48}
  switches: {chip: mcp23017, bus: i2c1, address: 0x20}

inputs:
  terminals: {device: rtd, unit: degC, rate: 5 Hz, range: [-10 degC, 80 degC], title: Thermocouple terminals}

  # Type E, each through an amplifier with a gain of 100. The foil's must be isolated: its junction is welded to the live foil.
  foil:
    <<: &fine_wire
      device: daq
      thermocouple: E
      cold_junction: terminals
      gain: 100
      unit: degC
      rate: 100 Hz
      range: [-10 degC, 1000 degC]
      accuracy: 0.8 K
      relative_accuracy: 0.1 %
    channel: 0
    title: Foil
  air_1: {<<: *fine_wire, channel: 1, title: "Air, station 1"}
  air_2: {<<: *fine_wire, channel: 2, title: "Air, station 2"}
  air_3: {<<: *fine_wire, channel: 3, title: "Air, station 3"}
  air_4: {<<: *fine_wire, channel: 4, title: "Air, station 4"}

  current: {device: daq, channel: 5, scale: {0 V: 0 A, 4 V: 400 A}, unit: A, rate: 100 Hz, range: [-20 A, 400 A], title: Foil current}
  acceleration:
    device: daq
    channel: 6
    scale: {-5 V: -500 m/s2, 5 V: 500 m/s2}
    unit: m/s2
    rate: 100 Hz
    title: Acceleration
  pressure: {device: daq, channel: 7, scale: {0.5 V: 0 kPa, 4.5 V: 100 kPa}, unit: kPa, rate: 100 Hz, title: Vessel gauge pressure}
  battery: {device: adc, channel: 0, gain: 0.075, unit: V, rate: 10 Hz, range: [0 V, 42 V], title: Heater battery}

  # Each contact closes to ground for "on". A lost wire therefore never looks like a release, as it did on the original.
  stop_button: {gpio: 6, active: high, pull: up, title: "STOP, normally closed"}
  arm_key: {gpio: 4, active: low, debounce: 10 ms, title: Arm key}
  released: {gpio: 5, active: low, title: Release switch}
  impact: {gpio: 25, active: high, pull: up, title: "Latching impact switch, normally closed"}
  tower_clear: {<<: &contact {device: switches, active: low}, channel: A0, title: Tower clear}
  vent_open: {<<: *contact, channel: A1, title: Vessel vent open}
  charger_off: {<<: *contact, channel: A2, title: Charger unplugged}

derived:
  air_spread:
    value: max(air_1, air_2, air_3, air_4) - min(air_1, air_2, air_3, air_4)
    title: Spread of the air's temperatures

outputs:
  # In series, so that one welded contact cannot keep the foil live. The limit counts from heater-on, not from the release.
  contactor: {gpio: 27, active: high, safe: off, kind: heater, title: Series contactor}
  heater: {gpio: 17, active: high, safe: off, kind: heater, max_on: 12.5 s, title: Foil relay}  # review
  camera: {gpio: 22, active: high, safe: off, title: Camera}
  lights: {gpio: 23, active: high, safe: off, title: Lights}
  countdown: {gpio: 18, active: high, safe: off, title: "To the tower: release in 15 s"}

heartbeat: {gpio: 24, cuts: [contactor], within: 100 ms}
stop: stop_button

variables:
  in_tower: {default: off, title: The package hangs in the tower}
  on_charge: {default: off, title: The battery is being charged}

interlocks:
  # The foil's thermocouple often breaks at impact. By then the contactor is open, so the run is not lost.
  foil_hot:
    trip_when: foil > 1800 degF  # review
    armed_when: contactor
    message: The foil is near burning out. Use less voltage or no preheat, and inspect the foil for tears.
  foil_not_heating:
    expect: foil
    rises: 20 K  # review
    within: 300 ms
    while: heater and contactor and foil < 500 degC
    armed_when: contactor
    message: The foil is switched on but does not warm. Check its thermocouple's weld, the battery and both contactors.
  welded_contact:
    trip_when: current > 10 A and not (heater and contactor)  # review
    for: 50 ms
    message: Current flows with a contactor open. Open the master switch, then replace the welded contactor.
  armed:
    output: [contactor, heater]
    only_while: arm_key and charger_off
    message: The foil may be live only with the key armed and the charger unplugged.
  live_at_impact:
    output: [contactor, heater]
    only_while: not impact
    message: The package struck something with the foil live. Open the master switch before going near it.
  vent:
    output: heater
    only_while: vent_open
    message: The vessel's vent is shut. It is not built to hold pressure.
  tower:
    output: countdown
    only_while: tower_clear
    message: The tower is not clear, so the release was called off.

key_readings: [foil, air_1, air_2, current, battery]

panel:
  lcd: 0x27
  expander: 0x26
  encoder: [19, 21]
  push: P0
  start: P1
  arm: arm_key
  ready_lamp: P3
  running_lamp: P4
  tripped_lamp: P5
  buzzer: P6
