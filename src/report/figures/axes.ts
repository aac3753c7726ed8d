import { max, min } from "simple-statistics";
import { brief } from "../../model/quantity.js";
import { isUpperBound, type Plot, readingsOf } from "./plot.js";

export type Domain = [number, number];

/** The part of a Vega-Lite position channel that says how values map to the axis. */
export interface Ruler {
  readonly scale: { type: "log" | "linear"; domain: Domain; nice: false; zero: false };
  readonly axis: { values?: number[]; labelExpr?: string; tickCount?: number; [property: string]: unknown };
}

const MARGIN = 0.04;
const MAX_DECADE_LABELS = 10;
/** How far below the simulation a log axis follows a formula, which may dive by hundreds of decades. */
const LOG_DEPTH = 1e-3;
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

export function linearRuler(values: number[], tickCount = 6): Ruler {
  const [least, most] = [min(values), max(values)];
  const margin = MARGIN * (most - least) || MARGIN * Math.abs(most) || 1;
  return rulerOf("linear", [least - margin, most + margin], { tickCount });
}

function rulerOf(type: "log" | "linear", domain: Domain, axis: Ruler["axis"]): Ruler {
  return { scale: { type, domain, nice: false, zero: false }, axis };
}

function logRuler(values: number[]): Ruler {
  const [least, most] = linearRuler(values.map(Math.log10)).scale.domain;
  const domain: Domain = [Math.max(Number.MIN_VALUE, 10 ** least), 10 ** most];
  const stride = Math.ceil((most - least) / MAX_DECADE_LABELS);
  const exponents = Array.from({ length: Math.ceil(most - least) + 1 }, (_, index) => Math.floor(least) + index);
  const leads = most - least > 3 ? [1] : most - least > 1 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 6, 8];
  const ticks = exponents
    .filter((exponent) => exponent % stride === 0)
    .flatMap((exponent) => leads.map((lead) => Number(`${lead}e${exponent}`)))
    .filter((tick) => tick >= domain[0] && tick <= domain[1]);
  const labels = ticks.map((tick) => (leads.length === 1 ? powerOfTen(tick) : brief(tick)));
  // Only numbers of our own go into this expression.
  const labelExpr = `${JSON.stringify(labels)}[indexof(${JSON.stringify(ticks)}, datum.value)]`;
  return rulerOf("log", domain, { values: ticks, labelExpr });
}

function powerOfTen(value: number): string {
  const exponent = String(Math.round(Math.log10(value)));
  return `10${exponent.replace("-", "⁻").replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)])}`;
}

export function horizontalRuler(plot: Plot): Ruler {
  const { log, categories } = plot.x;
  if (categories) return rulerOf("linear", [-0.5, categories.length - 0.5], {});
  const places = readingsOf(plot).map(({ x }) => x);
  if (log) return logRuler(places);
  const ruler = linearRuler(places);
  return places.every(Number.isInteger) ? { ...ruler, axis: { ...ruler.axis, tickMinStep: 1 } } : ruler;
}

/** Takes in every value, but lets an interval that dwarfs them run off the edge. */
export function verticalRuler(plot: Plot): Ruler {
  const readings = readingsOf(plot);
  const shown = (values: (number | undefined)[]): number[] =>
    values.filter((value): value is number => Number.isFinite(value) && (!plot.y.log || (value as number) > 0));
  const simulated = shown(readings.map((reading) => (isUpperBound(reading, plot) ? reading.high : reading.simulated)));
  const curves = plot.series.flatMap(({ curve }) => curve.map(({ y }) => y));
  const claimed = shown([...readings.map(({ analytic }) => analytic), ...curves]);
  const top = max([0, ...simulated, ...claimed]);
  const ends = shown(readings.flatMap(({ low, high }) => [low, high])).filter((end) => top === 0 || end <= 3 * top);
  const values = [...simulated, ...claimed, ...ends];
  if (!plot.y.log) return linearRuler(min(values) < top / 3 ? [0, ...values] : values);
  const floor = simulated.length > 0 ? LOG_DEPTH * min(simulated) : 0;
  return logRuler(values.filter((value) => value >= floor));
}
