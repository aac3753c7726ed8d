import { cpSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { readStored } from "../../src/node/stored-results.js";
import { Sandbox } from "../cli/command.js";

const FORMAT_1 = fileURLToPath(new URL("../data/format-1", import.meta.url));
const stored = JSON.parse(readFileSync(`${FORMAT_1}/results.json`, "utf8"));

test("results in format 1 open whole", () => {
  expect(readStored(FORMAT_1)).toEqual(stored);
});

test("a study in format 1 resumes from its journal, and serves as a baseline", async () => {
  const box = new Sandbox();
  cpSync(FORMAT_1, box.folder, { recursive: true });
  const { points, run } = await box.result("experiment.yaml", "--out", ".", "--baseline", FORMAT_1);
  expect(run.reusedSamples).toBe(4000);
  expect(points[1].metrics.throughput.simulated).toBe(stored.points[1].metrics.throughput.simulated);
});

test("the first release's DCF results pass as a baseline, though approximations were revised since", async () => {
  const box = new Sandbox();
  const folder = `${FORMAT_1}/dcf`;
  const { status, stdout } = await box.fadesim(
    "run",
    `${folder}/experiment.yaml`,
    "--baseline",
    folder,
    "--junit=j.xml",
  );
  expect([status, stdout]).toEqual([0, expect.stringMatching(/none of \d+ values moved.*\n.*another version/)]);
  for (const text of [stdout, box.read("j.xml")]) expect(text).toContain("since fadesim 0.1.0, the formula");
  expect(box.read("j.xml")).not.toContain("<failure");
});

test("results in a later format ask for an upgrade", () => {
  const box = new Sandbox({ "results.json": { ...stored, format: 2 } });
  expect(() => readStored(box.folder)).toThrow(/format 2; upgrade/);
});
