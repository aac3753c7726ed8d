import { expect, test } from "vitest";
import { junitXml } from "../../src/report/data/junit.js";
import { metric, point, resultOf } from "./results.js";

const VERDICTS = ["agree", "approximate", "disagree", "inconclusive", "unchecked"] as const;
const ONE_OF_EACH = resultOf(
  VERDICTS.map((verdict, load) => point({ load }, { throughput: metric(0.5, { verdict }) })),
);

function outcomesOf(xml: string): string[] {
  return [...xml.matchAll(/<testcase [^>]*name="([^"]*)"><([\w-]+)/g)].map(([, name, child]) => `${name}: ${child}`);
}

test("a disagreement fails, and what is not settled is skipped", () => {
  const xml = junitXml([ONE_OF_EACH]);
  expect(outcomesOf(xml)).toEqual([
    "throughput at load 0: system-out",
    "throughput at load 1: system-out",
    "throughput at load 2: failure",
    "throughput at load 3: skipped",
    "throughput at load 4: skipped",
  ]);
  expect(xml).toContain('"disagree: simulated 0.5 [0.4980, 0.5020], formula 0.505, model error +1.00% ± 0.40"');
});

test("each suite counts its own cases, and the root counts them all", () => {
  const xml = junitXml([ONE_OF_EACH, ONE_OF_EACH]);
  expect(xml).toContain('<testsuite name="A study" tests="5" failures="1" errors="0" skipped="2" time="1.5">');
  expect(xml).toContain('<testsuites name="fadesim" tests="10" failures="2" errors="0" skipped="4">');
});

test("a value that moved from the baseline fails, though it agrees with its formula", () => {
  const move = { result: ONE_OF_EACH, point: ONE_OF_EACH.points[0], metric: "throughput", message: "was 0.4" };
  const xml = junitXml([ONE_OF_EACH], [move]);
  expect(outcomesOf(xml)[0]).toBe("throughput at load 0: failure");
  expect(xml).toContain('message="was 0.4; agree:');
  expect(xml).toContain('tests="5" failures="2"');
});

test("a revised approximation is noted, and keeps its outcome", () => {
  const revised = ONE_OF_EACH.points.map((point) => ({
    result: ONE_OF_EACH,
    point,
    metric: "throughput",
    message: "was 0.4",
  }));
  const xml = junitXml([ONE_OF_EACH], [], revised);
  expect(outcomesOf(xml)).toEqual(outcomesOf(junitXml([ONE_OF_EACH])));
  expect(xml).toContain("<system-out>was 0.4; approximate:");
});

test("a title is escaped, and loses the characters that XML cannot hold", () => {
  const result = resultOf([point({}, { throughput: metric(0.5) })], { title: '"/><a>&\0\uffff' });
  expect(junitXml([result])).toContain('<testsuite name="&quot;/&gt;&lt;a&gt;&amp; \ufffd" tests="1"');
});
