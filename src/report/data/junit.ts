import type { MetricResult } from "../../compare/verdict.js";
import { brief } from "../../model/values/quantity.js";
import type { Move } from "../../run/baseline.js";
import { findingsOf, paramsKey, type Result, SOLUTION } from "../../run/results.js";
import { solveOf } from "../../run/solve/solution.js";
import { type Markup, markup } from "../pages/markup.js";
import { plainText } from "../tables/columns.js";
import { describeError, describeInterval, percent } from "../wording/digits.js";
import { describePlace, nameOf } from "../wording/labels.js";
import { solutionSentences } from "../wording/solutions.js";

interface TestCase {
  readonly name: string;
  readonly outcome: "passed" | "failure" | "skipped";
  readonly message: string;
}

const OUTCOMES = {
  agree: "passed",
  approximate: "passed",
  disagree: "failure",
  inconclusive: "skipped",
  unchecked: "skipped",
} as const;

/** Numbers the repeats of a name, since GitLab shows only one test of each. */
function distinct(names: readonly string[]): string[] {
  const taken = new Set<string>();
  const lastNumbers = new Map<string, number>();
  return names.map((name) => {
    let [unique, number] = [name, lastNumbers.get(name) ?? 1];
    while (taken.has(unique)) unique = `${name} (${++number})`;
    taken.add(unique);
    lastNumbers.set(name, number);
    return unique;
  });
}

/** Experiments that share a title are told apart by their files. */
function suiteNames(results: readonly Result[]): string[] {
  const titles = results.map(nameOf);
  const isShared = (title: string): boolean => titles.indexOf(title) !== titles.lastIndexOf(title);
  return distinct(
    results.map(({ run: { file } }, i) =>
      isShared(titles[i]) && file ? `${titles[i]} (${plainText(file)})` : titles[i],
    ),
  );
}

/**
 * A suite for each result, and a test case for each point, group and metric. What `moved` fails, as do the
 * `shortfalls` under `--strict`, and what was `revised` is noted.
 */
export function junitXml(
  results: readonly Result[],
  moved: readonly Move[] = [],
  revised: readonly Move[] = [],
  shortfalls: readonly Move[] = [],
): string {
  // The test case already holds the note that says why.
  const failed = [...moved, ...shortfalls.map((each) => ({ ...each, message: "fails under --strict" }))];
  const suites = results.map((result) => ({ result, cases: casesOf(result, failed, revised) }));
  const names = suiteNames(results);
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="fadesim" ${totals(suites.flatMap(({ cases }) => cases))}>
${suites.map(({ result, cases }, index) => suiteElement(names[index], result, cases))}</testsuites>
`.source;
}

function casesOf(result: Result, moved: readonly Move[], revised: readonly Move[]): TestCase[] {
  const cases = new Map<string, TestCase>();
  const solve = solveOf(result);
  for (const point of result.points) {
    const { solution } = point;
    if (solve && solution) {
      const message = solutionSentences(solve, solution, result).join(" ");
      const outcome = OUTCOMES[solution.verdict ?? "unchecked"];
      cases.set(SOLUTION + paramsKey(point), { name: describePlace(SOLUTION, point.params), outcome, message });
    }
    for (const { name: metric, found } of findingsOf(point)) {
      const verdict = {
        outcome: OUTCOMES[found.verdict],
        message: describeFinding(found, nameOfValue(result, metric, found)),
      };
      cases.set(metric + paramsKey(point), { name: describePlace(metric, point.params), ...verdict });
    }
  }
  const note = ({ point, metric, message }: Move, fails: boolean): void => {
    const key = metric + paramsKey(point);
    const known = cases.get(key);
    cases.set(key, {
      name: describePlace(metric, point.params),
      outcome: fails ? "failure" : (known?.outcome ?? "skipped"),
      message: [plainText(message), known?.message].filter(Boolean).join("; "),
    });
  };
  for (const move of revised) if (move.result === result) note(move, false);
  for (const move of moved) if (move.result === result) note(move, true);
  const names = distinct([...cases.values()].map(({ name }) => name));
  return [...cases.values()].map((each, index) => ({ ...each, name: names[index] }));
}

function nameOfValue({ experiment }: Result, metric: string, { expected }: MetricResult): string {
  if (!expected) return "formula";
  return Object.hasOwn(Object(experiment.formula), metric) ? "your formula" : "expected";
}

function describeFinding(found: MetricResult, valueName: string): string {
  const { simulated, low = 0, high = Infinity, analytic, builtIn, relativeError, errorBound, note, verdict } = found;
  // Two formulas may part in the seventh digit.
  const digits = builtIn === undefined ? undefined : 8;
  const parts = [
    simulated !== undefined && `simulated ${brief(simulated)} ${describeInterval(low, high)}`,
    analytic !== undefined && `${valueName} ${brief(analytic, digits)}`,
    builtIn !== undefined &&
      `fadesim's ${found.builtInExact ? "exact formula" : "approximation"} ${brief(builtIn, digits)}`,
    relativeError && `model error ${describeError(relativeError)}`,
    errorBound && `bound ${percent(errorBound)}`,
    note,
  ];
  return `${verdict}: ${parts.filter(Boolean).join(", ")}`;
}

function totals(cases: readonly TestCase[]): Markup {
  const count = (wanted: TestCase["outcome"]): number => cases.filter(({ outcome }) => outcome === wanted).length;
  return markup`tests="${cases.length}" failures="${count("failure")}" errors="0" skipped="${count("skipped")}"`;
}

function suiteElement(suite: string, result: Result, cases: readonly TestCase[]): Markup {
  const elements = cases.map(({ name, outcome, message }) => {
    // Some readers show the attribute, and others the text.
    const bodies = {
      passed: markup`<system-out>${message}</system-out>`,
      failure: markup`<failure message="${message}">${message}</failure>`,
      skipped: markup`<skipped message="${message}"/>`,
    };
    return markup`    <testcase classname="${suite}" name="${name}">${bodies[outcome]}</testcase>\n`;
  });
  return markup`  <testsuite name="${suite}" ${totals(cases)} time="${result.run.seconds}">\n${elements}  </testsuite>\n`;
}
