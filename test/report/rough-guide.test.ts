import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import { drawComparison } from "../../src/report/figures/figures.js";
import { plotsOf } from "../../src/report/figures/selection.js";
import { indexPage } from "../../src/report/pages/index-page.js";
import { verdictSection } from "../../src/report/pages/report.js";
import { resultTable } from "../../src/report/tables/table.js";
import { worstError } from "../../src/report/wording/accuracy.js";
import { metric, point, resultOf } from "./results.js";

const offBy = (error, changes = {}) =>
  metric(0.5, {
    analytic: 0.5 * (1 + error),
    exact: false,
    verdict: "approximate",
    relativeError: { value: error, low: error - 0.004, high: error + 0.004 },
    margin: { below: 0.004, above: 0.004 },
    ...changes,
  });
const sweepOf = (...found) => resultOf(found.map((throughput, index) => point({ load: index + 1 }, { throughput })));

test("a rough guide is never the worst model error, on any page", () => {
  const result = sweepOf(offBy(0.8), offBy(0.04, { errorBound: 0.05 }));
  expect(worstError(result)).toBe("Throughput S is off by 4% at load 2");
  expect(worstError(sweepOf(offBy(0.8)))).toBeUndefined();
  expect(indexPage([{ folder: "a", result }])).not.toContain("80%");
  expect(JSON.stringify(verdictSection(result))).toContain(
    "only a rough guide at 1 point, so not tested (this run saw an error of 80%)",
  );
});

test("a rough guide is never said to stay within anything", () => {
  const table = resultTable(sweepOf(offBy(0.001), offBy(0.002)), false);
  expect(table).toContain("so not tested (this run saw an error of 0.6% or less)");
  expect(table).toContain("none was tested");
  expect(table).not.toContain("within");
  expect(resultTable(sweepOf(offBy(0.8), offBy(0.04, { errorBound: 0.05 })), false)).toContain("stays within it");
});

test("a tolerance puts a rough guide to the test", () => {
  expect(worstError(sweepOf(offBy(0.8, { tolerance: 0.1, verdict: "disagree" })))).toContain("80%");
});

test.each([
  ["published", true],
  ["corrected", false],
])("the %s formula is drawn faint, with a line in the legend: %s", async (model, faint) => {
  const experiment = { kind: "dcf", phy: "bianchi-2000", model, sweep: { stations: [5, 6, 7] } };
  const [plot] = plotsOf(await run(experiment, { only: "analytic", workers: 1 })).plots;
  const { svg } = await drawComparison(plot);
  expect(svg.includes('opacity="0.35"')).toBe(faint);
  expect(svg.includes("Faint: the formula is only a rough guide")).toBe(faint);
});
