# Leonardo (2013), figures 4.10 and 4.13. The coherent formula takes a sum of Rice phasors for a single one,
# which is an approximation.
kind: csma
title: CSMA under Rice fading, coherent and incoherent
fading: rice(kappa=1)
threshold: 5
thresholdMode: normalized
capture: first
propagation: 0.1
samples: 1_000_000
metrics: [throughput, captureProbability]
sweep:
  addition: [incoherent, coherent]
  fading.kappa: [1, 10]
  load: [0.2, 0.5, 1, 2, 5, 10, 20, 50]
