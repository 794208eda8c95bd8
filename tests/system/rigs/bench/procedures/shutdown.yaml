format: 1
title: Cool down
steps:
  - wait: 100 ms
