import { expect, test } from "vitest";
import { run } from "../../../src/index.js";

test("a group's metric can be solved for, and steers the precision", async () => {
  const groups = [{ name: "near" }, { name: "far" }];
  const solve = { for: "groups.far.window", between: [160, 320], atLeast: { "far.throughput": 0.1 } };
  const network = { kind: "dcf", stations: 1, groups, metrics: ["throughput"], precision: 0.005 };
  const [point] = (await run({ ...network, solve }, { workers: 1, only: "simulation" })).points;
  const { low, high, simulated } = point.groups.far.throughput;
  expect(point.solution.holds).toBe("below");
  expect(simulated).toBeCloseTo(0.1, 2.5);
  expect((high - low) / 2).toBeLessThan(0.005 * simulated);
  // The whole network's throughput would have been content with fewer samples.
  const [usual] = (await run({ ...network, "groups.far.window": point.solution.at }, { only: "simulation" })).points;
  expect(usual.samples).toBeLessThan(point.samples);
});
