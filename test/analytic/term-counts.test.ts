import { expect, test } from "vitest";
import { GammaMixture } from "../../src/analytic/expression/gamma-mixture.js";
import {
  DensityTerms,
  LowerTailTerms,
  type RatioSeries,
  type RatioTerms,
  UpperTailTerms,
} from "../../src/analytic/series/ratio-terms.js";
import { readCsv } from "../data.js";

interface Cell {
  readonly params: Record<string, number>;
  readonly quantity: string;
  readonly at: number;
  readonly tolerance: number;
}

const { kappaMu, etaMu } = GammaMixture;
const rows = readCsv("term-counts.csv").filter(({ status }) => status === "match");

/** The shortest truncation from which the error of `weight` times the sum stays below `tolerance`. */
function termsNeeded(series: RatioTerms, weight: number, tolerance: number): number {
  const terms: number[] = [];
  while (weight * series.remainder > 1e-7 * tolerance) terms.push(weight * series.next());
  let [count, omitted] = [terms.length, 0];
  while (count > 0 && omitted + terms[count - 1] < tolerance) omitted += terms[--count];
  return count;
}

/** The terms for a power ratio `ratio` of two laws of equal mean power. */
function termsOf(Terms: RatioSeries, x: GammaMixture, y: GammaMixture, ratio: number): RatioTerms {
  return new Terms(x, y, (ratio * x.mean) / y.mean, Infinity);
}

function expectTable(table: string, size: number, count: (cell: Cell) => number): void {
  const cells = rows.filter((row) => row.table === table);
  const counts = cells.map(({ params, quantity, x, digits }) =>
    count({ params: JSON.parse(params), quantity, at: Number(x), tolerance: 0.5 * 10 ** -Number(digits) }),
  );
  expect(counts).toHaveLength(size);
  expect(counts).toEqual(cells.map((row) => Number(row.printed_terms)));
}

/** Chapter 2 is in envelopes, and counts the last index. The series gives the density of ln z², hence the 2/z. */
function lastIndex({ quantity, at, tolerance }: Cell, density: RatioTerms, cdf: RatioTerms): number {
  const count = quantity === "pdf" ? termsNeeded(density, 2 / at, tolerance) : termsNeeded(cdf, 1, tolerance);
  return Math.max(0, count - 1);
}

test("Table 2.6 of Leonardo (2013): κ-μ over κ-μ, with X and Y exchanged in the density", () => {
  expectTable("2.6", 139, (cell) => {
    const { kappa_x, mu_x, kappa_y, mu_y } = cell.params;
    const [x, y] = [kappaMu(kappa_x, mu_x), kappaMu(kappa_y, mu_y)];
    return lastIndex(cell, termsOf(DensityTerms, y, x, cell.at ** -2), termsOf(LowerTailTerms, x, y, cell.at ** 2));
  });
});

test("Table 2.7: κ-μ over η-μ", () => {
  expectTable("2.7", 137, (cell) => {
    const { kappa_x, mu_x, eta_y, mu_y } = cell.params;
    const [x, y] = [kappaMu(kappa_x, mu_x), etaMu(eta_y, mu_y)];
    return lastIndex(cell, termsOf(DensityTerms, x, y, cell.at ** 2), termsOf(LowerTailTerms, x, y, cell.at ** 2));
  });
});

type Pair = (params: Cell["params"]) => [GammaMixture, GammaMixture];

test.for<[string, RatioSeries, number, Pair]>([
  ["4.3", LowerTailTerms, 42, (p) => [etaMu(p.eta_s, p.mu_s), etaMu(p.eta_n, p.mu_n)]],
  ["4.4", LowerTailTerms, 54, (p) => [kappaMu(p.kappa_s, p.mu_s), kappaMu(p.kappa_n, p.mu_n)]],
  ["4.6", UpperTailTerms, 53, (p) => [etaMu(p.eta_s, 0.5), etaMu(p.eta_n, p.n / 2)]],
  ["4.7", UpperTailTerms, 54, (p) => [kappaMu(p.kappa_s, 1), kappaMu(p.kappa_n, p.n)]],
])("Table %s: terms of the outage", ([table, series, size, pair]) => {
  expectTable(table, size, ({ params, at, tolerance }) =>
    termsNeeded(termsOf(series, ...pair(params), at), 1, tolerance),
  );
});
