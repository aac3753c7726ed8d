title: One slow station drags the fast ones down
kind: dcf
phy: 802.11a
capture: none
groups:
  - { name: fast, stations: 4, dataRate: 54 }
  - { name: slow, stations: 1 }
samples: 300_000
metrics: [throughputMbps, meanDelay]
sweep:
  groups.slow.dataRate: [6, 9, 12, 18, 24, 36, 48, 54]
figure: { groups: true, xLabel: Data rate of the slow station (Mb/s) }
