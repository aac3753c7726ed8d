# Leonardo (2013), figures 4.1 and 4.2: the milder the fading, the less capture adds.
kind: csma
title: CSMA under Nakagami fading, with equal mean powers
fading: nakagami(m=1)
threshold: 5
thresholdMode: normalized
capture: first
samples: 1_000_000
metrics: [throughput, captureProbability]
sweep:
  propagation: [0.01, 0.1]
  fading.m: [0.5, 1, 4]
  load: [0.2, 0.5, 1, 2, 5, 10, 20, 50]
