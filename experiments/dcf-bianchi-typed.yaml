# The fixed point of Bianchi (2000), typed with root. It equals fadesim's own formula, which is shown beside it.
kind: dcf
title: Bianchi's saturation throughput, typed as a formula
phy: bianchi-2000
capture: none
let:
  p: root(c, 0, 1, 1 - (1 - 2/(1 + window + c*window*sum(i, 0, stages - 1, (2*c)^i)))^(stations - 1) - c)
  tau: 2/(1 + window + p*window*sum(i, 0, stages - 1, (2*p)^i))
  idle: (1 - tau)^stations
  success: stations*tau*(1 - tau)^(stations - 1)
  Ts: dataTime + sifs + ackTime + difs + 2*propagation
  Tc: dataTime + difs + propagation
formula: success*payloadTime / (idle*slot + success*Ts + (1 - idle - success)*Tc)
tolerance: 2% # the model takes the stations to be independent, so it is not exact
metrics: [throughput]
sweep:
  stations: [5, 10, 20, 50]
