import type { Kind } from "../../model/experiment/metrics.js";
import type { Result } from "../../run/results.js";
import { uncapitalised } from "./labels.js";
import { valuesOf } from "./summary.js";

const NO_NOISE =
  "Fading is drawn anew and independently for each packet, and only interference counts against the threshold.";

const OF_KIND: Readonly<Record<Kind, readonly string[]>> = {
  distribution: ["Every law in the expression is an independent variable, and describes an envelope."],
  outage: [
    "A signal is in outage unless its power exceeds the threshold times the joint power of the interferers.",
    "The signal and each interferer fade independently, and there is no noise.",
  ],
  csma: [
    "The protocol is unslotted nonpersistent CSMA: an attempt that hears the channel busy is put off.",
    "All packets are equally long, and every station hears every other after the propagation delay.",
    NO_NOISE,
  ],
  dcf: [
    "The stations run the 802.11 DCF towards one receiver. All hear each other, so none is hidden.",
    "Throughput is the share of time that carries payload.",
    NO_NOISE,
  ],
  "spectrum-sharing": [
    "A secondary link knows its own gain and the gain towards the primary receiver, which fade independently.",
    "Outage is under the peak limit on interference, and the two capacities are under the limit on its mean.",
  ],
};

/** By key and then by value. `other` covers the values that have no sentence of their own. */
const OF_SETTING: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  load: { other: "Attempts, new and repeated, form one Poisson stream from an infinite population." },
  retryDelay: { other: "Each station has a queue, and waits a random time after a busy channel or a lost packet." },
  mac: {
    standard: "Timing follows the standard: counters freeze on a busy medium, and senders wait for an ACK timeout.",
    slotted: "Time is a chain of idle and busy slots, as in the Markov models, and counters drop in every slot.",
  },
  access: { "rts-cts": "An RTS/CTS handshake precedes each frame, so only RTS frames collide." },
  arrivalRate: {
    saturated: "Every station always has a frame to send.",
    other: "Packets reach each station as a Poisson stream, and are lost when its queue is full.",
  },
  errorRate: { 0: "", other: "Noise destroys data frames independently of each other, at the error rate." },
  capture: {
    strongest: "Of overlapping packets the receiver takes the strongest, if it passes the threshold.",
    first: "The receiver locks on the first of overlapping packets, and gets it if it passes the threshold.",
    none: "Any overlap destroys all the packets in it.",
  },
  addition: { incoherent: "The powers of the interferers add.", coherent: "The phasors of the interferers add." },
  thresholdMode: {
    normalized:
      "The threshold is relative to the mean signal-to-interference ratio, however many interferers there are.",
  },
  meanSir: { other: "The mean SIR is the signal's mean power over that of one interferer." },
  placement: { cell: "Each packet comes from a fresh random place in a cell, and loses power with distance." },
  distances: { other: "The stations stay at the given distances, and their power falls by the path-loss exponent." },
  method: { importance: "Deep fades are drawn more often than they occur, and weighted to undo the bias." },
  model: { published: "The formulas are those of Leonardo (2013), as published." },
};

/** What the model takes for granted, in sentences. One that holds for part of a sweep says for which. */
export function assumptionsOf(result: Result): string[] {
  const ofSettings = Object.entries(OF_SETTING).flatMap(([key, sentences]) => {
    const cases = valuesOf(key, result).map((value) =>
      Object.hasOwn(sentences, String(value)) ? String(value) : "other",
    );
    const distinct = [...new Set(cases)];
    const qualified = (name: string): string => {
      const condition = name === "other" ? `At other values of ${key}` : `Where ${key} is ${name}`;
      return `${condition}, ${uncapitalised(sentences[name])}`;
    };
    return distinct
      .filter((name) => sentences[name])
      .map((name) => (distinct.length > 1 ? qualified(name) : sentences[name]));
  });
  return [...OF_KIND[result.experiment.kind], ...ofSettings];
}
