# A signal that is scattered twice or three times fades as a product, and needs far more power for the same outage.
kind: outage
title: Outage over a cascaded channel
interferer: rayleigh
threshold: 6 dB
samples: 500_000
cases:
  Scattered once: { fading: "kappa-mu(kappa=1, mu=1.5)" }
  Twice: { fading: "kappa-mu(kappa=1, mu=1.5) * eta-mu(eta=0.3, mu=1)" }
  Three times: { fading: "kappa-mu(kappa=1, mu=1.5) * eta-mu(eta=0.3, mu=1) * rayleigh" }
against: Scattered once
sweep:
  meanSir: { from: 0 dB, to: 30 dB, points: 7 }
