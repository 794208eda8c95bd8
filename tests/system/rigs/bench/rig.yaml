format: 1
name: bench
title: The eight lines of QEMU's virt board
# Emulation is slow and uneven: this rig proves logic, never timing.
tick: 20 ms

inputs:
  release: {gpio: 3, stale_after: 5 s}

outputs:
  heater: {gpio: 0, active: high, safe: off}
  spray: {gpio: 1, active: low, safe: off}
  fan: {gpio: 2, active: low, safe: on}
  motor: {gpio: 5, direction_gpio: 6, step_size: 1 mm}

axes:
  sled: {drive: motor, unit: mm, travel: [0 mm, 100 mm], speed: 10 mm/s, acceleration: 100 mm/s2}

heartbeat: {gpio: 4, cuts: [heater], within: 2 s}
