import { brief } from "../model/values/quantity.js";
import { type Claim, joined, type MetricResult, ROUNDING, type Verdict } from "./verdict.js";

/** Two formulas that are this close are the same. */
export const SAME_FORMULA = 1e-6;
/** Expected values often come from a figure or a coarse routine, so a smaller gap does not reject them. */
const EXPECTED_GAP = 0.01;
/** Our formulas keep their relative accuracy down to here, and may then underflow to 0. */
export const DEEPEST_TAIL = 1e-100;
/** Rounding below this share of the simulation's interval does not weaken the test against it. */
const SHARE_OF_NOISE = 0.1;

/** A value of the user's own for one metric at one point. */
export interface UsersValue {
  /** The key that it comes from. */
  readonly source: "formula" | "expected";
  readonly value: number;
  /** How far rounding may have moved it: the bound of a formula, or one unit of the last digit of an expected value. */
  readonly rounding: number;
  /** How many digits of a formula are left and what to do, if some were lost. */
  readonly loss?: string;
}

/** What our exact formula says of the user's value. Without a verdict, it cannot tell. */
interface Ruling {
  readonly verdict?: Extract<Verdict, "agree" | "disagree">;
  readonly note?: string;
  readonly gap?: number;
}

/** The user's value as the simulation tests it. A `tolerance` makes it an approximation. */
export function claimOf({ source, value, rounding }: UsersValue, tolerance: number | undefined): Claim {
  return { value, exact: tolerance === undefined, expected: true, rounding: source === "formula" ? rounding : 0 };
}

/** Completes the verdict of the simulation, `tested`, on a user's value. Either it or our exact formula may reject. */
export function judgeUsersValue(
  tested: MetricResult,
  given: UsersValue,
  ours: Claim | undefined,
  tolerance: number | undefined,
): MetricResult {
  const ruling = ours?.exact ? holdToExact(given, ours.value, tolerance) : undefined;
  const [verdict, reason] = combine(tested, ruling, given, tolerance);
  const note = joined(reason, given.loss, ours && !ours.exact ? sameApproximation(given, ours, tolerance) : undefined);
  const { note: _replaced, ...fields } = tested;
  return {
    ...fields,
    verdict,
    ...(note && { note }),
    ...(tolerance !== undefined && { tolerance }),
    expected: true,
    ...(given.loss && { rounding: given.rounding }),
    ...(ours && { builtIn: ours.value, builtInExact: ours.exact }),
    ...(ruling?.gap !== undefined && { gap: ruling.gap }),
  };
}

function combine(
  tested: MetricResult,
  ruling: Ruling | undefined,
  given: UsersValue,
  tolerance: number | undefined,
): [Verdict, string?] {
  if (given.value + given.rounding < 0) return ["disagree", "it is negative, which this metric cannot be"];
  if (ruling?.verdict === "disagree") return ["disagree", ruling.note];
  if (tested.verdict === "disagree") {
    const rejection = `the simulation rejects it${tolerance ? `, even with its tolerance of ${percent(tolerance)}` : ""}`;
    if (!ruling?.verdict) return ["disagree", rejection];
    const cure = given.source === "expected" && !tolerance ? "give more digits, or a tolerance" : undefined;
    return ["disagree", joined(`${ruling.note}, but ${rejection}`, cure)];
  }
  if (ruling?.verdict) {
    if (tested.verdict === "agree") return ["agree", ruling.note];
    const why = tested.verdict === "unchecked" ? tested.note : "the simulation cannot tell";
    return ["agree", `${ruling.note}; the verdict rests on that alone, since ${why}`];
  }
  if (given.loss && (ruling || !resolves(given, tested, tolerance))) return ["inconclusive"];
  const verdict = ruling && tested.verdict === "unchecked" ? "inconclusive" : tested.verdict;
  return [verdict, joined(ruling?.note, tested.note)];
}

