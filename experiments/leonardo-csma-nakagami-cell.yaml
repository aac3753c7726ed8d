# Leonardo (2013), figures 4.4 and 4.5. The published formula lumps the interferers; the corrected one is exact.
kind: csma
title: CSMA under Nakagami fading, in a cell
fading: nakagami(m=1)
placement: cell
threshold: 10
capture: first
propagation: 0.1
samples: 1_000_000
metrics: [throughput, captureProbability]
sweep:
  model: [corrected, published]
  fading.m: [0.5, 1, 4]
  load: [0.2, 0.5, 1, 2, 5, 10, 20, 50]
