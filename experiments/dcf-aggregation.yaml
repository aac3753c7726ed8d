# Backoff, preamble and ACK take the same time at any rate, so a fast PHY needs aggregates to be of use.
kind: dcf
title: What aggregation buys
stations: 10
payloadBytes: 1500
capture: none
metrics: [throughputMbps]
samples: 50_000
cases:
  802.11n at 65 Mb/s: { phy: 802.11n, mcs: 7 }
  802.11ac at 390 Mb/s: { phy: 802.11ac, mcs: 9, bandwidth: 80 }
  802.11ax at 1201 Mb/s: { phy: 802.11ax, mcs: 11, bandwidth: 80, streams: 2 }
sweep:
  aggregation: [1, 2, 4, 8, 16, 32, 64]
