# Leonardo (2013), chapter 3: the product of two alpha-mu envelopes. Its CDF is typed here as one Fox H function.
kind: distribution
title: The product of two α-μ envelopes, as a Fox H function
let: { alpha1: 1.5, mu1: 2, alpha2: 2.7, mu2: 1.3 }
variable: alpha-mu(alpha=alpha1, mu=mu1, rhat=1) * alpha-mu(alpha=alpha2, mu=mu2, rhat=1)
formula: >-
  foxh([[[1, 1]], []], [[[mu1, 1/alpha1], [mu2, 1/alpha2]], [[0, 1]]], at * mu1^(1/alpha1) * mu2^(1/alpha2))
  / (gamma(mu1) * gamma(mu2))
samples: 500_000
sweep:
  let.alpha1: [1, 2, 3.5]
  at: { from: 0.1, to: 2.3, points: 12 }
