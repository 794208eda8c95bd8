format: 1
ambient: 25 degC

# The plate, the nozzle and the spray's coefficient are Cadell's (2009). The plate's outline, the heaters' size and the
# travel times are not published, and are ours.

parts:
  panel_1:
    kind: thermal_mass
    heat_capacity: 8 kJ/K
    heating: 13 kW * power_1 * contactor
    losses: [{conductance: 5 W/K}, {radiation: 0.02 m2}]
  panel_2:
    kind: thermal_mass
    heat_capacity: 8 kJ/K
    heating: 13 kW * power_2 * contactor
    losses: [{conductance: 5 W/K}, {radiation: 0.02 m2}]
  sheet:
    kind: plate
    width: 340 mm
    height: 260 mm
    thickness: 1.862 mm
    # The published coefficient belongs to a lumped plate. With 8 layers it conducts through its thickness instead.
    layers: 1
    conductivity: 21.2 W/(m*K)
    density: 7889 kg/m3
    specific_heat: 435 J/(kg*K) + 0.165 J/(kg*K^2) * theta
    surfaces:
      - {emissivity: 0.55, to: (panel_1.temperature + panel_2.temperature) / 2, share: carriage.at_start}
      # Firebrick and the raised cover.
      - {face: bottom, coefficient: 3 W/(m2*K), share: hoist.at_start}
      - {radius: 53 mm, to: 29.18 degC, coefficient: spray_h, share: wetting}
      # Both bare faces. The published coefficient includes these losses, so they stop under the spray.
      - {<<: &bare_top {emissivity: 0.57, coefficient: 10 W/(m2*K)}, radius: 53 mm, outside: true, share: not carriage.at_start}
      - {<<: *bare_top, radius: 53 mm, share: not carriage.at_start and wetting <= 0}
      - {<<: &bare_paint {face: bottom, emissivity: 0.84, coefficient: 10 W/(m2*K)}, radius: 53 mm, outside: true, share: not hoist.at_start}
      - {<<: *bare_paint, radius: 53 mm, share: not hoist.at_start and wetting <= 0}
    probes:
      p1: [-140 mm, -100 mm]
      p2: [0 mm, -110 mm]
      p3: [140 mm, -100 mm]
      p4: [150 mm, 0 mm]
      p5: [140 mm, 100 mm]
      p6: [0 mm, 110 mm]
      p7: [-140 mm, 100 mm]
      p8: [-150 mm, 0 mm]

  carriage:
    kind: actuator
    forward: if(controller.manual, controller.trolley.to_spray, trolley_out and drive_power)
    back: if(controller.manual, controller.trolley.to_heat, trolley_in and drive_power)
    travel: 2 s
  hoist:
    kind: actuator
    forward: if(controller.manual, controller.lift.to_down, lift_down and drive_power)
    back: if(controller.manual, controller.lift.to_up, lift_up and drive_power)
    travel: 0.5 s
  roller:
    kind: actuator
    forward: if(controller.manual, controller.slide.to_aside, slide_out and drive_power)
    back: if(controller.manual, controller.slide.to_under, slide_in and drive_power)
    travel: 1 s

  camera_case:
    kind: thermal_mass
    heat_capacity: 400 J/K
    heating: 0.02 W/K * (sheet.mean - 25 degC)
    losses: [{conductance: "if(camera_fan_failed, 0.2 W/K, 2 W/K)"}]
  opened: {kind: latch, set_when: supply, reset_when: not supply}
  meter: {kind: lag, start: 0 L/min, input: flow, time_constant: 0.15 s}
  tank: {kind: integrator, start: 114 L, rate: -flow - 200 L/min * tank_leak * supply, limits: [0 L, 114 L]}
  basin: {kind: integrator, start: 0 L, rate: flow - 25 L/min * (not drain_blocked), limits: [0 L, 200 L]}

formulas:
  theta: sheet.here - 29.18 degC
  # The four published regions, held below 48 K and continued above 600 K.
  excess: max(theta / (1 K), 48)
  spray_h: >-
    1 W/(m2*K) * if(excess < 64, -1862 + excess * (132.34 - 1.088 * excess),
    if(excess < 163, 2460 - excess * (4.179 + 0.002 * excess),
    if(excess < 304, 3015 - excess * (10.473 - 0.016 * excess), 1896 - excess * (4.863 - 0.0059 * excess))))
  nozzles: liquid_1 + liquid_2 + liquid_3 + liquid_4 + liquid_5
  line: >-
    supply * if(regulator_failed, 64 psi, 28 psi + 8 psi * exp(-opened.age / (15 s)) * cos(opened.age * 5 / (1 s)))
  flow: 4 L/min * sqrt(line / (29 psi)) * nozzles * (tank.value > 0 L)
  wetting: if(flow > 0 L/min and carriage.at_end and not nozzle_misaimed, 1, 0)

