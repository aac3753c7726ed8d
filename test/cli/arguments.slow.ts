import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { VERSION } from "../../src/version.js";
import { Sandbox } from "./command.js";

const small = { kind: "outage", samples: 1000 };

test("the version is that of the package", () => {
  expect(VERSION).toBe(JSON.parse(readFileSync("package.json", "utf8")).version);
});

test("--dry-run=yes runs nothing, and --dry-run=perhaps is refused", async () => {
  const box = new Sandbox({ "a.json": small });
  const [yes, perhaps] = await Promise.all(
    ["yes", "perhaps"].map((word) => box.fadesim("run", "a.json", "--out=o", `--dry-run=${word}`)),
  );
  expect([yes.status, perhaps.status, existsSync(box.path("o"))]).toEqual([0, 2, false]);
});

test("a file after -- is run, with its name as it was typed", async () => {
  const box = new Sandbox({ "a.json": small, "007": small });
  const { stdout } = await box.fadesim("run", "--format=json", "a.json", "--", "007");
  expect(JSON.parse(stdout).results.map(({ run }) => run.file)).toEqual(["a.json", "007"]);
});

test("a finished folder is used again, but not once a file in it has changed", async () => {
  const box = new Sandbox({ "a.json": small });
  const { points } = await box.result("a.json", "--out=o");
  const csv = box.read("o/results.csv");
  expect(await box.result("a.json", "--out=o")).toMatchObject({ points, run: { reusedSamples: 1000 } });
  box.write("o/results.csv", "");
  await box.result("a.json", "--out=o");
  expect(box.read("o/results.csv")).toBe(csv);
});

test("two files with one title keep apart in JUnit, and a CSV file suits Excel and has dB", async () => {
  const wrong = { ...small, title: "κ-μ", expected: 0.01, sweep: { threshold: ["3 dB"] } };
  const box = new Sandbox({ "a.json": wrong, "b.json": wrong });
  await box.fadesim("run", "a.json", "b.json", "--junit=j.xml", "--out=o");
  const cases = [...box.read("j.xml").matchAll(/<testcase [^>]*>/g)].map(([tag]) => tag);
  expect(new Set(cases).size).toBe(2);
  expect(box.read("j.xml")).toMatch(/<failure[^>]*>[^<]*0\.01[^<]*<\/failure>/);
  expect(box.read("o/results.csv")).toMatch(/^\ufeffexperiment,threshold,threshold_dB,.*\r?\nκ-μ,1\.99526\d+,3,/);
});
