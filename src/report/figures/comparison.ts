import type { TopLevelSpec } from "vega-lite";
import { horizontalRuler, type Ruler, verticalRuler } from "./axes.js";
import { lineRows, pointRows, type Row, type Rulers } from "./datasets.js";
import {
  BY_SERIES,
  FAINT,
  GREY,
  inRows,
  type Layer,
  MARKS,
  type Panel,
  RING_COLOUR,
  THICK,
  THIN,
  WIDTH,
} from "./layers.js";
import { legendPanel } from "./legend.js";
import { contrastPanel, errorPanel, type LowerPanel } from "./lower-panels.js";
import { type Curve, headingOf, type Plot, type Series } from "./plot.js";

const HEIGHT = 250;
const LOWER_HEIGHT = 105;
/** In pixels, between the markers of neighbouring series. */
const LOWER_SHIFT = 5;
const MAX_LOWER_SPREAD = 20;
const CATEGORY_SHIFT = 22;
const CHARACTER_WIDTH = 7.5;
const DOTTED = { strokeWidth: 1.2, strokeDash: [0.5, 3], strokeCap: "round" };
const DESCRIBED = { aria: true, description: { expr: "datum.description" }, ariaRoleDescription: "marker" };
const FAINT_IF_ROUGH = { opacity: { condition: { test: "datum.rough", value: FAINT }, value: 1 } };

/** A piece of a line is faint if the formula is a rough guide at either end of it. */
const LINES = {
  asymptote: ({ asymptote }) => asymptote,
  roughGuide: ({ curve }) => only(curve, (index) => [-1, 0, 1].some((step) => curve[index + step]?.rough)),
  formula: ({ curve }) => only(curve, (index) => !curve[index].rough),
  yours: ({ usersCurve }) => usersCurve,
} satisfies Record<string, (series: Series) => Curve | undefined>;

function only(curve: Curve, isShown: (index: number) => boolean): Curve {
  return curve.map(({ x, y }, index) => ({ x, y: isShown(index) ? y : undefined }));
}

/** Formula and simulation above, then the comparison of the cases and the model error, and the legend last. */
export function comparisonFigure(plot: Plot, errorsToCome = false): TopLevelSpec {
  const rulers = { x: horizontalRuler(plot), y: verticalRuler(plot) };
  const contrast = contrastPanel(plot);
  const lower = [contrast, errorPanel(plot, errorsToCome)].filter((panel) => panel !== undefined);
  const points = pointRows(plot, rulers, lower);
  const lines = Object.entries(LINES)
    .map(([name, curveOf]) => [name, lineRows(plot, rulers, curveOf)] as const)
    .filter(([, rows]) => rows.length > 0);
  const valueLayers = [
    ...lineLayers(lines.map(([name]) => name)),
    ...markLayers(points, rulers.y, shiftOf(plot, 0)).ofValues(),
  ];
  const frames: Frame[] = [
    { height: HEIGHT, title: plot.y.title, field: "simulated", ruler: rulers.y, layer: orBlank(valueLayers) },
    ...lower.map((panel) => ({ ...panel, height: LOWER_HEIGHT, layer: lowerLayers(plot, panel, points) })),
  ];
  const heading = inRows(headingOf(plot).split(" "));
  return {
    ...(heading[0] && { title: { text: heading.length > 1 ? heading : asTitle(heading[0]), frame: "group" } }),
    ...(plot.x.categories && { params: [{ name: "categories", value: plot.x.categories }] }),
    spacing: 8,
    vconcat: [
      ...frames.map((frame) => framed(plot, rulers, frame, frame === frames.at(-1))),
      legendPanel(plot, contrast),
    ],
    datasets: { points, ...Object.fromEntries(lines) },
  };
}

function lineLayers(names: readonly string[]): Layer[] {
  const ours = names.includes("yours") ? { strokeWidth: THIN } : {};
  const looks: Record<string, object> = {
    asymptote: DOTTED,
    roughGuide: { ...ours, opacity: FAINT },
    formula: ours,
    yours: { strokeWidth: THICK },
  };
  return names.map((name) => ({
    data: { name },
    transform: [{ flatten: ["x", "y"] }],
    mark: { type: "line", clip: true, invalid: "break-paths-filter-domains", ...looks[name] },
    encoding: { y: { field: "y" }, ...(name !== "asymptote" && { strokeDash: BY_SERIES }) },
  }));
}

/** Sets each series `step` pixels beside the last. Categories leave room for more. */
function shiftOf({ series: { length }, x: { categories } }: Plot, step: number): object {
  const shift = categories ? Math.min(CATEGORY_SHIFT, (0.8 * WIDTH) / categories.length / length) : step;
  if (shift === 0 || length === 1) return {};
  return { xOffset: { expr: `${shift.toFixed(1)} * (datum.series - ${(length - 1) / 2})` } };
}

