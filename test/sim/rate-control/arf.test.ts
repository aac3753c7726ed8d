import { expect, test } from "vitest";
import { AARF, ARF, AutoRateFallback } from "../../../src/sim/rate-control/arf.js";

const modes = [0, 1, 2, 3].map((dataRate) => ({ dataRate }));
const good = (count) => "+".repeat(count);

function stepAfter(outcomes, patience = ARF) {
  const control = new AutoRateFallback(modes, patience);
  for (const outcome of outcomes) control.update(outcome === "+");
  return control.choose().dataRate;
}

test.each([
  ["nine successes are not enough", good(9), 0],
  ["ten in a row step up", good(10), 1],
  ["so does a success at the fifteenth attempt", `${good(7)}-${good(7)}`, 1],
  ["a failure at the fifteenth misses the timer", `${good(7)}-${good(6)}-+`, 0],
  ["a probe falls back at its first failure, and no further", `${good(20)}----`, 1],
  ["one other failure changes nothing", `${good(31)}-`, 3],
  ["every second one steps down", `${good(31)}----`, 1],
  ["the rates have a top", good(100), 3],
  ["and a bottom", "----", 0],
])("ARF: %s", (_, outcomes, step) => expect(stepAfter(outcomes)).toBe(step));

test("AARF waits twice as long after each failed probe, up to 60 successes", () => {
  let outcomes = "";
  for (const need of [10, 20, 40, 60, 60]) {
    expect([need - 1, need].map((count) => stepAfter(outcomes + good(count), AARF))).toEqual([0, 1]);
    outcomes += `${good(need)}-`;
  }
  expect(stepAfter(`${outcomes}+--${good(10)}`, AARF)).toBe(1);
});
