import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import { junitXml } from "../../src/report/data/junit.js";
import { resultsCsv } from "../../src/report/data/results-csv.js";
import { solutionSection } from "../../src/report/pages/solutions.js";
import { resultTable } from "../../src/report/tables/table.js";
import { assumptionsOf } from "../../src/report/wording/assumptions.js";

const solve = { for: "snr", between: ["0 dB", "44 dB"], atMost: { bitErrorRate: 1e-5 } };
const byFormula = (experiment) => run(experiment, { workers: 1, only: "analytic" });

test("a single solution leads the table as a sentence, in the key's own unit", async () => {
  const [, lead] = resultTable(await byFormula({ kind: "link", solve }), false).split("\n\n");
  expect(lead).toContain("By the exact formula, the bit error rate is at most 1e-5 from snr 43.98 dB up.");
  expect(lead).toContain("The metrics are those at the formula's solution.");
});

test("a formula of the user's is called theirs", async () => {
  const result = await byFormula({ kind: "link", metrics: ["bitErrorRate"], formula: "1/(5*snr)", solve });
  expect(resultTable(result, false)).toContain(
    "By your formula, the bit error rate is at most 1e-5 from snr 43.01 dB up.",
  );
});

test("several make a table, in which a point without a solution has a note and no number", async () => {
  const cases = { "<b>": {}, Rice: { fading: "rice(kappa=3)" }, DPSK: { modulation: "dpsk" } };
  const result = await byFormula({ kind: "link", solve, cases, against: "<b>" });
  const table = resultTable(result, false);
  expect(table).toMatch(/Rice +3\d\.\d+ dB +from it up +-7\.00 dB\n +DPSK +inconclusive +\[1\]/);
  expect(table).toContain("[1] by the formula, bitErrorRate does not cross the target");
  const page = solutionSection(result).source;
  expect(page).toContain("43.98 dB");
  expect(page).not.toContain("<b>");
  const rows = parse(resultsCsv([result]), { columns: true });
  expect(Number(rows[0].solutionAnalytic_dB)).toBeCloseTo(43.979, 3);
  expect(rows.at(-1)).toMatchObject({ solutionKey: "snr", solutionAnalytic: "", solutionVerdict: "inconclusive" });
  expect(junitXml([result])).toMatch(/name="solution of &quot;DPSK&quot;"><skipped message="No solution was found/);
});

test("the assumptions are those at the solution, not those of the key's default", async () => {
  const lossy = { for: "errorRate", between: [0, 0.9], atLeast: { throughput: 0.5 } };
  const result = await byFormula({ kind: "dcf", stations: 1, metrics: ["throughput"], solve: lossy });
  expect(assumptionsOf(result).join()).toContain("Noise destroys data frames");
});

test("a spread in dB and a shift in time keep their units", async () => {
  const sigma = { for: "fading.sigma", between: ["1 dB", "12 dB"], atMost: { outage: 0.01 } };
  const shadowed = await byFormula({ kind: "link", snr: "20 dB", fading: "lognormal(sigma=4 dB)", solve: sigma });
  // 20 dB is 2.326 standard deviations.
  expect(resultTable(shadowed, false)).toContain("up to fading.sigma 8.597 dB.");
  const slot = { for: "slot", between: ["5 us", "1 ms"], atLeast: { throughput: 0.6 } };
  const cases = { A: { stations: 5 }, B: { stations: 10 } };
  const timed = await byFormula({ kind: "dcf", metrics: ["throughput"], cases, against: "A", solve: slot });
  expect(resultTable(timed, false)).toMatch(/up to it +\+[\d.]+ us/);
});
