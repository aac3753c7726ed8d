import type { TopLevelSpec } from "vega-lite";
import { isRoughGuide } from "../wording/accuracy.js";
import { errorRuler, horizontalRuler, type Ruler, verticalRuler } from "./axes.js";
import {
  dottedLines,
  downArrows,
  errorBars,
  faint,
  GREY,
  type Layer,
  lines,
  markers,
  type Panel,
  THICK,
  THIN,
  ticks,
  WIDTH,
  weighted,
} from "./layers.js";
import { legendPanel } from "./legend.js";
import {
  builtInTicks,
  type Curve,
  hasRoughGuide,
  hasTellingError,
  isUpperBound,
  type Plot,
  type Reading,
  readingsOf,
  type Series,
  tickedReadings,
} from "./plot.js";

const HEIGHT = 270;
const ERROR_HEIGHT = 110;
/** In pixels, between the markers of neighbouring series. */
const ERROR_SHIFT = 5;
const MAX_ERROR_SPREAD = 20;
const CATEGORY_SHIFT = 22;
const CHARACTER_WIDTH = 7;
/** The square of the length, in pixels, of a tick that must show from under another. */
const WIDE_TICK = 900;

type Placed = Reading & { readonly series: number; readonly shift: number };

/** Formula and simulation above, the model error below, and the legend last. */
export function comparisonFigure(plot: Plot, errorsToCome = false): TopLevelSpec {
  const withErrors = errorsToCome || readingsOf(plot).some(hasTellingError);
  return {
    ...(plot.subtitle && { title: { text: plot.subtitle, frame: "group" } }),
    params: [{ name: "categories", value: plot.x.categories ?? [] }],
    spacing: 8,
    vconcat: [valuePanel(plot, !withErrors), ...(withErrors ? [errorPanel(plot)] : []), legendPanel(plot)],
  };
}

function valuePanel(plot: Plot, labelled: boolean): Panel {
  const ruler = verticalRuler(plot);
  const readings = placed(plot, 0);
  const bounds = readings.filter((reading) => isUpperBound(reading, plot));
  const measured = withoutRepeats(
    readings.filter((reading) => Number.isFinite(reading.simulated) && !isUpperBound(reading, plot)),
  );
  const claims = placed(plot, 0, tickedReadings);
  const beside = placed(plot, 0, builtInTicks);
  const drawable = (y?: number): number | undefined =>
    y === Infinity || (plot.y.log && Number(y) <= 0) ? undefined : y;
  const asymptotes = plot.series.flatMap(({ asymptote = [] }, series) => asymptote.map((at) => ({ ...at, series })));
  const bars = measured.map(({ low = 0, high = 0, ...at }) => ({ ...at, low, high }));
  return panel(plot, { height: HEIGHT, title: plot.y.title, ruler, labelled }, [
    ...(asymptotes.length > 0 ? [dottedLines(asymptotes)] : []),
    ...formulaLines(plot, drawable),
    ...(beside.length > 0
      ? [
          weighted(
            ticks(
              beside.map((at) => ({ ...at, y: drawable(at.builtIn) })),
              WIDE_TICK,
            ),
            THIN,
          ),
        ]
      : []),
    ...faintWhereRough(claims, (some) => [ticks(some.map((claim) => ({ ...claim, y: drawable(claim.analytic) })))]),
    ...errorBars(bars, ruler.scale.domain),
    markers(measured.map((reading) => ({ ...reading, y: reading.simulated }))),
    downArrows(bounds.map((reading) => ({ ...reading, y: reading.high }))),
  ]);
}

/** A piece of a line is faint if the formula is a rough guide at either end of it. */
function formulaLines(plot: Plot, drawable: (y?: number) => number | undefined): Layer[] {
  const where = (shown: (curve: Curve, index: number) => boolean): Layer =>
    lines(
      plot.series.flatMap(({ curve }, series) =>
        curve.map(({ x, y }, index) => ({ series, x, y: shown(curve, index) ? drawable(y) : undefined })),
      ),
    );
  const tested = where((curve, index) => !curve[index].rough);
  const rough = where((curve, index) => [-1, 0, 1].some((step) => curve[index + step]?.rough));
  const builtIn = hasRoughGuide(plot) ? [faint(rough), tested] : [tested];
  const users = plot.series.flatMap(({ usersCurve = [] }, series) =>
    usersCurve.map(({ x, y }) => ({ series, x, y: drawable(y) })),
  );
  if (users.length === 0) return builtIn;
  return [...builtIn.map((layer) => weighted(layer, THIN)), weighted(lines(users), THICK)];
}

