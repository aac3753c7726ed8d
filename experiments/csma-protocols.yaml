title: ALOHA and CSMA side by side
kind: csma
capture: none
propagation: 0.01
samples: 100_000
sweep:
  protocol: [aloha, 1-persistent, nonpersistent]
  slotted: [false, true]
  load: [0.1, 0.2, 0.5, 1, 2, 3]
