format: 1
title: Heat flux on the moving plate under a steady jet, to compare with the pulsed one

parameters:
  nozzles: {default: 1, min: 1, max: 3, title: "Slot nozzles: 1 or 3"}
  match: {default: 677 K, min: 400 K, max: 1100 K, title: "The pulsed run's exit temperature (1005 K under three)"}

steps:
  - call: steady-jet
    with: {nozzles: nozzles, match: match}
  - call: pass
    with: {nozzles: nozzles}

finally:
  - call: shutdown
