format: 1
title: Heat flux on the moving plate, under one or three pulsed slot jets

parameters:
  nozzles: {default: 1, min: 1, max: 3, title: "Slot nozzles: 1 or 3"}
  passes: {default: 2, min: 1, max: 20, title: Passes (the thesis made 6 to 13)}

steps:
  # 3.6 g/s in all, as published. The thesis does not give the split, so that is ours.
  - call: start-up
    with: {nozzles: nozzles, height: 20 mm, air: "if(nozzles == 3, 3.38 g/s, 3.43 g/s)", fuel: "if(nozzles == 3, 0.22 g/s, 0.17 g/s)"}
  - repeat: passes
    steps:
      - title: wait for a uniform plate
        wait_until: abs(slope(sled_plate, 10 s)) < 0.05 K/s  # review
        for: 5 s
        timeout: 10 min
        allow: [pause, skip]
      - call: pass
        with: {nozzles: nozzles}

finally:
  - call: shutdown
