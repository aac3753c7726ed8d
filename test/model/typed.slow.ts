import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { defineExperiment } from "../../src/index.js";

test("defineExperiment returns its argument", () => {
  const keys = { kind: "csma", load: 1 };
  expect(defineExperiment(keys)).toBe(keys);
});

test("the compiler refuses misspelt keys, metrics and arguments, and nothing else", () => {
  const options = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", "--target", "es2022"];
  const compiler = ["node_modules/typescript/bin/tsc", ...options, "test/model/typed-program.mts"];
  const { status, stdout } = spawnSync(process.execPath, compiler, { encoding: "utf8" });
  expect([status, stdout]).toEqual([0, ""]);
});
