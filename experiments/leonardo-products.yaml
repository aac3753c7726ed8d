# Leonardo (2013), chapter 3: the product of two independent envelopes.
kind: distribution
title: Products of fading envelopes
at: { from: 0.1, to: 2.3, points: 12 }
samples: 500_000
sweep:
  variable:
    - eta-mu(eta=0.3, mu=0.5) * eta-mu(eta=0.8, mu=0.5)
    - kappa-mu(kappa=3, mu=2) * kappa-mu(kappa=4, mu=1.5)
    - eta-mu(eta=0.3, mu=1) * kappa-mu(kappa=2, mu=1.5)
    - alpha-mu(alpha=1, mu=0.7) * alpha-mu(alpha=3, mu=1)
