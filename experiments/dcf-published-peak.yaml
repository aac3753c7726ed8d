# The published model (Leonardo 2013) has no queue, and shows a peak just before saturation that is mostly not there.
kind: dcf
title: The throughput peak of the published DCF model
phy: leonardo-2013
capture: none
stations: 10
samples: 300_000
metrics: [throughput, failureProbability]
sweep:
  queue: [1, 50]
  model: [corrected, published]
  arrivalRate: [2, 5, 7, 9, 11, 13, 16, 20, 30] # 12.25 frames per second would fill the channel with payload
figure: { xScale: linear }
