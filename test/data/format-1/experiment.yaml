kind: csma
title: A study as format 1 stores it
fading: kappa-mu(kappa=2, mu=1.5)
propagation: 0.1
samples: 2000
sweep:
  load: [1, 10]