/** Whether a formula has enough digits left for the test against the simulation. */
function resolves(
  { value, rounding }: UsersValue,
  { low = 0, high = 0 }: MetricResult,
  tolerance = SAME_FORMULA,
): boolean {
  return rounding < Math.abs(value) && rounding <= Math.max(tolerance * Math.abs(value), SHARE_OF_NOISE * (high - low));
}

function holdToExact(given: UsersValue, exact: number, tolerance: number | undefined): Ruling {
  const ruling = (given.source === "formula" ? holdFormula : holdExpected)(given, exact, tolerance);
  const beyondReach = exact < DEEPEST_TAIL && given.value - given.rounding < DEEPEST_TAIL;
  return ruling.verdict === "disagree" && beyondReach
    ? { note: `fadesim's exact formula is not sure of its digits below ${brief(DEEPEST_TAIL)}` }
    : ruling;
}

function holdFormula({ value, rounding, loss }: UsersValue, exact: number, tolerance: number | undefined): Ruling {
  const limit = tolerance ? `its tolerance of ${percent(tolerance)}` : brief(SAME_FORMULA);
  const [distance, allowed] = [Math.abs(value - exact), ((tolerance ?? SAME_FORMULA) + ROUNDING) * exact];
  if (!(distance <= allowed + rounding)) return differs(limit);
  if (loss && (tolerance ? distance + rounding : rounding) > allowed) return {};
  return matches(`within ${limit}`);
}

function holdExpected({ value, rounding }: UsersValue, exact: number, tolerance: number | undefined): Ruling {
  const distance = Math.abs(value - exact);
  const within = (share: number): boolean => distance <= (share + ROUNDING) * exact;
  const tooCoarse = { note: "it has too few digits to be held to fadesim's exact formula; give more" };
  // A bare 0 does not say how small a value it stands for.
  if (value === 0 && exact > 0 && exact <= (rounding || Infinity)) return tooCoarse;
  if (tolerance) {
    const limit = `its tolerance of ${percent(tolerance)}`;
    return within(tolerance) ? matches(`within ${limit}`) : differs(limit);
  }
  if (within(SAME_FORMULA)) return matches(`within ${brief(SAME_FORMULA)}`);
  if (distance <= rounding + ROUNDING * exact) return distance > value / 2 ? tooCoarse : matches("to its last digit");
  if (!within(EXPECTED_GAP)) return differs(`both ${percent(EXPECTED_GAP)} and its last digit`);
  const gap = value / exact - 1;
  const place = `${percent(Math.abs(gap), 2)} ${gap > 0 ? "above" : "below"}`;
  return { verdict: "agree", gap, note: `it is ${place} fadesim's exact formula, more than its last digit explains` };
}

function matches(how: string): Ruling {
  return { verdict: "agree", note: `it matches fadesim's exact formula ${how}` };
}

function differs(limit: string): Ruling {
  return { verdict: "disagree", note: `it differs from fadesim's exact formula by more than ${limit}` };
}

/** Says so if the user has typed our own approximation, which the simulation will reject unless it has a tolerance. */
function sameApproximation(given: UsersValue, ours: Claim, tolerance: number | undefined): string | undefined {
  // Near 0 and 1, unlike formulas meet.
  const telling = Math.min(ours.value, Math.abs(1 - ours.value)) > (ours.value < 0.5 ? DEEPEST_TAIL : EXPECTED_GAP);
  if (!telling || Math.abs(given.value - ours.value) > SAME_FORMULA * ours.value) return undefined;
  const bound = ours.errorBound ? `is known to stay within ${percent(ours.errorBound)}` : "has no known error bound";
  const advice = tolerance ? undefined : "give it a tolerance, since it is tested as exact without one";
  return joined(`it equals fadesim's own approximation, which ${bound} here`, advice);
}

function percent(share: number, digits?: number): string {
  return `${brief(100 * share, digits)}%`;
}
