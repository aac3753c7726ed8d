title: Combining branches under Rayleigh fading
kind: link
method: importance
samples: 20_000
sweep:
  gain:
    - power(rayleigh)
    - best(power(rayleigh), 2)
    - sum(power(rayleigh), 2)
    - sum(power(rayleigh), 4)
  snr: { from: 0 dB, to: 30 dB, points: 7 }
