import type { Config } from "vega-lite";

/** After Okabe and Ito (2008), for readers who confuse colours. Dashes and shapes repeat the distinction in grey. */
export const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#000000", "#cc79a7", "#e69f00", "#56b4e9", "#777777"];
/** None is dotted, since dots are kept for the asymptote. */
export const DASHES = [
  [1, 0],
  [7, 3],
  [9, 3, 2, 3],
  [16, 4],
  [8, 2, 2, 2, 2, 2],
  [14, 3, 6, 3],
  [6, 7],
  [6, 2, 6, 2, 2, 2],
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

/** In pixels. With panels of `WIDTH`, all text can still be read when a figure shrinks to a phone or a journal's column. */
export const FONT_SIZE = 14;

const INK = "#1c2127";

/** The look of a figure in a journal: a frame, a faint grid and no decoration. */
export const THEME: Config = {
  background: "#ffffff",
  font: "Helvetica, Arial, sans-serif",
  padding: 4,
  view: { stroke: INK, strokeWidth: 0.8 },
  axis: {
    domain: false,
    gridColor: "#e4e7eb",
    gridWidth: 0.6,
    labelColor: INK,
    labelFontSize: FONT_SIZE,
    labelPadding: 4,
    tickColor: INK,
    tickSize: 4,
    tickWidth: 0.8,
    titleColor: INK,
    titleFontSize: FONT_SIZE,
    titleFontWeight: "normal",
    titlePadding: 4,
  },
  legend: {
    labelColor: INK,
    labelFontSize: FONT_SIZE,
    titleFontSize: FONT_SIZE,
    labelLimit: 420,
    symbolStrokeWidth: 1.5,
  },
  title: { color: INK, fontSize: FONT_SIZE, fontWeight: "normal" },
  text: { fontSize: FONT_SIZE },
  // A description of every mark for screen readers would be most of the file, and the tables say it better.
  mark: { aria: false },
  line: { strokeWidth: 1.5 },
  point: { opacity: 1, size: 42, strokeWidth: 1.2 },
  range: { category: COLOURS },
};
