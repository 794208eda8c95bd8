format: 1
title: Dry a wet sheet in one pass, weighing it before and after

# The offered weighings are the thesis's run D1-1 (PTFE-1, steady jet), so that --yes has something to reduce.
parameters:
  nozzles: {default: 1, min: 1, max: 3, title: "Slot nozzles: 1 or 3"}
  pulsed: {default: off, title: Pulsed jet}
  match: {default: 697 K, min: 400 K, max: 1100 K, title: Exit temperature of a steady jet}
  porosity: {default: 0.783, min: 0.05, max: 0.99, title: The sheet's porosity}
  relative_density: {default: 2.2, min: 0.5, max: 10, title: Density of its solid over water's}

steps:
  - {prompt: Weigh the oven-dry sheet., into: dry, default: 0.926 g, min: 0.01 g, max: 50 g}
  - if: pulsed
    then:
      - call: start-up
        with: {nozzles: nozzles, height: 20 mm, air: "if(nozzles == 3, 3.38 g/s, 3.43 g/s)", fuel: "if(nozzles == 3, 0.22 g/s, 0.17 g/s)"}
      - &load {prompt: "Soak the sheet for 5 s, wipe it, weigh it and load it at once.", into: before, default: 1.781 g, min: 0.01 g, max: 50 g, timeout: 15 min}
    else:
      # A steady jet cannot wait, so the sheet is loaded first and stays under the cover.
      - *load
      - call: steady-jet
        with: {nozzles: nozzles, match: match}
  - call: pass
    with: {nozzles: nozzles}
  - {prompt: Seal the sheet in its tared container and weigh it., into: after, default: 1.71 g, min: 0.01 g, max: 50 g, timeout: 15 min}
  - record: weighings
    values: {dry: dry, before: before, after: after}
  - analyze: saturation
    with: {table: weighings, porosity: = porosity, relative_density: = relative_density}

finally:
  - call: shutdown
