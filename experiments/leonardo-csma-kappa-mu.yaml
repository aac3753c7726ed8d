# Leonardo (2013), figure 4.17: fewer clusters or a weaker line of sight mean more capture.
kind: csma
title: CSMA under κ-μ fading
fading: kappa-mu(kappa=1, mu=1)
threshold: 5
thresholdMode: normalized
capture: first
propagation: 0.1
samples: 1_000_000
metrics: [throughput, captureProbability]
sweep:
  fading.mu: [0.5, 2]
  fading.kappa: [0.5, 5]
  load: [0.2, 0.5, 1, 2, 5, 10, 20, 50]
