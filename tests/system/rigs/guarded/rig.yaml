format: 1
name: guarded
title: A heater and a STOP button on QEMU's virt board
tick: 20 ms

inputs:
  button: {gpio: 3, stale_after: 5 s}
  temperature: {unit: degC}

outputs:
  heater: {gpio: 0, active: high, safe: off}

stop: button
heartbeat: {gpio: 4, cuts: [heater], within: 2 s}
