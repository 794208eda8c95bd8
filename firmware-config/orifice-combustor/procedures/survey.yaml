format: 1
title: Local heat transfer, port by port

parameters:
  fuel: {title: Propane flow, default: 0.293 kg/h, min: 0.13 kg/h, max: 0.7 kg/h}
  water: {title: Main water flow, default: 149 kg/h, min: 120 kg/h, max: 588 kg/h}
  bore: {title: "Valve bore: 13, 16 or 19 mm", default: 19 mm, min: 13 mm, max: 19 mm}
  jet: {title: Fuel jet, default: 0.86 mm, min: 0.2 mm, max: 2.5 mm}
  sleeve: {title: Augmenter position, default: 3.05 m, min: 2.08 m, max: 3.05 m}
  ports:
    title: Ports, from the chamber's end
    default: [0.477 m, 0.654 m, 1.011 m, 1.366 m, 1.722 m, 2.077 m]
    min: 0.34 m
    max: 2.39 m

steps:
  - call: start-up
    with: {fuel: fuel, water: water, bore: bore, jet: jet, sleeve: sleeve}

  - repeat: ports
    as: port
    steps:
      # The only state in which a port may be open while the burner fires.
      - set: {moving_probe: on, probe_at: port}
      - prompt: With gloves on, move the probe and the transducer to the port at {port}, and cap the last. You have 90 s.
        timeout: 10 min
      - wait_until: ports_closed
        for: 2 s
        timeout: 2 min
        message: A port is still open. Cap it.
      - set: {moving_probe: off}
      - {title: Let the flame recover, wait: 5 min, allow: skip} # review
      - title: Wait for equilibrium
        wait_until: abs(warming) < 2 K/min and ts0 > 300 degC
        timeout: 30 min
        message: The chamber wall did not settle after the port was opened.
      - {capture: port, for: 1 s}
      - analyze: phase
        as: port_wave
        with: {column: port_pressure, reference: chamber_pressure, capture: port, lowest: 30 Hz}
      - record: stations
        values:
          x: port
          gas: mean(probe, 30 s)
          tw1: mean(tw1, 30 s)
          tw9: mean(tw9, 30 s)
          ts1: mean(ts1, 30 s)
          ts5: mean(ts5, 30 s)
          water_flow: mean(water_flow, 30 s)
          frequency: mean(wave_frequency, 30 s)

  # The fixed sensors at the two ends complete the profile.
  - record: stations
    values:
      x: 0.33 m
      gas: mean(ta1, 30 s)
      tw1: mean(tw1, 30 s)
      tw9: mean(tw9, 30 s)
      ts1: mean(ts1, 30 s)
      ts5: mean(ts5, 30 s)
      water_flow: mean(water_flow, 30 s)
      frequency: mean(wave_frequency, 30 s)
  - record: stations
    values:
      x: 2.4 m
      gas: mean(ta8, 30 s)
      tw1: mean(tw1, 30 s)
      tw9: mean(tw9, 30 s)
      ts1: mean(ts1, 30 s)
      ts5: mean(ts5, 30 s)
      water_flow: mean(water_flow, 30 s)
      frequency: mean(wave_frequency, 30 s)
  - record: room
    values: {temperature: ta0, pressure: barometer}

  - analyze: exchanger
    with:
      table: stations
      gas: gas
      probes: [bare, sheathed]
      wall: [ts1, ts5]
      water_in: tw9
      water_out: tw1
      water_flow: water_flow
      frequency: frequency
      bore: 26.594 mm
      outside_diameter: 28.3 mm
      jacket_bore: 39.8 mm
  # The widest valve acts as an open end.
  - if: bore > 17.5 mm
    then:
      - analyze: modes
        with: {table: stations, gas: gas, length: 3.3 m, inlet: open}
    else:
      - analyze: modes
        with: {table: stations, gas: gas, length: 3.3 m, inlet: closed}

  - call: shutdown
