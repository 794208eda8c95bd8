format: 1
title: Light the burner and warm it to equilibrium

parameters:
  fuel: {title: Propane flow, default: 0.293 kg/h, min: 0.13 kg/h, max: 0.7 kg/h}
  water: {title: Main water flow, default: 149 kg/h, min: 120 kg/h, max: 588 kg/h}
  bore: {title: "Valve bore: 13, 16 or 19 mm", default: 19 mm, min: 13 mm, max: 19 mm}
  jet: {title: Fuel jet, default: 0.86 mm, min: 0.2 mm, max: 2.5 mm}
  sleeve: {title: Augmenter position, default: 3.05 m, min: 2.08 m, max: 3.05 m}

steps:
  - require: water >= 240 * fuel
    message: The water would leave above 55 degC. Ask for at least 240 kg of water to each kg of propane.
  - set: {fitted_bore: bore}
  - prompt: >-
      Fit the {bore} valve and the {jet} jet. Put the probe in the first port and cap the others.
      Check the charge amplifiers' gain. Open the water and the cylinder, and put on hearing protection.
  - record: room
    values: {temperature: ta0, pressure: barometer}

  - set: {main_water: water, bath: 20 degC, jacket_valve: 40 %, augmenter_power: on}
  - home: augmenter
  - move: {augmenter: sleeve}
  - set: {augmenter_power: off}
  - title: Prove the water, jacket air and extractor
    wait_until: >- # review
      abs(water_flow - water) < 0.05 * water and injector_flow > 12 kg/h and transducer_flow > 6 kg/h
      and jacket_flow > 1 kg/h and extractor_draws
    for: 30 s
    timeout: 3 min
    message: A flow is missing. Check the three water circuits, the blower and the extractor.
  - title: Temper the propane
    wait_until: abs(fuel_temperature - 20 degC) < 3 K
    timeout: 30 min
    message: The propane did not reach 20 ± 3 degC. Check its bath.
  - require: ports_closed and fuel_pressure > 100 kPa and fuel_pressure < 270 kPa # review
    message: Cap every port, open the cylinder, and set the regulator between 100 and 270 kPa.

  - timeline:
      0 s: {horn: on}
      2 s: {horn: off}
  - title: Purge and light
    light: burner
  - title: Wait for a steady wave
    wait_until: wave > 1 kPa # review
    for: 10 s
    timeout: 60 s
    message: The flame burns but does not pulsate. Check the valve, the augmenter and the pressure channel.
  - set: {starting_air: off}
  - {ramp: fuel_rate, to: fuel, rate: 0.1 kg/(h*min)} # review

  # The slope is fitted over five minutes, all of which must be at the test's fuel rate.
  - {title: Warm up, wait: 5 min}
  - title: Wait for equilibrium
    wait_until: abs(warming) < 2 K/min and ts0 > 300 degC
    timeout: 85 min # review
    message: The chamber wall was still drifting after 90 min. Check its thermocouple and the propane supply.
  - {capture: wave, channels: [chamber_pressure], for: 1 s}
  - analyze: spectrum
    as: pulsation
    with: {column: chamber_pressure, capture: wave, lowest: 30 Hz}
