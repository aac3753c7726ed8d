# Leonardo (2013), figures 4.22 to 4.24: the harsher the fading, the more slowly outage falls.
kind: outage
title: Outage against the mean SIR
interferers: 2
threshold: 6 dB
method: importance
samples: 20_000
sweep:
  fading: [hoyt(eta=0.01), rayleigh, rice(kappa=5), nakagami(m=2)]
  meanSir: { from: 5 dB, to: 35 dB, points: 7 } # over one interferer
