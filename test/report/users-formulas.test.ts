import { describe, expect, test } from "vitest";
import { run } from "../../src/index.js";
import { resultsCsv } from "../../src/report/data/results-csv.js";
import { drawComparison } from "../../src/report/figures/figures.js";
import { tickedReadings } from "../../src/report/figures/plot.js";
import { plotsOf } from "../../src/report/figures/selection.js";
import { reportFiles } from "../../src/report/pages/report.js";
import { resultTable } from "../../src/report/tables/table.js";
import { assumptionsOf } from "../../src/report/wording/assumptions.js";
import { HOSTILE, metric, point, resultOf } from "./results.js";

// Under Rayleigh fading the outage is 1 − exp(−threshold/snr).
const LINK = { kind: "link", threshold: 1, sweep: { snr: [1, 10, 100] } };
const outageAt = (decibels) => -Math.expm1(-(10 ** (-decibels / 10)));

const formulasOf = (keys) => run(keys, { workers: 1, only: "analytic" });

/** From the result as it is stored. */
async function outagePlot(keys) {
  const result = JSON.parse(JSON.stringify(await formulasOf(keys)));
  const named = plotsOf(result).plots.find(({ name }) => name === "outage");
  return { named, plot: named.plot, ...named.plot.series[0] };
}

function expectCurve(curve, valueAt) {
  expect(curve.length).toBeGreaterThan(50);
  for (const { x, y } of curve) expect(y / valueAt(x)).toBeCloseTo(1, 8);
}

describe("figures", () => {
  test("a right formula is one smooth line", async () => {
    const { named, curve, usersCurve } = await outagePlot({ ...LINK, formula: { outage: "1 - exp(-threshold/snr)" } });
    expectCurve(usersCurve, outageAt);
    expect(curve).toEqual([]);
    const { svg } = await drawComparison(named);
    expect(svg).toContain("Lines: your formula.");
    expect(svg).not.toContain("Thin lines");
  });

  test("a wrong formula has ours beside it, and the legend tells them apart", async () => {
    const { named, curve, usersCurve } = await outagePlot({ ...LINK, formula: { outage: "threshold/snr" } });
    expectCurve(usersCurve, (decibels) => 10 ** (-decibels / 10));
    expectCurve(curve, outageAt);
    const { svg, caption } = await drawComparison(named);
    expect(svg).toMatch(/Thick lines: your formula\..*Thin lines: fadesim/);
    expect(svg).toMatch(/stroke="#0072b2" stroke-width="0.8".*stroke="#0072b2" stroke-width="2.4"/s);
    expect(caption).toContain("against SNR (dB)");
  });

  test("the line has a gap where the formula has no value", async () => {
    const { usersCurve } = await outagePlot({ ...LINK, formula: { outage: "sqrt((snr - 2) * (snr - 5)) / snr^2" } });
    for (const { x, y } of usersCurve) expect(y === undefined).toBe(10 ** (x / 10) > 2 && 10 ** (x / 10) < 5);
  });

  test("the line ends where the formula has lost its digits", async () => {
    const keys = { ...LINK, sweep: { snr: [1, 1e10, 1e20] }, formula: { outage: "1 - exp(-1/snr)" } };
    const { usersCurve, curve } = await outagePlot(keys);
    expect(usersCurve.filter(({ x }) => x < 120).every(({ y }) => y > 0)).toBe(true);
    expect(usersCurve.filter(({ x }) => x > 160).map(({ y }) => y)).toEqual(Array(12).fill(undefined));
    expectCurve(curve, outageAt);
  });

  test("listed values stay ticks, with our line beside them", async () => {
    const { plot, curve, usersCurve } = await outagePlot({ ...LINK, expected: { outage: [0.6, 0.1, 0.01] } });
    expect(usersCurve).toBeUndefined();
    expect(tickedReadings(plot.series[0]).map(({ analytic }) => analytic)).toEqual([0.6, 0.1, 0.01]);
    expectCurve(curve, outageAt);
  });

  test.each([
    ["of one metric", { outage: ({ snr }) => 1 / snr }],
    ["of all metrics", ({ snr }) => ({ outage: 1 / snr })],
  ])("a function %s is a smooth line once stored", async (_, expected) => {
    expectCurve((await outagePlot({ ...LINK, expected })).usersCurve, (decibels) => 10 ** (-decibels / 10));
  });

  test.each([
    ["gives nothing", () => undefined],
    ["throws", () => JSON.parse("{")],
  ])("a function that %s between the points is drawn as ticks", async (_, otherwise) => {
    const values = [0.6, 0.1, 0.01];
    const { plot } = await outagePlot({ ...LINK, expected: { outage: () => values.shift() ?? otherwise() } });
    expect(tickedReadings(plot.series[0]).map(({ analytic }) => analytic)).toEqual([0.6, 0.1, 0.01]);
  });

  test("our line runs along a name of let", async () => {
    const { named, curve } = await outagePlot({ ...LINK, snr: "X dB", sweep: { "let.X": [0, 10, 20] } });
    expectCurve(curve, outageAt);
    expect((await drawComparison(named)).caption).toContain("against X.");
  });

  test("along a count it joins the whole numbers", async () => {
    const { curve } = await outagePlot({
      ...LINK,
      snr: 1,
      gain: "best(power(rayleigh), L)",
      sweep: { "let.L": [1, 3, 8] },
    });
    expect(curve.map(({ x }) => x)).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
    for (const { x, y } of curve) expect(y).toBeCloseTo(outageAt(0) ** x, 8);
  });

  test("legends say L = 2, and keep apart two keys with one symbol", async () => {
    const sweep = { "let.L": [1, 2], "let.G": [1, 2], load: [1, 2], propagation: [0.1, 0.2, 0.3] };
    const points = [1, 2].flatMap((value) =>
      sweep.propagation.map((propagation) =>
        point({ "let.L": value, "let.G": value, load: value, propagation }, { throughput: metric(0.5) }),
      ),
    );
    const [{ plot }] = plotsOf(resultOf(points, { sweep })).plots;
    expect(plot.series[1].label).toBe("L = 2, let.G = 2, G = 2");
  });
});