/** Makes the layers of one panel. A mark that no point has gets no layer. */
function markLayers(points: readonly Row[], { scale: { domain } }: Ruler, shift: object) {
  const described = (mark: object): object =>
    points.some(({ description }) => description) ? { ...mark, ...DESCRIBED } : mark;
  const layer = (field: string, mark: object, encoding: object = {}, steps: object[] = []): Layer[] => {
    const values = points.flatMap((row) => (row[field] as number | undefined) ?? []);
    // A marker on the frame must stay whole, so those beyond it are left out rather than clipped.
    const overflows = !("clip" in mark) && values.some((value) => value < domain[0] || value > domain[1]);
    const transform = [...steps, ...(overflows ? [{ filter: { field, range: domain } }] : [])];
    const drawn = { mark: { ...mark, ...shift }, encoding: { y: { field }, ...encoding } };
    return values.length > 0 ? [{ ...(transform.length > 0 && { transform }), ...drawn } as Layer] : [];
  };
  const withBars = (field: string, look: object = {}): Layer[] => {
    const [low, high] = [`${field}Low`, `${field}High`];
    return [
      ...layer(low, MARKS.stem, { y2: { field: high }, ...look }),
      ...layer(low, MARKS.cap, { y: { field: "value" }, ...look }, [{ fold: [low, high] }]),
      ...layer(field, described(MARKS.marker), { shape: BY_SERIES, ...look }),
    ];
  };
  const rings = (field: string): Layer[] =>
    points.some((row) => row.rejected && row[field] !== undefined)
      ? layer(field, MARKS.ring, RING_COLOUR, [{ filter: "datum.rejected" }])
      : [];
  const faintIfRough = points.some(({ rough }) => rough) ? FAINT_IF_ROUGH : {};
  return {
    withBars,
    ofErrors: (): Layer[] => [...withBars("error", faintIfRough), ...rings("error")],
    ofValues: (): Layer[] => [
      ...layer("builtIn", MARKS.thinTick),
      ...layer("analytic", described(MARKS.tick), faintIfRough),
      ...withBars("simulated"),
      ...layer("upperBound", described(MARKS.arrow)),
      ...["simulated", "upperBound"].flatMap(rings),
      // Without a simulation, a user's value can still be rejected by an exact formula.
      ...(points.some(({ simulated }) => simulated !== undefined) ? [] : rings("analytic")),
    ],
  };
}

function lowerLayers(plot: Plot, { field, ruler, neutral, limits }: LowerPanel, points: readonly Row[]): Layer[] {
  const marks = markLayers(points, ruler, shiftOf(plot, Math.min(LOWER_SHIFT, MAX_LOWER_SPREAD / plot.series.length)));
  return [
    levels([neutral]),
    ...(limits.length > 0 ? [levels(limits, { strokeDash: [4, 3] })] : []),
    ...orBlank(field === "error" ? marks.ofErrors() : marks.withBars(field)),
  ];
}

function levels(heights: readonly number[], look: object = {}): Layer {
  return {
    data: { values: heights.map((y) => ({ y })) },
    mark: { type: "rule", ...look },
    encoding: { x: { value: 0 }, x2: { value: WIDTH }, y: { field: "y" }, stroke: { value: GREY } },
  };
}

interface Frame extends Pick<LowerPanel, "title" | "field" | "ruler"> {
  readonly height: number;
  readonly layer: Layer[];
}

/** Only the lowest panel is `labelled` along the horizontal axis. */
function framed(plot: Plot, { x }: Rulers, { height, title, field, ruler, layer }: Frame, labelled: boolean): Panel {
  const across = {
    ...x.axis,
    ...categoryAxis(plot),
    labels: labelled,
    title: (labelled && asTitle(plot.x.title)) || null,
  };
  return {
    width: WIDTH,
    height,
    data: { name: "points" },
    encoding: {
      x: { field: "x", type: "quantitative", scale: x.scale, axis: { ...across, labelFlush: false } },
      y: {
        field,
        type: "quantitative",
        scale: ruler.scale,
        axis: { ...ruler.axis, title: asTitle(title), minExtent: 50 },
      },
      stroke: BY_SERIES,
    },
    layer,
  };
}

/** The axes come from the layers of data, so a panel needs one even if it has nothing to show. */
function orBlank(layers: Layer[]): Layer[] {
  return layers.length > 0 ? layers : [{ mark: MARKS.marker }];
}

/** Vega takes a title that is exactly `if` or `constructor` for a name of its own. It drops the space again. */
function asTitle(text: string): string {
  return text === "if" || text in Object.prototype ? `${text} ` : text;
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
