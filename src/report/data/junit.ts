import type { MetricResult } from "../../compare/verdict.js";
import { brief } from "../../model/values/quantity.js";
import { metricEntries, type PointResult, paramsKey, type Result } from "../../run/results.js";
import { type Markup, markup } from "../pages/markup.js";
import { describeError, describeInterval } from "../wording/digits.js";
import { describePlace, nameOf } from "../wording/labels.js";

/** A metric that differs from the baseline. */
interface Move {
  readonly result: Result;
  readonly point: PointResult;
  readonly metric: string;
  readonly message: string;
}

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

/** A suite for each result, and a test case for each point and metric. */
export function junitXml(results: readonly Result[], moved: readonly Move[] = []): string {
  const suites = results.map((result) => ({ result, cases: casesOf(result, moved) }));
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="fadesim" ${totals(suites.flatMap(({ cases }) => cases))}>
${suites.map(({ result, cases }) => suiteElement(result, cases))}</testsuites>
`.source;
}

function casesOf(result: Result, moved: readonly Move[]): TestCase[] {
  const cases = new Map<string, TestCase>();
  for (const point of result.points) {
    for (const [metric, found] of metricEntries(point)) {
      const verdict = { outcome: OUTCOMES[found.verdict], message: describeFinding(found) };
      cases.set(metric + paramsKey(point), { name: describePlace(metric, point.params), ...verdict });
    }
  }
  for (const { point, metric, message } of moved.filter((move) => move.result === result)) {
    const key = metric + paramsKey(point);
    const messages = [message, cases.get(key)?.message].filter(Boolean);
    cases.set(key, { name: describePlace(metric, point.params), outcome: "failure", message: messages.join("; ") });
  }
  return [...cases.values()];
}

function describeFinding(found: MetricResult): string {
  const { simulated, low = 0, high = Infinity, analytic, expected, relativeError, note, verdict } = found;
  const parts = [
    simulated !== undefined && `simulated ${brief(simulated)} ${describeInterval(low, high)}`,
    analytic !== undefined && `${expected ? "expected" : "formula"} ${brief(analytic)}`,
    relativeError && `model error ${describeError(relativeError)}`,
    note,
  ];
  return `${verdict}: ${parts.filter(Boolean).join(", ")}`;
}

function totals(cases: readonly TestCase[]): Markup {
  const count = (wanted: TestCase["outcome"]): number => cases.filter(({ outcome }) => outcome === wanted).length;
  return markup`tests="${cases.length}" failures="${count("failure")}" errors="0" skipped="${count("skipped")}"`;
}

function suiteElement(result: Result, cases: readonly TestCase[]): Markup {
  const suite = nameOf(result);
  const elements = cases.map(({ name, outcome, message }) => {
    const body =
      outcome === "passed" ? markup`<system-out>${message}</system-out>` : markup`<${outcome} message="${message}"/>`;
    return markup`    <testcase classname="${suite}" name="${name}">${body}</testcase>\n`;
  });
  return markup`  <testsuite name="${suite}" ${totals(cases)} time="${result.run.seconds}">\n${elements}  </testsuite>\n`;
}
