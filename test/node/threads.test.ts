import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { PLATFORM, run } from "../../src/node/run.js";
import { Threads } from "../../src/node/threads.js";
import { RunError } from "../../src/run/failure.js";
import { runStudy } from "../../src/run/run.js";
import { prepareStudy } from "../../src/run/study.js";
import { Sandbox } from "../cli/command.js";

const experiment = { kind: "outage", samples: 5e6 };
const REAL_WORKER = JSON.stringify(new URL("../../dist/node/worker.js", import.meta.url).href);

async function runOn(workerSource: string) {
  const box = new Sandbox({ "worker.mjs": workerSource });
  const threads = new Threads(2, pathToFileURL(box.path("worker.mjs")));
  try {
    return { box, result: await runStudy(prepareStudy(experiment), { platform: PLATFORM, workers: threads }) };
  } finally {
    await threads.close();
  }
}

test.each([
  { kind: "csma", fading: "rice(kappa=3)", precision: 0.001, sweep: { load: [1, 30] } },
  { kind: "dcf", samples: 1e6, arrivalRate: 9, queue: 3 },
  { kind: "spectrum-sharing", fading: "nakagami(m=4)", samples: 2e6 },
])("the points of $kind are the same on any number of workers", async (study) => {
  const { points } = await run(study, { workers: 1 });
  expect((await run(study, { workers: 3 })).points).toEqual(points);
});

test("the batch of a worker that dies is computed by another", async () => {
  const { box, result } = await runOn(`
    import { existsSync, writeFileSync } from "node:fs";
    import work from ${REAL_WORKER};
    const mark = new URL("died", import.meta.url);
    export default (task) => {
      if (task.batches?.[0].index > 100 && !existsSync(mark)) {
        writeFileSync(mark, "yes");
        process.exit(1);
      }
      return work(task);
    };`);
  expect(box.read("died")).toBe("yes");
  expect(result.points).toEqual((await run(experiment, { workers: 1 })).points);
});

test.each([
  ["dies at every batch", "export default () => process.exit(1);"],
  ["throws at every batch", "export default () => { throw new Error('broken'); };"],
  ["cannot load", "throw new Error('broken');"],
  ["dies as it loads", "process.exit(1);"],
])("a worker that %s ends the run with a report", async (_, source) => {
  await expect(runOn(source)).rejects.toThrow(RunError);
});
