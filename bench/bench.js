// Measures fadesim beside its peers. Name sections to run only those: npm run bench -- samples dcf
import { execFile, spawnSync } from "node:child_process";
import { availableParallelism, cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { extent, median } from "simple-statistics";
import { distribution, run, sampler } from "../dist/index.js";
import { brief } from "../dist/model/values/quantity.js";
import { findNs3, findPython } from "./peers.js";

const ROUNDS = 5;
const LIBRARY = new URL("../dist/index.js", import.meta.url).href;
const CLI = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));
const example = (name) => fileURLToPath(new URL(`../experiments/${name}.yaml`, import.meta.url));

/** Items a second, and what the work returned. */
async function rateOf(count, work) {
  const start = performance.now();
  const check = await work();
  return { rate: (1000 * count) / (performance.now() - start), check };
}

/** A whole run as a user makes it, with its warm-up and its statistics. */
function runRate(experiment, samples, workers = 1) {
  return rateOf(samples, async () => {
    const { points } = await run({ ...experiment, samples }, { workers, only: "simulation" });
    return Object.values(points[0].metrics)[0].simulated;
  });
}

const perSecond = (rate) => `${rate >= 1e6 ? `${brief(rate / 1e6, 3)} M` : brief(rate, 3)}/s`;
const row = (...cells) => console.log(cells.map((cell, i) => cell.padEnd([52, 12, 34][i] ?? 0)).join(""));

/**
 * The two sides take turns, so that a busy machine slows both, and the medians are shown. A race counts only if
 * their results are within `tolerance` of each other.
 */
async function race(label, ours, rival, theirs, tolerance) {
  await ours();
  if (!rival) return row(label, perSecond((await ours()).rate), "peer not installed: skipped");
  const rounds = [];
  while (rounds.length < ROUNDS) {
    const [a, b] = [await ours(), await theirs()];
    if (!(Math.abs(a.check / b.check - 1) <= tolerance)) {
      throw new Error(`${label}: fadesim gives ${a.check} and ${rival} gives ${b.check}`);
    }
    rounds.push([a.rate, b.rate, a.rate / b.rate]);
  }
  const [own, other, ratios] = [0, 1, 2].map((column) => rounds.map((round) => round[column]));
  const range = extent(ratios).map((ratio) => brief(ratio, 3));
  const ratio = `${brief(median(ratios), 3)}× (${range.join(" to ")})`;
  row(label, perSecond(median(own)), `${rival}: ${perSecond(median(other))}`, ratio);
}

const expressionOf = (family, law) =>
  `${family}(${Object.entries(law)
    .map(([name, value]) => `${name}=${value}`)
    .join(", ")})`;

async function samples() {
  const numpy = findPython("numpy", "NumPy");
  const [block, blocks] = [1 << 15, 400];
  const target = new Float64Array(block);
  for (const [family, shape] of [
    ["kappa-mu", { kappa: 2 }],
    ["eta-mu", { eta: 0.3 }],
    ["alpha-mu", { alpha: 2.7 }],
  ]) {
    for (const mu of [0.7, 1.7]) {
      const law = { ...shape, mu };
      const source = sampler(expressionOf(family, law));
      const ours = () =>
        rateOf(block * blocks, () => {
          for (let i = 0; i < blocks; i++) source.fill(target);
          return target.reduce((sum, value) => sum + value) / block;
        });
      const theirs = () => numpy.measure("samples", { law, block, blocks });
      await race(`Samples, ${expressionOf(family, law)}`, ours, numpy?.name, theirs, 0.03);
    }
  }
}

async function dcf() {
  const ns3 = findNs3();
  const ours = (stations) => () => runRate({ kind: "dcf", stations, capture: "none" }, 4e7);
  for (const stations of [10, 50]) {
    await race(`DCF attempts, ${stations} stations`, ours(stations), ns3?.name, () => ns3.measure(stations), 0.05);
  }
  await race("DCF attempts, 1,000 stations", ours(1000), "10 stations", ours(10), Infinity);
}

