# Leonardo (2013), figure 4.20: a secondary link that must keep its peak interference below a limit.
kind: spectrum-sharing
title: Spectrum sharing under α-μ fading, with a peak limit
fading: alpha-mu(alpha=2.5, mu=2)
interferer: alpha-mu(alpha=2, mu=1)
samples: 500_000
sweep:
  fading.mu: [2, 2.5, 3.5]
  peakLimit: { from: -10 dB, to: 10 dB, points: 6 }
