import { findNs3 } from "../peers.js";
import { race, runRate } from "../race.js";

const SIMULATED_SECONDS = 60;

export default async function dcf() {
  const ns3 = findNs3("ns3-dcf.cc");
  const theirs = (stations) => () => {
    const { attempts, seconds, throughput } = ns3.run(stations, SIMULATED_SECONDS);
    return { rate: attempts / seconds, check: throughput };
  };
  const ours = (stations) => () => runRate({ kind: "dcf", stations, capture: "none" }, 2e7);
  for (const stations of [10, 50]) {
    await race(`DCF attempts, ${stations} stations`, ours(stations), ns3?.name, theirs(stations), 0.05);
  }
  const withErrors = () => runRate({ kind: "dcf", capture: "none", errorRate: 0.1 }, 2e7);
  await race("DCF attempts, 10 stations, 10% frame errors", withErrors, "no errors", ours(10), Infinity);
  await race("DCF attempts, 1,000 stations", ours(1000), "10 stations", ours(10), Infinity);
}
