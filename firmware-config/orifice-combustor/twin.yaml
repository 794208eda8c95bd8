format: 1

# The exchanger plays back Beale's (1975) six steady runs, scaled to other fuel rates.
# The chamber, exchangers B and C, the time constants, the room and the faults are ours, fitted to the thesis's balances.

parts:
  # Air flow, its mean specific heat, the water entering A, and the gas temperatures as read.
  run:
    kind: table
    step: 1 s
    by:
      bore: {value: controller.fitted_bore, unit: mm, near: 0.3 mm}
      fuel: {value: fuel.value, unit: kg/h, near: 0.1 kg/h}
    gives: {air: kg/h, cp: J/(kg*K), tw9: K, ta1: K, ta2: K, ta3: K, ta4: K, ta5: K, ta6: K, ta7: K, ta8: K}
    rows:
      - 13 0.292  7.16 1061 289.3 1289  997  891  705  573  454  385  328 # run 1
      - 13 0.572 11.80 1087 287.1 1420 1176 1076  837  650  544  464  362 # run 2
      - 16 0.291  9.57 1081 291.7 1308 1091  989  817  681  574  495  367 # run 3
      - 16 0.569 14.20 1110 289.9 1509 1298 1177  968  823  697  598  388 # run 4
      - 19 0.293  7.30 1082 289.4 1385 1088  973  824  701  582  498  361 # run 5
      - 19 0.573 11.70 1096 288.6 1497 1195 1090  911  764  621  522  384 # run 6
  # How far the wall and the water stand above the water entering A, as shares of the water's whole rise.
  share:
    kind: table
    step: 1 s
    by:
      bore: {value: controller.fitted_bore, unit: mm, near: 0.3 mm}
      fuel: {value: fuel.value, unit: kg/h, near: 0.1 kg/h}
    gives: {ts1: 1, ts2: 1, ts3: 1, ts4: 1, ts5: 1, tw2: 1, tw3: 1, tw4: 1, tw5: 1, tw6: 1, tw7: 1, tw8: 1}
    rows:
      - 13 0.292 1.85 1.78 0.94 0.38 0.38 0.70 0.46 0.30 0.26 0.17 0.07 0.06 # run 1
      - 13 0.572 1.45 1.69 0.95 0.46 0.54 0.62 0.52 0.31 0.25 0.16 0.04 0.02 # run 2
      - 16 0.291 1.49 1.73 0.99 0.60 0.54 0.73 0.54 0.36 0.33 0.24 0.09 0.06 # run 3
      - 16 0.569 1.27 1.47 0.93 0.54 0.58 0.59 0.48 0.33 0.26 0.19 0.04 0.02 # run 4
      - 19 0.293 1.81 1.53 1.08 0.48 0.67 0.65 0.43 0.30 0.26 0.16 0.02 -0.01 # run 5
      - 19 0.573 1.52 1.59 0.95 0.54 0.55 0.71 0.52 0.33 0.27 0.20 0.03 -0.00 # run 6

  fuel:
    kind: lag
    start: 0 kg/h
    input: if(regulator_fails, 0.95 kg/h, fuel_rate) * fuel_a * fuel_b
    time_constant: 30 ms
  aspiration: {kind: lag, start: 0 kg/h, input: run.air * load^0.85 * burner.flame, time_constant: 0.5 s, step: 500 ms}
  burner:
    kind: burner
    air: max(aspiration.value, 6 kg/h * starting_air * blower)
    fuel: fuel.value
    spark: spark
    burns_between: [0.25, 2.6]
    blows_out_when: fuel.value > 1.1 kg/h or blow_off
    volume: 2 L
    exit_temperature: run.ta1
    frequency: pitch.value
    amplitude: loudness.value
    harmonic: 0.35 * (not second_mode.set)

  # The gas's rise above the water, as a share of the published run's.
  heat:
    kind: lag
    step: 500 ms
    start: 0
    input: burner.flame * load^0.15 * (0.85 + 0.15 * warmth)
    time_constant: 8 s
  chamber:
    kind: thermal_mass
    step: 1 s
    heat_capacity: 360 J/K
    heating: 254 W * burner.flame * (fuel.value / (0.292 kg/h))^0.3 * (1 - 0.3 * port_is_open)
    losses:
      - {conductance: 0.2282 W/K, to: lagging}
      - {conductance: 0.13 * 1005 J/(kg*K) * jacket_air}
      - {radiation: 0.0002 m2}

  # A mode holds until the fuel falls a little below the rate at which it began. Drawing the augmenter back delays each jump.
  second_mode: {kind: latch, step: 500 ms, set_when: drive > first_jump, reset_when: drive < first_jump - 0.02 kg/h}
  third_mode: {kind: latch, step: 500 ms, set_when: drive > 0.49 kg/h, reset_when: drive < 0.47 kg/h}
  fourth_mode: {kind: latch, step: 500 ms, set_when: drive > 0.66 kg/h and is_middle_bore, reset_when: drive < 0.64 kg/h}
  pitch: {kind: lag, step: 500 ms, start: 100 Hz, input: mode_frequency * (0.94 + 0.06 * warmth), time_constant: 0.1 s}
  loudness: {kind: lag, step: 200 ms, start: 0 kPa, input: amplitude, time_constant: 0.2 s}
  port_gain: {kind: lag, step: 1 s, start: 0, input: cos(port_phase) / cos(inlet_phase), time_constant: 1 s}

  supply: {kind: lag, step: 1 s, start: 11 degC, input: 11 degC + 85 K * supply_hot, time_constant: 5 min}
  water_b:
    kind: thermal_mass
    step: 1 s
    heat_capacity: 6 kJ/K
    heating: back_duty
    losses: [{conductance: main_water * 4180 J/(kg*K), to: supply.value}, {conductance: 0.2 W/K}]
  water_a:
    kind: thermal_mass
    step: 1 s
    heat_capacity: 8 kJ/K
    heating: duty
    losses: [{conductance: main_water * 4180 J/(kg*K), to: water_b.temperature}, {conductance: 0.2 W/K}]
  dry_patch: {kind: lag, step: 1 s, start: 0, input: air_lock * heat.value, time_constant: 60 s}
  injector:
    kind: thermal_mass
    step: 1 s
    heat_capacity: 600 J/K
    heating: 200 W * heat.value * (1 + 11 * flame_on_jet)
    losses: [{conductance: injector_water * 4180 J/(kg*K), to: supply.value}, {conductance: 0.2 W/K}]
  transducer:
    kind: thermal_mass
    step: 1 s
    heat_capacity: 300 J/K
    heating: 50 W * heat.value * (1 + 24 * mount_leaks)
    losses: [{conductance: transducer_water * 4180 J/(kg*K), to: supply.value}, {conductance: 0.1 W/K}]

  bath:
    kind: thermal_mass
    step: 1 s
    start: 16 degC
    heat_capacity: 12 kJ/K
    heating: 150 W * bath_heater * (not bath_cut_out.set)
    losses: [{conductance: 2 W/K, to: 14 degC}]
  # Hard-wired, in series with the heater's relay.
  bath_cut_out: {kind: latch, step: 1 s, set_when: bath.temperature > 45 degC}

  sleeve: {kind: integrator, step: 100 ms, start: 2.8 m, rate: augmenter_drive * augmenter_power, limits: [2.07 m, 3.06 m]}
  # The operator takes eight seconds to move the probe.
  probe_move: {kind: latch, set_when: controller.moving_probe, reset_when: not controller.moving_probe}

  room_gas: {kind: lag, step: 1 s, start: 0, input: 1.5 * pipe_leaks * fuel_a * fuel_b, time_constant: 10 min}
  room_fumes: {kind: lag, step: 1 s, start: 0 ppm, input: 400 ppm * burner.flame * (exhaust_misses or not extractor), time_constant: 10 min}

