import { statSync, truncateSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { run } from "../../src/index.js";
import { CLI, NEEDS_UNIX, Sandbox } from "./command.js";

const long = { kind: "dcf", samples: 4e6, sweep: { stations: [5, 10] } };
const short = { kind: "csma", samples: 3e5, sweep: { load: [1, 5] } };
const undisturbed = run(long).then(({ points }) => points);

describe("the same command ends with the points of an undisturbed run", () => {
  test("after Ctrl-C, then SIGKILL, then a torn last record", async ({ skip }) => {
    skip(NEEDS_UNIX, "Windows has no signals");
    const box = new Sandbox({ "a.json": long });
    for (const signal of ["SIGINT", "SIGKILL"] as const) {
      const { child, ended } = box.launch("run", "a.json", "--out", "study");
      await box.journalGrows("study", 40_000);
      child.kill(signal);
      expect((await ended).signal).toBe(signal);
    }
    const [file] = box.journalFiles("study");
    truncateSync(file, statSync(file).size - 10);
    const resumed = await box.result("a.json", "--out", "study");
    expect(resumed.points).toEqual(await undisturbed);
    expect(resumed.run.reusedSamples).toBeGreaterThan(0);
    expect(resumed.run.reusedSamples).toBeLessThan(2 * long.samples);
  });

  test("after the disk took no more", async ({ skip }) => {
    skip(NEEDS_UNIX, "it needs the ulimit of a Unix shell");
    const box = new Sandbox({ "a.json": long });
    const command = [process.execPath, CLI, "run", "a.json", "--out", "study"];
    const full = await box.start("sh", ["-c", 'ulimit -f 200; exec "$@"', "sh", ...command]).ended;
    expect([full.status, full.stderr]).toEqual([3, expect.stringMatching(/cannot write.*make room/)]);
    const resumed = await box.result("a.json", "--out", "study");
    expect(resumed.points).toEqual(await undisturbed);
    expect(resumed.run.reusedSamples).toBeGreaterThan(0);
  });

  test("when two runs share the folder", async () => {
    const box = new Sandbox({ "a.json": long });
    const both = await Promise.all([0, 1].map(() => box.result("a.json", "--out", "study", "--workers", "1")));
    for (const { points } of [...both, JSON.parse(box.read("study/results.json"))]) {
      expect(points).toEqual(await undisturbed);
    }
  });

  test("when shards did all the work", async () => {
    const box = new Sandbox({ "a.json": long });
    await Promise.all(["1/3", "2/3", "3/3"].map((shard) => box.fadesim("run", "a.json", "--out=s", "--shard", shard)));
    const merged = await box.result("a.json", "--out=s");
    expect(merged.points).toEqual(await undisturbed);
    expect(merged.run.reusedSamples).toBe(2 * long.samples);
  });
});

test("a folder refuses another experiment or seed, and keeps results that a new run does not cover", async () => {
  const box = new Sandbox({ "a.json": short });
  await box.result("a.json", "--out", "study");
  const stored = box.read("study/results.json");
  for (const change of ["seed=2", "threshold=3"]) {
    const { status, stderr } = await box.fadesim("run", "a.json", "--out", "study", "--set", change);
    expect([status, stderr]).toEqual([2, expect.stringContaining("another experiment")]);
  }
  expect(box.read("study/results.json")).toBe(stored);
  await box.result("a.json", "--out", "study", "--set", "samples=1000");
  expect(box.read("study/results.1.json")).toBe(stored);
});
