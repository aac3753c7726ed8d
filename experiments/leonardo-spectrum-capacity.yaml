# Leonardo (2013), figure 4.21: a secondary link that must keep its mean interference below a limit.
# Harsher fading towards the primary gives it more chances to transmit.
kind: spectrum-sharing
title: Spectrum sharing under α-μ fading, with a mean limit
fading: alpha-mu(alpha=3, mu=3)
interferer: alpha-mu(alpha=2, mu=1)
samples: 500_000
metrics: [ergodicCapacity, delayLimitedCapacity]
sweep:
  interferer.alpha: [1.5, 2, 4]
  averageLimit: { from: -10 dB, to: 15 dB, points: 6 }
