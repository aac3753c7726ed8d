import { refuse } from "../errors.js";
import { key } from "../experiment/key.js";
import type { MetricLabel } from "../kinds/kind-spec.js";
import { brief } from "../values/quantity.js";
import { choice, integer } from "../values/readers.js";
import { CAPTURE_KEY, CHANNEL_KEYS } from "./keys.js";

export const MAX_STATIONS = 10_000;
const MAX_QUEUED_FRAMES = 1e6;

/** The keys of every kind in which stations contend for a channel. */
export const NETWORK_KEYS = {
  ...CHANNEL_KEYS,
  capture: CAPTURE_KEY,
  stations: key(integer(1, MAX_STATIONS), "The number of senders.", {
    label: { name: "Number of stations", symbol: "N" },
    headings: ["N", "n", "nodes", "number of stations"],
  }),
  queue: key(integer(1, 10_000), "Frames that a station holds, the one in service included. Default 50.", {
    label: { name: "Queue length" },
  }),
};

export const ENGINE_KEY = key(
  choice("auto", "events"),
  "events: the general engine, even where a tuned loop would do.",
  {
    label: { name: "Engine" },
    unremarkable: "auto",
  },
);

export const FRESH_FADES = "Fading is drawn anew and independently for each packet.";
export const POISSON_ARRIVALS = "Packets reach each station as a Poisson stream, and are lost when its queue is full.";

/** A kind's `curveEvaluations`. A network with delays takes some 10 ms to solve, and unlike stations ten times that. */
export const NETWORK_EVALUATIONS = { alike: 200, unlike: 40 };

type FrameMetric = "dropProbability" | "meanDelay" | "delayP50" | "delayP90" | "delayP99";

/** The metrics that follow single frames, with delays in `unit`. */
export function frameMetrics(unit: string): Record<FrameMetric, MetricLabel> {
  const logAxisFrom = 20;
  return {
    dropProbability: { name: "Drop probability", short: "drop", headings: ["Pdrop"], incidental: true, logAxisFrom },
    meanDelay: { name: "Mean delay", unit, logAxisFrom },
    delayP50: { name: "Median delay", unit, logAxisFrom },
    delayP90: { name: "90th percentile of delay", unit, logAxisFrom },
    delayP99: { name: "99th percentile of delay", unit, incidental: true, logAxisFrom },
  };
}

export function checkQueueSpace(places: number): void {
  if (places > MAX_QUEUED_FRAMES) {
    refuse("queue", `stations times queue may be at most ${brief(MAX_QUEUED_FRAMES)}; shorten the queue`);
  }
}
