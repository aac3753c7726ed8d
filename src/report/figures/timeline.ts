import type { TopLevelSpec } from "vega-lite";
import { kindSpec } from "../../model/kinds/registry.js";
import type { Result } from "../../run/results.js";
import type { TraceEvent } from "../../sim/network/trace.js";

/** More bars would be too thin to read. */
const MAX_TRANSMISSIONS = 40;
const TIMELINE_WIDTH = 620;

/** The fills differ in lightness, so that they survive greyscale. */
const LOOKS = {
  success: { fill: "#9ccbea", stroke: "#0072b2" },
  capture: { fill: "#00583f", stroke: "#00583f" },
  collision: { fill: "#ffffff", stroke: "#d55e00" },
  error: { fill: "#8a8a8a", stroke: "#000000" },
};

interface Bar {
  readonly lane: number;
  readonly start: number;
  readonly end: number;
  readonly outcome: TraceEvent["outcome"];
}

/** The first transmissions of a trace, as bars along time. Undefined when it holds none. */
export function timelineFigure({ experiment, points }: Result, trace: readonly TraceEvent[]): TopLevelSpec | undefined {
  const { clock } = kindSpec(experiment.kind);
  if (!clock) return undefined;
  const { fineUnit: unit, finePerUnit: perUnit } = clock;
  // An infinite population has a new station for every attempt, so its packets are stacked instead.
  const stacked = "load" in { ...experiment, ...points[0].params };
  const bars = firstBusyPeriods(trace).flatMap((period) =>
    period.map(({ station, time, end = time, outcome }, place): Bar => {
      return { lane: stacked ? place + 1 : station, start: time * perUnit, end: end * perUnit, outcome };
    }),
  );
  if (bars.length === 0) return undefined;
  const looks = Object.entries(LOOKS).filter(([outcome]) => bars.some((bar) => bar.outcome === outcome));
  const byOutcome = (part: "fill" | "stroke") => {
    const scale = { domain: looks.map(([outcome]) => outcome), range: looks.map(([, look]) => look[part]) };
    return { field: "outcome", type: "nominal", scale, legend: { title: null, orient: "bottom" } } as const;
  };
  return {
    width: TIMELINE_WIDTH,
    height: Math.max(110, 20 * new Set(bars.map(({ lane }) => lane)).size),
    data: { values: bars },
    mark: { type: "bar", height: 12, strokeWidth: 1 },
    encoding: {
      x: { field: "start", type: "quantitative", title: `Time (${unit})`, axis: { tickCount: 8 } },
      x2: { field: "end" },
      y: { field: "lane", type: "ordinal", title: stacked ? "Order in the overlap" : "Station", axis: { grid: true } },
      fill: byOutcome("fill"),
      stroke: byOutcome("stroke"),
    },
  };
}

/** Transmissions that overlap stay together, so that a collision is not shown without its cause. */
function firstBusyPeriods(trace: readonly TraceEvent[]): TraceEvent[][] {
  const periods: TraceEvent[][] = [];
  let busyUntil = -Infinity;
  for (const [count, transmission] of trace.filter(({ event }) => event === "transmit").entries()) {
    if (transmission.time >= busyUntil) {
      if (count >= MAX_TRANSMISSIONS) break;
      periods.push([]);
    }
    periods[periods.length - 1].push(transmission);
    busyUntil = Math.max(busyUntil, transmission.end ?? transmission.time);
  }
  return periods;
}
