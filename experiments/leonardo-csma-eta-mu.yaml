# Leonardo (2013), figure 4.15. With mu = 0.5 and a load of 10, the thesis quotes a gain of 3% from threshold 5 to 1.
# That holds at a propagation delay of 0.01, not at the 0.1 that it names.
kind: csma
title: CSMA under η-μ fading
fading: eta-mu(eta=0.1, mu=0.5)
thresholdMode: normalized
capture: first
samples: 1_000_000
metrics: [throughput, captureProbability]
sweep:
  fading.mu: [0.5, 2]
  propagation: [0.01, 0.1]
  threshold: [1, 5]
  load: [0.2, 0.5, 1, 2, 5, 10, 20, 50]
