# Short frames, as of voice, of which 99% must arrive within 20 ms. The cell takes about 1,100 frames a second, however they
# are spread over the stations. That carries only 1.8 of its 11 Mb/s. No formula gives this percentile: the simulation finds it.
kind: dcf
title: How many stations can be admitted
phy: 802.11b
dataRate: 11
payloadBytes: 200
queue: 10
metrics: [delayP99, throughputMbps]
samples: 200_000
solve: { for: stations, between: [1, 40], atMost: { delayP99: 20 ms } }
sweep:
  arrivalRate: [50, 100, 200]