inputs:
  plate_centre: {value: sheet.centre, noise: 0.05 K}
  plate_1: {value: sheet.p1, noise: 0.1 K}
  plate_2: {value: sheet.p2, noise: 0.1 K}
  plate_3: {value: sheet.p3, noise: 0.1 K}
  plate_4: {value: sheet.p4, noise: 0.1 K}
  plate_5: {value: sheet.p5, noise: 0.1 K}
  plate_6: {value: sheet.p6, noise: 0.1 K}
  plate_7: {value: sheet.p7, noise: 0.1 K}
  plate_8: {value: sheet.p8, noise: 0.1 K}
  plate_cover: {value: "if(hoist.at_start, sheet.centre, 25 degC)", noise: 0.1 K}
  heater_1: {value: panel_1.temperature, noise: 0.1 K}
  heater_2: {value: panel_2.temperature, noise: 0.1 K}
  heater_1_control: {value: panel_1.temperature, noise: 0.1 K}
  heater_2_control: {value: panel_2.temperature, noise: 0.1 K}
  room: {value: 25 degC, noise: 0.05 K}
  camera_body: {value: camera_case.temperature, noise: 0.05 K}
  water: {value: 29.18 degC, noise: 0.05 K}
  gas: {value: 25 degC, noise: 0.05 K}
  liquid_pressure_1: {value: line * liquid_1, noise: 0.1 psi}
  liquid_pressure_2: {value: line * liquid_2, noise: 0.1 psi}
  liquid_pressure_3: {value: line * liquid_3, noise: 0.1 psi}
  liquid_pressure_4: {value: line * liquid_4, noise: 0.1 psi}
  liquid_pressure_5: {value: line * liquid_5, noise: 0.1 psi}
  gas_pressure_1: {value: line * gas_1, noise: 0.1 psi}
  gas_pressure_2: {value: line * gas_2, noise: 0.1 psi}
  gas_pressure_3: {value: line * gas_3, noise: 0.1 psi}
  gas_pressure_4: {value: line * gas_4, noise: 0.1 psi}
  gas_pressure_5: {value: line * gas_5, noise: 0.1 psi}
  liquid_flow: {value: meter.value, noise: 0.01 L/min}
  gas_flow: {value: 60 L/min * supply * (gas_1 + gas_2 + gas_3 + gas_4 + gas_5), noise: 0.2 L/min}
  stop_button: false
  trolley_at_heat: carriage.at_start
  trolley_at_spray: carriage.at_end
  cover_up: hoist.at_start
  cover_down: hoist.at_end
  cover_under: roller.at_start
  cover_clear: roller.at_end
  isolated: not contactor
  tank_ok: tank.value > 10 L
  basin_ok: basin.value + 19.5 L * drain_blocked < 20 L

cameras:
  ir: {sees: sheet, noise: 0.15 K}

faults:
  regulator_failed: A regulator passes the receiver's pressure, up to the relief valve
  camera_fan_failed: The camera's fan stops
  drain_blocked: The drain blocks, with the basin nearly full from earlier runs
  tank_leak: A hose at the tank comes off
  nozzle_misaimed: The spray misses the plate

hazards:
  heater_burnt:
    when: max(panel_1.temperature, panel_2.temperature) > 1200 degC
    message: A heater passes its rating.
  plate_buckled: {when: sheet.hottest > 900 degC, message: The plate overheats and buckles into the heaters.}
  water_on_heaters:
    when: flow > 0 L/min and (contactor or carriage.position < 0.9)
    for: 250 ms
    message: Water is sprayed with the 220 V heaters live, or short of the catch basin.
  cover_scrapes: {when: roller.moving and hoist.position < 0.5, for: 250 ms, message: The cover is dragged across the plate.}
  camera_cooked: {when: camera_case.temperature > 65 degC, message: The camera overheats.}
  transducers_burst: {when: line > 60 psi and nozzles > 0, for: 5 s, message: The nozzle lines stay above their rating.}
  flood: {when: basin.value + 19.5 L * drain_blocked > 20.5 L, message: The basin overflows beside the heaters' supply.}
  tank_blown_through: {when: supply and tank.value <= 0 L, for: 1 s, message: The empty tank blows air through the lines.}
