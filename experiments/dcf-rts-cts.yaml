# The handshake costs time on every frame and saves time on every collision, so it pays only for long frames.
kind: dcf
title: When RTS/CTS pays on 802.11b
stations: 30
threshold: 6 dB
samples: 200_000
metrics: [throughput, failureProbability]
cases:
  Basic access: { access: basic }
  RTS/CTS: { access: rts-cts }
against: Basic access
sweep:
  payloadBytes: [32, 64, 128, 256, 512, 1024, 2048]
