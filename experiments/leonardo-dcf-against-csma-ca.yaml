# Leonardo (2013), figure 4.29. DCF is window 8 with 5 stages, and plain CSMA/CA is window 256 with none.
# The published formula puts DCF ahead, but under heavy load the simulation has CSMA/CA ahead.
kind: dcf
title: DCF against plain CSMA/CA, in a cell
phy: leonardo-2013
model: published
fading: nakagami(m=2)
placement: cell
threshold: 6 dB
capture: first
propagation: 1%
stations: 4
queue: 10
samples: 200_000
metrics: [throughput]
cases:
  DCF: { window: 8, stages: 5 }
  Plain CSMA/CA: { window: 256, stages: 0 }
against: DCF
sweep:
  arrivalRate: [5, 15, 20, 25, 30, 40, 60] # frames per second at each station
figure: { xScale: linear }
