import fc from "fast-check";
import { expect, test } from "vitest";
import { add, type Bounded, bounded, divide, multiply, power, subtract } from "../../../src/model/formula/bounded.js";

/** An exact fraction, whose denominator is positive. */
type Ratio = readonly [bigint, bigint];

const plus = ([a, b]: Ratio, [c, d]: Ratio): Ratio => [a * d + c * b, b * d];
const minus = (x: Ratio, [c, d]: Ratio): Ratio => plus(x, [-c, d]);
const times = ([a, b]: Ratio, [c, d]: Ratio): Ratio => [a * c, b * d];
const over = (x: Ratio, [c, d]: Ratio): Ratio => times(x, c < 0n ? [-d, -c] : [d, c]);

/** x·2^exponent */
function ratioOf(x: number, exponent = 0): Ratio {
  let [whole, shift] = [x, exponent];
  for (; !Number.isInteger(whole); shift -= 32) whole *= 2 ** 32;
  return shift < 0 ? [BigInt(whole), 1n << BigInt(-shift)] : [BigInt(whole) << BigInt(shift), 1n];
}

function holds({ centre, radius, exponent }: Bounded, truth: Ratio): boolean {
  if (radius === Infinity) return true;
  const [gap, scale] = minus(truth, ratioOf(centre, exponent));
  // The bound is itself computed in doubles.
  return minus(ratioOf(radius * (1 + 1e-12), exponent), [gap < 0n ? -gap : gap, scale])[0] >= 0n;
}

/** A number of any size, and a true value at its centre or at an end of its range. */
const operand = fc
  .tuple(
    fc.oneof(
      fc.integer(),
      fc.double({ min: -1e80, max: 1e80, noNaN: true }),
      fc.integer().map((n) => n / 997),
    ),
    fc.constantFrom(0, 0, 1e-16, 1e-7, 0.3, 2),
    fc.constantFrom(0, 0, 0, -512, 512, -1536, 2048),
    fc.constantFrom(-1, 0, 1),
  )
  .filter(([centre]) => centre !== 0)
  .map(([centre, relative, exponent, side]) => {
    const x = bounded(centre, relative * Math.abs(centre), exponent);
    return { x, truth: plus(ratioOf(x.centre, x.exponent), ratioOf(side * x.radius, x.exponent)) };
  });

test.for([
  { name: "sum", inexact: add, exact: plus },
  { name: "difference", inexact: subtract, exact: minus },
  { name: "product", inexact: multiply, exact: times },
  { name: "quotient", inexact: divide, exact: over },
])("the bound of a $name holds the exact fraction", ({ inexact, exact }) => {
  fc.assert(
    fc.property(operand, operand, (a, b) => holds(inexact(a.x, b.x), exact(a.truth, b.truth))),
    { numRuns: 1000 },
  );
});

test("the bound of a whole power holds the exact fraction", () => {
  fc.assert(
    fc.property(operand, fc.integer({ min: -9, max: 9 }), ({ x, truth: [top, bottom] }, n) => {
      const raised: Ratio = [top ** BigInt(Math.abs(n)), bottom ** BigInt(Math.abs(n))];
      return holds(power(x, bounded(n)), n < 0 ? over([1n, 1n], raised) : raised);
    }),
    { numRuns: 1000 },
  );
});

test("arithmetic on whole numbers stays exact", () => {
  const [six, seven] = [bounded(6), bounded(7)];
  expect(divide(subtract(power(multiply(six, seven), bounded(2)), seven), seven)).toEqual(bounded(251));
});
