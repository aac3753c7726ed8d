# How often is a signal lost under three interferers? The formula is exact, so every point should agree.
kind: outage
title: Outage against three interferers
interferers: 3
threshold: 6 dB
precision: 1%
sweep:
  fading:
    - alpha-mu(alpha=2.7, mu=1.3)
    - kappa-mu(kappa=2, mu=1.5)
    - eta-mu(eta=0.3, mu=1)
  meanSir: [10 dB, 15 dB, 20 dB] # over one interferer
