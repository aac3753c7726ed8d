# Leonardo (2013), figure 4.19: the wanted packet has a line of sight, and the interferers have none.
kind: csma
title: CSMA with a Rice signal against Hoyt interferers
fading: rice(kappa=1)
interferer: hoyt(eta=1)
threshold: 5
thresholdMode: normalized
capture: first
propagation: 0.1
samples: 1_000_000
metrics: [throughput, captureProbability]
sweep:
  fading.kappa: [0, 5]
  interferer.eta: [0.01, 1]
  load: [0.2, 0.5, 1, 2, 5, 10, 20, 50]
