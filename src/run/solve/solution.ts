import { type Bracketed, joined, type Verdict } from "../../compare/verdict.js";
import { describeSolved, readSolve, type Solve, soughtName } from "../../model/experiment/solve.js";
import type { Result } from "../results.js";
import { type Answer, answerOf } from "./answer.js";
import { type Bracket, type Reading, within } from "./bracket.js";
import { noteOn } from "./notes.js";
import type { SearchRange } from "./range.js";

/** The value of a key that `solve` looked for. Power ratios are linear. What was not found is absent. */
export interface Solution {
  key: string;
  /** Of the numbers here, for a key whose values carry one: "ms", "us" or "%". */
  unit?: string;
  /** By the formula, which is the user's if they gave one for the metric. */
  analytic?: number;
  /** Whether that formula claims to be exact. */
  exact?: boolean;
  /** By the simulation alone. */
  simulated?: number;
  /** The simulation's bracket, which holds with at least the experiment's `confidence`. */
  low?: number;
  high?: number;
  /** How far the truth may lie from `simulated`, allowing for all the tests in the file. */
  margin?: { below: number; above: number };
  /** For `atMost` and `atLeast`: the side of the solution on which the condition holds. */
  holds?: "below" | "above";
  /** Where the point's metrics were taken: at `analytic`, or else at `simulated`. */
  at?: number;
  /** Of an exact formula against the bracket, or `inconclusive` if a search found no solution. */
  verdict?: Extract<Verdict, "agree" | "disagree" | "inconclusive">;
  note?: string;
  /** The runs of the simulation's search, and the samples in them. The point's own run is not among them. */
  runs: number;
  samples: number;
  /** With `against`: this solution minus that of the reference case, and over it. */
  difference?: Bracketed;
  ratio?: Bracketed;
}

/** What a result's experiment solves for, if anything. */
export function solveOf({ experiment }: Pick<Result, "experiment">): Solve | undefined {
  return readSolve(experiment.kind, experiment.solve);
}

export interface FormulaReadings {
  readonly readings: readonly Reading[];
  /** The values of the key at which the formula is an approximation, or has a tolerance. */
  readonly inexactAt: ReadonlySet<number>;
  /** Why it gave no value somewhere. */
  readonly whyMissing?: string;
}

export interface SimulatedReadings {
  readonly readings: readonly Reading[];
  /** The same runs, with the wider intervals on which a formula may be rejected. */
  readonly strict: readonly Reading[];
  /** Why some run could not be used. */
  readonly caveat?: string;
  readonly runs: number;
  readonly samples: number;
}

/** A formula whose bracket is more than this share of the range is flat there, or has lost its digits. */
const WIDEST_BY_FORMULA = 0.01;
/** On log scales. A steeper metric has a jump, as when a frame grows by a whole symbol. */
const STEEPEST_SLOPE = 1e4;

/** One side's answer, and what is to be said of it. */
type Found = Answer & { readonly note?: string };

/** Brings the two sides of a search together. A side that was left out is undefined. */
export function solutionOf(
  solve: Solve,
  range: SearchRange,
  formula: FormulaReadings | undefined,
  simulation: SimulatedReadings | undefined,
): Solution {
  const hasFormula = formula?.readings.some(({ value }) => value !== undefined);
  const byFormula = formula && hasFormula ? formulaAnswer(solve, range, formula) : undefined;
  const byRuns = simulation && simulatedAnswer(solve, range, simulation);
  const strict = simulation && answerOf(simulation.strict, solve, range);
  const [analytic, simulated] = [byFormula?.value, byRuns?.value];
  const exact =
    analytic === undefined
      ? undefined
      : within(formula?.readings ?? [], byFormula?.bracket ?? {}).every(({ at }) => !formula?.inexactAt.has(at));

  const isOutside = ({ low = -Infinity, high = Infinity }: Partial<Answer> = {}): boolean =>
    analytic !== undefined && (analytic < low || analytic > high);
  // A formula that rises where the simulation falls is wrong, even if the two meet the target at one place.
  const isReversed = ({ value, bracket }: Partial<Answer> = {}): boolean =>
    analytic !== undefined && value !== undefined && bracket?.holds !== byFormula?.bracket.holds;
  const rejected = exact && (isOutside(strict) || isReversed(strict));
  const at = analytic ?? simulated;
  // An exact formula that sees no single solution casts doubt on the one that the simulation saw.
  const isExactThroughout = formula?.inexactAt.size === 0 && formula.whyMissing === undefined;
  const unsettled =
    at === undefined ||
    (byRuns && simulated === undefined) ||
    isReversed(byRuns) ||
    (isExactThroughout && analytic === undefined);
  const note = joined(
    hasFormula ? undefined : formula?.whyMissing,
    ...notesOfSides(byFormula?.note, byRuns?.note),
    exact === false ? "the formula is an approximation, and so is its solution" : undefined,
    isOutside(byRuns) ? outsideNote(exact === true, rejected === true) : undefined,
    isReversed(byRuns) ? "the formula and the simulation meet the target on opposite sides of the solution" : undefined,
  );
  return withoutAbsent({
    key: solve.key,
    unit: solve.unit,
    analytic,
    exact,
    simulated,
    low: byRuns?.low,
    high: byRuns?.high,
    margin: marginOf(simulated, strict),
    holds: (analytic === undefined || isReversed(byRuns) ? byRuns : byFormula)?.bracket.holds,
    at,
    verdict: rejected ? "disagree" : unsettled ? "inconclusive" : exact && byRuns ? "agree" : undefined,
    note: note || undefined,
    runs: simulation?.runs ?? 0,
    samples: simulation?.samples ?? 0,
  });
}

