import type { Example } from "./contents.js";

const title = "CSMA with capture under fading";

/** What a playground opens on by default: quick to compute, exact, and visibly changed by each of its sliders. */
export const WELCOME: Example = {
  name: "welcome",
  title,
  text: `# Edit this text, or move a slider.
kind: csma
title: ${title}
fading: kappa-mu(kappa=1, mu=1)
propagation: 0.1 # in packet times
samples: 50_000
sweep:
  threshold: [3 dB, 6 dB, 10 dB]
  load: [0.2, 0.5, 1, 2, 5, 10, 20, 50]
`,
};
