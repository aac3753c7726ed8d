import { key, MODEL_KEY } from "../experiment/key.js";
import { expression } from "../expression/readers.js";
import { choice, powerRatio, real } from "../values/readers.js";

export const LINK_KEYS = {
  fading: key(expression, "The envelope of the signal. Default rayleigh.", { label: { name: "Fading" } }),
  interferer: key(expression, "The envelope of an interferer, or of the link to the primary. Default: as fading.", {
    label: { name: "Fading of the interferers" },
  }),
};

export const CHANNEL_KEYS = {
  ...LINK_KEYS,
  threshold: key(powerRatio(1e-30, 1e30), "The ratio to interference and noise that a packet needs. Default 6 dB.", {
    label: { name: "Capture threshold", symbol: "z₀", unit: "dB" },
    headings: ["z", "z0", "γth", "gamma_th", "capture threshold"],
  }),
  thresholdMode: key(choice("absolute", "normalized"), "normalized: the threshold is relative to the mean SIR.", {
    assumes: {
      normalized:
        "The threshold is relative to the mean signal-to-interference ratio, however many interferers there are.",
    },
    unremarkable: "absolute",
  }),
  meanSir: key(powerRatio(1e-30, 1e30), "The signal's mean power over that of one interferer.", {
    label: { name: "Mean SIR", unit: "dB" },
    headings: ["SIR"],
    assumes: { other: "The mean SIR is the signal's mean power over that of one interferer." },
  }),
  snr: key(powerRatio(1e-30, 1e30), "A packet's SNR is this times its power gain. Without it there is no noise.", {
    label: { name: "SNR", unit: "dB" },
    assumes: {
      absent: "There is no noise, so only interference counts against the threshold.",
      other: "A packet survives when its power exceeds the threshold times the sum of noise and interference.",
    },
  }),
  addition: key(choice("incoherent", "coherent"), "Whether the interferers' powers or phasors add.", {
    label: { name: "Addition of the interferers" },
    assumes: { incoherent: "The powers of the interferers add.", coherent: "The phasors of the interferers add." },
    unremarkable: "incoherent",
  }),
  placement: key(choice("equal", "cell"), "cell: each packet comes from a random distance.", {
    assumes: { cell: "Each packet comes from a fresh random place in a cell, and loses power with distance." },
    unremarkable: "equal",
  }),
  pathLossExponent: key(real({ min: 0.1, max: 10 }), "Mean power falls as distance to this power. Default 4.", {
    label: { name: "Path-loss exponent" },
  }),
  model: MODEL_KEY,
};

export const CAPTURE_KEY = key(
  choice("strongest", "first", "none"),
  "Which of several overlapping packets may survive.",
  {
    label: { name: "Capture" },
    assumes: {
      strongest: "Of overlapping packets the receiver takes the strongest, if it passes the threshold.",
      first: "The receiver locks on the first of overlapping packets, and gets it if it passes the threshold.",
      none: "Any overlap destroys all the packets in it.",
    },
  },
);

export const METHOD_KEY = key(
  choice("auto", "plain", "importance"),
  "How to sample. Default auto: a pilot run chooses at each point.",
  {
    assumes: {
      auto: "Where events are rare, deep fades may be drawn more often than they occur, and weighted to undo the bias.",
      importance: "Deep fades are drawn more often than they occur, and weighted to undo the bias.",
    },
    unremarkable: "auto",
  },
);
