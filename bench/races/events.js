// The event engine, on what only it can run.
import { findNs3 } from "../peers.js";
import { race, runRate } from "../race.js";

const [DATA_RATE, SIMULATED_SECONDS] = [11, 10];

const hiddenGroups = (stations) => ({
  kind: "dcf",
  dataRate: DATA_RATE,
  capture: "none",
  groups: ["east", "west"].map((name) => ({ name, stations })),
  hidden: [["east", "west"]],
});

export default async function events() {
  const ns3 = findNs3("../test/data/generators/groups.cc");
  const theirs = () => {
    const groups = ["east", "west"].map((name) => `${name}:5:${DATA_RATE}:1020:32:5:2:0`);
    const result = ns3.run(
      `--groups=${groups}`,
      "--hidden=east:west",
      "--warmup=0.01",
      `--seconds=${SIMULATED_SECONDS}`,
    );
    const total = (of) => Object.values(result.groups).reduce((sum, group) => sum + of(group), 0);
    const attempts = total(({ acked, rtsFailed, dataFailed }) => acked + rtsFailed + dataFailed);
    return { rate: attempts / result.cpuSeconds, check: total(({ throughputMbps }) => throughputMbps) / DATA_RATE };
  };
  const ours = (stations) => () => runRate(hiddenGroups(stations), 2e6);
  await race("Attempts, two hidden groups of 5", ours(5), ns3?.name, theirs, 0.05);
  await race("Attempts, two hidden groups of 50", ours(50), "groups of 5", ours(5), Infinity);
}
