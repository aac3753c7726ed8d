import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { parse } from "yaml";
import { type ExperimentInput, type MetricResult, type RunOptions, run } from "../../src/index.js";
import { plotsOf } from "../../src/report/figures/selection.js";
import { indexPage } from "../../src/report/pages/index-page.js";
import { reportFiles } from "../../src/report/pages/report.js";
import type { Result } from "../../src/run/results.js";
import type { TraceEvent } from "../../src/sim/network/trace.js";
import { HOSTILE, metric, point, resultOf } from "./results.js";

const CSMA = { kind: "csma", capture: "none", propagation: 0.1, sweep: { load: [0.1, 1, 10] } };

beforeEach(() => {
  for (const level of ["log", "warn", "error"] as const) vi.spyOn(console, level);
});

afterEach(() => {
  for (const level of ["log", "warn", "error"] as const) expect(console[level]).not.toHaveBeenCalled();
  vi.restoreAllMocks();
});

function quickRun(keys: ExperimentInput, only?: RunOptions["only"]): Promise<Result> {
  return run({ samples: 2000, ...keys }, { workers: 1, only });
}

async function fileOf(name: string, result: Result, trace?: TraceEvent[]): Promise<string> {
  const files = await reportFiles(result, trace);
  expect([...files.keys()]).toContain(name);
  return files.get(name) as string;
}

function textsOf(svg: string): string[] {
  return [...svg.matchAll(/<text[^>]*>([^<]+)</g)].map(([, text]) => text);
}

test("the line between the simulated loads is the throughput of Kleinrock and Tobagi (1975)", async () => {
  const [{ plot }] = plotsOf(await quickRun(CSMA)).plots;
  const [{ curve, readings }] = plot.series;
  expect(plot.x.log).toBe(true);
  expect(readings).toHaveLength(3);
  expect(curve.length).toBeGreaterThan(50);
  for (const { x: load, y } of curve) {
    const quiet = Math.exp(-0.1 * load);
    expect(y).toBeCloseTo((load * quiet) / (1.2 * load + quiet), 9);
  }
});

test("a mean SIR goes across in dB, with the Rayleigh outage z/(z + SIR) on a log axis", async () => {
  const result = await quickRun({ kind: "outage", threshold: 4, sweep: { meanSir: [1, 100, 1e6] } }, "analytic");
  const [{ plot }] = plotsOf(result).plots;
  for (const { x, y = 0 } of plot.series[0].curve) expect((y * (4 + 10 ** (x / 10))) / 4).toBeCloseTo(1, 8);
  const texts = textsOf(await fileOf("outage.svg", result));
  expect(texts).toEqual(expect.arrayContaining(["Mean SIR (dB)", "60", "10⁻⁵", "Lines: formula."]));
  expect(texts).not.toContain("Model error (%)");
});

test("stored formula values that this version does not reproduce are joined, not recomputed", async () => {
  const result = await quickRun(CSMA);
  for (const { metrics } of result.points) metrics.throughput.analytic = 0.25;
  expect(
    plotsOf(result)
      .plots.at(0)
      ?.plot.series[0].curve.map(({ y }) => y),
  ).toEqual([0.25, 0.25, 0.25]);
});

test("a figure names its axes, its series and its marks", async () => {
  const keys = { kind: "csma", fading: "rice(kappa=1)", sweep: { "fading.kappa": [1, 5], load: [1, 3, 10] } };
  expect(textsOf(await fileOf("throughput.svg", await quickRun(keys)))).toEqual(
    expect.arrayContaining([
      "Offered load G",
      "Throughput S",
      "Model error (%)",
      "κ = 5",
      "Lines: formula. Markers: simulation, with 95% intervals.",
    ]),
  );
});

test("one very noisy point does not set the scale of the error panel", async () => {
  const noisy = { relativeError: { value: 0.2, low: -0.5, high: 9 } };
  const points = [1, 2, 3].map((load) => point({ load }, { throughput: metric(0.5, load === 3 ? noisy : {}) }));
  const labels = textsOf(await fileOf("throughput.svg", resultOf(points))).map(Number);
  expect(labels.filter((label) => label > 3)).toEqual([]);
});

test("series that would be too many for one figure are spread over several, and none is lost", async () => {
  const sweep = { threshold: [2, 4, 8], propagation: [0.01, 0.05, 0.1], load: [1, 2, 3, 4] };
  const { plots } = plotsOf(await quickRun({ kind: "csma", sweep }, "analytic"));
  expect(plots.slice(0, 3).map(({ name, plot }) => [name, plot.subtitle, plot.series.length])).toEqual([
    ["throughput-1", "z₀ = 3.01 dB", 3],
    ["throughput-2", "z₀ = 6.021 dB", 3],
    ["throughput-3", "z₀ = 9.031 dB", 3],
  ]);
});

