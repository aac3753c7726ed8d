import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import { describeAccuracy } from "../../src/report/wording/accuracy.js";
import { uncapitalised } from "../../src/report/wording/labels.js";
import { meaningOf } from "../../src/report/wording/meaning.js";
import { entriesOf } from "../../src/report/wording/summary.js";
import { noisyErrors } from "./results.js";

// Of 24 intervals at 95%, two lie above zero in 12% of runs, and five in 0.03%.
test.each([
  [0, 0, "no error beyond the noise"],
  [2, 1, "no error beyond the noise"],
  [8, 0, "too high at 8 of 24 values"],
  [1, 5, "too low at 5 of 24 values"],
  [6, 7, "too high at 6 and too low at 7 of 24 values"],
])("%d intervals above zero and %d below are %s", (above, below, words) => {
  const errors = [...Array(above).fill(0.05), ...Array(below).fill(-0.05), ...Array(24 - above - below).fill(0)];
  expect(describeAccuracy(entriesOf(noisyErrors(errors), "throughput"))).toBe(words);
});

test.each([
  [
    { kind: "dcf", groups: [{ name: "a" }, { name: "b" }], stations: 1, hidden: [["a", "b"]] },
    undefined,
    "there is no formula",
  ],
  [{ kind: "outage" }, "analytic", "nothing was simulated"],
  [{ kind: "outage" }, "simulation", "the formulas were not evaluated"],
])("unchecked says which side is missing: %j, only %s", async (experiment, only, reason) => {
  const result = await run({ ...experiment, samples: 1000 }, { only, workers: 1 });
  expect(meaningOf(result.verdict, [result])).toBe(`Nothing was compared, since ${reason}.`);
});

test("inside a sentence, only an ordinary word loses its capital", () => {
  const kept = ["SNR (dB)", "A-MPDU", "W", "Jain's index"];
  expect([...kept, "Mean SIR", "A frame"].map(uncapitalised)).toEqual([...kept, "mean SIR", "a frame"]);
});
