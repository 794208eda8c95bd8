# One of everything that the panels can show.
format: 1
name: bench
title: Test bench <b>&amp;</b>
tick: 5 ms

devices:
  tc0: {chip: max31856, bus: spi0.1, type: K}
  fast: {chip: mcc118, address: 0}

inputs:
  plate: {device: tc0, unit: degC, rate: 10 Hz, range: [-20 degC, 900 degC], accuracy: 2 K}
  pressure: {device: fast, channel: 0, unit: kPa, rate: 1000 Hz, scale: {-10 V: -50 kPa, 10 V: 50 kPa}}
  door_closed: {gpio: 5, active: low}
  stop_button: {gpio: 6}

outputs:
  heater: {gpio: 17, active: high, safe: off}
  lamp: {gpio: 22, active: high, safe: off}
  motor: {gpio: 23, direction_gpio: 24, active: high, step_size: 0.1 mm, safe: 0 mm/s}

stop: stop_button
panel: {lcd: 0x27, expander: 0x26, encoder: [25, 27], push: P0, start: P1, arm: P2, ready_lamp: P3, tripped_lamp: P5, buzzer: 4}

axes:
  probe: {drive: motor, unit: mm, travel: [0 mm, 5000 mm], speed: 50 mm/s, acceleration: 1 m/s2}

cameras:
  ir: {trigger: lamp, width: 32, height: 24, rate: 5 Hz, pixel_size: 3 mm}

interlocks:
  overheat: {trip_when: plate > 60 degC, message: The plate is too hot.}
  door: {output: heater, only_while: door_closed}
