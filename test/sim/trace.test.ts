import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { DcfScenario } from "../../src/model/dcf/scenario.js";
import type { TraceEvent } from "../../src/sim/network/trace.js";
import { runTrace } from "../../src/sim/simulate.js";
import { pointOf } from "../data.js";

type Transmission = TraceEvent & { end: number };
const ROUNDING = 1e-9;

const channel = { capture: fc.constantFrom("strongest", "first", "none"), threshold: fc.constantFrom(1, 4) };
const anyDcf = fc.record({
  ...channel,
  kind: fc.constant("dcf"),
  phy: fc.constantFrom("802.11b", "802.11a"),
  mac: fc.constantFrom("standard", "slotted"),
  stations: fc.integer({ min: 1, max: 8 }),
  window: fc.constantFrom(1, 2, 5, 16),
  stages: fc.nat(3),
  maxAttempts: fc.constantFrom(1, 3, "unlimited"),
  access: fc.constantFrom("basic", "rts-cts"),
  afterCollision: fc.constantFrom("difs", "eifs"),
  arrivalRate: fc.constantFrom("saturated", 2, 20, 150),
  queue: fc.constantFrom(1, 3),
  errorRate: fc.constantFrom(0, 0.3),
  propagation: fc.constantFrom("0 us", "1 us", "30 us"),
});
/** The tuned loops trace whole exchanges, and the event engine single frames. */
const dcf = anyDcf.filter((keys) => pointOf(keys).scenario.engine === "fast");
const csma = { ...channel, kind: fc.constant("csma"), propagation: fc.constantFrom(0, 0.1, 0.9) };
const infiniteCsma = fc.record({ ...csma, load: fc.constantFrom(0.3, 5) });
const finiteCsma = fc.record({
  ...csma,
  stations: fc.integer({ min: 1, max: 8 }),
  arrivalRate: fc.constantFrom(0.02, 0.5),
  retryDelay: fc.constantFrom(2, 10),
  queue: fc.constantFrom(1, 3),
});

function forTraces<T>(experiments: fc.Arbitrary<T>, check: (events: TraceEvent[], experiment: T) => void) {
  const property = fc.property(experiments, fc.nat(), (experiment, key) => {
    check(runTrace(pointOf(experiment).scenario, String(key), 400), experiment);
  });
  fc.assert(property, { numRuns: 150 });
}

/** Transmissions in groups, where each starts before the group so far has left the air. */
function roundsOf(events: TraceEvent[]): Transmission[][] {
  const rounds: Transmission[][] = [];
  for (const event of events.filter((each) => each.event === "transmit") as Transmission[]) {
    if (rounds.at(-1)?.some(({ end }) => event.time < end - ROUNDING)) rounds.at(-1)?.push(event);
    else rounds.push([event]);
  }
  // The end of the trace may have cut the last one.
  return rounds.slice(0, -1);
}

const endOf = (round: Transmission[]) => Math.max(...round.map(({ end }) => end));

describe("nobody starts while hearing a busy medium", () => {
  test("in DCF, where the medium must also have been idle for a DIFS", () => {
    forTraces(dcf, (events, experiment) => {
      const { timing, mac } = pointOf(experiment).scenario as DcfScenario;
      const [unheard, idle] = mac === "standard" ? [4 + timing.propagation, timing.aifs] : [0, 0];
      const rounds = roundsOf(events);
      for (const [index, round] of rounds.entries()) {
        expect((round.at(-1)?.time as number) - round[0].time).toBeLessThan(unheard / 1e6 + ROUNDING);
        if (index > 0) expect(round[0].time - endOf(rounds[index - 1])).toBeGreaterThan(idle / 1e6 - ROUNDING);
      }
    });
  });

  test("in CSMA, where nobody defers to an idle one either", () => {
    forTraces(fc.oneof(infiniteCsma, finiteCsma), (events, { propagation }) => {
      const heard: number[] = [];
      for (const { event, time } of events) {
        const hears = (slack: number) => heard.some((from) => time > from - slack && time < from + 1 + slack);
        if (event === "defer") expect(hears(ROUNDING)).toBe(true);
        if (event !== "transmit") continue;
        expect(hears(-ROUNDING)).toBe(false);
        heard.push(time + propagation);
      }
    });
  });
});

