// What the races in races/ share.
import { fileURLToPath } from "node:url";
import { extent, median } from "simple-statistics";
import { run } from "../dist/index.js";
import { brief } from "../dist/model/values/quantity.js";

export const ROUNDS = 3;
export const CLI = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));
export const example = (name) => fileURLToPath(new URL(`../experiments/${name}.yaml`, import.meta.url));

/** Items a second, and what the work returned. */
export async function rateOf(count, work) {
  const start = performance.now();
  const check = await work();
  return { rate: (1000 * count) / (performance.now() - start), check };
}

/** A whole run as a user makes it, with its warm-up and its statistics. */
export function runRate(experiment, samples, workers = 1) {
  return rateOf(samples, async () => {
    const { points } = await run({ ...experiment, samples }, { workers, only: "simulation" });
    return Object.values(points[0].metrics)[0].simulated;
  });
}

const perSecond = (rate) => `${rate >= 1e6 ? `${brief(rate / 1e6, 3)} M` : brief(rate, 3)}/s`;
export const row = (...cells) => console.log(cells.map((cell, i) => cell.padEnd([52, 12, 34][i] ?? 0)).join(""));

/**
 * The two sides take turns, so that a busy machine slows both, and the medians are shown. A race counts only if
 * their results are within `tolerance` of each other.
 */
export async function race(label, ours, rival, theirs, tolerance) {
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

export const expressionOf = (family, law) =>
  `${family}(${Object.entries(law)
    .map(([name, value]) => `${name}=${value}`)
    .join(", ")})`;
