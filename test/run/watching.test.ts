import { expect, test } from "vitest";
import { PLATFORM } from "../../src/node/run.js";
import { Threads } from "../../src/node/threads.js";
import type { PointResult } from "../../src/run/results.js";
import { runStudy } from "../../src/run/run.js";
import { prepareStudy } from "../../src/run/study.js";
import { runTask } from "../../src/run/task.js";
import { ThisThread, type Workers } from "../../src/run/workers.js";

const platform = PLATFORM;
const endless = prepareStudy({ kind: "outage", samples: 1e12 });

test.each([1, 2])("an abort ends a run on %d threads with its reason", async (width) => {
  const [workers, controller, reason] = [new Threads(width), new AbortController(), new Error("enough")];
  let reports = 0;
  const onProgress = () => ++reports === 3 && controller.abort(reason);
  await expect(runStudy(endless, { platform, workers, signal: controller.signal, onProgress })).rejects.toBe(reason);
  await workers.close();
  expect(reports).toBe(3);
});

test("an abort does not wait for a worker that never answers, and cancels it", async () => {
  let cancelled = false;
  const workers: Workers = { width: 1, run: () => new Promise(() => {}), cancel: () => (cancelled = true) };
  const running = runStudy(endless, { platform, workers, signal: AbortSignal.timeout(10) });
  await expect(running).rejects.toMatchObject({ name: "TimeoutError" });
  expect(cancelled).toBe(true);
});

test("a run on the calling thread lets a timer abort it", async () => {
  const running = runStudy(endless, { platform, workers: new ThisThread(), signal: AbortSignal.timeout(50) });
  await expect(running).rejects.toMatchObject({ name: "TimeoutError" });
});

test("a signal that has already aborted starts nothing", async () => {
  const workers: Workers = { width: 1, run: () => expect.unreachable() };
  await expect(runStudy(endless, { platform, workers, signal: AbortSignal.abort("no") })).rejects.toBe("no");
});

test("interim results grow towards the final one, and do not change it", async () => {
  const study = prepareStudy({ kind: "dcf", samples: 4e5 });
  const slowPost: Workers = {
    width: 1,
    async run(task) {
      const copy = structuredClone(task);
      await new Promise((resolve) => setTimeout(resolve, 60));
      return structuredClone(runTask(copy));
    },
  };
  const told: [PointResult, boolean][] = [];
  const onPoint = (_: number, result: PointResult, final: boolean) => told.push([result, final]);
  const { points } = await runStudy(study, { platform, workers: slowPost, onPoint });
  expect(points).toEqual((await runStudy(study, { platform, workers: new ThisThread() })).points);
  expect(told.pop()).toEqual([points[0], true]);
  const [first, final] = told[0];
  expect(final).toBe(false);
  expect(first.samples).toBeLessThan(4e5);
  expect(first.metrics.throughput.simulated).toBeCloseTo(points[0].metrics.throughput.simulated as number, 1);
});
