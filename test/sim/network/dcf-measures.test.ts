import { expect, test } from "vitest";
import { dcfMeasures } from "../../../src/sim/network/dcf-measures.js";
import { pointOf } from "../../data.js";

/** Two stations deliver 100 frames in a second. */
function caveatOnDelay(keys, counted) {
  const { scenario } = pointOf({ kind: "dcf", stations: 2, backoff: { failure: "W * W" }, ...keys });
  const frames = { delivered: 100, dropped: 0, deliveredBy: [50, 50], delays: [100], premature: 0, backlogGrowth: 0 };
  const total = { time: 1e6, attempts: 100, rounds: 100, ...frames, ...counted };
  const sizes = { senders: [scenario, scenario], frameTime: 8000 };
  return dcfMeasures(scenario, { replications: [total], total, samples: 100 }, sizes).meanDelay?.caveat;
}

test("a mean delay is in doubt if the delays of saturated stations fall far short of their time", () => {
  expect(caveatOnDelay({}, { totalDelay: 1e6 })).toContain("too few of them leave");
  expect(caveatOnDelay({}, { totalDelay: 1.9e6 })).toBeUndefined();
});

test("dropped frames and empty queues can account for the rest of the time", () => {
  expect(caveatOnDelay({}, { totalDelay: 1e6, dropped: 1 })).toBeUndefined();
  expect(caveatOnDelay({ arrivalRate: 50 }, { totalDelay: 1e6 })).toBeUndefined();
});
