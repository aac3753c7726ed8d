import { mkdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { predict } from "../../src/analytic/predict.js";
import { Journal } from "../../src/node/journal.js";
import { PLATFORM } from "../../src/node/run.js";
import { runShard } from "../../src/node/shards.js";
import { runStudy } from "../../src/run/run.js";
import { prepareStudy } from "../../src/run/study.js";
import { ThisThread } from "../../src/run/workers.js";
import { Sandbox } from "../cli/command.js";

const SAMPLES = 2000;

function newJournal() {
  const box = new Sandbox();
  mkdirSync(box.path("journal"));
  return new Journal(box.folder);
}

describe.each(["plain", "importance"])("under %s sampling", (method) => {
  const link = { kind: "link", modulation: "16-qam", snr: 30, samples: SAMPLES, method };
  const studyOf = (metrics) => prepareStudy({ ...link, metrics });
  const resultOf = (metrics, store?) =>
    runStudy(studyOf(metrics), { platform: PLATFORM, workers: new ThisThread(), store });
  const numbersOf = ({ points: [{ metrics }] }, name) => {
    const { simulated, low, high, analytic, asymptote } = metrics[name];
    return [simulated, low, high, analytic, asymptote];
  };

  test("each metric alone has the numbers of a full run, whose batches it reuses", async () => {
    const journal = newJournal();
    const full = await resultOf(undefined, journal);
    for (const name of ["outage", "bitErrorRate", "capacity"]) {
      const [fresh, resumed] = [await resultOf([name]), await resultOf([name], journal)];
      expect(numbersOf(fresh, name)).toEqual(numbersOf(full, name));
      expect([resumed.points, resumed.run.reusedSamples]).toEqual([fresh.points, SAMPLES]);
    }
  });

  test("a partial tally serves no more metrics than it holds", async () => {
    const journal = newJournal();
    await runShard(studyOf(["outage"]), { index: 0, count: 1 }, journal, new ThisThread());
    expect((await resultOf(["capacity"], journal)).run.reusedSamples).toBe(SAMPLES);
    expect((await resultOf(["bitErrorRate"], journal)).run.reusedSamples).toBe(0);
    expect((await resultOf(undefined, journal)).points).toEqual((await resultOf(undefined)).points);
  });
});

test.each([
  [{ kind: "link", snr: 10 }, "outage", "capacity"],
  [{ kind: "dcf" }, "delayP99", "delayP50"],
])("the formulas of %j give %s without %s", (keys, wanted, other) => {
  const { scenario, model } = prepareStudy(keys).points[0];
  const [all, some] = [predict(scenario, model).metrics, predict(scenario, model, [wanted]).metrics];
  expect([all[wanted], all[other]]).not.toContain(undefined);
  expect([some[wanted], some[other]]).toEqual([all[wanted], undefined]);
});
