import { expect, test } from "vitest";
import { FAMILIES, networkOf } from "../../bench/survey/networks.js";
import { run } from "../../src/index.js";
import { predictionsOf } from "../analytic/support.js";

test.each(Object.keys(FAMILIES).flatMap((family) => [0, 1, 2].map((index) => [family, index])))(
  "the formulas stay within their bounds: %s %d",
  async (family, index) => {
    const { verdict } = await run({ ...networkOf(family, `test ${index}`), samples: 5e4 }, { workers: 1 });
    expect(verdict).not.toBe("disagree");
  },
);

test("most values of realistic networks are exact or bounded", () => {
  const values = ["saturated", "loaded"].flatMap((family) =>
    Array.from({ length: 40 }, (_, index) =>
      Object.values(predictionsOf(networkOf(family, `test ${index}`)).metrics),
    ).flat(),
  );
  expect(values.filter((value) => value?.exact || value?.errorBound).length / values.length).toBeGreaterThan(0.7);
});
