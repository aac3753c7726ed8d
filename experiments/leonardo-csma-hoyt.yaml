# Leonardo (2013), figures 4.6 and 4.9. With eta = 1, Hoyt fading is Rayleigh fading.
kind: csma
title: CSMA under Hoyt fading, coherent and incoherent
fading: hoyt(eta=1)
threshold: 5
thresholdMode: normalized
capture: first
propagation: 0.1
samples: 1_000_000
metrics: [throughput, captureProbability]
sweep:
  addition: [incoherent, coherent]
  fading.eta: [0.01, 1]
  load: [0.2, 0.5, 1, 2, 5, 10, 20, 50]
