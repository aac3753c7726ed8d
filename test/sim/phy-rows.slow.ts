import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import { partOf } from "../../src/sim/events/dcf/ledgers.js";
import { runBatch } from "../../src/sim/simulate.js";
import { pointOf, readJsonLines } from "../data.js";
import { relativeError } from "./ns3.js";

const [ATTEMPTS, ATTEMPTS_FOR_FRAMES] = [3e5, 5e4];

/** ns-3 leaves VHT-SIG-B out of the preamble of 802.11ac. Three streams have four training fields. */
function asInNs3(experiment) {
  const { phy, streams } = experiment;
  return phy === "802.11ac" ? { ...experiment, preamble: `${32 + 4 * (streams === 3 ? 4 : streams)} us` } : experiment;
}

const rows = readJsonLines("phy.jsonl").map((row) => ({ ...row, experiment: asInNs3(row.experiment) }));

test.each(rows)("the simulation meets ns-3 on row $id", async (row) => {
  const [point] = (await run({ ...row.experiment, samples: ATTEMPTS }, { workers: 1, only: "simulation" })).points;
  const expectLike = (metrics, truth) => {
    const allowances = {
      throughputMbps: 0.005 * truth.throughputMbps + 4 * truth.se,
      failureProbability: 0.015,
      meanRateMbps: 0.02 * truth.meanRateMbps,
    };
    for (const [name, allowance] of Object.entries(allowances).filter(([metric]) => metric in truth))
      expect(Math.abs(metrics[name].simulated - truth[name]), name).toBeLessThanOrEqual(allowance);
  };
  expectLike(point.metrics, row);
  for (const [name, truth] of Object.entries(row.groups ?? {})) expectLike(point.groups[name], truth);
});

test.each(rows.filter((row) => "meanFrames" in row))("aggregates are as long and as lossy as in row $id", (row) => {
  const tally = runBatch(pointOf(row.experiment).scenario, row.id, null, 0, ATTEMPTS_FOR_FRAMES);
  const { framesSent, dataSent, delivered } = partOf(tally, 0);
  expect(relativeError(framesSent / dataSent, row.meanFrames)).toBeLessThan(0.02);
  expect(Math.abs(1 - delivered / framesSent - row.frameLoss)).toBeLessThan(0.015);
});
