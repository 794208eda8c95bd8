format: 1
title: Raise the fuel through the mode jumps

parameters:
  water: {title: Main water flow, default: 200 kg/h, min: 120 kg/h, max: 588 kg/h}
  bore: {title: "Valve bore: 13, 16 or 19 mm", default: 19 mm, min: 13 mm, max: 19 mm}
  jet: {title: Fuel jet, default: 0.86 mm, min: 0.2 mm, max: 2.5 mm}
  sleeve: {title: Augmenter position, default: 3.05 m, min: 2.08 m, max: 3.05 m}
  lowest: {title: First propane flow, default: 0.15 kg/h, min: 0.13 kg/h, max: 0.7 kg/h}
  highest: {title: Last propane flow, default: 0.7 kg/h, min: 0.13 kg/h, max: 0.7 kg/h}
  points: {title: Flows to read at, default: 23, min: 2, max: 100}
  dwell: {title: Time at each flow, default: 30 s, min: 5 s, max: 10 min}

steps:
  - require: water >= 240 * max(lowest, highest)
    message: The water would leave above 55 degC. Ask for at least 240 kg of water to each kg of propane.
  - call: start-up
    with: {fuel: 0.3 kg/h, water: water, bore: bore, jet: jet, sleeve: sleeve}

  # The lowest mode never settles thermally, so each flow is read promptly.
  - repeat: points
    as: point
    allow: pause
    steps:
      - ramp: fuel_rate
        to: lowest + (highest - lowest) * (point - 1) / (points - 1)
        rate: 0.1 kg/(h*min) # review
      - wait: dwell
      - {capture: wave, channels: [chamber_pressure], for: 1 s}
      - record: sweep
        values:
          fuel_flow: mean(fuel_flow, 2 s)
          frequency: wave_frequency
          amplitude: mean(wave, 2 s)
          gas: ta1
          chamber: ts0
  - analyze: plot
    as: modes
    with: {table: sweep, x: fuel_flow, y: [frequency, amplitude]}

  - call: shutdown
