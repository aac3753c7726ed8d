import { max } from "simple-statistics";
import { percent } from "../wording/digits.js";
import { BY_SERIES, GREY, inRows, type Layer, MARKS, type Panel, seriesChannels, WIDTH } from "./layers.js";
import type { LowerPanel } from "./lower-panels.js";
import {
  builtInTicks,
  hasRoughGuide,
  isRejected,
  isUpperBound,
  type Plot,
  readingsOf,
  type Series,
  tickedReadings,
} from "./plot.js";

const ROW_HEIGHT = 19;
const SAMPLE_LENGTH = 36;
const TEXT_INDENT = SAMPLE_LENGTH + 7;
const CHARACTER_WIDTH = 6.9;
const MAX_COLUMNS = 4;

/** Drawn by hand, since Vega's own legend cannot put a marker on a dashed line. Positions are in pixels. */
export function legendPanel(plot: Plot, contrast?: LowerPanel): Panel {
  const named = plot.series.length > 1 ? plot.series : [];
  const entryWidth = TEXT_INDENT + 10 + CHARACTER_WIDTH * max([0, ...named.map(({ label }) => label.length)]);
  const fitting = Math.max(1, Math.min(MAX_COLUMNS, Math.floor(WIDTH / entryWidth)));
  const rows = Math.ceil(named.length / fitting);
  const columns = Math.ceil(named.length / rows);
  const entries = named.map(({ label }, series) => ({
    series,
    label,
    x: Math.round((Math.floor(series / rows) * WIDTH) / columns),
    y: (series % rows) * ROW_HEIGHT + ROW_HEIGHT / 2,
  }));
  const key = keyLines(plot, contrast)
    .flatMap((line) => inRows(line.split(" ")))
    .map((label, row) => ({
      label,
      x: 0,
      y: Math.round((rows + row + 0.6) * ROW_HEIGHT),
    }));
  return {
    width: WIDTH,
    height: (rows + key.length) * ROW_HEIGHT,
    view: { stroke: null },
    data: { values: entries },
    encoding: {
      x: { field: "x", type: "quantitative", scale: null, axis: null },
      y: { field: "y", type: "quantitative", scale: null, axis: null },
    },
    layer: [
      ...samples(plot.series),
      // The width of text is overestimated, which would widen the figure for a label that fits.
      texts({ dx: TEXT_INDENT, clip: entryWidth <= WIDTH }),
      { data: { values: key }, ...texts({ color: GREY, clip: true }) },
    ],
  };
}

/** A piece of each series' line, and its marker. These layers also set the colours, dashes and shapes of the figure. */
function samples(all: readonly Series[]): Layer[] {
  const { stroke, strokeDash, shape } = seriesChannels(all.length);
  const isLined = ({ curve, usersCurve }: Series): boolean => curve.length > 0 || usersCurve !== undefined;
  const isMarked = ({ readings }: Series): boolean =>
    readings.some(({ simulated, difference }) => (simulated ?? difference) !== undefined);
  const isTicked = (one: Series): boolean => !isLined(one) && tickedReadings(one).length > 0 && !isMarked(one);
  const where = (has: (one: Series) => boolean): Pick<Layer, "transform"> => {
    const oneOf = [...all.keys()].filter((index) => has(all[index]));
    // No series has the index −1, and a filter needs at least one.
    return all.every(has)
      ? {}
      : { transform: [{ filter: { field: "series", oneOf: oneOf.length > 0 ? oneOf : [-1] } }] };
  };
  const xOffset = SAMPLE_LENGTH / 2;
  return [
    {
      ...where(isLined),
      mark: { type: "rule", strokeWidth: 1.5, x2Offset: SAMPLE_LENGTH },
      encoding: { x2: { field: "x" }, stroke, strokeDash },
    },
    ...(all.some(isTicked)
      ? [{ ...where(isTicked), mark: { ...MARKS.tick, xOffset }, encoding: { stroke: BY_SERIES } }]
      : []),
    { ...where(isMarked), mark: { ...MARKS.marker, xOffset }, encoding: { stroke: BY_SERIES, shape } },
  ];
}

function texts(style: object): Layer {
  return { mark: { type: "text", align: "left", ...style }, encoding: { text: { field: "label" } } };
}

/** Says what each kind of mark is, so that the figure can stand alone. */
function keyLines(plot: Plot, contrast?: LowerPanel): string[] {
  const readings = readingsOf(plot);
  const simulated = readings.some((reading) => reading.simulated !== undefined && !isUpperBound(reading, plot));
  const bars = plot.isSolution ? "brackets" : "intervals";
  const marks = [
    ...formulaKeys(plot),
    ...(simulated ? [`Markers: simulation, with ${percent(plot.confidence, 6)} ${bars}.`] : []),
  ];
  const bounded = readings.some((reading) => isUpperBound(reading, plot));
  return [
    ...inRows(marks),
    ...(contrast ? [`Second panel: ${contrast.meaning}.`] : []),
    ...(readings.some(isRejected) ? ["Red rings: rejected."] : []),
    ...(hasRoughGuide(plot)
      ? [`Faint: ${plot.source ? "" : "the "}${ourName(plot)} is only a rough guide, and is not tested.`]
      : []),
    ...(plot.series.some(({ asymptote }) => asymptote?.length) ? ["Dotted: the asymptote at a high SNR."] : []),
    ...(bounded ? ["Arrows: upper bounds, where no event was seen."] : []),
  ];
}

function ourName({ source }: Plot): string {
  return source ? "fadesim's formula" : "formula";
}

function formulaKeys(plot: Plot): string[] {
  const { series, source } = plot;
  const ours = series.some(({ curve }) => curve.length > 0);
  const users = series.some(({ usersCurve }) => usersCurve);
  const [line, tick] = source === "formula" ? ["your formula", "your formula"] : ["your function", "expected values"];
  return [
    users && `${ours ? "Thick lines" : "Lines"}: ${line}.`,
    ours && `${users ? "Thin lines" : "Lines"}: ${ourName(plot)}${users ? ", where it differs" : ""}.`,
    series.flatMap(tickedReadings).length > 0 && `Ticks: ${source ? tick : "formula"}.`,
    series.flatMap(builtInTicks).length > 0 && "Long thin ticks: fadesim's formula.",
  ].filter((key) => key !== false);
}
