# Nonpersistent CSMA, where the strongest of overlapping packets may survive. The formula is exact.
kind: csma
title: CSMA throughput with capture
propagation: 0.1 # in packet times
threshold: 6 dB
precision: 0.2%
sweep:
  fading:
    - alpha-mu(alpha=2.7, mu=1.3)
    - kappa-mu(kappa=2, mu=1.5)
    - eta-mu(eta=0.3, mu=1)
  load: [0.5, 3, 20] # attempts per packet time
