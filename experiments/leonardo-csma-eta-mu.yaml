# Leonardo (2013), figure 4.15. The thesis quotes the gain from threshold 5 to 1 at a load of 10.
kind: csma
title: CSMA under η-μ fading
fading: eta-mu(eta=0.1, mu=0.5)
thresholdMode: normalized
capture: first
samples: 200_000
sweep:
  fading.mu: [0.5, 2]
  propagation: [0.01, 0.1]
  threshold: [1, 5]
  load: { from: 0.1, to: 100, points: 7, scale: log }
