# With a fixed window in slotted time the formula is exact. The best window grows with the number of stations.
kind: dcf
title: The best contention window
mac: slotted
stages: 0
maxAttempts: unlimited
threshold: 6 dB
samples: 200_000
sweep:
  stations: [5, 20, 50]
  window: [16, 32, 64, 128, 256, 512, 1024, 2048, 4096]
