format: 1
inputs:
  button: {value: false}
  temperature: {value: 20 degC + 100 K * heater}
