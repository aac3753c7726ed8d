import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { runTrace } from "../../../src/sim/simulate.js";
import { pointOf } from "../../data.js";
import { expectRulesKept } from "./expectations.js";
import { monitor } from "./monitor.js";
import { RULES } from "./rules.js";

test("the event engine keeps every rule in random networks", () => expectRulesKept(30, 500));

test("the checks cover the numbered rules of docs/models.md", () => {
  const page = readFileSync(new URL("../../../docs/models.md", import.meta.url), "utf8");
  const numbers = (text: string) => new Set(text.match(/^\d+(?=\. )/gm));
  expect(numbers(Object.keys(RULES).join("\n"))).toEqual(numbers(page));
});

describe("a trace that was tampered with", () => {
  const { scenario } = pointOf({
    kind: "dcf",
    phy: "802.11a",
    fading: "none",
    access: "rts-cts",
    maxAttempts: 2,
    groups: [
      { name: "east", stations: 2, to: "middle" },
      { name: "west", stations: 2, to: "middle" },
      { name: "middle", stations: 2, arrivalRate: "none" },
    ],
    hidden: [["east", "west"]],
  });
  const trace = runTrace(scenario, "tampered", 400);
  const movedBy = (seconds) => (event) => ({ time: event.time + seconds, end: event.end + seconds });
  const slot = 9e-6;

  test("was good before", () => expect(monitor(scenario, trace).violations).toEqual([]));

  test.each([
    ["an RTS a slot early", { frame: "rts" }, movedBy(-slot), "6. an attempt starts"],
    ["an RTS a slot late", { frame: "rts" }, movedBy(slot), "6. an attempt starts"],
    ["an ACK a microsecond late", { frame: "ack" }, movedBy(1e-6), "4. a response follows"],
    ["a collision that is received", { outcome: "collision" }, () => ({ outcome: "capture" }), "21. an addressee"],
    ["a window that stays small", { window: 32 }, () => ({ window: 16 }), "11. a failure doubles"],
    ["a drop that counts as delivered", { event: "drop" }, () => ({ event: "deliver" }), "11. a frame is dropped"],
  ])("is caught with %s", (_, like, change, rule) => {
    const victim = trace.find((event) => Object.entries(like).every(([key, value]) => event[key] === value));
    const tampered = trace.map((event) => (event === victim ? { ...event, ...change(event) } : event));
    const { violations } = monitor(scenario, tampered);
    expect(violations).toContainEqual(expect.stringMatching(`^${rule}.*: node \\d at [\\d.]+ µs: `));
  });
});

describe("a trace of a station that keeps other rules", () => {
  const network = { kind: "dcf", phy: "802.11n", stations: 1, fading: "none", reception: "coded", threshold: 1 };
  const scenarioOf = (keys: object) => pointOf({ ...network, snr: "8 dB", payloadBytes: 200, ...keys }).scenario;

  test.each([
    [{ mcs: 7, reception: "threshold" }, { mcs: 7 }, "26. a code that needs more"],
    [{ mcs: 1, aggregation: 3 }, { mcs: 1, aggregation: 4 }, "29. an attempt takes"],
    [{ rateControl: "arf" }, { rateControl: "aarf" }, "33. AARF waits"],
    [{ rateControl: "arf" }, { rateControl: "ideal" }, "34. the ideal rate"],
  ])("is caught with %j in place of %j", (kept, due, rule) => {
    const { violations } = monitor(scenarioOf(due), runTrace(scenarioOf(kept), "other rules", 300));
    expect(violations).toContainEqual(expect.stringMatching(`^${rule}`));
  });
});
