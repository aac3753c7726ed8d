import type { TopLevelSpec } from "vega-lite";
import { type DcfScenario, nodeGroupsOf } from "../../model/dcf/scenario.js";
import { kindSpec } from "../../model/kinds/registry.js";
import { brief } from "../../model/values/quantity.js";
import type { Result } from "../../run/results.js";
import { RECEIVER, type TraceEvent } from "../../sim/network/trace.js";
import { firstNetwork } from "../points.js";
import { GREY } from "./layers.js";

/** More bars would be too thin to read. */
const MAX_TRANSMISSIONS = 40;
/** ALOHA under a heavy load may never fall idle. */
const MAX_BARS = 200;
const TIMELINE_WIDTH = 620;
const LANE_HEIGHT = 20;
/** A lane is taller where its frames have labels above them. */
const LABELLED_LANE_HEIGHT = 30;
const MAX_LINES_OF_HEARING = 4;
/** In pixels, for each letter of a label. */
const LETTER_WIDTH = 22 / 3;

/** The fills differ in lightness, so that they survive greyscale. */
const LOOKS = {
  success: { fill: "#9ccbea", stroke: "#0072b2" },
  capture: { fill: "#00583f", stroke: "#00583f" },
  collision: { fill: "#ffffff", stroke: "#d55e00" },
  error: { fill: "#8a8a8a", stroke: "#000000" },
};

interface Bar {
  /** Orders the lanes. */
  readonly rank: number;
  readonly lane: string;
  readonly start: number;
  readonly end: number;
  readonly outcome: TraceEvent["outcome"];
  /** Names a control frame, or gives the rate and the frames of data where those can vary. */
  readonly label?: string;
  /** Of an RTS or a data frame, unless all go to one receiver. */
  readonly addressee?: Pick<Bar, "rank" | "lane">;
}

function laneOf({ station, group }: Pick<TraceEvent, "station" | "group">): string {
  return station === RECEIVER ? "receiver" : group ? `${group} ${station}` : String(station);
}

function labelOf({ frame = "data", rate, frames }: TraceEvent): string | undefined {
  if (frame !== "data") return frame.toUpperCase();
  return [frames && `${frames}×`, rate && `${brief(rate, 3)} Mb/s`].filter(Boolean).join(" ") || undefined;
}

/** The first transmissions of a trace, as bars along time. Undefined when it holds none. */
export function timelineFigure(result: Result, trace: readonly TraceEvent[]): TopLevelSpec | undefined {
  const { experiment, points } = result;
  const { clock } = kindSpec(experiment.kind);
  if (!clock) return undefined;
  const { fineUnit: unit, finePerUnit: perUnit } = clock;
  // An infinite population has a new station for every attempt, so its packets are stacked instead.
  const stacked = "load" in { ...experiment, ...points[0].params };
  const network = firstNetwork(result);
  const addressees = addresseeLanes(network);
  const bars = firstBusyPeriods(trace).flatMap((period) =>
    period.map((event, place): Bar => {
      const { station, time, end = time, outcome, frame = "data", to = RECEIVER } = event;
      const lane = stacked ? { rank: place, lane: String(place + 1) } : { rank: station, lane: laneOf(event) };
      const opens = frame === "rts" || frame === "data";
      const addressee = opens && to in addressees && { addressee: { rank: to, lane: addressees[to] } };
      return { ...lane, start: time * perUnit, end: end * perUnit, outcome, label: labelOf(event), ...addressee };
    }),
  );
  if (bars.length === 0) return undefined;
  const looks = Object.entries(LOOKS).filter(([outcome]) => bars.some((bar) => bar.outcome === outcome));
  const byOutcome = (part: "fill" | "stroke") => {
    const scale = { domain: looks.map(([outcome]) => outcome), range: looks.map(([, look]) => look[part]) };
    return { field: "outcome", type: "nominal", scale, legend: { title: null, orient: "bottom" } } as const;
  };
  const inLanes = [...bars, ...bars.flatMap(({ addressee }) => addressee ?? [])];
  const lanes = [...new Set(inLanes.sort((a, b) => a.rank - b.rank).map(({ lane }) => lane))];
  const [labels, hearing] = [withRoomForLabels(bars), whoHearsWhom(network)];
  return {
    ...(hearing.length > 0 && { title: { text: hearing, fontWeight: "normal", fontSize: 12, anchor: "start" } }),
    width: TIMELINE_WIDTH,
    height: Math.max(110, (labels.length > 0 ? LABELLED_LANE_HEIGHT : LANE_HEIGHT) * lanes.length),
    encoding: {
      x: { field: "start", type: "quantitative", title: `Time (${unit})`, axis: { tickCount: 8 } },
      y: {
        field: "lane",
        type: "ordinal",
        scale: { domain: lanes },
        title: stacked ? "Order in the overlap" : "Station",
        axis: { grid: true },
      },
    },
    layer: [
      ...arrowLayers(bars),
      {
        data: { values: bars },
        mark: { type: "bar", height: 12, strokeWidth: 1 },
        encoding: { x2: { field: "end" }, fill: byOutcome("fill"), stroke: byOutcome("stroke") },
      },
      {
        data: { values: labels },
        mark: { type: "text", align: "left", dy: -11, fontSize: 11, color: GREY },
        encoding: { text: { field: "label" } },
      },
    ],
  };
}

