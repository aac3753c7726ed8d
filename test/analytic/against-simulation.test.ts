import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import { readJsonLines } from "../data.js";

// The error bounds must hold for any network, so they are wide. Here each formula is held to the error that it has in one
// network, rounded up to a whole percent. A better model may lower these numbers, and nothing should raise them.
const WORST_PERCENT = [
  { delayP99: 2 },
  { failureProbability: 3, dropProbability: 10, delayP50: 3, delayP90: 3 },
  { failureProbability: 2, dropProbability: 3, meanDelay: 2, delayP50: 10, delayP90: 4, delayP99: 4 },
  { dropProbability: 2, delayP50: 2 },
  {
    throughput: 2,
    throughputMbps: 2,
    failureProbability: 37,
    dropProbability: 19,
    meanDelay: 5,
    delayP90: 6,
    delayP99: 23,
  },
  { failureProbability: 28, dropProbability: 39, delayP50: 4, delayP99: 7 },
  { failureProbability: 11, meanDelay: 2, delayP50: 2, delayP90: 4, delayP99: 2 },
  { failureProbability: 2, meanDelay: 2, delayP90: 5, delayP99: 8 },
  { dropProbability: 44, meanDelay: 5, delayP50: 2, delayP90: 6, delayP99: 7 },
  {
    failureProbability: 2,
    delayP50: 12,
    delayP99: 3,
    "a.failureProbability": 2,
    "a.delayP50": 10,
    "a.delayP90": 10,
    "a.delayP99": 7,
    "b.delayP50": 9,
    "b.delayP90": 2,
    "b.delayP99": 4,
  },
  { delayP90: 2, delayP99: 2 },
  { dropProbability: 2 },
  { meanDelay: 4 },
];

test.each(readJsonLines("simulated.jsonl").map((row, index) => ({ ...row, index })))(
  "the formulas for $experiment are no further from a long simulation than they are known to be",
  async ({ experiment, simulated, index }) => {
    const [{ metrics, groups }] = (await run(experiment, { only: "analytic", workers: 1 })).points;
    for (const [path, truth] of Object.entries(simulated)) {
      const [name, group] = path.split(".").reverse();
      const analytic = (group ? groups[group] : metrics)[name]?.analytic;
      if (analytic === undefined && experiment.kind === "csma" && name.startsWith("delayP")) continue;
      expect(100 * Math.abs(analytic / truth - 1), path).toBeLessThan(WORST_PERCENT[index][path] ?? 1);
    }
  },
);
