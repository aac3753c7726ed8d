title: When RTS/CTS pays with hidden stations
kind: dcf
phy: 802.11a
dataRate: 24
capture: none
groups:
  - { name: east, stations: 3 }
  - { name: west, stations: 3 }
hidden: [[east, west]]
samples: 200_000
metrics: [throughputMbps, failureProbability]
cases:
  Basic access: { access: basic }
  RTS/CTS: { access: rts-cts }
against: Basic access
sweep:
  payloadBytes: [50, 100, 200, 400, 800, 1500, 2300]
figure: { groups: false }
