import { expect, test } from "vitest";
import { noisyCells } from "../../src/fit/checks/noisy-cells.js";
import { candidatesFor, levelLaw } from "../../src/fit/estimation/candidates.js";
import { Parts, stepBehind } from "../../src/fit/readings/parts.js";
import { findRounding } from "../../src/fit/readings/rounding.js";
import { screen } from "../../src/fit/screening/screen.js";
import { roundedParts } from "./readings.js";

const magnitudes = (pairs) => Float64Array.from(pairs, ([re, im]) => Math.hypot(re, im));

test.each([
  ["whole numbers", Math.round, 1],
  ["a capture printed short", (x) => Number((Math.round(x) / 32768).toPrecision(4)), 1 / 32768],
  ["unsigned bytes in single precision", (x) => Math.fround((Math.floor(x) + 0.5) / 127.5), 1 / 127.5],
  ["unrounded parts", (x) => x, undefined],
])("the step of %s is found", (_, round, step) => {
  const parts = new Parts([-999.5]);
  for (const [re, im] of [[-999.5, 0], ...roundedParts(0, 100, 300, 1, round)]) parts.magnitudeOf(re, im);
  expect(parts.step && parts.step / step).toEqual(step && expect.closeTo(1, 3));
});

test("magnitudes show the step of their parts, and have none of their own", () => {
  const sorted = magnitudes(roundedParts(0, 100, 3000)).sort();
  expect([stepBehind(sorted), findRounding(sorted, "envelope")]).toEqual([1, null]);
  expect(stepBehind(sorted.map(Math.round))).toBeUndefined();
  expect(stepBehind(Float64Array.from({ length: 50 }, (_, power) => Math.sqrt(power)))).toBeUndefined();
});

test("true zeros are readings, and padding is not", () => {
  const pairs = roundedParts(0, 10, 300);
  expect(magnitudes(pairs)).toContain(0);
  expect(screen(magnitudes(pairs), { unit: "iq" }, 1).leftOut).toEqual([]);
  const padded = magnitudes([...pairs, ...Array(200).fill([0, 0])]);
  expect(screen(padded, { unit: "iq" }, 1).leftOut).toMatchObject([{ value: 0 }]);
});

test.each([5, 1e4])("noise adds its power to a Rayleigh law of power %d", (power) => {
  const rayleigh = candidatesFor(1).find(({ family }) => family === "rayleigh");
  const edges = [0, 0.001, 0.1, 0.5, 0.6, 2, 9, Infinity].map((share) => share * power);
  const cells = edges.slice(1).map((high, i) => ({ low: Math.log(edges[i]), high: Math.log(high) }));
  const above = edges.map((edge) => Math.exp(-edge / (power + 2)));
  expect(noisyCells(cells, 0)(levelLaw(rayleigh, { position: 0, point: [Math.log(power)] }))).toEqual(
    cells.map((_, i) => expect.closeTo(Math.log(above[i] - above[i + 1]), 3)),
  );
});
