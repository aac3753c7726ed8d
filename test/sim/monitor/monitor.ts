import type { DcfScenario } from "../../../src/model/dcf/scenario.js";
import { SENSING_TIME } from "../../../src/model/phy/timing.js";
import type { TraceEvent } from "../../../src/sim/network/trace.js";
import { attemptsOf, requestsOf } from "./attempts.js";
import { busyPeriodsOf, windowsOf } from "./backoff.js";
import { batchesOf } from "./batches.js";
import { isAnswer, type Network, type Node, networkOf } from "./network.js";
import { choicesOf } from "./rates.js";
import { type Reception, receptionsOf } from "./reception.js";
import { RULES } from "./rules.js";
import { isCertain, subframesOf } from "./subframes.js";
import { tiesOf } from "./ties.js";
import { atMost, before, same } from "./time.js";
import { turnsOf } from "./turns.js";
import { byBeginning, energyWaitsOf, errorWaitsOf, navsOf, type Wait } from "./waits.js";

export type History = ReturnType<typeof historyOf>;

/** What a node must have heard and waited for, given the frames, arrivals and backoffs of the trace. */
function historyOf(network: Network, node: Node, receptions: readonly Reception[], held: readonly Reception[]) {
  const locks = receptions.filter(({ lockEnds }) => lockEnds !== undefined);
  const requests = requestsOf(node, locks);
  const attempts = attemptsOf(node, requests);
  const navs = navsOf(node, locks);
  const busy = [
    ...node.sent.filter(isAnswer).map(({ start, end }): Wait => ({ cause: "answer", from: start, to: end })),
    ...locks.map(({ sensed, lockEnds }): Wait => ({ cause: "lock", from: sensed, to: lockEnds })),
    ...energyWaitsOf(network, node, receptions),
  ];
  const waits = [...busy, ...navs, ...errorWaitsOf(network, node, receptions, busy)].sort(byBeginning);
  const turns = node.sender ? turnsOf(network, node, attempts, waits) : [];
  const windows = node.sender ? windowsOf(node, attempts, busyPeriodsOf(network, node, receptions, waits)) : [];
  const batches = node.sender ? batchesOf(network, node, attempts) : [];
  const choices = node.sender ? choicesOf(network, node, attempts, batches) : [];
  const ownHeld = held.filter(({ frame }) => frame.from === node);
  const subframes = subframesOf(ownHeld, batches);
  return { network, node, receptions, requests, attempts, navs, waits, turns, windows, batches, choices, subframes };
}

const agree = (a: unknown, b: unknown) => (typeof a === "number" && typeof b === "number" ? same(a, b) : a === b);
const show = (value: unknown) => (typeof value === "number" ? Number(value.toFixed(4)) : (value ?? "none"));

/** Whether a tie since the node's last request may have set it on another course than the monitor's. */
function followsTie(history: History, time: number): boolean {
  const since = history.requests.findLast(({ frame }) => before(frame.start, time))?.frame.start ?? 0;
  return tiesOf(history).some((tie) => atMost(since, tie) && atMost(tie, time + SENSING_TIME));
}

/**
 * Holds a trace to the rules, as far as its first departure from them: later ones may be no more than its echo.
 * Returns a rule's name for each time that it applied, and the violations at that first instant.
 *
 * It shares no code with the engine, and knows four backoff rules beside the default. It checks fading, and thresholds
 * below 0 dB, only towards the one receiver. A trace does not tell a loss by the code from one by `errorRate`, or from a
 * lost tie under `capture: first`. Other tests hold these to closed forms, as they do fading with `to`, and codes with
 * phasors, `meanSir` or `placement: cell`.
 */
export function monitor(scenario: DcfScenario, trace: readonly TraceEvent[]) {
  const network = networkOf(scenario, trace);
  const heard = receptionsOf(network);
  const held = heard.flat().filter(({ chances }) => chances);
  const histories = heard.map((receptions, i) => historyOf(network, network.nodes[i], receptions, held));
  const occasions = Object.entries(RULES).flatMap(([rule, check]) =>
    histories.flatMap((history) => check(history).map((occasion) => ({ rule, history, occasion }))),
  );
  const broken = occasions.filter(({ occasion }) => !agree(occasion.expected, occasion.found));
  const end = Math.min(network.horizon, ...broken.map(({ occasion }) => occasion.time));
  const first = broken.filter(({ occasion }) => same(occasion.time, end) && before(end, network.horizon));
  return {
    applied: occasions.filter(({ occasion }) => before(occasion.time, end)).map(({ rule }) => rule),
    violations: first
      .filter(({ history }) => !followsTie(history, end))
      .map(
        ({ rule, history, occasion: { what, expected, found } }) =>
          `${rule}: node ${history.node.id} at ${show(end)} µs: ${what} should be ${show(expected)}, and is ${show(found)}`,
      ),
    /** The subframes whose fates no rule fixes. Only their count can be judged. */
    drawn: histories.flatMap(({ subframes }) => subframes).filter((it) => !isCertain(it) && before(it.time, end)),
    /** Set if a tie ended the check early. */
    cutShort: first.length > 0,
  };
}
