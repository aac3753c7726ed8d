import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import { predictionsOf } from "../analytic/support.js";
import { readJsonLines } from "../data.js";

test.each([{}, { access: "rts-cts", errorRate: 0.2 }, { phy: "802.11a", stations: 30, dataRate: 54 }])(
  "saturated throughput has a bound of 2%% with %j",
  (keys) => expect(predictionsOf({ kind: "dcf", ...keys }).metrics.throughput.errorBound).toBeLessThanOrEqual(0.02),
);

const saturated = ({ arrivalRate }) => arrivalRate === "saturated";
const heard = readJsonLines("groups.jsonl").filter(
  ({ experiment }) => !experiment.hidden && experiment.groups.every(saturated),
);

test.each(heard)("the formula for groups is near ns-3's row $id", async ({ experiment, groups }) => {
  const [point] = (await run(experiment, { only: "analytic", workers: 1 })).points;
  const allowed = new Set(experiment.groups.map(({ aifsn }) => aifsn)).size > 1 ? 0.1 : 0.03;
  for (const [name, { throughputMbps, se }] of Object.entries(groups)) {
    expect(Math.abs(point.groups[name].throughputMbps.analytic - throughputMbps)).toBeLessThan(
      allowed * throughputMbps + 2 * se,
    );
  }
});