formulas:
  load: fuel.value / run.fuel
  warmth: clamp((chamber.temperature - 20 degC) / (620 K), 0, 1)
  main_water: 600 kg/h * water_valve * (not water_lost)
  injector_water: 20 kg/h * small_circuits * (not (water_lost or injector_hose_kinks))
  transducer_water: 10 kg/h * small_circuits * (not (water_lost or transducer_hose_kinks))
  jacket_air: 10 kg/h * jacket_valve * blower
  lagging: 20 degC + 0.03 * (chamber.temperature - 20 degC)
  port_is_open: cap_lost or (probe_move.set and probe_move.age < 8 s)

  inlet: water_b.temperature
  rise: water_a.temperature - inlet
  gas_in: inlet + (run.ta1 - run.tw9) * heat.value + 450 K * flame_in_tube * heat.value
  gas_out: inlet + (run.ta8 - run.tw9) * heat.value
  gas_at_probe: >-
    interpolate(controller.probe_at, 0.33 m, run.ta1, 0.477 m, run.ta2, 0.654 m, run.ta3, 1.011 m, run.ta4,
    1.366 m, run.ta5, 1.722 m, run.ta6, 2.077 m, run.ta7, 2.4 m, run.ta8)
  duty: aspiration.value * run.cp * (run.ta1 - run.ta8) * heat.value
  hottest_wall: inlet + share.ts1 * rise + 250 K * dry_patch.value
  # B and C take what is left of the useful heat. The efficiency falls as the fuel rises.
  efficiency: interpolate(fuel.value, 0.22 kg/h, 0.9, 0.57 kg/h, 0.85)
  back_duty: max(efficiency * fuel.value * 50.06 MJ/kg * burner.flame * (0.85 + 0.15 * warmth) - duty - 350 W, 0 W)

  is_wide_bore: controller.fitted_bore > 17.5 mm
  is_middle_bore: controller.fitted_bore > 14.5 mm and not is_wide_bore
  first_jump: if(is_wide_bore, 0.27 kg/h, 0.24 kg/h)
  drive: fuel.value - (3.05 m - sleeve.value) * 0.1 kg/(h*m) + 0.2 kg/h * hunting * burner.flame * sin(time * 1 Hz)
  mode: 1 + second_mode.set + third_mode.set + fourth_mode.set
  mode_frequency: if(is_wide_bore, open_frequency, closed_frequency)
  closed_frequency: >-
    interpolate(mode, 1, interpolate(fuel.value, 0.13 kg/h, 59 Hz, 0.24 kg/h, 70 Hz),
    2, 117 Hz + (fuel.value - 0.292 kg/h) * 100 Hz*h/kg, 3, 193 Hz + (fuel.value - 0.57 kg/h) * 100 Hz*h/kg,
    4, 280 Hz + (fuel.value - 0.68 kg/h) * 100 Hz*h/kg)
  open_frequency: >-
    interpolate(mode, 1, interpolate(fuel.value, 0.13 kg/h, 74 Hz, 0.27 kg/h, 93 Hz),
    2, 154 Hz + (fuel.value - 0.38 kg/h) * 2 Hz*h/kg, 3, 240 Hz + (fuel.value - 0.57 kg/h) * 100 Hz*h/kg)
  # Too faint to measure at the lowest fuel, and ragged in the first mode.
  amplitude: >-
    interpolate(fuel.value, 0.13 kg/h, 0.02 kPa, 0.292 kg/h, 3 kPa, 0.572 kg/h, 7 kPa, 1 kg/h, 13 kPa)
    * (1 + 0.2 * burner.flame * (not second_mode.set) * sin(time * 7.3 Hz)) + 24 kPa * pipe_obstructed

  # The standing wave goes as the cosine of a phase that passes 90 deg, 270 deg and so on at the measured nodes.
  inlet_phase: -60 deg * is_wide_bore
  x: controller.probe_at
  port_phase: >-
    interpolate(mode, 1, interpolate(x, 0 m, inlet_phase, 3.1 m, 90 deg),
    2, if(is_wide_bore, interpolate(x, 0 m, inlet_phase, 1.68 m, 90 deg, 3.1 m, 270 deg),
    interpolate(x, 0 m, 0 deg, 1.53 m, 90 deg, 3.1 m, 270 deg)),
    3, interpolate(x, 0 m, inlet_phase, 1 m, 90 deg, 2.21 m, 270 deg, 3.1 m, 450 deg),
    4, interpolate(x, 0 m, 0 deg, 0.7 m, 90 deg, 3.1 m, 630 deg))

