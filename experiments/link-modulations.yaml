title: Error rates of four modulations under κ-μ shadowed fading
kind: link
fading: kappa-mu-shadowed(kappa=4, mu=1.5, m=3)
snrPer: bit
samples: 300_000
metrics: [bitErrorRate, symbolErrorRate]
sweep:
  modulation: [bpsk, 8-psk, 16-qam, 64-qam]
  snr: { from: 0 dB, to: 20 dB, points: 5 }
