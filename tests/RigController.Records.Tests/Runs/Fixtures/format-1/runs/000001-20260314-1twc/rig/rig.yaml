format: 1
name: plate
