import type { TopLevelSpec } from "vega-lite";
import { COLOURS, DASHES, SHAPES } from "./theme.js";

type Stack = Extract<TopLevelSpec, { vconcat: unknown }>;
/** One of the views that a figure stacks. */
export type Panel = Extract<Stack["vconcat"][number], { layer: unknown }>;
export type Layer = Panel["layer"][number];

export const WIDTH = 380;
/** The characters of a sentence that fit in that width. */
const ROW_LENGTH = 58;
export const GREY = "#525c68";
export const FAINT = 0.35;
const RED = "#c4001a";

/** The looks of the marks at a point. A marker is filled with white, so that a line under it does not blur its shape. */
export const MARKS = {
  marker: { type: "point", fill: "#ffffff" },
  cap: { type: "point", shape: "stroke", size: 20, strokeWidth: 1, clip: true },
  stem: { type: "rule", strokeWidth: 1, clip: true },
  tick: { type: "point", shape: "stroke", size: 320, strokeWidth: 2, clip: true },
  /** Long enough to show from under a tick. */
  thinTick: { type: "point", shape: "stroke", size: 900, strokeWidth: 0.8, clip: true },
  arrow: { type: "point", shape: "M-1,0H1M0,0V2.4M-0.7,1.5L0,2.4L0.7,1.5", size: 90 },
  ring: { type: "point", shape: "circle", size: 260, strokeWidth: 1.5 },
} as const;

export const RING_COLOUR = { stroke: { value: RED } };

/** Widths in pixels: the user's line, and fadesim's beside it. */
export const THICK = 2.4;
export const THIN = 0.8;

/** The channels that tell `count` series apart. */
export function seriesChannels(count: number) {
  const by = <T>(looks: T[]) => {
    const range = looks.slice(0, count);
    return { field: "series", scale: { domain: [...range.keys()], range }, legend: null };
  };
  return { stroke: by(COLOURS), strokeDash: by(DASHES), shape: by(SHAPES) };
}

/** All layers and panels share the scales of `seriesChannels`, so the legend states them, and the others say this. */
export const BY_SERIES = { field: "series", legend: null } as const;

/** Joins the pieces into rows of text no wider than a panel, and never breaks one. */
export function inRows([first = "", ...rest]: readonly string[]): string[] {
  const rows = [first];
  for (const piece of rest) {
    if (rows[rows.length - 1].length + piece.length < ROW_LENGTH) rows[rows.length - 1] += ` ${piece}`;
    else rows.push(piece);
  }
  return rows;
}
