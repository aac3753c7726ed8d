import { mkdirSync } from "node:fs";
import { expect, test } from "vitest";
import { Journal } from "../../src/node/journal.js";
import { PLATFORM, run } from "../../src/node/run.js";
import { runShard } from "../../src/node/shards.js";
import { runStudy } from "../../src/run/run.js";
import { prepareStudy } from "../../src/run/study.js";
import { ThisThread } from "../../src/run/workers.js";
import { Sandbox } from "../cli/command.js";

const solve = { for: "threshold", between: ["-20 dB", "20 dB"], atMost: { outage: 0.2 } };

test.each([
  [2, { precision: 0.03 }],
  [3, { samples: 20_000 }],
])("%d shards make every run of a search, which then resumes from the journal", async (count, effort) => {
  const [box, experiment] = [new Sandbox(), { kind: "outage", ...effort, solve, sweep: { interferers: [1, 2] } }];
  mkdirSync(box.path("journal"));
  for (let index = 0; index < count; index++)
    await runShard(prepareStudy(experiment), { index, count }, new Journal(box.folder), new ThisThread());
  const means = { platform: PLATFORM, workers: new ThisThread(), store: new Journal(box.folder) };
  const { points, run: record } = await runStudy(prepareStudy(experiment), means);
  expect(points).toEqual((await run(experiment, { workers: count - 1 })).points);
  expect(record.reusedSamples).toBe(
    points.reduce((total, { samples, solution }) => total + samples + solution.samples, 0),
  );
});
