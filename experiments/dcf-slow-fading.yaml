# Without slow fading too few frames are dropped to test the formula, so that comparison stays inconclusive.
title: Slow fading defeats retries
kind: dcf
phy: 802.11a
dataRate: 24
stations: 2
snr: 16 dB
samples: 300_000
metrics: [dropProbability, throughputMbps]
sweep:
  coherenceTime: [none, 0.3 ms, 3 ms, 30 ms, 100 ms]
