import { findNs3 } from "../peers.js";
import { race, runRate } from "../race.js";

export default async function dcf() {
  const ns3 = findNs3();
  const ours = (stations) => () => runRate({ kind: "dcf", stations, capture: "none" }, 2e7);
  for (const stations of [10, 50]) {
    await race(`DCF attempts, ${stations} stations`, ours(stations), ns3?.name, () => ns3.measure(stations), 0.05);
  }
  await race("DCF attempts, 1,000 stations", ours(1000), "10 stations", ours(10), Infinity);
}
