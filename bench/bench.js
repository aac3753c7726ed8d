// Measures fadesim beside its peers. Name sections to run only those: npm run bench -- samples dcf
import { spawnSync } from "node:child_process";
import { availableParallelism, cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { distribution, run, sampler } from "../dist/index.js";
import { brief } from "../dist/model/quantity.js";
import { findNs3, findPython } from "./peers.js";

const ROUNDS = 5;
const CLI = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));
const example = (name) => fileURLToPath(new URL(`../experiments/${name}.yaml`, import.meta.url));

/** Items a second in the quickest round, and what that round returned. */
async function bestRate(count, work, rounds = ROUNDS) {
  let best = { rate: 0 };
  for (let round = 0; round < rounds; round++) {
    const start = performance.now();
    const check = await work(round);
    const rate = (1000 * count) / (performance.now() - start);
    if (rate > best.rate) best = { rate, check };
  }
  return best;
}

/** A whole run as a user makes it, with its warm-up and its statistics. */
function runRate(experiment, samples, workers = 1, rounds = 3) {
  const work = async () => {
    const { points } = await run({ ...experiment, samples }, { workers, only: "simulation" });
    return Object.values(points[0].metrics)[0].simulated;
  };
  return bestRate(samples, work, rounds);
}

const perSecond = ({ rate }) => `${rate >= 1e6 ? `${brief(rate / 1e6, 3)} M` : brief(rate, 3)}/s`;
const row = (...cells) => console.log(cells.map((cell, i) => cell.padEnd([48, 12, 28][i] ?? 0)).join(""));

/** A race counts only if both sides computed the same thing. */
function compare(label, ours, peer, theirs, tolerance) {
  if (!peer) return row(label, perSecond(ours), "peer not installed: skipped");
  if (!(Math.abs(ours.check / theirs.check - 1) < tolerance)) {
    throw new Error(`${label}: fadesim gives ${ours.check} and ${peer.name} gives ${theirs.check}`);
  }
  row(label, perSecond(ours), `${peer.name}: ${perSecond(theirs)}`, `${brief(ours.rate / theirs.rate, 3)}×`);
}

const expressionOf = (family, law) =>
  `${family}(${Object.entries(law)
    .map(([name, value]) => `${name}=${value}`)
    .join(", ")})`;

async function samples() {
  const numpy = findPython("numpy", "NumPy");
  const [block, blocks] = [1 << 15, 200];
  const target = new Float64Array(block);
  for (const [family, shape] of [
    ["kappa-mu", { kappa: 2 }],
    ["eta-mu", { eta: 0.3 }],
    ["alpha-mu", { alpha: 2.7 }],
  ]) {
    for (const mu of [0.7, 1.7]) {
      const law = { ...shape, mu };
      const source = sampler(expressionOf(family, law));
      const ours = await bestRate(block * blocks, () => {
        for (let i = 0; i < blocks; i++) source.fill(target);
        return target.reduce((sum, value) => sum + value) / block;
      });
      compare(
        `Samples, ${expressionOf(family, law)}`,
        ours,
        numpy,
        numpy?.measure("samples", { law, block, blocks }),
        0.03,
      );
    }
  }
}

async function dcf() {
  const ns3 = findNs3();
  const rates = new Map();
  for (const stations of [10, 50, 1000]) {
    const ours = await runRate({ kind: "dcf", stations, capture: "none" }, 4e7);
    rates.set(stations, ours.rate);
    const label = `DCF attempts, ${stations} stations`;
    if (stations < 1000) compare(label, ours, ns3, ns3?.measure(stations), 0.05);
    else row(label, perSecond(ours), "cost against 10 stations", `${brief(rates.get(10) / ours.rate, 3)}×`);
  }
}

async function csma() {
  const numpy = findPython("numpy", "NumPy");
  const channel = { load: 10, propagation: 0.1, threshold: 4 };
  for (const [family, law] of [
    ["kappa-mu", { kappa: 2, mu: 1.7 }],
    ["rayleigh", {}],
  ]) {
    const ours = await runRate({ kind: "csma", fading: expressionOf(family, law), ...channel }, 2e7);
    compare(
      `CSMA busy periods, ${expressionOf(family, law)}`,
      ours,
      numpy,
      numpy?.measure("csma", { law, ...channel }),
      0.01,
    );
  }
}

async function formulas() {
  const scipy = findPython("scipy", "SciPy");
  const points = Array.from({ length: 200 }, (_, i) => 0.05 * 100 ** (i / 199));
  for (const [name, operation] of [
    ["Ratio", "/"],
    ["Product", "*"],
  ]) {
    // Each round has parameters of its own, so that it pays for its preparation and finds nothing remembered.
    const work = (round) => {
      const { cdf } = distribution(
        `kappa-mu(kappa=${2 + 1e-11 * round}, mu=1.7) ${operation} eta-mu(eta=${0.3 + 1e-12 * round}, mu=0.8)`,
      );
      return points.reduce((sum, x) => sum + cdf(x), 0);
    };
    const ours = await bestRate(points.length, work, 30);
    const theirs = scipy?.measure("cdf", { operation, kappa_mu: [2, 1.7], eta_mu: [0.3, 0.8], points });
    compare(`${name} CDF, kappa-mu and eta-mu, 200 points`, ours, scipy, theirs, 1e-9);
  }
}

async function threads() {
  const work = {
    "Outage trials": [{ kind: "outage", fading: "rice(kappa=3)" }, 4e8],
    "DCF attempts with capture": [{ kind: "dcf" }, 1.5e8],
  };
  for (const [label, [experiment, count]] of Object.entries(work)) {
    const one = await runRate(experiment, count, 1, 2);
    row(`${label}, 1 thread`, perSecond(one));
    for (const workers of new Set([2, availableParallelism()])) {
      const many = await runRate(experiment, count, workers, 2);
      row(`${label}, ${workers} threads`, perSecond(many), "against 1 thread", `${brief(many.rate / one.rate, 3)}×`);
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
  const small = await bestRate(1, () =>
    spawnSync(process.execPath, [CLI, "run", example("csma"), "--set", "samples=10000"]),
  );
  row("A small run of 9 points, with start-up", `${brief(1 / small.rate, 2)} s`);
}

const sections = { samples, dcf, csma, formulas, threads, footprint };
console.log(
  `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}. One thread unless stated.\n`,
);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sections)) await sections[name]();
