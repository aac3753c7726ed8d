import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { readExamples } from "../../src/node/examples.js";

test("every shipped experiment is in one group, and the thesis has its own", () => {
  const groups = readExamples().map(({ examples }) => examples.map(({ name }) => `${name}.yaml`));
  expect(groups.flat().sort()).toEqual(readdirSync(new URL("../../experiments", import.meta.url)).sort());
  expect(groups.at(-1)).toEqual(Array(19).fill(expect.stringMatching(/^leonardo-/)));
});
