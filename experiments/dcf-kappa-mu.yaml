# A strong line of sight evens out the received powers, and takes most of the capture away.
kind: dcf
title: 802.11b DCF under κ-μ fading
fading: kappa-mu(kappa=1, mu=1.5)
threshold: 6 dB
maxAttempts: unlimited
samples: 500_000
metrics: [throughput, failureProbability]
sweep:
  fading.kappa: [0, 2, 10]
  stations: [2, 5, 10, 20, 30, 40, 50]
