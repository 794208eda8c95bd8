format: 1
title: Swap the heaters for the nozzles and uncover the window

parameters:
  by_hand: {default: off, title: Move the trolley and cover by hand}

# A bare plate falls from 800 to 700 °C in about 9 s.
steps:
  - set: {manual: by_hand, drive_power: not by_hand, alarm: on}
  - {move: {trolley: spray}, by_hand: by_hand}
  - {move: {lift: down}, by_hand: by_hand}
  - {title: let the cover settle, wait: 0.5 s}  # review
  - {move: {slide: aside}, by_hand: by_hand}
  - {title: let the drives reach their stops, wait: 0.5 s}  # review

finally:
  - set: {drive_power: off, alarm: off}