/** What both sides found is said once, with the formula's numbers, which come after a colon. */
function notesOfSides(ofFormula: string | undefined, ofRuns: string | undefined): (string | undefined)[] {
  if (ofFormula?.split(":")[0] === ofRuns?.split(":")[0]) return [ofFormula];
  return [ofFormula && `by the formula, ${ofFormula}`, ofRuns && `in the simulation, ${ofRuns}`];
}

function withoutAbsent(solution: Solution): Solution {
  return Object.fromEntries(Object.entries(solution).filter(([, field]) => field !== undefined)) as Solution;
}

function marginOf(simulated: number | undefined, { low, high }: Partial<Answer> = {}): Solution["margin"] {
  if (simulated === undefined || low === undefined || high === undefined) return undefined;
  return { below: Math.max(0, simulated - low), above: Math.max(0, high - simulated) };
}

function outsideNote(exact: boolean, rejected: boolean): string {
  const outside = `the formula's solution lies ${rejected ? "clearly " : ""}outside the simulation's bracket`;
  return exact && !rejected ? `${outside}, by no more than chance allows` : outside;
}

function formulaAnswer(solve: Solve, range: SearchRange, { readings, whyMissing }: FormulaReadings): Found {
  const answer = answerOf(readings, solve, range);
  const { bracket, low = 0, high = 0, value } = answer;
  const inside = bracket.several ? [] : within(readings, bracket);
  if (inside.some((reading) => reading.value === undefined))
    return {
      bracket,
      note: `there is no solution to give, since values are missing in part of the range (${whyMissing})`,
    };
  if (value !== undefined && !range.whole && jumpsAcross(solve, bracket)) {
    const note = `${soughtName(solve)} jumps across the target, and the solution is on the side of the jump that meets it`;
    return { ...answer, value: bracket.holds === "below" ? low : high, note };
  }
  // Two whole numbers may be equally good.
  const isSharp =
    (range.whole && high - low <= 1) || range.width(low, high) <= WIDEST_BY_FORMULA * range.width(...range.ends);
  if (value === undefined || isSharp) return { ...answer, note: noteOn(solve, readings, answer) };
  const [from, to] = [low, high].map((end) => describeSolved(solve, end));
  return { bracket, note: `${soughtName(solve)} is too flat from ${from} to ${to} to fix the solution` };
}

/** Whether the metric takes a step between the ends of a bracket that cannot be narrowed. */
function jumpsAcross({ target }: Solve, { left, right }: Bracket): boolean {
  if (target === undefined || !left || !right) return false;
  const step = Math.max(left.low - right.high, right.low - left.high) / target;
  return step > STEEPEST_SLOPE * ((right.at - left.at) / Math.max(Math.abs(left.at), Math.abs(right.at)));
}

function simulatedAnswer(solve: Solve, range: SearchRange, { readings, caveat }: SimulatedReadings): Found {
  const answer = answerOf(readings, solve, range);
  const isHeldUp = !answer.bracket.several && within(readings, answer.bracket).some(({ value }) => value === undefined);
  return {
    ...answer,
    note: joined(noteOn(solve, readings, answer), isHeldUp ? `some runs could not be used (${caveat})` : ""),
  };
}
