format: 1
title: Heat the foil through a 2.1 s fall

parameters:
  preheat: {default: 0 s, min: 0 s, max: 10 s, title: Heating before the release}

steps:
  - prompt: Hoist the package and balance the shield.
  - set: {in_tower: on}
  - call: arm
    with: {preheat: preheat}
  - {require: not released, message: The release switch is already closed. Check its lanyard.}
  - {require: tower_clear, message: Clear the tower.}
  - prompt: Start the 15 s countdown.
  # Time zero is the release switch's own edge. If that is 250 ms late, the run aborts and the foil goes off.
  - title: countdown and fall
    anchor: released
    timeout: 250 ms  # review
    message: The package was not released on time, so the foil was switched off.
    timeline:
      -15 s: {countdown: on, contactor: on}
      -max(5 s, preheat + 2 s): {camera: on}
      -preheat: {heater: on, lights: on}
      0 s:
        - {capture: shot, pre_trigger: 12 s, for: 3 s}
      # The journal is on the disk, and the foil dead, before the impact at about 2.12 s.
      2.01 s:
        - sync: journal
      2.1 s: {heater: off, contactor: off, countdown: off}  # review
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
