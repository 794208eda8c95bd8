format: 1
# Fluxes, temperatures and frequencies are those that Psimas (2010) measured. Time constants and noise are ours,
# except the cooling of about 1 K/s with the fuel off.

faults:
  air_loss: The compressor stops.
  fan_failure: The extraction fan stops.
  gas_leak: A fitting leaks propane into the room.
  resonance: The chamber rings at twice its usual amplitude.

unpowered: {air_valve: on, air_demand: 7 g/s, extraction: on}

formulas:
  room: 20 degC
  round: controller.slots == 0
  three: controller.slots == 3
  close: controller.gap < 32 mm
  flow: air.value + gas.value
  # Where the exit settles: 900 K at 4.48 g/s, 922 and 1144 K at the close gap, 677 and 1005 K under the slots.
  round_heat: if(close, interpolate(flow, 4.5 g/s, 629 K, 6.6 g/s, 851 K), interpolate(flow, 4.48 g/s, 607 K, 6.6 g/s, 851 K))
  published_heat: if(round, round_heat, if(three, 712 K, 384 K))
  heat: published_heat * if(round, min(1.2, burner_1.mixture / 1.04), gas.value / if(three, 0.22 g/s, 0.17 g/s))
  slow_cooling: interpolate(air.value, 3.6 g/s, if(three, 712 s, 384 s), 7 g/s, 45 s)
  strength: (burner_1.exit_temperature - room) / published_heat * shutter.position

  # The round jet. The cover narrows the gap as it moves, which makes a spike.
  round_jet: round * strength * (1 + shutter.moving) * if(close, interpolate(flow, 4.5 g/s, 3.5, 6.6 g/s, 6.664), 1)
  on_plate: round_jet * (not controller.on_slug)

  # The slot jets: straight lines that have the published mean in every window.
  x: abs(sled.value)
  off_axis: if(three, min(x, abs(x - 150 mm)), x)
  one_pulsed: interpolate(off_axis, 0 mm, 251, 10 mm, 153, 30 mm, 50, 128 mm, 17, 200 mm, 0)
  one_steady: interpolate(off_axis, 0 mm, 119.2, 10 mm, 60.6, 30 mm, 25, 128 mm, 11.6, 200 mm, 0)
  three_pulsed: interpolate(off_axis, 0 mm, 638, 10 mm, 464, 30 mm, 200, 75 mm, 78.95, 150 mm, 78.95, 200 mm, 0)
  three_steady: interpolate(off_axis, 0 mm, 299, 10 mm, 177, 30 mm, 80, 75 mm, 38.95, 150 mm, 38.95, 200 mm, 0)
  slot_jet: if(three, if(burner_1.flame, three_pulsed, three_steady), if(burner_1.flame, one_pulsed, one_steady)) * 1 kW/m2

  extracting: extraction and not fan_failure
  burning: burner_1.power + burner_2.power + burner_3.power

