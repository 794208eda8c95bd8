format: 1
title: Energy balance, from readings every 5 min for 30 min

parameters:
  fuel: {title: Propane flow, default: 0.293 kg/h, min: 0.13 kg/h, max: 0.7 kg/h}
  water: {title: Main water flow, default: 149 kg/h, min: 120 kg/h, max: 588 kg/h}
  bore: {title: "Valve bore: 13, 16 or 19 mm", default: 19 mm, min: 13 mm, max: 19 mm}
  jet: {title: Fuel jet, default: 0.86 mm, min: 0.2 mm, max: 2.5 mm}
  sleeve: {title: Augmenter position, default: 3.05 m, min: 2.08 m, max: 3.05 m}
  sets: {title: Sets of readings, default: 7, min: 2, max: 25}
  interval: {title: Time between sets, default: 5 min, min: 30 s, max: 15 min}

steps:
  - call: start-up
    with: {fuel: fuel, water: water, bore: bore, jet: jet, sleeve: sleeve}

  - repeat: sets
    every: interval
    steps:
      - record: readings
        values:
          fuel_flow: mean(fuel_flow, 10 s)
          fuel_pressure: mean(fuel_pressure, 10 s)
          fuel_temperature: mean(fuel_temperature, 10 s)
          water_flow: mean(water_flow, 10 s)
          injector_flow: mean(injector_flow, 10 s)
          transducer_flow: mean(transducer_flow, 10 s)
          jacket_flow: mean(jacket_flow, 10 s)
          air_flow: mean(air_flow, 10 s)
          back_flow: mean(back_flow, 10 s)
          frequency: mean(wave_frequency, 10 s)
          wave: mean(wave, 10 s)
          ta0: mean(ta0, 10 s)
          ta1: mean(ta1, 10 s)
          ta8: mean(ta8, 10 s)
          ta21: mean(ta21, 10 s)
          ta22: mean(ta22, 10 s)
          ta23: mean(ta23, 10 s)
          ts0: mean(ts0, 10 s)
          tlag: mean(tlag, 10 s)
          tgc1: mean(tgc1, 10 s)
          tgc2: mean(tgc2, 10 s)
          tw1: mean(tw1, 10 s)
          tw9: mean(tw9, 10 s)
          tw21: mean(tw21, 10 s)
          tw22: mean(tw22, 10 s)
          tw23: mean(tw23, 10 s)
          twin: mean(twin, 10 s)
          twtr: mean(twtr, 10 s)
          ts1: mean(ts1, 10 s)
          ts2: mean(ts2, 10 s)
          ts3: mean(ts3, 10 s)
          ts4: mean(ts4, 10 s)
          ts5: mean(ts5, 10 s)
          tw2: mean(tw2, 10 s)
          tw3: mean(tw3, 10 s)
          tw4: mean(tw4, 10 s)
          tw5: mean(tw5, 10 s)
          tw6: mean(tw6, 10 s)
          tw7: mean(tw7, 10 s)
          tw8: mean(tw8, 10 s)
  - record: room
    values: {temperature: ta0, pressure: barometer}

  # The lagging passes 2 pi x 0.0845 W/(m K) x 0.43 m.
  - analyze: energy-balance
    with:
      table: readings
      fuel_flow: fuel_flow
      useful:
        - water:water_flow:tw9:tw1
        - water:water_flow:tw23:tw21
        - water:injector_flow:tw23:twin
        - water:transducer_flow:tw23:twtr
        - air:jacket_flow:tgc1:tgc2
      lost:
        - air:air_flow:ta0:ta8
        - air:back_flow:ta0:ta23
        - lagging:0.2282 W/K:tlag:ts0
  - analyze: exchanger
    with:
      table: readings
      gas: [ta1, ta8]
      gas_at: [0.33 m, 2.4 m]
      water_in: tw9
      water_out: tw1
      water_flow: water_flow
      bore: 26.594 mm
      outside_diameter: 28.3 mm

  - call: shutdown
