import { expect, test } from "vitest";
import { figures, InputError, run } from "../../src/index.js";
import { plotsOf } from "../../src/report/figures/selection.js";
import { reportFiles } from "../../src/report/pages/report.js";
import { HOSTILE, metric, point, resultOf } from "./results.js";

const formulasOf = (keys) => run(keys, { workers: 1, only: "analytic" });
const textsOf = (svg: string) => [...svg.matchAll(/<text[^>]*>([^<]+)</g)].map(([, text]) => text);
const namesOf = (result) => plotsOf(result).plots.map(({ name }) => name);

const ALOHA = {
  kind: "csma",
  capture: "none",
  protocol: "aloha",
  metrics: ["throughput"],
  cases: { Pure: {}, Slotted: { slotted: true } },
  sweep: { load: [0.5, 1, 2] },
};
const GROUPS = { kind: "dcf", groups: [{ name: "alpha" }, { name: "beta", window: 64 }], sweep: { stations: [2, 3] } };

test("cases name the series, and under them stands the change: slots multiply ALOHA's throughput by e^G", async () => {
  const [{ svg, caption, vegaLite }] = await figures(await formulasOf({ ...ALOHA, against: "Pure" }));
  expect(textsOf(svg)).toEqual(expect.arrayContaining(["Pure", "Slotted", "Change (%)"]));
  expect(caption).toContain("Below, the change from Pure, by the formulas.");
  expect(vegaLite.datasets.points.map(({ series, x, change }) => [series, x, change])).toEqual(
    [0.5, 1, 2].map((load) => [1, load, expect.closeTo(100 * Math.expm1(load), 1)]),
  );
});

test("the vertical keys go to the leading figure alone, even when a rejection is put before it", () => {
  const points = [1, 2, 4].map((load) =>
    point(
      { load },
      { throughput: metric(0.1 * load), meanDelay: metric(load, { verdict: load > 2 ? "disagree" : "agree" }) },
    ),
  );
  const figure = { xLabel: "G", xScale: "log", yLabel: "Goodput", yScale: "log", yRange: [0.01, 1] };
  const [delay, throughput] = plotsOf(resultOf(points, { figure })).plots.map(({ plot }) => plot);
  expect(delay.y).toEqual({ title: expect.stringContaining("Mean delay"), log: false });
  expect(throughput.y).toEqual({ title: "Goodput", log: true, range: [0.01, 1] });
  for (const { x } of [delay, throughput]) expect(x).toMatchObject({ title: "G", log: true });
});

test("a rejected point has a ring, and what the range leaves out is counted", async () => {
  const points = [1, 2, 3].map((load) =>
    point({ load }, { throughput: metric(0.2 * load, { verdict: load === 2 ? "disagree" : "agree" }) }),
  );
  const [{ svg, caption }] = await figures(resultOf(points, { figure: { errors: false, yRange: [0, 0.5] } }));
  expect(svg.match(/stroke="#c4001a"/g)).toHaveLength(1);
  expect(textsOf(svg)).toContain("Red rings: rejected.");
  expect(textsOf(svg)).not.toContain("Model error (%)");
  expect(caption).toContain("Rings mark 1 rejected point. The range of the axis leaves out 1 point.");
});

test("x chooses the key that goes across", async () => {
  const [{ plot }] = plotsOf(await formulasOf({ ...ALOHA, figure: { x: "case" } })).plots;
  expect(plot.x.categories).toEqual(["Pure", "Slotted"]);
  expect(plot.series.map(({ label }) => label)).toEqual(["G = 0.5", "G = 1", "G = 2"]);
});

test("cases share a figure, and the other keys split it", async () => {
  const keys = { ...ALOHA, sweep: { propagation: [0.1, 0.2, 0.3, 0.4, 0.5], load: [1, 2] }, figure: { x: "load" } };
  const { plots } = plotsOf(await formulasOf(keys));
  expect(plots.map(({ plot }) => plot.series.map(({ label }) => label))).toEqual(Array(5).fill(["Pure", "Slotted"]));
});

test("figures of groups say so, and lead or go as asked", async () => {
  const result = await run({ ...GROUPS, metrics: ["meanDelay", "throughput"], samples: 2000 }, { workers: 1 });
  const withFigure = (figure) => ({ ...result, experiment: { ...result.experiment, figure } });
  expect(namesOf(result)).toEqual(["meanDelay", "groups-meanDelay", "throughput", "groups-throughput"]);
  expect(namesOf(withFigure({ groups: false }))).toEqual(["meanDelay", "throughput"]);
  const [first] = await figures(withFigure({ groups: true }));
  expect(first.name).toBe("groups-meanDelay");
  expect(textsOf(first.svg)).toEqual(expect.arrayContaining(["By group", "alpha", "beta"]));
});

const near = (stations: number, window = 16) => [{ name: "near", stations, window }];
const SHADOWED = (m: number) => `kappa-mu-shadowed(kappa=1.25, mu=1.75, m=${m})`;

