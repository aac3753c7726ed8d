import { IDEAL_HOPELESS, IDEAL_TIE, type Mode } from "../../../src/model/dcf/scenario.js";
import { logBitSuccess } from "../../../src/model/phy/codes.js";
import type { Attempt } from "./attempts.js";
import type { Batch } from "./batches.js";
import { levelsAt, type Network, type Node } from "./network.js";

/** The mode that an attempt must have, and the event that last moved it there. */
export interface Choice {
  readonly attempt: Attempt;
  readonly mode: Mode;
  readonly cause?: "successes" | "timer" | "probe" | "failures" | "longer wait" | "failed RTS" | "snr";
}

const START = { step: 0, successes: 0, failures: 0, timer: 0, probing: false, need: 10, limit: 15, cause: undefined };
type State = typeof START;

function afterSuccess(old: State, steps: number): State {
  const state = { ...old, successes: old.successes + 1, timer: old.timer + 1, failures: 0, probing: false };
  const earned = state.successes === state.need;
  if (state.step === steps - 1) return state;
  if (!earned && state.timer !== state.limit)
    return state.successes >= START.need ? { ...state, cause: "longer wait" } : state;
  const cause = earned ? "successes" : "timer";
  return { ...state, step: state.step + 1, successes: 0, timer: 0, probing: true, cause };
}

function afterFailure(old: State, adaptive: boolean): State {
  const failures = old.failures + 1;
  const state = { ...old, failures, successes: 0, timer: old.probing || failures >= 2 ? 0 : old.timer + 1 };
  const step = Math.max(0, old.step - 1);
  if (!old.probing)
    return failures % 2 === 0 ? { ...state, step, need: START.need, limit: START.limit, cause: "failures" } : state;
  if (failures > 1) return state;
  const patience = adaptive ? { need: Math.min(60, 2 * old.need), limit: 2 * old.limit } : {};
  return { ...state, step, ...patience, cause: "probe" };
}

function fallbacksOf({ sender: { modes, rateControl } }: Node, attempts: readonly Attempt[]): Choice[] {
  const states = new Map<Node, State>();
  return attempts.map((attempt) => {
    const { frame, answered } = attempt.last;
    const { cause, ...kept } = states.get(frame.to) ?? START;
    const state = { ...kept, cause: undefined };
    if (frame.type === "rts") states.set(frame.to, { ...state, cause: "failed RTS" });
    else
      states.set(frame.to, answered ? afterSuccess(state, modes.length) : afterFailure(state, rateControl === "aarf"));
    return { attempt, mode: modes[state.step], cause };
  });
}

function bestMode({ scenario }: Network, { sender }: Node, snr: number, ready: number): Mode {
  const { modes, window, rtsCts } = sender;
  if (!scenario.coded || snr < scenario.channel.threshold) return modes.at(-1);
  const scores = modes.map(({ dataRate, code, timings }) => {
    const frames = Math.min(ready, timings.length);
    const { aifs, slot, sifs, propagation, rts, cts, data, dataPreamble, ack } = timings[frames - 1];
    const exchange = rtsCts ? [rts, cts, data, ack] : [data, ack];
    const time = exchange.reduce(
      (total, it) => total + it + propagation + sifs,
      aifs + (slot * (window - 1)) / 2 - sifs,
    );
    return Math.log(frames / time) + (logBitSuccess(code, snr) * dataRate * (data - dataPreamble)) / frames;
  });
  const best = Math.max(...scores);
  return best <= IDEAL_HOPELESS ? modes.at(-1) : modes.findLast((_, i) => scores[i] >= best - IDEAL_TIE);
}

/** The trace shows the fade on which an ideal choice rested only if the data was sent. */
export function choicesOf(network: Network, node: Node, attempts: readonly Attempt[], batches: readonly Batch[]) {
  const { rateControl } = node.sender;
  if (rateControl !== "ideal") return rateControl === "constant" ? [] : fallbacksOf(node, attempts);
  return attempts.flatMap((attempt, i): Choice | [] => {
    const { type, to, power } = attempt.last.frame;
    const { noise } = levelsAt(network.scenario, to);
    if (type === "rts") return [];
    const snr = noise === 0 ? Infinity : power / noise;
    const mode = bestMode(network, node, snr, Math.max(1, batches[i]?.ready.length ?? 1));
    return { attempt, mode, cause: network.scenario.coded && noise > 0 ? "snr" : undefined };
  });
}
