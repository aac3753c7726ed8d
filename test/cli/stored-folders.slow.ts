import { cpSync, truncateSync } from "node:fs";
import { expect, test } from "vitest";
import { readStudies } from "../../src/node/experiment-files.js";
import { VERSION } from "../../src/version.js";
import { Sandbox } from "./command.js";

const small = { kind: "outage", samples: 20_000 };

test.each(["groups", "link"])("the stored study %s is drawn, judged again, and its results are kept", async (name) => {
  const box = new Sandbox();
  cpSync(`test/data/format-2/${name}`, box.folder, { recursive: true });
  const stored = box.read("results.json");
  expect((await box.fadesim("report", ".")).status).toBe(0);
  expect(box.read("report.html")).toContain("<svg");
  expect(box.read("results.json")).toBe(stored);

  await box.result("experiment.json", "--out=.", "--baseline=.");
  expect(JSON.parse(box.read("results.json")).version).toBe(VERSION);
  expect(box.read("results.1.json")).toBe(stored);
});

test("a seal that still fits does not vouch for the results of another version", async () => {
  // The seal covers the compiled code, so it must be made by that code.
  const { sealFolder } = await import(new URL("../../dist/node/finished-run.js", import.meta.url).href);
  const box = new Sandbox({ "a.json": small });
  const file = box.path("a.json");
  const result = await box.result(file, "--out=o");
  const verdictAfterSealing = async (version: string) => {
    box.write("o/results.json", { ...result, version, verdict: "inconclusive" });
    sealFolder(box.path("o"), { ...readStudies([file], [])[0], traced: false });
    return (await box.result(file, "--out=o")).verdict;
  };
  expect(await verdictAfterSealing(VERSION)).toBe("inconclusive");
  expect(await verdictAfterSealing("0.1.0")).toBe("agree");
  expect(JSON.parse(box.read("o/results.1.json"))).toMatchObject({ version: "0.1.0", verdict: "inconclusive" });
});

test("a truncated results.json stops report, lets a shard work, and is rebuilt by run", async () => {
  const box = new Sandbox({ "a.json": small });
  const { points } = await box.result("a.json", "--out=o");
  truncateSync(box.path("o/results.json"), 300);
  const damaged = box.read("o/results.json");
  expect(await box.fadesim("report", "o")).toMatchObject({ status: 2, stderr: expect.stringContaining("rebuilds it") });
  expect((await box.fadesim("run", "a.json", "--out=o", "--shard=1/2")).status).toBe(0);

  const rebuilt = await box.fadesim("run", "a.json", "--out=o");
  expect(rebuilt).toMatchObject({ status: 0, stderr: expect.stringMatching(/was damaged.*results\.1\.damaged/) });
  expect(JSON.parse(box.read("o/results.json"))).toMatchObject({ points, run: { reusedSamples: small.samples } });
  expect(box.read("o/results.1.damaged")).toBe(damaged);
});

test("in a run of several experiments, each damaged results.json is rebuilt", async () => {
  const box = new Sandbox({ "a.json": small, "b.json": { ...small, seed: 2 } });
  const { results } = await box.result("a.json", "b.json", "--out=o");
  for (const folder of ["o", "o/b"]) box.write(`${folder}/results.json`, "");
  await box.result("a.json", "b.json", "--out=o");
  expect(JSON.parse(box.read("o/results.json")).results).toMatchObject(results.map(({ points }) => ({ points })));
  expect(JSON.parse(box.read("o/b/results.json")).points).toEqual(results[1].points);
  expect([box.read("o/results.1.damaged"), box.read("o/b/results.1.damaged")]).toEqual(["", ""]);
});
