import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { resultsCsv } from "../../src/report/data/results-csv.js";
import type { Result } from "../../src/run/results.js";
import { metric, point, resultOf } from "./results.js";

function recordsOf(...results: Result[]): Record<string, string>[] {
  return parse(resultsCsv(results), { columns: true });
}

test("there is one row for each point and metric, with every digit", () => {
  const fading = "kappa-mu(kappa=2, mu=1.5)";
  const metrics = {
    throughput: metric(1 / 3, { low: 0.3, high: 0.4, analytic: 0.35 }),
    captureProbability: metric(0.1),
  };
  const records = recordsOf(resultOf([1, 2].map((load) => point({ fading, load }, metrics))));
  expect(records.map(({ load, metric }) => `${load} ${metric}`)).toEqual([
    "1 throughput",
    "1 captureProbability",
    "2 throughput",
    "2 captureProbability",
  ]);
  expect(records[0]).toEqual({
    fading,
    load: "1",
    metric: "throughput",
    simulated: "0.3333333333333333",
    low: "0.3",
    high: "0.4",
    analytic: "0.35",
    exact: "true",
    source: "formula",
    relativeError: "0.01",
    relativeErrorLow: "0.006",
    relativeErrorHigh: "0.014",
    detectableError: "0.02",
    tolerance: "",
    samples: "1000",
    verdict: "agree",
    note: "",
  });
});

test("a missing side is empty, infinity is Inf, and a negative number stays a number", () => {
  const metrics = {
    throughput: metric(0.5, { expected: true, relativeError: { value: -0.1, low: -0.2, high: 0 } }),
    meanDelay: { simulated: 2, low: 0, high: Infinity, verdict: "unchecked" } as const,
  };
  expect(recordsOf(resultOf([point({}, metrics)]))).toMatchObject([
    { source: "expected", relativeError: "-0.1" },
    { high: "Inf", analytic: "", source: "" },
  ]);
});

test("several experiments share the columns, and a key that one holds fixed is filled in", () => {
  const first = resultOf([point({ load: 1 }, { throughput: metric(0.5) })], { title: "First", threshold: 4 });
  const second = resultOf([point({ threshold: 10 }, { outage: metric(0.5) })], { title: "Second", kind: "outage" });
  expect(recordsOf(first, second)).toMatchObject([
    { experiment: "First", load: "1", threshold: "4" },
    { experiment: "Second", load: "", threshold: "10" },
  ]);
});

test("a sweep of samples does not repeat that column", () => {
  const [header] = parse(resultsCsv([resultOf([point({ samples: 1000 }, { throughput: metric(0.5) })])]));
  expect(header.filter((name) => name === "samples")).toHaveLength(1);
});

test("a title stays in its cell, and is no formula to a spreadsheet", () => {
  const result = resultOf([point({}, { throughput: metric(0.5) })], { title: '=SUM(1,"2")' });
  expect(recordsOf(result, result)[0].experiment).toBe(`'=SUM(1,"2")`);
});
