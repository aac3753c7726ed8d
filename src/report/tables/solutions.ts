import type { PointResult, Result } from "../../run/results.js";
import type { Solution } from "../../run/solve/solution.js";
import { solveOf } from "../../run/solve/solution.js";
import { percent } from "../wording/digits.js";
import {
  describeBracket,
  describeNumber,
  describeShift,
  isUsersFormula,
  placeOfMetrics,
  solutionHeading,
  solutionSentences,
} from "../wording/solutions.js";
import { plainText } from "./columns.js";
import type { Footnotes } from "./footnotes.js";
import { keyColumns, rowsOf } from "./section.js";

/** The answer to `solve`, for a terminal or a page: sentences for a single point, and a table for several. */
export interface SolutionSummary {
  readonly heading: string;
  readonly sentences: readonly string[];
  readonly rows?: string[][];
  readonly caveats: readonly string[];
}

const REGIONS = { below: "up to it", above: "from it up" };

export function solutionSummary(result: Result, footnotes: Footnotes): SolutionSummary | undefined {
  const solve = solveOf(result);
  const solved = result.points.flatMap((point) => (point.solution ? { point, solution: point.solution } : []));
  if (!solve || solved.length === 0) return undefined;
  const [heading, caveats] = [solutionHeading(solve, result), placeOfMetrics(solved.map(({ solution }) => solution))];
  if (solved.length === 1) return { heading, sentences: solutionSentences(solve, solved[0].solution, result), caveats };
  const rows = rowsOf<{ point: PointResult; solution: Solution }>(solved, [
    ...keyColumns(result),
    ["simulated", ({ solution }) => describeNumber(solve, solution, solution.simulated)],
    [`${percent(result.experiment.confidence, 6)} bracket`, ({ solution }) => describeBracket(solve, solution)],
    [
      isUsersFormula(solve, result) ? "your formula" : "formula",
      ({ solution }) => describeNumber(solve, solution, solution.analytic),
    ],
    ["it holds", ({ solution: { holds, at } }) => (holds && at !== undefined ? REGIONS[holds] : "")],
    [`against ${plainText(String(result.experiment.against))}`, ({ solution }) => describeShift(solve, solution)],
    ["verdict", ({ solution }) => solution.verdict],
    ["", ({ solution: { note } }) => footnotes.mark(note ? [note] : [])],
  ]);
  return { heading, sentences: [], rows, caveats };
}