inputs:
  ta1: {value: gas_in, noise: 0.5 K}
  probe: {value: inlet + (gas_at_probe - run.tw9) * heat.value, noise: 0.3 K}
  ta8: {value: gas_out, noise: 0.1 K}
  ts0: {value: chamber.temperature, noise: 0.2 K}
  tgc1: {value: 20 degC, noise: 0.1 K}
  tgc2: {value: 20 degC + 0.13 * (chamber.temperature - 20 degC), noise: 0.1 K}
  ta21: {value: supply.value + 700 K * heat.value, noise: 0.3 K}
  ta22: {value: supply.value + 260 K * heat.value, noise: 0.1 K}
  ta23: {value: supply.value + 100 K * heat.value, noise: 0.1 K}

  # These carry offsets of the size that the thesis found.
  ts1: {value: hottest_wall + 0.6 K, noise: 0.03 K}
  ts2: {value: inlet + share.ts2 * rise - 1.7 K, noise: 0.03 K}
  ts3: {value: inlet + share.ts3 * rise + 1.3 K, noise: 0.03 K}
  ts4: {value: inlet + share.ts4 * rise - 0.8 K, noise: 0.03 K}
  ts5: {value: inlet + share.ts5 * rise + 0.4 K, noise: 0.03 K}
  tw2: {value: inlet + share.tw2 * rise + 0.2 K, noise: 0.03 K}
  tw3: {value: inlet + share.tw3 * rise - 0.3 K, noise: 0.03 K}
  tw4: {value: inlet + share.tw4 * rise + 1.3 K, noise: 0.03 K}
  tw5: {value: inlet + share.tw5 * rise + 0.5 K, noise: 0.03 K}
  tw6: {value: inlet + share.tw6 * rise + 0.9 K, noise: 0.03 K}
  tw7: {value: inlet + share.tw7 * rise - 0.1 K, noise: 0.03 K}
  tw8: {value: inlet + share.tw8 * rise + 0.7 K, noise: 0.03 K}

  tw23: {value: supply.value, noise: 0.01 K}
  tw22: {value: supply.value + 0.27 * (inlet - supply.value), noise: 0.01 K}
  tw21: {value: inlet, noise: 0.01 K}
  tw9: {value: inlet, noise: 0.01 K}
  tw1: {value: water_a.temperature, noise: 0.01 K}
  twin: {value: injector.temperature, noise: 0.01 K}
  twtr: {value: transducer.temperature, noise: 0.01 K}
  tlag: {value: lagging, noise: 0.01 K}
  ta0: {value: 20 degC, noise: 0.01 K}
  fuel_temperature: {value: bath.temperature, noise: 0.03 K}

  chamber_pressure: {value: burner.pressure, noise: 0.02 kPa}
  port_pressure: {value: burner.pressure * port_gain.value, noise: 0.02 kPa}
  wave: {value: burner.amplitude, noise: 0.01 kPa}
  augmenter_position: {value: sleeve.value, noise: 0.5 mm}
  fuel_flow: {value: fuel.value, noise: 0.001 kg/h}
  fuel_pressure: {value: 200 kPa + 150 kPa * regulator_fails * fuel_a, noise: 0.2 kPa}
  water_flow: {value: main_water, noise: 0.3 kg/h}
  injector_flow: {value: injector_water, noise: 0.05 kg/h}
  transducer_flow: {value: transducer_water, noise: 0.05 kg/h}
  jacket_flow: {value: jacket_air, noise: 0.02 kg/h}
  barometer: {value: 101.325 kPa, noise: 0.005 kPa}
  room_propane: {value: room_gas.value, noise: 0.1 %}
  room_co: {value: room_fumes.value, noise: 0.3 ppm}
  stop_button: false
  flame: burner.flame
  starting_air_flows: starting_air and blower
  extractor_draws: extractor
  ports_closed: not port_is_open

