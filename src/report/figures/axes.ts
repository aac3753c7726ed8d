import { max, median, min } from "simple-statistics";
import { brief } from "../../model/values/quantity.js";
import { isUpperBound, type Plot, type Reading, readingsOf } from "./plot.js";

type Domain = [number, number];

/** The part of a Vega-Lite position channel that says how values map to the axis. */
export interface Ruler {
  readonly scale: { type: "log" | "linear"; domain: Domain; nice: false; zero?: false };
  readonly axis: { values?: number[]; labelExpr?: string; tickCount?: number; [property: string]: unknown };
}

type ErrorReading = Reading & { readonly low: number; readonly high: number };

const MARGIN = 0.04;
/** A ten-thousandth of an axis is a twentieth of a pixel. */
const VISIBLE_DIGITS = 5;
const MAX_DIGITS = 17;
const MAX_DECADE_LABELS = 10;
/** The most decades, for each label that fits, at which an axis names more than the powers of ten, or has finer ticks. */
const NAMED_SHARE = 0.3;
const SUBDIVIDED_SHARE = 0.6;
const DIGITS = [1, 2, 3, 4, 5, 6, 7, 8, 9];
/** An interval this many times wider than the median one would flatten the rest, and may run off the panel. */
const OUTSIZED = 6;
/** In percent. */
const NEVER_OUTSIZED = 12;
/** How far below the simulation a log axis follows a formula, which may dive by hundreds of decades. */
const LOG_DEPTH = 1e-3;
/** How far above all else the axis follows the user's line, which may have a pole between two points. */
const USERS_REACH = 10;
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

export function linearRuler(values: number[], tickCount = 6): Ruler {
  return rulerOf("linear", withMargins(values), { tickCount });
}

function withMargins(values: number[]): Domain {
  const [least, most] = values.length > 0 ? [min(values), max(values)] : [0, 0];
  const margin = MARGIN * (most - least) || MARGIN * Math.abs(most) || 1;
  return [least - margin, most + margin];
}

/** To the digits that its axis can show, and some to spare. */
export function rounded(value: number, { scale: { domain } }: Pick<Ruler, "scale">): number {
  const [bottom, top] = domain;
  const sharedDigits = Math.floor(Math.log10(Math.max(Math.abs(bottom), Math.abs(top)) / (top - bottom)));
  return Number(value.toPrecision(Math.min(MAX_DIGITS, VISIBLE_DIGITS + Math.max(0, sharedDigits || 0))));
}

function rulerOf(type: "log" | "linear", domain: Domain, axis: Ruler["axis"]): Ruler {
  const scale: Ruler["scale"] = { type, domain, nice: false, ...(type === "linear" && { zero: false }) };
  return { scale: { ...scale, domain: domain.map((end) => rounded(end, { scale })) as Domain }, axis };
}

export function logRuler(values: number[], maxLabels = MAX_DECADE_LABELS): Ruler {
  const [least, most] = withMargins(values.map(Math.log10));
  return logRulerOver([Math.max(Number.MIN_VALUE, 10 ** least), Math.min(Number.MAX_VALUE, 10 ** most)], maxLabels);
}

function logRulerOver(domain: Domain, maxLabels = MAX_DECADE_LABELS): Ruler {
  const [least, most] = domain.map(Math.log10);
  const decades = most - least;
  const stride = Math.ceil(decades / maxLabels);
  const exponents = Array.from({ length: Math.ceil(decades) + 2 }, (_, index) => Math.floor(least) + index);
  const multiples = (leads: number[]): number[] =>
    exponents
      .filter((exponent) => exponent % stride === 0)
      .flatMap((exponent) => leads.map((lead) => Number(`${lead}e${exponent}`)))
      .filter((tick) => tick >= domain[0] && tick <= domain[1]);
  const hasRoom = decades <= NAMED_SHARE * maxLabels;
  const named = multiples(!hasRoom ? [1] : decades > 1 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 6, 8]);
  if (named.length < 2) return rulerOf("log", domain, { format: "~g" });
  const isClearOfFrame = (tick: number): boolean =>
    Math.min(Math.log10(tick) - least, most - Math.log10(tick)) > 0.01 * decades;
  const unnamed = decades <= SUBDIVIDED_SHARE * maxLabels ? multiples(DIGITS).filter(isClearOfFrame) : [];
  const labels = named.map((tick) => (decades > 3 ? powerOfTen(tick) : withPowerOfTen(tick)));
  // Only numbers of our own go into these expressions.
  const place = `indexof(${JSON.stringify(named)}, datum.value)`;
  return rulerOf("log", domain, {
    values: [...new Set([...named, ...unnamed])].sort((a, b) => a - b),
    labelExpr: `${JSON.stringify(labels)}[${place}] || ""`,
    labelOverlap: false,
    gridOpacity: { expr: `${place} < 0 ? 0.45 : 1` },
    tickSize: { expr: `${place} < 0 ? 2 : 4` },
  });
}

/** "0.02", but "2×10⁻⁹" */
function withPowerOfTen(value: number): string {
  if (value >= 1e-3 && value < 1e5) return brief(value);
  const [lead, exponent] = value.toExponential().split("e");
  return `${lead === "1" ? "" : `${lead}×`}${powerOfTen(Number(`1e${exponent}`))}`;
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
  const range = plot.y.range as Domain | undefined;
  if (range) return plot.y.log ? logRulerOver(range) : rulerOf("linear", range, { tickCount: 6 });
  const readings = readingsOf(plot);
  const shown = (values: (number | undefined)[]): number[] =>
    values.filter((value): value is number => Number.isFinite(value) && (!plot.y.log || (value as number) > 0));
  const simulated = shown(readings.map((reading) => (isUpperBound(reading, plot) ? reading.high : reading.simulated)));
  const curves = plot.series.flatMap(({ curve }) => curve.map(({ y }) => y));
  const known = shown([...readings.flatMap(({ analytic, builtIn }) => [analytic, builtIn]), ...curves]);
  const reach = USERS_REACH * max([0, ...simulated, ...known.map(Math.abs)]);
  const users = shown(plot.series.flatMap(({ usersCurve = [] }) => usersCurve.map(({ y }) => y)));
  const claimed = [...known, ...users.filter((value) => value >= 0 && value <= reach)];
  const top = max([0, ...simulated, ...claimed]);
  const ends = shown(readings.flatMap(({ low, high }) => [low, high])).filter((end) => top === 0 || end <= 3 * top);
  const values = [...simulated, ...claimed, ...ends];
  const startsAtZero = !plot.y.inDecibels && values.some((value) => value < top / 3);
  if (!plot.y.log) return linearRuler(startsAtZero ? [0, ...values] : values);
  const seen = readings.some((reading) => reading.simulated) && simulated.length > 0;
  const floor = seen ? LOG_DEPTH * min(simulated) : 0;
  return logRuler(values.filter((value) => value >= floor));
}

/** Takes in zero, the `limits` and a part of every interval. Only a wide interval that shows no model error is cut. */
export function errorRuler(errors: readonly ErrorReading[], limits: readonly number[]): Ruler {
  if (errors.length === 0) return linearRuler([0], 4);
  const widest = Math.max(NEVER_OUTSIZED, OUTSIZED * median(errors.map(({ low, high }) => high - low)));
  const values = errors.flatMap(({ low, high, verdict }) => {
    const nearest = Math.min(Math.max(0, low), high);
    const showsError = nearest !== 0 && verdict !== "agree";
    return showsError || high - low <= widest ? [low, high] : [nearest];
  });
  return linearRuler([0, ...limits, ...values], 4);
}
