# Sums of α-μ powers have no closed form, so the formula convolves them numerically. It is still exact.
kind: csma
title: CSMA under α-μ fading
fading: alpha-mu(alpha=2, mu=1.5)
threshold: 6 dB
propagation: 0.1
samples: 1_000_000
metrics: [throughput, captureProbability]
sweep:
  fading.alpha: [0.75, 1.5, 3]
  load: [0.2, 0.5, 1, 2, 5, 10, 20, 50]
