# The published model (Leonardo 2013) lets only one given frame capture, and subtracts a probability per slot from
# one per station. Both models are held against the same simulation.
kind: dcf
title: The published and the corrected DCF model, in saturation
phy: leonardo-2013
threshold: 6 dB
capture: strongest
propagation: 1%
samples: 500_000
metrics: [throughput, failureProbability]
sweep:
  model: [corrected, published]
  stations: [2, 5, 10, 20, 30, 40, 50]
