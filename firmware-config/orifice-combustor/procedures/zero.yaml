format: 1
title: Zero the wall and water thermocouples, unlit

steps:
  - prompt: Wrap exchanger A well, and open the water.
  - require: ts0 < 50 degC
    message: The rig is still warm. Let it cool first.
  - title: Run water until nothing drifts
    wait_until: >- # review
      water_flow > 100 kg/h and abs(tw1 - tw9) < 0.4 K
      and abs(slope(tw1, 5 min)) < 0.02 K/min and abs(slope(ts1, 5 min)) < 0.02 K/min
    timeout: 60 min
    message: The water did not settle. Check that it flows, that its temperature is steady, and that the two Pt100s agree.
  - zero: [ts1, ts2, ts3, ts4, ts5, tw2, tw3, tw4, tw5, tw6, tw7, tw8]
    to: average(tw1, tw9)
    over: 60 s
    limit: 3 K # review
  - {title: Check the result, wait: 60 s}
  - record: residuals
    values:
      ts1: mean(ts1 - average(tw1, tw9), 60 s)
      ts2: mean(ts2 - average(tw1, tw9), 60 s)
      ts3: mean(ts3 - average(tw1, tw9), 60 s)
      ts4: mean(ts4 - average(tw1, tw9), 60 s)
      ts5: mean(ts5 - average(tw1, tw9), 60 s)
      tw2: mean(tw2 - average(tw1, tw9), 60 s)
      tw3: mean(tw3 - average(tw1, tw9), 60 s)
      tw4: mean(tw4 - average(tw1, tw9), 60 s)
      tw5: mean(tw5 - average(tw1, tw9), 60 s)
      tw6: mean(tw6 - average(tw1, tw9), 60 s)
      tw7: mean(tw7 - average(tw1, tw9), 60 s)
      tw8: mean(tw8 - average(tw1, tw9), 60 s)
