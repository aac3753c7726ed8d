title: ALOHA and CSMA side by side
kind: csma
capture: none
propagation: 0.01
samples: 100_000
metrics: [throughput]
cases:
  ALOHA: { protocol: aloha, slotted: false }
  Slotted ALOHA: { protocol: aloha, slotted: true }
  1-persistent: { protocol: 1-persistent, slotted: false }
  Slotted 1-persistent: { protocol: 1-persistent, slotted: true }
  Nonpersistent: { protocol: nonpersistent, slotted: false }
  Slotted nonpersistent: { protocol: nonpersistent, slotted: true }
sweep:
  load: [0.1, 0.2, 0.5, 1, 2, 3]
