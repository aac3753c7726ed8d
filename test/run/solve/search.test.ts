import fc from "fast-check";
import { expect, test } from "vitest";
import { answerOf } from "../../../src/run/solve/answer.js";
import { SearchRange } from "../../../src/run/solve/range.js";
import { Search } from "../../../src/run/solve/search.js";

const BUDGET = { halvings: 3, readings: 24, shares: [1 / 64, 1 / 16, 1 / 4, 1] };

/** Searches a metric whose intervals all hold, with the truth at these places in them. */
function searched(goal, range: SearchRange, metric: (at: number) => number | undefined, errors: number[]) {
  const search = new Search(goal, range, BUDGET);
  for (let probe = search.next(); probe; probe = search.next()) {
    const [truth, reach] = [metric(probe.at), 0.002 / Math.sqrt(probe.share)];
    const value = truth === undefined ? undefined : truth + reach * errors[search.count];
    search.add({ ...probe, value, low: (value ?? -Infinity) - reach, high: (value ?? Infinity) + reach });
  }
  return answerOf(search.readings, goal, range);
}

const errors = fc.array(fc.double({ min: -0.99, max: 0.99, noNaN: true }), { minLength: 24, maxLength: 24 });
const place = fc.double({ min: 5, max: 200, noNaN: true });

test("while the intervals hold, the bracket closes on a crossing and holds it", () => {
  fc.assert(
    fc.property(place, fc.boolean(), errors, (crossing, whole, noise) => {
      const range = new SearchRange([1, 1000], whole);
      const { low, value, high } = searched(
        { goal: "atMost", target: 0.5 },
        range,
        (at) => at / (at + crossing),
        noise,
      );
      const truth = whole ? Math.floor(crossing) : crossing;
      return low <= truth && truth <= high && low <= value && value <= high && high / low < 1.3;
    }),
  );
});

test("the same goes for a peak", () => {
  fc.assert(
    fc.property(place, errors, (peak, noise) => {
      const metric = (at: number) => (at / peak) * Math.exp(-at / peak);
      const { low, high } = searched({ goal: "maximize" }, new SearchRange([1, 1000], false), metric, noise);
      return low <= peak && peak <= high && high / low < 2;
    }),
  );
});

test("a reading that cannot be used moves no end", () => {
  const metric = (at: number) => (at > 40 && at < 60 ? undefined : at / 100);
  const { low, high } = searched(
    { goal: "atMost", target: 0.45 },
    new SearchRange([0, 100], false),
    metric,
    Array(24).fill(0),
  );
  expect([low, high]).toEqual([expect.closeTo(39, -0.4), expect.closeTo(61, -0.4)]);
  expect(low <= 40 && high >= 60).toBe(true);
});
