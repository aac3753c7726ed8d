import { InputError } from "../../../model/errors.js";
import {
  type Bounded,
  bounded,
  divide,
  errorOf,
  isZero,
  logSize,
  mayBeZero,
  toNumber,
  UNKNOWN,
} from "../../../model/formula/bounded.js";
import { type Binder, FormulaFault } from "../../../model/formula/library.js";
import { brief } from "../../../model/values/quantity.js";
import { attempt } from "./body.js";

const SMALLEST = 1e-300;
/** Of the search around one value of f. */
const SAMPLE_STEPS = 8;
/** Where f has no sign at an end, it is tried this far inside, as shares of the range. */
const INSETS = [1e-300, 1e-100, 1e-30, 1e-15, 1e-12, 1e-9, 1e-6, 1e-3, 0.1];
/** Towards an infinite end, f is tried at 2 to these powers from the other. */
const DOUBLINGS = [0, 2, 4, 6, 8, 10, 13, 16, 20, 24, 32, 48, 64, 128, 256, 512, 1000];
/** A root is told from a pole or a jump by f at this many times its error away. */
const STEP_BACK = 1e4;

interface Sample {
  readonly x: number;
  readonly value: Bounded;
  /** 0 where f is 0, has lost its digits or has no value. */
  readonly sign: number;
  readonly fault?: InputError;
}

type Sampler = (x: number) => Sample;
/** In rising order of x. */
type Bracket = readonly [Sample, Sample];

/** A place where f changes sign. An end at which f is 0 counts only if there is no change of sign inside. */
export const root: Binder = (from, to, body, work) => {
  const sample: Sampler = (x) => {
    work.spend(SAMPLE_STEPS);
    const value = attempt(body, bounded(x), work);
    if (value instanceof InputError) return { x, value: UNKNOWN, sign: 0, fault: value };
    return { x, value, sign: mayBeZero(value) ? 0 : Math.sign(value.centre) };
  };
  if (errorOf(from) + errorOf(to) === Infinity) return UNKNOWN;
  const [low, high] = [toNumber(from), toNumber(to)].sort((a, b) => a - b);
  const samples = survey(sample, low, high);
  const signed = samples.filter(({ sign }) => sign !== 0);
  const change = signed.findIndex(({ sign }) => sign !== signed[0].sign);
  return change > 0 ? solve(sample, [signed[change - 1], signed[change]]) : rootAtEnd(samples, [low, high]);
};

/** Samples at or near the ends, in rising order. */
function survey(sample: Sampler, low: number, high: number): Sample[] {
  const finite = [low, high].filter(Number.isFinite);
  const range = finite.length === 2 ? high - low : Math.max(1, ...finite.map(Math.abs));
  const samples: Sample[] = [];
  for (const end of finite) {
    const places = new Set([0, ...INSETS].map((inset) => end + (end === low ? inset : -inset) * range));
    for (const x of places) if (samples[samples.push(sample(x)) - 1].sign !== 0) break;
  }
  const endless = [low, high].filter((end) => !Number.isFinite(end));
  for (const doublings of DOUBLINGS) {
    if (samples.some(({ sign }) => sign > 0) && samples.some(({ sign }) => sign < 0)) break;
    for (const end of endless) {
      const x = (finite[0] ?? 0) + Math.sign(end) * range * 2 ** doublings;
      if (Number.isFinite(x)) samples.push(sample(x));
    }
  }
  return samples.sort((a, b) => a.x - b.x);
}

function rootAtEnd(samples: readonly Sample[], ends: readonly number[]): Bounded {
  const signed = samples.filter(({ sign }) => sign !== 0);
  const end = samples.find(({ x, sign, value }) => ends.includes(x) && sign === 0 && value.radius < Infinity);
  if (end) return bounded(end.x, isZero(end.value) ? 0 : Math.min(...signed.map(({ x }) => Math.abs(x - end.x))));
  const fault = samples.find((each) => each.fault)?.fault;
  if (fault && signed.length < 2) throw fault;
  if (signed.length === 0) return UNKNOWN;
  const side = signed[0].sign > 0 ? "positive" : "negative";
  throw new FormulaFault(`f is ${side} at both ends; give ends between which it changes sign once`);
}

