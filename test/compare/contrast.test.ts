import fc from "fast-check";
import { expect, test } from "vitest";
import { differenceOf, ofFormulas, ofIndependentRuns, ratioOf } from "../../src/compare/contrast.js";

const within = (value, low, high) => ({ value, low, high });
const simulated = (value, low, high, margin = { below: 1, above: 1 }) => ({ simulated: value, low, high, margin });

test("each end of a difference joins the two errors that lead towards it", () => {
  expect(differenceOf(within(20, 17, 25), within(15, 3, 19))).toEqual(within(5, 0, 18));
});

test("at either end r of a ratio, the interval of a − r·b ends at 0, at any scale", () => {
  const share = fc.double({ min: 0.01, max: 0.99, noNaN: true });
  const estimate = fc.tuple(share, share, share).map(([v, below, above]) => within(v, v * below, v / above));
  const times = ({ value, low, high }, factor) => within(value * factor, low * factor, high * factor);
  fc.assert(
    fc.property(estimate, estimate, fc.constantFrom(1, 1e-250, 1e250), (a, b, scale) => {
      const { low, high } = ratioOf(times(a, scale), times(b, scale));
      expect(differenceOf(a, times(b, low)).low).toBeCloseTo(0, 8);
      expect(differenceOf(a, times(b, high)).high).toBeCloseTo(0, 8);
    }),
  );
});

test("a count of zero leaves one end of the ratio, and two leave no ratio", () => {
  const [none, some] = [within(0, 0, 2), within(5, 2, 9)];
  expect(ratioOf(some, none)).toEqual(within(Infinity, expect.closeTo(2), Infinity));
  expect(ratioOf(none, some)).toEqual(within(0, 0, expect.closeTo(0.5)));
  expect(ofIndependentRuns(simulated(0, 0, 2), simulated(0, 0, 3))).toEqual({ difference: within(0, -3, 2) });
});

test("an estimate that cannot be trusted bounds nothing", () => {
  expect(ofIndependentRuns(simulated(6, 5, 7), simulated(2, 1, 3, null))).toEqual({
    difference: within(4, -Infinity, Infinity),
    ratio: within(3, 0, Infinity),
  });
});

test("formulas are compared without a width, and not at all if one is missing or infinite", () => {
  expect(ofFormulas({ analytic: 3 }, { analytic: 2 })).toEqual({
    difference: within(1, 1, 1),
    ratio: within(1.5, 1.5, 1.5),
    comparedByFormula: true,
  });
  expect(ofFormulas({ analytic: 3 }, {})).toEqual({});
  expect(ofFormulas({ analytic: Infinity }, { analytic: Infinity })).toEqual({});
});
