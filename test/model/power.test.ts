import fc from "fast-check";
import { expect, test } from "vitest";
import { power } from "../../src/model/values/power.js";
import { fromDecibels } from "../../src/model/values/quantity.js";

// What `10 ** (dB / 10)` gives in Node 20. Node 24 differs in the last bit of each.
test.each([
  [-40, 0.00009999999999999999],
  [-34, 0.0003981071705534973],
  [-13, 0.05011872336272723],
  [-8, 0.15848931924611132],
  [25, 316.2277660168379],
  [29, 794.3282347242814],
  [35, 3162.277660168379],
])("%d dB has the same bits on every Node", (decibels, linear) => {
  expect(fromDecibels(decibels)).toBe(linear);
});

test("a power is within rounding of the built-in one", () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(between(1e-10, 1e10), between(-25, 25), (x, y) => {
      expect(Math.abs(power(x, y) / x ** y - 1)).toBeLessThanOrEqual(2 * Number.EPSILON);
    }),
  );
});
