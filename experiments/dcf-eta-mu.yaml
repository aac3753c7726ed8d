# More clusters of scatterers mean milder fading, and so less capture.
kind: dcf
title: 802.11b DCF under η-μ fading
fading: eta-mu(eta=0.3, mu=1)
threshold: 6 dB
maxAttempts: unlimited
samples: 500_000
metrics: [throughput, failureProbability]
sweep:
  fading.mu: [0.25, 0.5, 2]
  stations: [2, 5, 10, 20, 30, 40, 50]
