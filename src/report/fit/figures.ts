import type { TopLevelSpec } from "vega-lite";
import { type Distribution, VariableDistribution } from "../../analytic/expression/distribution.js";
import type { Empirical } from "../../fit/checks/empirical.js";
import type { FamilyFit } from "../../fit/result.js";
import { parseExpression } from "../../model/expression/parse.js";
import { fromDecibels } from "../../model/values/quantity.js";
import { WIDTH } from "../figures/layers.js";
import { COLOURS, DASHES } from "../figures/theme.js";

const CURVE_POINTS = 160;
const SIZE = { width: WIDTH, height: 280 };
const MEASURED = { fill: "#cfd6dd", stroke: "#525c68" };
/** The density of a level in dB is that of the envelope r, times r and this. */
const NEPERS_PER_DECIBEL = Math.LN10 / 20;

export function histogramSpec(fits: readonly FamilyFit[], empirical: Empirical): TopLevelSpec {
  const tallest = Math.max(...empirical.bars.map(({ density }) => density));
  const scale = { domain: [0, 1.25 * tallest] };
  const bars = {
    data: { values: empirical.bars },
    mark: { type: "rect", fill: MEASURED.fill, stroke: "#ffffff", strokeWidth: 0.5 },
    encoding: {
      x: { ...levelAxis(empirical), field: "low" },
      x2: { field: "high" },
      y: { type: "quantitative", field: "density", title: "Density (per dB)", scale },
      y2: { datum: 0 },
    },
  } as const;
  return {
    ...SIZE,
    layer: [bars, curves(fits, empirical, (law, r, lost) => (law.pdf(r) * r * NEPERS_PER_DECIBEL) / (1 - lost))],
  };
}

export function cdfSpec(fits: readonly FamilyFit[], empirical: Empirical): TopLevelSpec {
  const depth = Math.ceil(-Math.log10(Math.min(0.1, ...empirical.cdf.map(({ share }) => share))));
  const decades = Array.from({ length: depth + 1 }, (_, index) => 1 / 10 ** index);
  const lowest = decades[depth];
  const scale = { type: "log" as const, domain: [lowest, 1] };
  const axis = { format: "~g", values: decades };
  const points = {
    data: { values: empirical.cdf },
    mark: { type: "point", ...MEASURED, size: 26, strokeWidth: 0.8 },
    encoding: {
      x: { ...levelAxis(empirical), field: "level" },
      y: { type: "quantitative", field: "share", title: "Probability of a lower level", scale, axis },
    },
  } as const;
  // A logarithmic axis has no room for 0; the floor lies below the frame.
  return {
    ...SIZE,
    layer: [
      points,
      curves(fits, empirical, (law, r, lost) => Math.max(lowest / 1000, (law.cdf(r) - lost) / (1 - lost))),
    ],
  };
}

function levelRange({ bars }: Empirical): [number, number] {
  const [low, high] = [bars[0].low, bars[bars.length - 1].high];
  return [low - (high - low) / 20, high + (high - low) / 20];
}

function levelAxis(empirical: Empirical) {
  const scale = { domain: levelRange(empirical), nice: false, zero: false };
  return {
    type: "quantitative",
    title: "Level relative to the mean power (dB)",
    scale,
    axis: { tickCount: 8 },
  } as const;
}

/** A line for each family, drawn from the expression that is printed for it. `lost` is its share below a floor. */
function curves(
  fits: readonly FamilyFit[],
  empirical: Empirical,
  heightAt: (law: Distribution, r: number, lost: number) => number,
) {
  const [edge, high] = levelRange(empirical);
  const low = Math.max(edge, empirical.lostBelow);
  const levels = Array.from({ length: CURVE_POINTS + 1 }, (_, i) => low + ((high - low) * i) / CURVE_POINTS);
  const envelopeAt = (level: number): number => Math.sqrt(empirical.meanPower * fromDecibels(level));
  const values = fits.flatMap(({ family, expression }) => {
    const law = new VariableDistribution(parseExpression(expression));
    const lost = empirical.lostBelow > -Infinity ? law.cdf(envelopeAt(empirical.lostBelow)) : 0;
    return levels.map((level) => ({ family, level, height: heightAt(law, envelopeAt(level), lost) }));
  });
  const domain = fits.map(({ family }) => family);
  return {
    data: { values },
    mark: { type: "line", clip: true },
    encoding: {
      x: { field: "level", type: "quantitative" },
      y: { field: "height", type: "quantitative" },
      color: {
        field: "family",
        title: "Best first",
        scale: { domain, range: COLOURS },
        legend: { symbolType: "stroke", symbolSize: 600, orient: "bottom", columns: 2, direction: "horizontal" },
      },
      strokeDash: { field: "family", title: "Best first", scale: { domain, range: DASHES } },
    },
  } as const;
}
