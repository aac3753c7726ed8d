import type { Bracketed } from "../../compare/verdict.js";
import type { MetricName } from "../../model/kinds/registry.js";
import { brief, toDecibels } from "../../model/values/quantity.js";
import type { PointResult, Result } from "../../run/results.js";
import type { Solution } from "../../run/solve/solution.js";
import { plainText } from "../tables/columns.js";
import { isShownInDecibels, keyTitle, metricTitle, uncapitalised } from "../wording/labels.js";
import { asShown, frameOf, placeOf, type Spread } from "./frame.js";
import { type Line, suitsLogAxis } from "./layout.js";
import { joins, type Plot, type Reading } from "./plot.js";

export function isSolved({ solution }: PointResult): boolean {
  return (solution?.simulated ?? solution?.analytic) !== undefined;
}

/** The solved key against the swept one: the formula's answers joined, and the simulation's with their brackets. */
export function solutionPlot(spread: Spread, panel: readonly Line[]): Plot {
  const { result, across } = spread;
  const [{ key, unit }] = panel.flatMap(({ points }) =>
    points.filter(isSolved).flatMap(({ solution }) => solution ?? []),
  );
  const { labels, ...frame } = frameOf(spread, panel);
  const series = panel.map(({ points }, index) => {
    const readings = points.map(({ params, solution }) => ({
      ...(solution && readingOf(solution)),
      x: placeOf(params[across.key], across),
    }));
    const curve = readings.map(({ x, analytic }) => ({ x, y: analytic })).sort((a, b) => a.x - b.x);
    return { label: labels[index], readings, curve: across.numeric && joins(curve) ? curve : [] };
  });
  const values = series.flatMap(({ readings }) =>
    readings.flatMap(({ simulated, analytic }) => simulated ?? analytic ?? []),
  );
  const inDecibels = isShownInDecibels(key);
  const name = keyTitle(key, result.experiment);
  const title = unit ? `${name.replace(/ \([^()]*\)$/, "")} (${unit})` : name;
  return {
    ...frame,
    scope: goalOf(result),
    y: { title, log: !inDecibels && suitsLogAxis(key, values), inDecibels },
    series,
    isSolution: true,
  };
}

/** "solved for the largest throughput S", or "solved for mean delay (s) of voice ≤ 0.02" */
function goalOf({ experiment }: Result): string {
  const { atMost, atLeast, maximize, minimize } = experiment.solve as Record<string, unknown>;
  const phrase = (sought: unknown): string => {
    const [, group, metric] = /^(?:(.*)\.)?(.*)$/s.exec(String(sought)) ?? [];
    return `${uncapitalised(metricTitle(metric as MetricName, experiment))}${group ? ` of ${plainText(group)}` : ""}`;
  };
  if (maximize ?? minimize)
    return `solved for the ${maximize ? "largest" : "smallest"} ${phrase(maximize ?? minimize)}`;
  const [[sought, target]] = Object.entries(Object(atMost ?? atLeast));
  return `solved for ${phrase(sought)} ${atMost ? "≤" : "≥"} ${brief(Number(target))}`;
}

/** Cases that are solved for a key in dB differ by so many dB. */
function readingOf({ key, analytic, simulated, low, high, verdict, difference, ratio }: Solution): Omit<Reading, "x"> {
  const shown = (value?: number): number | undefined => (value === undefined ? undefined : asShown(key, value));
  const contrast = isShownInDecibels(key) ? { difference: ratio && asDecibels(ratio) } : { difference, ratio };
  return {
    analytic: shown(analytic),
    simulated: shown(simulated),
    low: shown(low),
    high: shown(high),
    verdict,
    ...contrast,
  };
}

function asDecibels({ value, low, high }: Bracketed): Bracketed {
  return { value: toDecibels(value), low: toDecibels(low), high: toDecibels(high) };
}
