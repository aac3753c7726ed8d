# Saturated 802.11b with its real timing rules. The formula is an approximation, and the table measures its error.
kind: dcf
title: 802.11b DCF throughput with capture
phy: 802.11b
threshold: 6 dB
precision: 0.2%
sweep:
  fading:
    - alpha-mu(alpha=2.7, mu=1.3)
    - kappa-mu(kappa=2, mu=1.5)
    - eta-mu(eta=0.3, mu=1)
  stations: [15, 30, 50]
