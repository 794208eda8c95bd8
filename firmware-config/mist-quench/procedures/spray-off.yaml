format: 1
title: Shut every valve and stop the camera

steps:
  - set: {supply: off, camera_trigger: off}
  - set: {liquid_1: off, liquid_2: off, liquid_3: off, liquid_4: off, liquid_5: off}
  - set: {gas_1: off, gas_2: off, gas_3: off, gas_4: off, gas_5: off}