test.each<[string, ExperimentInput, string, RunOptions["only"]?]>([
  ["no sweep", { kind: "dcf" }, "Ticks: formula."],
  ["no formulas", CSMA, ">Markers: simulation", "simulation"],
  ["expected values", { ...CSMA, expected: [0.1, 0.4, 0.3] }, "Ticks: expected values."],
  ["laws alone", { kind: "outage", sweep: { fading: ["rayleigh", "rice(kappa=3) * none"] } }, "Rice(κ=3) × none"],
  ["no events", { kind: "outage", sweep: { meanSir: ["150 dB", "200 dB"] } }, "Arrows: upper bounds"],
  ["200 points", { kind: "outage", sweep: { meanSir: { from: 1, to: 100, points: 200 } } }, "Of 200 points"],
  ["no finite variance", { kind: "spectrum-sharing", sweep: { averageLimit: [1, 10] } }, "Verdict: agree"],
  ["groups", { kind: "dcf", groups: [{ name: "east" }, { name: "west" }], sweep: { window: [16, 64] } }, "west"],
  ["a link", { kind: "link", sweep: { snr: ["0 dB", "10 dB", "20 dB"] } }, "asymptote"],
  ["distances", { kind: "dcf", distances: [1, 2, 3] }, "stationThroughput.svg"],
  ["a distribution", { kind: "distribution", variable: "rayleigh / rayleigh" }, "CDF F(x)"],
])("a run with %s is drawn", async (_, keys, telltale, only) => {
  const html = await fileOf("report.html", await quickRun(keys, only));
  expect(html).toContain(telltale);
  expect(html).not.toMatch(/NaN|undefined|Infinity|\[object/);
});

test("an infinite value or interval leaves the figure whole", async () => {
  const endless: MetricResult = { simulated: 2, low: 0, high: Infinity, analytic: Infinity, verdict: "inconclusive" };
  const points = [1, 2, 3].map((load) => point({ load }, { meanDelay: load === 3 ? endless : metric(load) }));
  const html = await fileOf("report.html", resultOf(points));
  expect(html).toContain("[0, ∞]");
  expect(html).not.toMatch(/NaN|Infinity/);
  expect(textsOf(html)).toContain("2.0");
});

test("the report leads with the verdict and names what was rejected", async () => {
  const html = await fileOf("report.html", await quickRun({ ...CSMA, expected: [0.9, 0.9, 0.9] }));
  expect([...html.matchAll(/<h2>(.*?)</g)].map(([, heading]) => heading)).toEqual([
    "Verdict: disagree",
    "Figures",
    "Assumptions",
    "Numbers",
    "To repeat this run",
  ]);
  expect(html).toContain("throughput at load 0.1; throughput at load 1; throughput at load 10.");
});

test("an assumption that holds for part of a sweep says for which", async () => {
  const result = await quickRun({ kind: "csma", load: 1, sweep: { capture: ["none", "first"] } }, "analytic");
  const html = await fileOf("report.html", result);
  expect(html).toContain("Where capture is none, any overlap destroys");
  expect(html).toContain("<li>The powers of the interferers add.");
});

test("the experiment printed in a report gives the same points again", async () => {
  const sweep = { "fading.mu": [1, 2], threshold: ["3 dB", "6 dB"] };
  const result = await quickRun({ kind: "csma", load: 5, fading: "eta-mu(eta=0.3, mu=1)", tolerance: "5%", sweep });
  const [, printed] = /<pre>(.*)<\/pre>/s.exec(await fileOf("report.html", result)) ?? [];
  expect((await run(parse(printed), { workers: 1 })).points).toEqual(result.points);
});

test("a trace becomes a timeline of the outcomes that it holds", async () => {
  const trace: TraceEvent[] = [
    { time: 0, station: 3, event: "backoff" },
    { time: 0.001, end: 0.009, station: 3, event: "transmit", outcome: "capture" },
    { time: 0.001, end: 0.008, station: 7, event: "transmit", outcome: "collision" },
  ];
  const result = resultOf([point({}, { throughput: metric(0.5) })], { kind: "dcf" });
  const texts = textsOf(await fileOf("timeline.svg", result, trace));
  expect(texts).toEqual(expect.arrayContaining(["Time (ms)", "Station", "capture", "collision"]));
  expect(texts).not.toContain("success");
});

test("text from a stored result stays text in every file", async () => {
  const points = ["a", HOSTILE].flatMap((phy) =>
    ["b", "<script><img src=x>"].map((fading) =>
      point({ phy, fading }, { throughput: metric(0.5, { note: HOSTILE }) }),
    ),
  );
  const result = resultOf(points, { title: HOSTILE });
  const markupFiles = [...(await reportFiles(result))].filter(([name]) => /\.(html|svg)$/.test(name));
  for (const content of [...markupFiles.map(([, text]) => text), indexPage([{ folder: HOSTILE, result }])]) {
    expect(content).toContain("&lt;script&gt;");
    expect(content).not.toMatch(/<script|<img/);
  }
});

test("the index leads with the most pressing verdict, and links to each report", () => {
  const entries = (["agree", "disagree"] as const).map((verdict, index) => ({
    folder: `run #${index}`,
    result: resultOf([point({}, { throughput: metric(0.5, { verdict }) })]),
  }));
  const html = indexPage(entries);
  expect(html).toContain("<h2>Verdict: disagree</h2>");
  expect(html).toContain('href="./run%20%231/report.html"');
});
