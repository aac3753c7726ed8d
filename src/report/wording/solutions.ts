// What `solve` found, in words.
import { describeSolved, type Solve, shownUnit } from "../../model/experiment/solve.js";
import { kindSpec } from "../../model/kinds/registry.js";
import { brief, toDecibels } from "../../model/values/quantity.js";
import type { Result } from "../../run/results.js";
import type { Solution } from "../../run/solve/solution.js";
import { plainText } from "../tables/columns.js";
import { usersFormulas } from "./definitions.js";
import { percent } from "./digits.js";
import { keyPhrase, metricTitle, shortKey, uncapitalised } from "./labels.js";

/** A solution has the least of these digits that tell the ends of its bracket apart. */
const DIGITS = [4, 5, 6, 7, 8];

/** "bit error rate is at most 1e-5", "throughput S of near is highest" */
export function describeGoal({ goal, metric, group, target = 0 }: Solve, { experiment }: Result): string {
  const subject = uncapitalised(metricTitle(metric, experiment));
  const { name, unit } = kindSpec(experiment.kind).metrics[metric];
  const [owner, amount] = [
    group === undefined ? "" : ` of ${plainText(group)}`,
    [brief(target), unit].join(" ").trim(),
  ];
  if (goal === "maximize" || goal === "minimize")
    return `the ${subject}${owner} is ${goal === "maximize" ? "highest" : "lowest"}`;
  return `the ${uncapitalised(name)}${owner} is ${goal === "atMost" ? "at most" : "at least"} ${amount}`;
}

export function solutionHeading(solve: Solve, result: Result): string {
  return `Solution: the ${keyPhrase(solve.key, result.experiment)} at which ${describeGoal(solve, result)}`;
}

/** One of a solution's numbers, in the key's own unit. */
export function describeNumber(solve: Solve, { low, high }: Solution, value: number | undefined): string | undefined {
  const tellsApart = (digits: number): boolean =>
    low === undefined ||
    high === undefined ||
    low === high ||
    describeSolved(solve, low, digits) !== describeSolved(solve, high, digits);
  return value === undefined ? undefined : describeSolved(solve, value, DIGITS.find(tellsApart) ?? DIGITS.at(-1));
}

/** "[43.92 dB, 44.12 dB]", or "[0.73, open]" if an end never moved. */
export function describeBracket(solve: Solve, solution: Solution): string | undefined {
  const ends = [solution.low, solution.high].map((end) => describeNumber(solve, solution, end));
  return ends.some(Boolean) ? `[${ends.map((end) => end ?? "open").join(", ")}]` : undefined;
}

/** "-3.01 dB [-3.2, -2.9]": how far the solution lies from that of the reference case. */
export function describeShift(solve: Solve, { difference, ratio }: Solution): string | undefined {
  const { decibels } = solve;
  const shift = decibels
    ? ratio && [ratio.value, ratio.low, ratio.high].map(toDecibels)
    : difference && [difference.value, difference.low, difference.high];
  if (!shift) return undefined;
  const [value, low, high] = shift.map(
    (each) => `${each > 0 ? "+" : ""}${decibels ? each.toFixed(2) : brief(each, 3)}`,
  );
  return [value, shownUnit(solve), shift[1] < shift[2] && `[${low}, ${high}]`].filter(Boolean).join(" ");
}

export function isUsersFormula({ metric, group }: Solve, result: Result): boolean {
  return group === undefined && metric in usersFormulas(result);
}

/** The answer at one point. An exact formula leads, and otherwise the simulation. */
export function solutionSentences(solve: Solve, solution: Solution, result: Result): string[] {
  const { analytic, simulated, exact, holds, verdict } = solution;
  const [byFormula, byRuns] = [analytic, simulated].map((value) => describeNumber(solve, solution, value));
  const bracket = `${percent(result.experiment.confidence, 6)} bracket ${describeBracket(solve, solution)}`;
  const formula = byFormula && {
    value: byFormula,
    source: isUsersFormula(solve, result) ? "your formula" : `the ${exact ? "exact" : "approximate"} formula`,
    more: "",
  };
  const simulation = byRuns && { value: byRuns, source: "the simulation", more: `, with the ${bracket}` };
  const [first, second] = (exact && verdict !== "disagree" ? [formula, simulation] : [simulation, formula]).flatMap(
    (side) => side || [],
  );
  const note = solution.note ? [`Note: ${plainText(solution.note)}.`] : [];
  if (!first) return ["No solution was found.", ...note];
  const place = `${shortKey(solve.key)} ${first.value}`;
  const where = holds === undefined ? `at ${place}` : holds === "above" ? `from ${place} up` : `up to ${place}`;
  return [
    `By ${first.source}, ${describeGoal(solve, result)} ${where}${first.more}.`,
    ...(second ? [`By ${second.source} it is ${second.value}${second.more}.`] : []),
    ...note,
  ];
}

/** Says whose solution the metrics belong to. */
export function placeOfMetrics(solutions: readonly Solution[]): string[] {
  const solved = solutions.filter(({ at }) => at !== undefined);
  const byFormula = solved.filter(({ analytic }) => analytic !== undefined).length;
  if (solved.length === 0) return [];
  if (byFormula === 0) return ["The metrics are those at the simulation's solution."];
  const others = byFormula < solved.length ? ", or at the simulation's where the formula has none" : "";
  return [`The metrics are those at the formula's solution${others}.`];
}
