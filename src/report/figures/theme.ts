import type { Config } from "vega-lite";

/** After Okabe and Ito (2008), for readers who confuse colours. Dashes and shapes repeat the distinction in grey. */
export const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#000000", "#cc79a7", "#e69f00", "#56b4e9", "#777777"];
export const DASHES = [
  [1, 0],
  [7, 3],
  [2, 2],
  [8, 3, 2, 3],
  [12, 4],
  [4, 4],
  [8, 2, 2, 2, 2, 2],
  [1, 4],
];
export const SHAPES = [
  "circle",
  "square",
  "triangle-up",
  "diamond",
  "triangle-down",
  "cross",
  "triangle-right",
  "triangle-left",
];

const INK = "#1c2127";

/** The look of a figure in a journal: a frame, a faint grid and no decoration. */
export const THEME: Config = {
  background: "#ffffff",
  font: "Helvetica, Arial, sans-serif",
  padding: 8,
  view: { stroke: INK, strokeWidth: 0.8 },
  axis: {
    domain: false,
    gridColor: "#e4e7eb",
    gridWidth: 0.6,
    labelColor: INK,
    labelFontSize: 13,
    labelPadding: 4,
    tickColor: INK,
    tickSize: 4,
    tickWidth: 0.8,
    titleColor: INK,
    titleFontSize: 14,
    titleFontWeight: "normal",
    titlePadding: 8,
  },
  legend: { labelColor: INK, labelFontSize: 13, labelLimit: 420, symbolStrokeWidth: 1.5 },
  title: { color: INK, fontSize: 14, fontWeight: "normal" },
  // A description of every mark for screen readers would be most of the file, and the tables say it better.
  mark: { aria: false },
  line: { strokeWidth: 1.5 },
  point: { opacity: 1, size: 42, strokeWidth: 1.2 },
  range: { category: COLOURS },
};
