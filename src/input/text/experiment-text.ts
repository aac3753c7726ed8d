import { describeProblem, InputError, type Problem } from "../../model/errors.js";
import { isMapping } from "../../model/experiment/sweep.js";
import { type LineProblem, type Parsed, parseYaml } from "./yaml.js";

export const MAX_EXPERIMENT_BYTES = 1e6;

/** Either what the text describes, or all that is wrong with it, from the top down. */
export type Reading<T> = { readonly read: T } | { readonly problems: readonly LineProblem[] };

/**
 * Parses the text of an experiment, has `interpret` check its keys, and finds the line of each problem.
 * `elsewhere` may claim a problem whose cause is not in the text.
 */
export function readExperimentText<T>(
  text: () => string,
  interpret: (value: unknown) => T,
  elsewhere: (problem: Problem) => LineProblem | undefined = () => undefined,
): Reading<T> {
  let parsed: Parsed | undefined;
  let read: T | undefined;
  let found: readonly Problem[] = [];
  try {
    parsed = parseYaml(text());
    const { value } = parsed;
    if (value === "") throw new InputError("the file is empty; an experiment starts with a line such as kind: csma");
    if (isMapping(value) && "format" in value && ("points" in value || "results" in value)) {
      throw new InputError("this file holds results; to repeat them, run its experiment, or use it as --baseline");
    }
    if (value !== undefined) read = interpret(value);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    found = error.problems;
  }
  const located = found.map((problem) => elsewhere(problem) ?? locate(problem, parsed));
  const problems = [...(parsed?.problems ?? []), ...located].sort((a, b) => a.line - b.line);
  return read !== undefined && problems.length === 0 ? { read } : { problems };
}

/** At the innermost key of its path that the text holds. */
function locate(problem: Problem, parsed: Parsed | undefined): LineProblem {
  const lines = problem.path.map((_, index) => parsed?.lineOf(problem.path.slice(0, index + 1)));
  return { line: lines.findLast(Boolean) ?? 0, message: describeProblem(problem) };
}
