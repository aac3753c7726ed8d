# Leonardo (2013), figure 4.20: a secondary link that must keep its peak interference below a limit.
kind: spectrum-sharing
title: Spectrum sharing under α-μ fading, with a peak limit
fading: alpha-mu(alpha=3, mu=3)
interferer: alpha-mu(alpha=2, mu=1)
samples: 500_000
sweep:
  interferer.mu: [0.5, 1, 2]
  peakLimit: { from: -10 dB, to: 10 dB, points: 6 }