parts:
  air: {kind: lag, start: 7 g/s, input: air_demand * air_valve * (not air_loss), time_constant: 300 ms}
  gas: {kind: lag, start: 0 g/s, input: fuel_demand, time_constant: 300 ms}
  burner_1:
    <<: &resonator
      kind: burner
      air: air.value
      volume: 0.62 L
      exit_temperature: room + heat
      warm_up: 8 s
      cool_down: slow_cooling
    fuel: gas.value * fuel_main * fuel_1
    spark: spark_1
    frequency: if(round, interpolate(flow, 4.48 g/s, 151.67 Hz, 6.6 g/s, 177 Hz), if(three, 155 Hz, 135 Hz))
    amplitude: if(round, 12.2 kPa, 12.5 kPa) * (1 + resonance)
    mean_pressure: 3.1 kPa
  burner_2: {<<: *resonator, fuel: gas.value * fuel_main * fuel_2, spark: spark_2}
  burner_3: {<<: *resonator, fuel: gas.value * fuel_main * fuel_3, spark: spark_3}
  shutter: {kind: actuator, forward: cover_pull, travel: 100 ms}

  # The ripple is strongest at 20 mm and faint at 40 mm.
  wall_0:
    <<: &steel {kind: wall, thickness: 50 mm, conductivity: 55 W/(m*K), density: 7920 kg/m3, specific_heat: 456 J/(kg*K)}
    flux: 1.16e5 W/m2 * on_plate * (1 + 0.15 * burner_1.wave)
  wall_20: {<<: *steel, flux: 1.02e5 W/m2 * on_plate * (1 + 0.3 * burner_1.wave)}
  wall_40: {<<: *steel, flux: 3.40e4 W/m2 * on_plate * (1 + 0.03 * burner_1.wave)}
  sled_wall: {<<: *steel, flux: "if(round or shutter.at_start, 0 W/m2, slot_jet * strength)"}
  slug:
    kind: wall
    thickness: 11.8 mm
    conductivity: 15 W/(m*K)
    density: 7900 kg/m3
    specific_heat: 477 J/(kg*K)
    flux: 1.13e5 W/m2 * round * strength * controller.on_slug

  falling: {kind: latch, set_when: sled_release, reset_when: controller.rewinding}
  sled: {kind: integrator, start: -0.9 m, rate: 0.6 m/s * falling.set, limits: [-0.9 m, 0.9 m], reset_when: controller.rewinding}

inputs:
  terminals: {value: room, noise: 0.01 K}
  surface_0: {value: wall_0.surface + 0.3 K, noise: 0.01 K}
  surface_20: {value: wall_20.surface - 0.2 K, noise: 0.01 K}
  surface_40: {value: wall_40.surface + 0.1 K, noise: 0.01 K}
  sled_surface: {value: sled_wall.surface + 0.002 K * sin(2 * pi * 60 Hz * time), noise: 0.002 K}
  pressure: {value: burner_1.pressure, noise: 50 Pa}
  sled_pressure: {value: burner_1.pressure, noise: 50 Pa}
  exit_1: {value: burner_1.exit_temperature, noise: 0.3 K}
  exit_2: {value: burner_2.exit_temperature, noise: 0.3 K}
  exit_3: {value: burner_3.exit_temperature, noise: 0.3 K}
  chamber: {value: "min(burner_1.exit_temperature + 0.7 * (burner_1.exit_temperature - room), 1428 K)", noise: 0.3 K}
  slug_top: {value: slug.surface, noise: 0.02 K}
  slug_bottom: {value: slug.back, noise: 0.02 K}
  position: {value: sled.value, noise: 0.1 mm}
  air_flow: {value: air.value, noise: 0.01 g/s}
  fuel_flow: {value: gas.value * fuel_main * fuel_1, noise: 0.001 g/s}
  stop_button: false
  chain_closed: true
  gas_ok: not gas_leak
  co_ok: extracting or burning == 0
  extraction_ok: extracting
  guard_closed: true
  cover_closed: shutter.at_start
  cover_open: shutter.at_end
  flame_1: burner_1.flame
  flame_2: burner_2.flame
  flame_3: burner_3.flame
  air_ok_2: air.value > 2 g/s
  air_ok_3: air.value > 2 g/s
  fuel_1_shut: not fuel_1
  fuel_2_shut: not fuel_2
  fuel_3_shut: not fuel_3

hazards:
  plate_overheated: {when: wall_0.surface > 500 degC, message: The flux plate is past what its thermocouples stand.}
  sample_burnt: {when: "not round and x < 0.2 m and not shutter.at_start and burning > 0", for: 4 s, message: The sled sits in the flame's jet.}
  fumes: {when: burning > 0 and not extracting, for: 5 s, message: The burners exhaust into the room.}
  flame_in_leak: {when: gas_leak and (burning > 0 or spark_1 or spark_2 or spark_3), for: 2 s, message: There is a flame or a spark in a room with a gas leak.}
  overpressure: {when: burner_1.amplitude > 23 kPa, for: 3 s, message: The chamber's pressure swing could blow back into the fuel line.}
