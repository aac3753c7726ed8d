import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { run } from "../../src/index.js";
import { readStored } from "../../src/node/stored-results.js";
import { toJson } from "../../src/report/data/json.js";
import { junitXml } from "../../src/report/data/junit.js";
import { resultsCsv } from "../../src/report/data/results-csv.js";
import { contrastSection } from "../../src/report/pages/contrasts.js";
import { contrastSummary } from "../../src/report/tables/contrasts.js";
import { resultTable } from "../../src/report/tables/table.js";
import { HOSTILE, metric, point, resultOf } from "./results.js";

/** A throughput that is `share` above a reference of 0.5, give or take `reach`. */
function changed(share, reach, more = {}) {
  const around = (value, by) => ({ value, low: value - by, high: value + by });
  return metric(0.5 + share / 2, {
    difference: around(share / 2, reach / 2),
    ratio: around(1 + share, reach),
    ...more,
  });
}

/** With several changes, the load is swept. */
function study(changes, name = "Wide window") {
  const at = (index) => (changes.length > 1 ? { load: index + 1 } : {});
  const points = [
    ...changes.map((_, index) => point({ case: "Standard", ...at(index) }, { throughput: metric(0.5) })),
    ...changes.map((throughput, index) => point({ case: name, ...at(index) }, { throughput })),
  ];
  return resultOf(points, { against: "Standard", cases: { Standard: {}, [name]: { propagation: 0.1 } } });
}

const [noise, narrowPass] = [changed(0.001, 0.003), changed(0.0031, 0.003)];
const unbounded = changed(0.5, Infinity);

test.each([
  [[changed(0.062, 0.003)], "+6.2% ± 0.3 throughput"],
  [[changed(11, 2)], "×12.0 [10.0, 14.0] throughput"],
  [[noise], "no difference beyond the noise in throughput (+0.1% ± 0.3)"],
  [[changed(0, 0)], "no difference: it is the same simulation"],
  [[unbounded], "throughput cannot be compared"],
  [[narrowPass], "+0.3% ± 0.3 throughput"],
  [
    [narrowPass, noise, noise],
    "no difference beyond the noise in throughput, except at 1 of 3 points, which may be chance",
  ],
  [
    [changed(0.1, 0.004), noise, changed(-0.05, 0.0021)],
    "from -5.0% ± 0.3 throughput at load 3 to +10.0% ± 0.4 at load 1; no clear difference at 1 of 3 points",
  ],
])("a comparison is put in words: %#", (changes, words) => {
  expect(contrastSummary(study(changes)).sentences).toEqual([`Wide window: ${words}`]);
});

test("the words come before the tables, which mark noise and what may be chance", () => {
  const text = resultTable(study([narrowPass, noise]), false);
  expect(text).toMatch(/Against Standard\n.*With 2 comparisons.*\+0\.3% ± 0\.3 \?\n.*\(\+0\.1% ± 0\.3\).*simulated/s);
});

test("a comparison of approximations is called one", () => {
  const { sentences, caveats } = contrastSummary(study([changed(0.062, 0, { comparedByFormula: true, exact: false })]));
  expect(sentences).toEqual(["Wide window: +6.2% throughput"]);
  expect(caveats.join()).toMatch(/Nothing was simulated.*approximation/);
});

test("a case's name stays text", () => {
  const result = study([noise], `=${HOSTILE}\x1b[2J`);
  expect(resultTable(result, false)).not.toContain("\x1b");
  expect(contrastSection(result).source + junitXml([result])).not.toMatch(/<script|<img/);
  expect(resultsCsv([result])).toContain(`\n"'=</title>`);
  expect(junitXml([result])).toContain('name="throughput of &quot;Standard&quot;"');
});

test("unbounded ends reach the CSV, and come back from JSON", () => {
  const result = study([unbounded]);
  expect(resultsCsv([result])).toMatch(/,difference,differenceLow,differenceHigh,ratio,.*,0\.25,-Inf,Inf,1\.5,/s);
  const folder = mkdtempSync(join(tmpdir(), "fadesim-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "results.json"), toJson(result));
  expect(readStored(folder).points).toEqual(result.points);
});

test("a share of the data rate is not called plain throughput where the rates differ", async () => {
  const sentenceOf = async (other) => {
    const experiment = { kind: "dcf", metrics: ["throughput"], cases: { b: {}, other }, against: "b" };
    return contrastSummary(await run(experiment, { only: "analytic", workers: 1 })).sentences[0];
  };
  expect(await sentenceOf({ phy: "802.11a" })).toMatch(/% normalised throughput S$/);
  expect(await sentenceOf({ window: 8 })).toMatch(/% throughput$/);
});
