import { cpSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { Journal } from "../../src/node/journal.js";
import { claimFolder } from "../../src/node/result-store.js";
import { PLATFORM } from "../../src/node/run.js";
import { readStored } from "../../src/node/stored-results.js";
import { Threads } from "../../src/node/threads.js";
import { toJson } from "../../src/report/data/json.js";
import { Baseline } from "../../src/run/baseline.js";
import { differenceOf } from "../../src/run/experiment-identity.js";
import { findingsOf, type Result } from "../../src/run/results.js";
import { runStudy } from "../../src/run/run.js";
import { prepareStudy } from "../../src/run/study.js";
import { Sandbox } from "../cli/command.js";

const folderOf = (name: string) => fileURLToPath(new URL(`../data/format-2/${name}`, import.meta.url));
const jsonIn = (name: string, file: string) => JSON.parse(readFileSync(`${folderOf(name)}/${file}`, "utf8"));
const simulatedAt = (point) => findingsOf(point).map(({ name, found }) => [name, found.simulated]);

async function resume(name: string) {
  const box = new Sandbox();
  cpSync(folderOf(name), box.folder, { recursive: true });
  const study = prepareStudy(jsonIn(name, "experiment.json"));
  claimFolder(box.folder, study.described);
  const result = await runStudy(study, { platform: PLATFORM, workers: new Threads(1), store: new Journal(box.folder) });
  return { box, study, result };
}

test.each(["groups", "link", "corrected"])("the stored results of %s open whole", (name) => {
  expect(JSON.parse(toJson(readStored(folderOf(name))))).toEqual(jsonIn(name, "results.json"));
});

test.each([
  ["groups", 4000],
  ["link", 40_000],
])("%s resumes with all of its %d samples, and serves as a baseline", async (name, samples) => {
  const { study, result } = await resume(name);
  const stored = readStored(folderOf(name)) as Result;
  expect(result.run.reusedSamples).toBe(samples);
  expect(result.points.map(simulatedAt)).toEqual(stored.points.map(simulatedAt));
  const { moves, unpaired } = new Baseline(name, [stored], [{ file: name, study }]).compare([result], true);
  expect([...moves, ...unpaired]).toEqual([]);
});

test("a half-finished journal is taken up where it ends", async () => {
  const { result } = await resume("half-finished");
  // It holds 14 batches of 1,500 attempts.
  expect([result.run.reusedSamples, result.points[0].samples]).toEqual([21_000, 60_000]);
  expect(result.verdict).toBe("approximate");
});

test("a folder resumes after a correction of the model, and only the points that it touches are simulated again", async () => {
  const { box, result } = await resume("corrected");
  const [untouched, ...corrected] = jsonIn("corrected", "results.json").points;
  expect(result.run.reusedSamples).toBe(untouched.samples);
  expect(simulatedAt(result.points[0])).toEqual(simulatedAt(untouched));
  for (const [index, point] of corrected.entries())
    expect(result.points[index + 1].metrics.meanDelay.simulated).not.toBe(point.metrics.meanDelay.simulated);
  const [journal] = readdirSync(`${folderOf("corrected")}/journal`).filter((name) => name.endsWith(".jsonl"));
  expect(box.read(`journal/${journal}`)).toBe(readFileSync(`${folderOf("corrected")}/journal/${journal}`, "utf8"));
});

test.each([{ counting: "edca" }, { propagation: "6 us" }])(
  "its corrected point with %j belongs there by itself",
  (keys) => {
    const owner = jsonIn("corrected", "journal/experiment.json");
    const alone = { ...jsonIn("corrected", "experiment.json"), sweep: undefined, ...keys };
    expect(differenceOf(owner, prepareStudy(alone).described)).toBeUndefined();
    expect(differenceOf(owner, prepareStudy({ ...alone, stations: 3 }).described)).toBe("stations is 2 there");
  },
);
