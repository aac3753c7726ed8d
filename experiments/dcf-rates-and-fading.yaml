# Each constant rate has its own range of SNR, which fading smears. Rate control that sees the fade beats them all.
# Far below its range a rate delivers too few frames to test the formula, so those points stay inconclusive.
kind: dcf
title: Rates and rate control under fading
phy: 802.11a
stations: 1
reception: coded
threshold: 4 dB
metrics: [throughputMbps]
samples: 20_000
cases:
  Ideal: { rateControl: ideal }
  ARF: { rateControl: arf }
  AARF: { rateControl: aarf }
  6 Mb/s: { dataRate: 6 }
  12 Mb/s: { dataRate: 12 }
  24 Mb/s: { dataRate: 24 }
  36 Mb/s: { dataRate: 36 }
  54 Mb/s: { dataRate: 54 }
  # A figure holds eight curves, so these get one of their own.
  9 Mb/s: { dataRate: 9 }
  18 Mb/s: { dataRate: 18 }
  48 Mb/s: { dataRate: 48 }
sweep:
  fading: ["alpha-mu(alpha=1.5, mu=1.5)", "kappa-mu(kappa=5, mu=2)", "eta-mu(eta=0.3, mu=1)"]
  snr: [5 dB, 10 dB, 15 dB, 20 dB, 25 dB, 30 dB]