test("of overlapping frames at most one survives, and only by beating the threshold", () => {
  forTraces(fc.oneof(dcf, infiniteCsma, finiteCsma), (events, { capture, threshold }) => {
    for (const round of roundsOf(events)) {
      const passed = round.filter(({ outcome }) => outcome !== "collision");
      if (round.length === 1) expect(["success", "error"]).toContain(round[0].outcome);
      if (round.length === 1) continue;
      expect(passed.length).toBeLessThanOrEqual(capture === "none" ? 0 : 1);
      const total = round.reduce((sum, { power }) => sum + (power as number), 0);
      const strong = round.filter(({ power }) => (power as number) > threshold * (total - (power as number)));
      if (capture === "strongest" || passed.length > 0) expect(passed).toEqual(strong);
      if (capture === "first" && passed.length > 0) expect(passed[0].time).toBe(round[0].time);
    }
  });
});

test("the window doubles after each failure up to its limit, and resets when the frame leaves", () => {
  forTraces(dcf, (events, { stations, window, stages, maxAttempts }) => {
    const failures = new Array(stations).fill(0);
    for (const { event, station, outcome, ...backoff } of events) {
      if (event === "transmit") expect(failures[station]).not.toBe(maxAttempts);
      if (outcome === "collision" || outcome === "error") failures[station]++;
      if (event === "drop") expect(failures[station]).toBe(maxAttempts);
      if (event === "drop" || event === "deliver") failures[station] = 0;
      if (event !== "backoff") continue;
      expect(backoff.window).toBe(window * 2 ** Math.min(failures[station], stages));
      expect(backoff.slots).toBeLessThan(backoff.window as number);
    }
  });
});

test("every frame is delivered, dropped or still queued", () => {
  forTraces(fc.oneof(dcf, finiteCsma), (events, { stations, queue, arrivalRate }) => {
    const [held, received] = [new Array(stations).fill(0), new Array(stations).fill(0)];
    const places = arrivalRate === "saturated" ? 1 : queue;
    for (const { event, station, outcome } of events) {
      if (event === "arrival") expect(outcome).toBe(held[station] < places ? "queued" : "overflow");
      if (outcome === "queued") held[station]++;
      if (event === "transmit") expect([held[station] > 0, received[station]]).toEqual([true, 0]);
      if (outcome === "success" || outcome === "capture") received[station]++;
      if (event === "deliver") expect(received[station]--).toBe(1);
      if (event === "deliver" || event === "drop") expect(held[station]--).toBeGreaterThan(0);
    }
  });
});

test("a station of the standard MAC counts its backoff in whole idle slots alone", () => {
  const { scenario } = pointOf({ kind: "dcf", stations: 4, window: 64, stages: 0, capture: "none" });
  const events = runTrace(scenario, "slots", 2000);
  const [left, resumes] = [new Array(4).fill(0), new Array(4).fill(50)];
  let checked = 0;
  for (const round of roundsOf(events)) {
    const start = Math.round(1e6 * round[0].time);
    const drawn = events.filter(({ event, time }) => event === "backoff" && time < round[0].time).slice(checked);
    checked += drawn.length;
    for (const { station, slots } of drawn) left[station] = slots;
    for (let station = 0; station < 4; station++) {
      const own = round.find((sent) => sent.station === station);
      if (own) expect(1e6 * own.time).toBeCloseTo(resumes[station] + 20 * left[station], 4);
      else left[station] -= Math.max(0, Math.floor((start + 4 - resumes[station]) / 20));
      // A sender that gets no ACK waits out the timeout of 222 µs before its DIFS.
      resumes[station] = Math.round(1e6 * (own?.outcome === "collision" ? own.end + 222e-6 : endOf(round))) + 50;
    }
  }
  expect(checked).toBeGreaterThan(300);
});
