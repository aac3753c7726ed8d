# Near stations win their collisions and keep short windows, so capture takes throughput from the far ones.
# The formulas take all stations to be alike, so they cover only the case without capture.
kind: dcf
title: Near-far unfairness from capture
distances: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]
window: 8
threshold: 6 dB
samples: 500_000
cases:
  Without capture: { capture: none }
  With capture: { capture: strongest }
