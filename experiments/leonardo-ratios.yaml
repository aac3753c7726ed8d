# Leonardo (2013), chapter 2: the ratio of two independent envelopes, for each pair of families there.
kind: distribution
title: Ratios of fading envelopes
at: { from: 0.25, to: 3, points: 12 }
samples: 500_000
sweep:
  variable:
    - hoyt(eta=0.1) / eta-mu(eta=0.5, mu=2)
    - rice(kappa=5) / eta-mu(eta=0.5, mu=2)
    - rice(kappa=1) / kappa-mu(kappa=2, mu=0.5)
    - eta-mu(eta=0.3, mu=0.25) / eta-mu(eta=0.8, mu=0.25)
    - eta-mu(eta=0.3, mu=1, omega=2) / kappa-mu(kappa=2, mu=1.5)
    - kappa-mu(kappa=2, mu=1.5, omega=3) / kappa-mu(kappa=5, mu=2)
    - kappa-mu(kappa=2, mu=1.5) / eta-mu(eta=0.3, mu=1, omega=3)
    - alpha-mu(alpha=1.5, mu=2, omega=6) / alpha-mu(alpha=3, mu=1)