/** An arrow from the middle of each frame to the lane of its addressee. */
function arrowLayers(bars: readonly Bar[]) {
  const values = bars.flatMap(({ start, end, rank, lane, addressee }) =>
    addressee
      ? {
          start: (start + end) / 2,
          lane: addressee.lane,
          from: lane,
          head: addressee.rank < rank ? "triangle-up" : "triangle-down",
        }
      : [],
  );
  const shafts = {
    mark: { type: "rule", color: GREY, strokeWidth: 0.7 },
    encoding: { y2: { field: "from" } },
  } as const;
  const heads = {
    mark: { type: "point", filled: true, color: GREY, size: 30 },
    encoding: { shape: { field: "head", type: "nominal", scale: null } },
  } as const;
  return values.length > 0 ? [shafts, heads].map((layer) => ({ data: { values }, ...layer })) : [];
}

/** The frames whose label does not run into the one before it in their lane. */
function withRoomForLabels(bars: readonly Bar[]): Bar[] {
  const letterTime = (LETTER_WIDTH / TIMELINE_WIDTH) * Math.max(...bars.map(({ end }) => end));
  const freeFrom = new Map<string, number>();
  return bars.filter(({ lane, start, label }) => {
    if (!label || start < (freeFrom.get(lane) ?? -Infinity)) return false;
    freeFrom.set(lane, start + label.length * letterTime);
    return true;
  });
}

/** A sentence for each hidden pair. Empty where there are no groups, or a map says it. */
function whoHearsWhom(network: DcfScenario | undefined): string[] {
  if (!network?.groups || network.radio) return [];
  const names = nodeGroupsOf(network).map(({ name }) => name);
  const sentences = network.hidden.map(
    ([a, b]) => `${a === b ? `The stations of ${names[a]}` : `${names[a]} and ${names[b]}`} cannot hear each other.`,
  );
  if (sentences.length === 0) return ["Every station hears every other."];
  const more = sentences.length - MAX_LINES_OF_HEARING;
  const rest = network.groups[0].to === null ? "All hear the receiver." : "All other pairs can.";
  return [...sentences.slice(0, MAX_LINES_OF_HEARING), more > 0 ? `So it is with ${more} more pairs. ${rest}` : rest];
}

/** The lane of each station of a network with receivers of its own, by its number. */
function addresseeLanes(network: DcfScenario | undefined): string[] {
  if (!network?.groups || network.groups[0].to === null) return [];
  const groups = nodeGroupsOf(network).flatMap(({ name, stations }) => Array<string>(stations).fill(name));
  return groups.map((group, station) => laneOf({ station, group }));
}

/** Transmissions that overlap stay together, so that a collision is not shown without its cause. */
function firstBusyPeriods(trace: readonly TraceEvent[]): TraceEvent[][] {
  const periods: TraceEvent[][] = [];
  const transmissions = trace.filter(({ event }) => event === "transmit").slice(0, MAX_BARS);
  let busyUntil = -Infinity;
  for (const [count, transmission] of transmissions.entries()) {
    if (transmission.time >= busyUntil) {
      if (count >= MAX_TRANSMISSIONS) break;
      periods.push([]);
    }
    periods[periods.length - 1].push(transmission);
    busyUntil = Math.max(busyUntil, transmission.end ?? transmission.time);
  }
  return periods;
}
