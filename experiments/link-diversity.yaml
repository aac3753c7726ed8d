title: Combining branches under Rayleigh fading
kind: link
method: importance
samples: 20_000
cases:
  One branch: { gain: power(rayleigh) }
  Best of 2: { gain: "best(power(rayleigh), 2)" }
  Sum of 2: { gain: "sum(power(rayleigh), 2)" }
  Sum of 4: { gain: "sum(power(rayleigh), 4)" }
sweep:
  snr: { from: 0 dB, to: 30 dB, points: 7 }
