# Leonardo (2013), figure 4.26, with the published formula. It is close at light load and in saturation, and
# overshoots in between.
kind: dcf
title: DCF against the packet rate, under Rice fading
phy: leonardo-2013
model: published
fading: rice(kappa=1)
threshold: 6 dB
thresholdMode: normalized
propagation: 1%
stations: 10
queue: 10
samples: 200_000
metrics: [throughput, failureProbability]
sweep:
  fading.kappa: [0, 10]
  arrivalRate: [2, 5, 8, 10, 12, 15, 20, 30] # frames per second at each station
figure: { xScale: linear }