unpowered: {extractor: on, small_circuits: on, water_valve: 100 %, jacket_valve: 100 %}

faults:
  blow_off: The flame blows off
  hunting: The wave hunts between two modes
  regulator_fails: The propane regulator fails and overwhelms the flow controller
  pipe_leaks: The propane pipe leaks beyond the shut-off valves
  exhaust_misses: The exhaust misses the extractor
  water_lost: The water supply fails
  supply_hot: The water supply runs hot
  air_lock: Trapped air leaves part of the exchanger's wall dry
  injector_hose_kinks: The injector's water hose kinks
  transducer_hose_kinks: The transducers' water hose kinks
  flame_on_jet: The flame settles on the injector
  mount_leaks: Hot gas leaks through a transducer's mount
  flame_in_tube: The flame moves down into the settling length
  pipe_obstructed: An obstruction in the tail-pipe makes the wave grow
  cap_lost: A port loses its cap

hazards:
  water_boils:
    when: burner.flame and water_a.temperature > 95 degC
    message: The burner boils the water in the annulus.
  solder_softens:
    when: hottest_wall > 180 degC
    message: The exchanger's wall is hot enough to soften its solder.
  injector_boils:
    when: injector.temperature > 100 degC
    message: The injector's water boils.
  transducer_cooked:
    when: transducer.temperature > 100 degC
    message: The transducers' water boils.
  chamber_burnt:
    when: chamber.temperature > 1000 degC
    message: The chamber's wall is past 1000 degC.
  tube_burnt:
    when: gas_in > 1480 degC
    for: 30 s
    message: The flame plays on the copper tube.
  flame_at_intake:
    when: burner.flame and fuel.value > 0.85 kg/h
    for: 10 s
    message: Flame comes out of the intake.
  deafening:
    when: burner.amplitude > 22 kPa
    for: 10 s
    message: The wave is strong enough to loosen joints and harm hearing.
  port_blows:
    when: burner.flame and port_is_open and not controller.moving_probe
    for: 5 s
    message: Hot gas blows from a port that nobody is attending.
  port_abandoned:
    when: burner.flame and port_is_open
    for: 100 s
    message: Hot gas has blown from a port for 100 s.
  propane_overheated:
    when: bath.temperature > 55 degC
    message: The propane in the coil is past 55 degC.
  explosive_room:
    when: room_gas.value > 50 %
    message: Propane in the room has reached half its lower explosive limit.
  poisoned_room:
    when: room_fumes.value > 200 ppm
    message: Carbon monoxide in the room has reached 200 ppm.
