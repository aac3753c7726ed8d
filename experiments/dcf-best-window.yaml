# With a fixed window in slotted time the formula is exact. The best window is 21 to 23 times the number of stations, and
# then the throughput hardly depends on that number. The peak is flat, so the simulation's bracket is wide.
kind: dcf
title: The best contention window
mac: slotted
stages: 0
maxAttempts: unlimited
threshold: 6 dB
metrics: [throughput]
samples: 200_000
solve: { for: window, between: [8, 4096], maximize: throughput }
sweep:
  stations: [5, 10, 20, 50]
