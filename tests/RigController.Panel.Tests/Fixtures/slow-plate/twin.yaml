format: 1

inputs:
  plate: 20 degC + 0.0001 K/s * time
