import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Journal } from "../../src/node/journal.js";
import { PLATFORM, run } from "../../src/node/run.js";
import { runShard } from "../../src/node/shards.js";
import { packTally, unpackTally } from "../../src/node/tally-packing.js";
import { Threads } from "../../src/node/threads.js";
import { runStudy } from "../../src/run/run.js";
import { prepareStudy } from "../../src/run/study.js";
import { Sandbox } from "../cli/command.js";

const csma = { kind: "csma", samples: 1e5, sweep: { load: [1, 5] } };

function emptyFolder() {
  const box = new Sandbox();
  mkdirSync(box.path("journal"));
  return box;
}

/** Runs with the folder's journal, checks the points against a run without one, and returns the samples reused. */
async function reusedBy(experiment: { kind: string } & Record<string, unknown>, { folder }: Sandbox) {
  const result = await runStudy(prepareStudy(experiment), {
    platform: PLATFORM,
    workers: new Threads(1),
    store: new Journal(folder),
  });
  expect(result.points).toEqual((await run(experiment, { workers: 1 })).points);
  return result.run.reusedSamples;
}

test("more samples and more points reuse what is there", async () => {
  const box = emptyFolder();
  expect(await reusedBy(csma, box)).toBe(0);
  expect(await reusedBy({ ...csma, sweep: { load: [5, 2, 1] } }, box)).toBe(2e5);
  expect(await reusedBy({ ...csma, samples: 3e5 }, box)).toBeGreaterThan(0.95 * 2e5);
});

test("batches of another seed or channel are never taken", async () => {
  const box = emptyFolder();
  await reusedBy(csma, box);
  for (const change of [{ seed: 2 }, { threshold: 3 }]) expect(await reusedBy({ ...csma, ...change }, box)).toBe(0);
});

test("a record with a changed digit is computed again", async () => {
  const box = emptyFolder();
  await reusedBy(csma, box);
  const [file] = box.journalFiles(".");
  writeFileSync(file, readFileSync(file, "utf8").replace('"periods":256', '"periods":257'));
  expect(await reusedBy(csma, box)).toBeLessThan(2e5);
});

test("a line that is still being written is read once it is whole", async () => {
  const [source, box] = [emptyFolder(), emptyFolder()];
  await reusedBy(csma, source);
  const text = readFileSync(source.journalFiles(".")[0], "utf8");
  const cut = text.indexOf("\n") + 50;
  box.write("journal/other.jsonl", text.slice(0, cut));
  const store = new Journal(box.folder);
  box.write("journal/other.jsonl", text);
  store.refresh();
  const result = await runStudy(prepareStudy(csma), { platform: PLATFORM, workers: new Threads(1), store });
  expect(result.run.reusedSamples).toBe(2e5);
});

test("packing a tally loses nothing", () => {
  const counts = fc.array(fc.oneof(fc.constant(0), fc.nat(3), fc.maxSafeNat()), { maxLength: 80, size: "max" });
  const tally = fc.record({ counts, sums: fc.array(fc.double({ noNaN: true })), time: fc.nat() });
  fc.assert(fc.property(tally, (fields) => void expect(unpackTally(packTally(fields))).toEqual(fields)));
});

test("a journal in a later format is refused", () => {
  const [box, record] = [emptyFolder(), '{"format":3}'];
  box.write("journal/later.jsonl", `{"check":"${crc32(record).toString(16).padStart(8, "0")}","record":${record}}\n`);
  expect(() => new Journal(box.folder)).toThrow(/later fadesim/);
});

test.each([2, 5])("%d shards complete a run that stops at a precision", async (count) => {
  const [box, experiment] = [emptyFolder(), { kind: "outage", precision: 0.004, sweep: { threshold: [0.1, 1, 3] } }];
  for (let index = 0; index < count; index++) {
    await runShard(prepareStudy(experiment), { index, count }, new Journal(box.folder), new Threads(1));
  }
  const { points } = await run(experiment, { workers: 1 });
  expect(await reusedBy(experiment, box)).toBe(points.reduce((total, { samples }) => total + samples, 0));
});
