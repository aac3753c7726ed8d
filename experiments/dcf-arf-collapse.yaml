# The channel is good enough for 54 Mb/s, but ARF takes each collision for a fade. After a handshake, data frames do not collide.
kind: dcf
title: ARF collapses in a crowded cell
phy: 802.11a
reception: coded
fading: none
snr: 35 dB
metrics: [throughputMbps, meanRateMbps]
samples: 50_000
cases:
  54 Mb/s: { dataRate: 54 }
  ARF: { rateControl: arf }
  AARF: { rateControl: aarf }
  ARF with RTS/CTS: { rateControl: arf, access: rts-cts }
sweep:
  stations: [2, 3, 5, 10, 20]
