format: 1
title: The same heating at 1 g, without the fall

parameters:
  preheat: {default: 0 s, min: 0 s, max: 10 s, title: Heating before time zero}

steps:
  - call: arm
    with: {preheat: preheat}
  - prompt: Stand clear of the package.
  - title: countdown and heating
    timeline:
      -max(5 s, preheat + 2 s): {camera: on, contactor: on}
      -preheat: {heater: on, lights: on}
      0 s:
        - {capture: shot, pre_trigger: 12 s, for: 3 s}
      2.1 s: {heater: off, contactor: off}
      3 s: {camera: off, lights: off}
  - analyze: conduction
    as: air
    with:
      <<: &vessel
        capture: shot
        from: = -preheat
        to: 2 s
        foil: foil
        air: [air_1, air_2, air_3, air_4]
        air_at: [0.5 in, 1 in, 1.5 in, 2 in]
        height: 6 in
  - {analyze: thermoacoustic, as: historical_model, with: *vessel}

finally:
  - call: shutdown
