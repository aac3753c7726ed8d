title: Voice against bulk traffic, with and without priority
kind: dcf
phy: 802.11a
dataRate: 24
capture: none
counting: edca
groups:
  - { name: voice, stations: 4, payloadBytes: 200, arrivalRate: 50 }
  - { name: bulk, payloadBytes: 1500 }
samples: 300_000
metrics: [meanDelay, throughputMbps]
cases:
  No priority: { groups.bulk.aifsn: 2 }
  Priority: { groups.bulk.aifsn: 7 }
against: No priority
sweep:
  groups.bulk.stations: [1, 2, 5, 10, 20]
figure: { groups: true, xLabel: Bulk stations }