/** Inverse quadratic interpolation where the test of Chandrupatla (1997) allows it, and bisection otherwise. */
function solve(sample: Sampler, whole: Bracket): Bounded {
  let bracket = whole;
  let [guess, bisections] = [Number.NaN, 0];
  for (let step = 1; ; step++) {
    const [low, high] = bracket;
    const inside = (x: number): boolean => x > low.x && x < high.x;
    // A bisection now and then bounds the number of steps.
    const x = inside(guess) && step % 8 !== 0 ? guess : middle(low.x, high.x, ++bisections);
    if (!inside(x)) return confirmed(sample, low.x, bracket, whole);
    const next = sample(x);
    if (isZero(next.value)) return bounded(x);
    if (next.sign !== 0) {
      const [dropped, kept] = next.sign === low.sign ? [low, high] : [high, low];
      bracket = kept === high ? [next, high] : [low, next];
      guess = interpolated(next, kept, dropped);
      continue;
    }
    const [below, above] = bracket.map((end) => nearestSigned(sample, x, end));
    if (below.sign !== low.sign) bracket = [low, below];
    else if (above.sign !== high.sign) bracket = [above, high];
    else if (next.fault && above.x - below.x > STEP_BACK * spacing(x)) throw next.fault;
    else return confirmed(sample, x, [below, above], whole);
  }
}

function spacing(x: number): number {
  return Math.max(SMALLEST, Number.EPSILON * Math.abs(x));
}

/** Bisection turns from the value to its exponent as it goes on, so that a root at 1e-30 takes few steps. */
function middle(low: number, high: number, bisections: number): number {
  if (low < 0 && high > 0) return bisections > 2 ? 0 : low / 2 + high / 2;
  const [near, far] = [Math.abs(low), Math.abs(high)].sort((a, b) => a - b);
  if (far < 4 * near || far < 4 * SMALLEST) return low + (high - low) / 2;
  const geometric = Math.sqrt(Math.max(near, SMALLEST)) * Math.sqrt(far);
  return Math.sign(low + high) * Math.max(geometric, far * 2 ** -(bisections ** 2));
}

/** NaN unless the parabola x(f) through the three samples is monotone. */
function interpolated(newest: Sample, kept: Sample, dropped: Sample): number {
  const [best, other] = logSize(newest.value) < logSize(kept.value) ? [newest, kept] : [kept, newest];
  const f = ({ value }: Sample): number => toNumber(divide(value, other.value));
  const place = (newest.x - kept.x) / (dropped.x - kept.x);
  const height = (f(newest) - f(kept)) / (f(dropped) - f(kept));
  if (!(height ** 2 < place && (1 - height) ** 2 < 1 - place)) return Number.NaN;
  const pull = (a: Sample, b: Sample): number => (a.x - best.x) * (f(best) / (f(best) - f(a))) * (f(b) / (f(b) - f(a)));
  const move = pull(other, dropped) + pull(dropped, other);
  return best.x + Math.sign(other.x - best.x) * Math.max(Math.abs(move), spacing(best.x));
}

/** The first sample from x towards an end of the bracket at which f has a sign. */
function nearestSigned(sample: Sampler, x: number, end: Sample): Sample {
  const distance = Math.abs(end.x - x);
  for (let reach = 4 * spacing(x); reach < distance; reach *= reach < Number.EPSILON ** 2 * distance ? 1e10 : 4) {
    const next = sample(x + Math.sign(end.x - x) * reach);
    if (next.sign !== 0) return next;
  }
  return end;
}

/** The sign also changes at a pole or a jump, but only at a root does |f| grow with the distance. */
function confirmed(sample: Sampler, x: number, bracket: Bracket, whole: Bracket): Bounded {
  const error = Math.max(x - bracket[0].x, bracket[1].x - x);
  const places = [x - STEP_BACK * error, x + STEP_BACK * error];
  const sides = [0, 1].filter((side) => places[side] > whole[0].x && places[side] < whole[1].x);
  const grows = (side: number): boolean =>
    logSize(sample(places[side]).value) > logSize(bracket[side].value) + Math.LN2;
  if (sides.length === 0 || sides.some(grows)) return bounded(x, error);
  throw new FormulaFault(`f changes sign at ${brief(x)} by a pole or a jump, not a root; give ends that leave it out`);
}
