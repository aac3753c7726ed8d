import type { TopLevelSpec } from "vega-lite";
import { COLOURS, DASHES, SHAPES } from "./theme.js";

type Stack = Extract<TopLevelSpec, { vconcat: unknown }>;
/** One of the views that a figure stacks. */
export type Panel = Extract<Stack["vconcat"][number], { layer: unknown }>;
export type Layer = Panel["layer"][number];

export const WIDTH = 440;
export const GREY = "#525c68";
const FAINT = 0.35;
/** In pixels: the user's line, and fadesim's beside it. */
export const THICK = 2.4;
export const THIN = 0.8;

/** Something to draw for a series. `shift` moves it sideways, in pixels, from under the others. */
interface Item {
  readonly series: number;
  readonly x: number;
  readonly y?: number;
  readonly shift?: number;
}

type Bar = Item & { readonly low: number; readonly high: number };

function bySeries<T>(range: T[]) {
  return { field: "series", type: "nominal", scale: { domain: [...range.keys()], range }, legend: null } as const;
}

const color = bySeries(COLOURS);
const xOffset = { expr: "datum.shift || 0" };

/** The same marks for a rough guide. Colour, dash and shape already tell the series apart. */
export function faint(layer: Layer): Layer {
  return { ...layer, encoding: { ...layer.encoding, opacity: { value: FAINT } } } as Layer;
}

/** The same lines or ticks at another width, in pixels. */
export function weighted(layer: Layer, strokeWidth: number): Layer {
  return { ...layer, mark: { ...(layer as { mark: object }).mark, strokeWidth } } as Layer;
}

export function lines(values: readonly Item[]): Layer {
  return {
    data: { values },
    mark: { type: "line", clip: true, invalid: "break-paths-filter-domains" },
    encoding: { color, strokeDash: bySeries(DASHES) },
  };
}

export function dottedLines(values: readonly Item[]): Layer {
  return {
    data: { values },
    mark: { type: "line", clip: true, strokeWidth: 1.2, strokeDash: [0.5, 3], strokeCap: "round" },
    encoding: { color },
  };
}

/** Filled with white, so that a line under a marker does not blur its shape. */
export function markers(values: readonly Item[]): Layer {
  return {
    data: { values },
    mark: { type: "point", fill: "#ffffff", xOffset },
    encoding: { stroke: color, shape: bySeries(SHAPES) },
  };
}

/** From `low` to `high`, with caps. An end beyond the panel has none. */
export function errorBars(values: readonly Bar[], [bottom, top]: readonly number[]): Layer[] {
  const stems = values.map((bar) => ({ ...bar, y: Math.max(bar.low, bottom), y2: Math.min(bar.high, top) }));
  const caps = values.flatMap((bar) => [bar.low, bar.high].map((y) => ({ ...bar, y })));
  return [
    {
      data: { values: stems },
      mark: { type: "rule", strokeWidth: 1, xOffset },
      encoding: { color, y2: { field: "y2" } },
    },
    {
      data: { values: caps.filter(({ y }) => y >= bottom && y <= top) },
      mark: { type: "point", shape: "stroke", size: 20, strokeWidth: 1, xOffset },
      encoding: { color },
    },
  ];
}

export function ticks(values: readonly Item[], size = 320): Layer {
  return {
    data: { values },
    mark: { type: "point", shape: "stroke", size, strokeWidth: 2, clip: true, xOffset },
    encoding: { color },
  };
}

export function downArrows(values: readonly Item[]): Layer {
  return {
    data: { values },
    mark: { type: "point", shape: "M-1,0H1M0,0V2.4M-0.7,1.5L0,2.4L0.7,1.5", size: 90, xOffset },
    encoding: { color },
  };
}