describe("tables", () => {
  const yours = metric(0.5, { analytic: 0.500012, builtIn: 0.5, expected: true, verdict: "disagree" });
  const keys = { let: { L: 1, a: 0.123456789, b: "2*a" }, formula: { throughput: "a < b" } };
  const result = resultOf(
    [1, 2].map((L) => point({ "let.L": L, "let.load": 3, "let.verdict": 4 }, { throughput: yours })),
    keys,
  );

  test("the terminal shows the texts, and both values with the digits in which they differ", () => {
    const table = resultTable(result, false);
    expect(table).toContain("let a = 0.123456789, b = 2*a\nyour formula: throughput = a < b\n");
    expect(table).toMatch(/\n {2}L +let\.load +let\.verdict .* your formula +fadesim's /);
    expect(table).toMatch(/ 0\.500012 +0\.500000 /);
  });

  test("results.csv has a column for each name, all unlike, and one for our value", () => {
    const [header, row] = resultsCsv([result]).split("\n");
    expect(header).toMatch(/^L,let\.load,let\.verdict,metric,.*,builtIn$/);
    expect(row).toMatch(/,0\.500012,true,userFormula,.*,0\.5$/);
  });

  test("the texts stay text in the report", async () => {
    const hostile = { let: { a: HOSTILE }, formula: { throughput: HOSTILE } };
    const points = [1, 2].map((load) => point({ "let.b": `${HOSTILE}${load}` }, { throughput: yours }));
    const files = await reportFiles(resultOf(points, hostile));
    for (const name of ["report.html", "throughput.svg"]) expect(files.get(name)).not.toMatch(/<script>|<img/);
    expect(files.get("report.html")).toContain("<code>throughput = &");
  });

  test("a key that holds a formula counts by its value", async () => {
    const dcf = { kind: "dcf", let: { d: 2 }, distances: [1, "2*d"], errorRate: "d - 2", samples: 2000 };
    const ran = await run(dcf, { workers: 1, only: "simulation" });
    expect(plotsOf(ran).plots[0].plot.series[0].readings.map(({ x }) => x)).toEqual([1, 4]);
    expect(assumptionsOf(ran).join()).not.toContain("Noise destroys");
  });
});