test.each([
  ["fading", [SHADOWED(2), "rayleigh * rice(kappa=3)"], ["κ-μ-shadowed", "Rayleigh × Rice"]],
  ["fading", [SHADOWED(2), SHADOWED(3)], ["m=2", "m=3"]],
  ["fading", [SHADOWED(2), SHADOWED(3), "rayleigh"], ["A", "B", "C"]],
  ["groups", [near(2), near(3)], ["near stations 2", "near stations 3"]],
  ["groups", [near(2), near(3, 32)], ["A", "B"]],
])("long values of %s get short labels, with a key: %j", (key, values, ticks) => {
  const [{ plot }] = plotsOf(
    resultOf(values.map((value) => point({ [key]: value }, { throughput: metric(0.5) }))),
  ).plots;
  expect(plot.x.categories).toEqual(ticks);
  expect(plot.series[0].readings.map(({ x }) => x)).toEqual([...values.keys()]);
  expect(plot.meanings).toEqual(ticks.map((tick) => expect.stringContaining(`${tick}” is `)));
});

test("a large sweep gets twelve figures, and a rejection is among them", () => {
  const points = Array.from({ length: 400 }, (_, index) =>
    point(
      { seed: index >> 1, load: 1 + (index % 2) },
      { throughput: metric(0.5, { verdict: index === 399 ? "disagree" : "agree" }) },
    ),
  );
  const { plots, leftOut } = plotsOf(resultOf(points, { figure: { x: "load" } }));
  expect([plots.length, leftOut, plots[0].name]).toEqual([12, 13, "throughput-25"]);
});

test.each([HOSTILE.slice(0, 40), `'+datum.x+"\\ {a} $& %d`, "__proto__", "constructor", "if"])(
  "%s stays text",
  async (name) => {
    const keys = { ...ALOHA, cases: { [name]: {}, Slotted: { slotted: true } }, against: name };
    const escaped = name.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
    for (const x of ["load", "case"]) {
      const [{ svg }] = await figures(await formulasOf({ ...keys, figure: { x, xLabel: name, yLabel: name } }));
      expect(textsOf(svg).filter((text) => text === escaped)).toHaveLength(3);
    }
  },
);

test("a solution leads: Rayleigh outage is 1% where the SNR is 19.98 dB above the threshold", async () => {
  const solve = { for: "snr", between: ["0 dB", "60 dB"], atMost: { outage: 0.01 } };
  const keys = {
    kind: "link",
    metrics: ["outage"],
    solve,
    sweep: { threshold: [1, 10] },
    figure: { yLabel: "Needed" },
  };
  const [solution, outage] = await figures(await run({ ...keys, samples: 20_000 }, { workers: 1 }));
  const needed = -10 * Math.log10(-Math.log(0.99));
  expect(solution.vegaLite.datasets.formula[0].y).toEqual([expect.closeTo(needed, 2), expect.closeTo(needed + 10, 2)]);
  for (const { x, simulatedLow, simulatedHigh } of solution.vegaLite.datasets.points)
    expect([simulatedLow < needed + x, needed + x < simulatedHigh]).toEqual([true, true]);
  expect(textsOf(solution.svg)).toEqual(expect.arrayContaining(["Needed", "Solved for outage probability ≤ 0.01"]));
  expect(textsOf(outage.svg)).toEqual(expect.arrayContaining(["Outage probability", "At the solution"]));
  await expect(formulasOf({ ...keys, figure: { x: "snr" } })).rejects.toThrow('"snr" is not a swept key');
});

test("curves.csv has our lines and the user's, along each case", async () => {
  const files = await reportFiles(await formulasOf({ ...ALOHA, formula: "load * exp(-load)" }));
  const [header, ...rows] = String(files.get("curves.csv"))
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  expect(header).toEqual(["case", "load", "metric", "source", "analytic"]);
  expect(new Set(rows.map(([name, , , source]) => name + source)).size).toBe(4);
  expect(rows.length).toBeGreaterThan(200);
  for (const [name, load, , source, value] of rows) {
    const exposure = name === "Pure" && source === "formula" ? 2 : 1;
    expect(Number(value)).toBeCloseTo(Number(load) * Math.exp(-exposure * Number(load)), 9);
  }
});

test("the Vega-Lite source is short, and is the one that the library gives", async () => {
  const result = await run({ ...ALOHA, samples: 2000 }, { workers: 1 });
  const source = String((await reportFiles(result)).get("throughput.vl.json"));
  expect(source.split("\n").length).toBeLessThan(200);
  expect(source).not.toMatch(/[1-9]\d{7}/);
  expect(JSON.parse(source)).toEqual((await figures(result))[0].vegaLite);
});

test("rounding keeps apart the values of a narrow axis", async () => {
  const points = [1, 2].map((step) => point({ load: 1e6 + step }, { throughput: metric(0.5) }));
  const [{ vegaLite }] = await figures(resultOf(points));
  expect(vegaLite.datasets.points.map(({ x }) => x)).toEqual([1000001, 1000002]);
});

test("figures refuses what is no result", async () => {
  await expect(figures(ALOHA)).rejects.toThrow(InputError);
});

test("solutions in dB differ by so many dB: a threshold ten times as high takes 10 dB more", async () => {
  const solve = { for: "snr", between: ["0 dB", "60 dB"], atMost: { outage: 0.01 } };
  const cases = { Low: { threshold: 1 }, High: { threshold: 10 } };
  const [{ svg, vegaLite }] = await figures(await formulasOf({ kind: "link", solve, cases, against: "Low" }));
  expect(textsOf(svg)).toContain("Difference (dB)");
  expect(vegaLite.datasets.points.map(({ difference }) => difference)).toContainEqual(expect.closeTo(10, 2));
});
