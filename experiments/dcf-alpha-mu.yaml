# A smaller α spreads the received powers, so more collisions end in a capture.
kind: dcf
title: 802.11b DCF under α-μ fading
fading: alpha-mu(alpha=2, mu=1.5)
threshold: 6 dB
maxAttempts: unlimited
samples: 500_000
metrics: [throughput, failureProbability]
sweep:
  fading.alpha: [0.75, 1.5, 3]
  stations: [2, 5, 10, 20, 30, 40, 50]
