import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkOverviewFolder, claimFolder, publishResults, resultsIn } from "../../src/node/result-store.js";
import { run } from "../../src/node/run.js";
import { toJson } from "../../src/report/data/json.js";
import { Sandbox } from "../cli/command.js";

const result = await run({ kind: "outage", samples: 100 }, { workers: 1 });
const text = toJson(result);
const files = new Map([["results.json", text]]);

function claimedWith(content: string | Buffer) {
  const box = new Sandbox();
  claimFolder(box.folder, result.experiment);
  box.write("results.json", content);
  return box;
}

test.each([
  ["empty", ""],
  ["cut short", text.slice(0, 200)],
  ["filled with zeros", Buffer.alloc(500)],
  ["overwritten with other bytes", Buffer.from([0xff, 0x80, 0x01, 0xc3])],
  ["null", "null"],
  ["without its points", JSON.stringify({ ...result, points: [] })],
])("a results.json that is %s is kept byte for byte, and replaced", async (_, content) => {
  const box = claimedWith(content);
  expect(() => resultsIn(box.folder)).toThrow(/results\.json: this file is damaged; repeat the fadesim run/);
  claimFolder(box.folder, result.experiment);
  const file = box.path("results.1.damaged");
  expect(await publishResults(box.folder, result, files)).toEqual({ file, damaged: true });
  expect(readFileSync(file)).toEqual(Buffer.from(content));
  expect(resultsIn(box.folder)).toMatchObject({ points: result.points });
});

test("a second damaged file does not replace the first", async () => {
  const box = claimedWith("first");
  await publishResults(box.folder, result, files);
  box.write("results.json", "second");
  await publishResults(box.folder, result, files);
  expect([box.read("results.1.damaged"), box.read("results.2.damaged")]).toEqual(["first", "second"]);
});

test("damage does not open a folder to another experiment, or to several", () => {
  const box = claimedWith("");
  expect(() => claimFolder(box.folder, { ...result.experiment, seed: 2 })).toThrow(/belongs to another experiment/);
  expect(() => checkOverviewFolder(box.folder)).toThrow(/not a file of fadesim results/);
});

test("the results of several experiments are rebuilt from the journals in their folders", async () => {
  const box = new Sandbox({ "results.json": '{"format": 1, "resu' });
  mkdirSync(box.path("a", "journal"), { recursive: true });
  expect(() => claimFolder(box.folder, result.experiment)).toThrow(/not a file of fadesim results/);
  checkOverviewFolder(box.folder);
  expect(await publishResults(box.folder, [result], files)).toMatchObject({ damaged: true });
});

test("a results.json without a journal may be somebody else's, and is left alone", () => {
  const box = new Sandbox({ "results.json": { mine: 1 } });
  expect(() => claimFolder(box.folder, result.experiment)).toThrow(/not a file of fadesim results/);
  expect(readdirSync(box.folder)).toEqual(["results.json"]);
});

test("results of a later format are not taken for damage", () => {
  expect(() => claimFolder(claimedWith('{"format": 2}').folder, result.experiment)).toThrow(/upgrade/);
});
