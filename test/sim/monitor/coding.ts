import { sum } from "simple-statistics";
import type { DcfScenario } from "../../../src/model/dcf/scenario.js";
import { logBitSuccess } from "../../../src/model/phy/codes.js";
import { preambleOf } from "./network.js";
import type { Signal } from "./reception.js";
import { atMost, before } from "./time.js";

/** The chance of each subframe of a request that its addressee has held to the end, among `others`. */
export function chancesOf({ coded }: DcfScenario, signal: Signal, others: readonly Signal[], noise: number): number[] {
  const { frame, arrives, leaves, power } = signal;
  const isRts = frame.type === "rts";
  const [count, spared] = isRts ? [1, 1] : [frame.frames, 1 - frame.from.sender.errorRate];
  if (!coded) return Array(count).fill(spared);
  const { code, dataRate } = isRts ? { code: coded.rtsCode, dataRate: coded.rtsRate } : frame.mode;
  const changes = others.flatMap((it) => [it.arrives, it.leaves]).sort((a, b) => a - b);

  function logSuccess(from: number, to: number): number {
    if (!before(from, to)) return 0;
    const present = others.filter((it) => atMost(it.arrives, from) && atMost(to, it.leaves));
    return dataRate * (to - from) * logBitSuccess(code, power / (noise + sum(present.map((it) => it.power))));
  }
  const body = arrives + preambleOf(frame);
  return Array.from({ length: count }, (_, i) => {
    const [start, end] = [i, i + 1].map((place) => body + ((leaves - body) * place) / count);
    const edges = [start, ...changes.filter((time) => start < time && time < end), end];
    return spared * Math.exp(edges.slice(1).reduce((total, to, j) => total + logSuccess(edges[j], to), 0));
  });
}
