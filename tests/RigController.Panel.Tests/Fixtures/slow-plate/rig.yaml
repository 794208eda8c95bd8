# Its tick is long, so that a week passes in seconds.
format: 1
name: slow-plate
title: Slow plate
tick: 1 s

devices:
  tc0: {chip: max31856, bus: spi0.0, type: K}

inputs:
  plate: {device: tc0, unit: degC, rate: 1 Hz}

outputs:
  heater: {gpio: 17, active: high, safe: off}
