format: 1
title: Light the burner and bring the jet to a steady state

parameters:
  air: {title: Air flow, default: 76 scfm, min: 26 scfm, max: 180 scfm}
  propane: {title: Propane flow, default: 80 L/min, min: 13 L/min, max: 140 L/min}
  diameter: {title: Exit diameter, default: 71 mm, min: 25 mm, max: 71 mm}
  gap: {title: Gap from exit to plate, default: 142 mm, min: 25 mm, max: 142 mm}
  pulsed: {title: The long tailpipe is fitted, default: on}
  confined: {title: The roof is fitted, default: off}

steps:
  - require: air / propane >= 23.5 and air / propane <= 58
    message: The flame holds only at 24 to 57 volumes of air to one of propane (1 scfm is 28.3 L/min). Change air or propane.
  - set: {fitted_diameter: diameter, fitted_gap: gap, fitted_tailpipe: pulsed, fitted_roof: confined}
  - prompt: >-
      Fit the {diameter} exit at a gap of {gap}; the long tailpipe grows 6 mm when hot.
      Open the water and the propane tank, close the guard, and put on hearing protection.

  # Swapped motor leads or draw wires show here, while all is cold, as a following error.
  - set: {stage_power: on, gauge_water: 9.2 L/min} # review
  - home: [md, cd]
  - move: {md: 0 mm, cd: 0 mm}

  - title: Prove the cooling water
    wait_until: gauge_flow >= 8.8 L/min and spiral_flow >= 10.5 L/min # review
    for: 5 s
    timeout: 60 s
    message: The gauge needs 8.8 L/min and the spiral 10.5 L/min. Open the water supply.
  - require: exhaust_ok and bath_full and guard_closed
    message: Start the exhaust hood, fill the chamber's bath and close the guard.

  - title: Purge, and light at low fire
    light: burner
  - set: {mixture: on}
  - title: Raise air and propane in ratio
    parallel:
      - {ramp: air_control, to: air, over: 60 s} # review
      - {ramp: mixture, to: propane / air, over: 60 s}
  - title: Wait for a steady jet
    wait_until: spread(jet, 60 s) < 5 K and jet > 1000 K # review
    timeout: 15 min
    message: The jet did not settle. Check its thermocouple, the propane pressure and the blower.

  - record: conditions
    values:
      jet: mean(jet, 10 s)
      air: mean(air_flow, 10 s)
      propane: mean(propane_flow, 10 s)
      blower_frequency: blower_speed
      blower_pressure: mean(blower_pressure, 10 s)
  - if: pulsed
    then:
      - {capture: pressure, channels: [chamber_pressure], for: 1 s}
      - analyze: spectrum
        as: pulsation
        with: {column: chamber_pressure, capture: pressure, lowest: 50 Hz}