async function csma() {
  const numpy = findPython("numpy", "NumPy");
  const channel = { load: 10, propagation: 0.1, threshold: 4 };
  for (const [family, law] of [
    ["kappa-mu", { kappa: 2, mu: 1.7 }],
    ["eta-mu", { eta: 0.3, mu: 1.7 }],
    ["rayleigh", {}],
  ]) {
    const fading = expressionOf(family, law);
    const ours = () => runRate({ kind: "csma", fading, ...channel }, 3e7);
    for (const method of ["arrivals", "counts"]) {
      const theirs = () => numpy.measure("csma", { law, method, ...channel });
      await race(`CSMA busy periods, ${fading}`, ours, numpy && `${numpy.name}, ${method}`, theirs, 0.01);
    }
  }
}

async function formulas() {
  const scipy = findPython("scipy", "SciPy");
  const points = Array.from({ length: 200 }, (_, i) => 0.05 * 100 ** (i / 199));
  let laws = 0;
  for (const [name, operation] of [
    ["Ratio", "/"],
    ["Product", "*"],
  ]) {
    // Each curve has parameters of its own, so that it pays for its preparation and finds nothing remembered.
    const curve = () => {
      const nudge = 1e-13 * ++laws;
      const { cdf } = distribution(
        `kappa-mu(kappa=${2 + nudge}, mu=1.7) ${operation} eta-mu(eta=${0.3 + nudge}, mu=0.8)`,
      );
      return points.reduce((sum, x) => sum + cdf(x), 0);
    };
    const ours = () => rateOf(30 * points.length, () => Array.from({ length: 30 }, curve)[0]);
    const theirs = () => scipy.measure("cdf", { operation, kappa_mu: [2, 1.7], eta_mu: [0.3, 0.8], points });
    await race(`${name} CDF, kappa-mu and eta-mu, 200 points`, ours, scipy?.name, theirs, 1e-9);
  }
}

/** The same work split among processes that share nothing, which is all that the machine has to give. */
function separateRate(experiment, samples, processes) {
  const share = JSON.stringify({ ...experiment, samples: samples / processes });
  const script = `import(${JSON.stringify(LIBRARY)}).then(({ run }) => run(${share}, { workers: 1, only: "simulation" }))`;
  const start = () => promisify(execFile)(process.execPath, ["--eval", script]);
  return rateOf(samples, async () => (await Promise.all(Array.from({ length: processes }, start))).length);
}

async function threads() {
  for (const [label, experiment, count] of [
    ["Outage trials", { kind: "outage", fading: "rice(kappa=3)" }, 4e8],
    ["DCF attempts", { kind: "dcf" }, 1.2e8],
  ]) {
    for (const workers of new Set([2, availableParallelism()])) {
      const on = (width) => () => runRate(experiment, count, width);
      await race(`${label}, ${workers} threads`, on(workers), "1 thread", on(1), 0);
      const apart = () => separateRate(experiment, count, workers);
      await race(`${label}, ${workers} threads`, on(workers), `${workers} processes`, apart, Infinity);
    }
  }
}

async function footprint() {
  const reportPeak = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';
  for (const count of [3e6, 3e7]) {
    const args = ["--import", reportPeak, CLI, "run", example("dcf"), "--set", `samples=${count}`, "--workers", "2"];
    const kilobytes = spawnSync(process.execPath, args, { encoding: "utf8" }).stderr.trim().split("\n").at(-1);
    row(`Peak memory, 2 threads, ${brief(count)} attempts a point`, `${Math.round(kilobytes / 1024)} MB`);
  }
  const small = () => spawnSync(process.execPath, [CLI, "run", example("csma"), "--set", "samples=10000"]);
  const seconds = [];
  while (seconds.length < ROUNDS) seconds.push(1 / (await rateOf(1, small)).rate);
  row("A small run of 9 points, with start-up", `${brief(median(seconds), 2)} s`);
}

const sections = { samples, dcf, csma, formulas, threads, footprint };
console.log(
  `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}. One thread unless stated.\n`,
);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sections)) await sections[name]();
