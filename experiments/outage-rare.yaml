# Plain sampling would need 1e13 trials to measure an outage of 1e-9 to 2%. Importance sampling needs thousands.
kind: outage
title: Outage down to 1e-9 and below
method: importance
interferers: 2
threshold: 6 dB
samples: 50_000
sweep:
  fading:
    - alpha-mu(alpha=2.7, mu=1.3)
    - kappa-mu(kappa=2, mu=1.5)
    - eta-mu(eta=0.3, mu=1)
  meanSir: { from: 10 dB, to: 70 dB, points: 7 }