function faintWhereRough<R extends Reading>(readings: readonly R[], draw: (some: R[]) => Layer[]): Layer[] {
  const rough = readings.filter(isRoughGuide);
  const tested = readings.filter((reading) => !isRoughGuide(reading));
  return [...(rough.length > 0 ? draw(rough).map(faint) : []), ...draw(tested)];
}

/** Two models are held against one simulation, whose markers would otherwise blot each other. */
function withoutRepeats(readings: readonly Placed[]): Placed[] {
  const same = (a: Placed, b: Placed): boolean =>
    a.x === b.x && a.shift === b.shift && a.simulated === b.simulated && a.high === b.high;
  return readings.filter((reading) => readings.find((other) => same(reading, other)) === reading);
}

function errorPanel(plot: Plot): Panel {
  const errors = placed(plot, Math.min(ERROR_SHIFT, MAX_ERROR_SPREAD / plot.series.length)).flatMap((reading) => {
    if (!reading.relativeError || !hasTellingError(reading)) return [];
    const { value, low, high } = reading.relativeError;
    return [{ ...reading, y: 100 * value, low: 100 * low, high: 100 * high }];
  });
  const tolerance = errors.at(0)?.tolerance;
  const limits = tolerance === undefined ? [] : [-100 * tolerance, 100 * tolerance];
  const ruler = errorRuler(errors, limits);
  const [bottom, top] = ruler.scale.domain;
  return panel(plot, { height: ERROR_HEIGHT, title: "Model error (%)", ruler, labelled: true }, [
    levels([0], [1, 0]),
    levels(limits, [4, 3]),
    ...faintWhereRough(errors, (some) => [
      ...errorBars(some, [bottom, top]),
      markers(some.filter(({ y }) => y >= bottom && y <= top)),
    ]),
  ]);
}

function levels(heights: readonly number[], strokeDash: number[]): Layer {
  return {
    data: { values: heights.map((y) => ({ y })) },
    mark: { type: "rule", color: GREY, strokeDash },
    encoding: { x: { value: 0 }, x2: { value: WIDTH } },
  };
}

/** The readings of all series, each series `step` pixels beside the last. Categories leave room for more. */
function placed(
  { series, x: { categories } }: Plot,
  step: number,
  chosen = ({ readings }: Series) => readings,
): Placed[] {
  const shift = categories ? Math.min(CATEGORY_SHIFT, (0.8 * WIDTH) / categories.length / series.length) : step;
  return series.flatMap((one, index) =>
    chosen(one).map((reading) => ({ ...reading, series: index, shift: shift * (index - (series.length - 1) / 2) })),
  );
}

interface Frame {
  readonly height: number;
  readonly title: string;
  readonly ruler: Ruler;
  /** Whether the horizontal axis is spelled out here, as it is on the lowest panel. */
  readonly labelled: boolean;
}

function panel(plot: Plot, { height, title, ruler, labelled }: Frame, layer: Layer[]): Panel {
  const { scale, axis } = horizontalRuler(plot);
  const across = { ...axis, ...categoryAxis(plot), labels: labelled, title: labelled ? plot.x.title : null };
  return {
    width: WIDTH,
    height,
    encoding: {
      x: { field: "x", type: "quantitative", scale, axis: { ...across, labelFlush: false } },
      y: { field: "y", type: "quantitative", scale: ruler.scale, axis: { ...ruler.axis, title, minExtent: 50 } },
    },
    layer,
  };
}

/** The names stay data: the expression only looks them up in the parameter that `comparisonFigure` declares. */
function categoryAxis({ x: { categories } }: Plot): Ruler["axis"] {
  if (!categories) return {};
  const crowded = categories.some(({ length }) => length * CHARACTER_WIDTH > WIDTH / categories.length);
  return {
    values: [...categories.keys()],
    labelExpr: "categories[datum.value]",
    labelLimit: 360,
    labelOverlap: categories.length > 20,
    grid: false,
    ...(crowded && { labelAngle: -35 }),
  };
}
