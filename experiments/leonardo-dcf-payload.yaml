# Leonardo (2013), figure 4.30, in saturation. The thesis finds that 520 bytes cost about 8% of the throughput at
# 1020 bytes, and 128 bytes about 37%.
kind: dcf
title: DCF against the payload length, in a cell
phy: leonardo-2013
placement: cell
threshold: 6 dB
capture: first
propagation: 1%
stations: 10
samples: 400_000
metrics: [throughput, failureProbability]
sweep:
  model: [corrected, published]
  payloadBytes: [128, 256, 520, 768, 1020]
