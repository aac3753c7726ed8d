import { max } from "simple-statistics";
import { binomialInterval } from "../../compare/proportion.js";
import type { MetricResult } from "../../compare/verdict.js";
import type { Settings } from "../../model/experiment/key.js";
import type { MetricName } from "../../model/kinds/registry.js";
import type { Result } from "../../run/results.js";
import { counted, percent } from "./digits.js";
import { byGroup } from "./groups.js";
import { describePlace, metricTitle } from "./labels.js";
import { type Entry, entriesOf, metricsToShow } from "./summary.js";

/** How good the formulas for a metric were. */
export interface Accuracy {
  /** "within 0.3%", "off by up to 31%" */
  readonly words: string;
  /** The same, where "within" would pass for a promise. */
  readonly seen: string;
  /** The error that the simulation proves at the worst point. 0 if all may be noise. */
  readonly proven: number;
  /** That point, if the error is worth a look. */
  readonly params?: Settings;
}

/** A smaller error reads better as "within". */
const NOTABLE_ERROR = 0.02;
/** A wider limit says more about the noise than about the formula. */
const WIDEST_LIMIT = 0.1;
const ONLY_NOISE = "no error beyond the noise";
/** The chance that noise alone is called a lean to one side. */
const FALSE_LEAN = 0.005;

/** A formula that nothing can reject: it is not exact, and has neither an error bound nor the user's tolerance. */
export function isRoughGuide({ exact, errorBound, tolerance, expected }: Partial<MetricResult>): boolean {
  return exact === false && errorBound === undefined && tolerance === undefined && !expected;
}

/** The smallest error that the margin allows. It allows for all the tests in the file, so noise alone gives 0. */
function provenError({ simulated, analytic, margin }: MetricResult): number {
  if (simulated === undefined || analytic === undefined || !margin) return 0;
  return Math.max(0, analytic / (simulated + margin.above) - 1, 1 - analytic / (simulated - margin.below) || 0);
}

/** An exact formula that agrees, and a comparison that is not settled, would only show their noise. */
function showsModelError({ verdict, tolerance, relativeError }: MetricResult): boolean {
  const measured = verdict === "approximate" || verdict === "disagree" || (verdict === "agree" && !!tolerance);
  return measured && relativeError !== undefined;
}

type RelativeError = NonNullable<MetricResult["relativeError"]>;
const errorOf = ({ found }: Entry): RelativeError => found.relativeError as RelativeError;

/** The same among the formulas that are tested, for a headline: a rough guide promises nothing. */
export function testedAccuracyOf(entries: readonly Entry[]): Accuracy | undefined {
  return accuracyOf(entries.filter(({ found }) => !isRoughGuide(found)));
}

/** "off by up to 3% at stations 2; only a rough guide at 3 points, so not tested (this run saw an error of up to 31%)" */
export function describeAccuracy(entries: readonly Entry[]): string {
  const tested = testedAccuracyOf(entries);
  const rough = entries.filter(({ found }) => found.verdict === "approximate" && isRoughGuide(found));
  const seen = accuracyOf(rough)?.seen;
  const parts = [
    tested && describePlace(tested.words, tested.params ?? {}),
    rough.length > 0 &&
      `only a rough guide at ${counted(rough.length, "point")}, so not tested${seen ? ` (this run saw ${seen})` : ""}`,
  ];
  return parts.filter(Boolean).join("; ");
}

/** "too high at 8 of 24 values", if more intervals exclude zero on one side than chance explains, though no one of them proves an error. */
function leanOf(measured: readonly Entry[]): string | undefined {
  const count = (test: (error: RelativeError) => boolean): number => measured.map(errorOf).filter(test).length;
  const sides = { high: count(({ low }) => low > 0), low: count(({ high }) => high < 0) };
  const byChance = (1 - measured[0].confidence) / 2;
  const leans = Object.entries(sides)
    .filter(([, hits]) => hits > 1 && binomialInterval(hits, measured.length, FALSE_LEAN, true)[0] > byChance)
    .map(([side, hits]) => `too ${side} at ${hits}`);
  return leans.length > 0 ? `${leans.join(" and ")} of ${measured.length} values` : undefined;
}

export function accuracyOf(entries: readonly Entry[]): Accuracy | undefined {
  const measured = entries.filter(({ found }) => showsModelError(found));
  if (measured.length === 0) return undefined;
  const worst = measured.reduce((a, b) => (provenError(b.found) > provenError(a.found) ? b : a));
  const [proven, size] = [provenError(worst.found), Math.abs(errorOf(worst).value)];
  const limit = max(measured.map(errorOf).map(({ low, high }) => Math.max(-low, high)));
  if (proven > 0 && (size >= NOTABLE_ERROR || limit > WIDEST_LIMIT)) {
    const amount = `${entries.length > 1 ? "up to " : ""}${percent(size)}`;
    return { words: `off by ${amount}`, seen: `an error of ${amount}`, proven, params: worst.point.params };
  }
  if (limit > WIDEST_LIMIT) {
    const lean = leanOf(measured);
    return { words: lean ?? ONLY_NOISE, seen: lean ? `it ${lean}` : ONLY_NOISE, proven };
  }
  return { words: `within ${percent(limit)}`, seen: `an error of ${percent(limit)} or less`, proven };
}

/** "Failure probability p is off by up to 31% at stations 2", for the tested formula with the largest notable error. */
export function worstError(result: Result): string | undefined {
  const all = [result, ...byGroup(result)].flatMap((view) =>
    metricsToShow(view).map((metric: MetricName) => ({ metric, accuracy: testedAccuracyOf(entriesOf(view, metric)) })),
  );
  const [worst] = all.sort((a, b) => (b.accuracy?.proven ?? 0) - (a.accuracy?.proven ?? 0));
  if (!worst?.accuracy?.params) return undefined;
  const { words, params } = worst.accuracy;
  return describePlace(`${metricTitle(worst.metric, result.experiment)} is ${words}`, params);
}
