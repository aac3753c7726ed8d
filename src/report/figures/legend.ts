import { max } from "simple-statistics";
import { percent } from "../wording/digits.js";
import { GREY, type Layer, lines, markers, type Panel, ticks, WIDTH } from "./layers.js";
import { builtInTicks, hasRoughGuide, isUpperBound, type Plot, readingsOf, tickedReadings } from "./plot.js";

const ROW_HEIGHT = 19;
const SAMPLE_LENGTH = 36;
const TEXT_INDENT = SAMPLE_LENGTH + 7;
const CHARACTER_WIDTH = 6.4;
const MAX_COLUMNS = 4;
/** The characters that fit in a row of the key. */
const KEY_LENGTH = 76;

/** Drawn by hand, since Vega's own legend cannot put a marker on a dashed line. Positions are in pixels. */
export function legendPanel(plot: Plot): Panel {
  const named = plot.series.length > 1 ? plot.series : [];
  const entryWidth = TEXT_INDENT + 10 + CHARACTER_WIDTH * max([0, ...named.map(({ label }) => label.length)]);
  const fitting = Math.max(1, Math.min(MAX_COLUMNS, Math.floor(WIDTH / entryWidth)));
  const rows = Math.ceil(named.length / fitting);
  const columns = Math.ceil(named.length / rows);
  const entries = named.map(({ label, curve, usersCurve, readings }, series) => ({
    series,
    label,
    x: (Math.floor(series / rows) * WIDTH) / columns,
    y: ((series % rows) + 0.5) * ROW_HEIGHT,
    lined: curve.length > 0 || usersCurve !== undefined,
    marked: readings.some(({ simulated }) => simulated !== undefined),
  }));
  const centred = entries.map((entry) => ({ ...entry, x: entry.x + SAMPLE_LENGTH / 2 }));
  const key = keyLines(plot).map((label, row) => ({ label, x: 0, y: (rows + row + 0.6) * ROW_HEIGHT }));
  return {
    width: WIDTH,
    height: (rows + key.length) * ROW_HEIGHT,
    view: { stroke: null },
    encoding: {
      x: { field: "x", type: "quantitative", scale: null, axis: null },
      y: { field: "y", type: "quantitative", scale: null, axis: null },
    },
    layer: [
      lines(entries.filter(({ lined }) => lined).flatMap((entry) => [entry, { ...entry, x: entry.x + SAMPLE_LENGTH }])),
      ticks(centred.filter(({ lined, marked }) => !lined && !marked)),
      markers(centred.filter(({ marked }) => marked)),
      // The width of text is overestimated, which would widen the figure for a label that fits.
      texts(entries, { dx: TEXT_INDENT, fontSize: 13, clip: entryWidth <= WIDTH }),
      texts(key, { fontSize: 12, color: GREY, clip: true }),
    ],
  };
}

function texts(values: readonly { label: string }[], style: object): Layer {
  return { data: { values }, mark: { type: "text", align: "left", ...style }, encoding: { text: { field: "label" } } };
}

/** Says what each kind of mark is, so that the figure can stand alone. */
function keyLines(plot: Plot): string[] {
  const readings = readingsOf(plot);
  const simulated = readings.some((reading) => reading.simulated !== undefined && !isUpperBound(reading, plot));
  const marks = [
    ...formulaKeys(plot),
    ...(simulated ? [`Markers: simulation, with ${percent(plot.confidence, 6)} intervals.`] : []),
  ];
  const bounded = readings.some((reading) => isUpperBound(reading, plot));
  return [
    ...inRows(marks),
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

function inRows([first = "", ...rest]: readonly string[]): string[] {
  const rows = [first];
  for (const sentence of rest) {
    if (rows[rows.length - 1].length + sentence.length < KEY_LENGTH) rows[rows.length - 1] += ` ${sentence}`;
    else rows.push(sentence);
  }
  return rows;
}
