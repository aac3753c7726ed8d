import { loadLibraryFor } from "../../analytic/formula/loader.js";
import type { Result } from "../../run/results.js";
import type { TraceEvent } from "../../sim/network/trace.js";
import { firstNetwork } from "../points.js";
import { describeParams } from "../wording/labels.js";
import { sweptKeys } from "../wording/summary.js";
import { captionOf } from "./caption.js";
import { comparisonFigure } from "./comparison.js";
import { curvesCsv } from "./curves-csv.js";
import { mapFigure } from "./network-map.js";
import { isRejected, type Plot } from "./plot.js";
import { type NamedPlot, plotsOf } from "./selection.js";
import { drawFigure, type Figure } from "./svg.js";
import { timelineFigure } from "./timeline.js";

/** More markers on a line would merge into a band. */
const MAX_MARKERS = 60;

export interface Figures {
  readonly comparisons: readonly Figure[];
  /** The comparisons that a large sweep would have had beyond these. */
  readonly leftOut: number;
  /** The points of their formula lines, as CSV. */
  readonly curves: string;
  readonly timeline?: Figure;
  readonly map?: Figure;
}

export async function drawFigures(result: Result, trace: readonly TraceEvent[]): Promise<Figures> {
  await loadLibraryFor(result.experiment);
  const { plots, leftOut } = plotsOf(result);
  const comparisons: Figure[] = [];
  for (const plot of plots) comparisons.push(await drawComparison(plot));
  const timeline = timelineFigure(result, trace);
  const caption = `The first transmissions${atFirstPoint(result)}. A capture is a packet that survives an overlap.`;
  return {
    comparisons,
    leftOut,
    curves: curvesCsv(plots, sweptKeys(result)),
    timeline: timeline && (await drawFigure("timeline", timeline, caption)),
    map: await drawMap(result),
  };
}

function atFirstPoint({ points }: Result): string {
  const place = describeParams(points[0].params);
  return place && ` at ${place}`;
}

export async function drawMap(result: Result): Promise<Figure | undefined> {
  const network = firstNetwork(result);
  const map = network && mapFigure(network);
  return (
    map &&
    drawFigure(
      "map",
      map,
      `The groups${atFirstPoint(result)}. A group senses a frame whose mean power reaches senseThreshold.`,
    )
  );
}

/** With `errorsToCome` the panel of model errors is drawn even while it is empty, so that the figure keeps its shape. */
export function drawComparison(
  { name, plot }: Pick<NamedPlot, "name" | "plot">,
  errorsToCome = false,
): Promise<Figure> {
  const shown = thinned(plot);
  return drawFigure(name, comparisonFigure(shown, errorsToCome), captionOf(plot, shown));
}

function thinned(plot: Plot): Plot {
  const series = plot.series.map(({ readings, ...rest }) => {
    const stride = Math.ceil(readings.length / MAX_MARKERS);
    const kept = readings
      .toSorted((a, b) => a.x - b.x)
      .filter((reading, index) => index % stride === 0 || index === readings.length - 1 || isRejected(reading));
    return { ...rest, readings: kept };
  });
  return { ...plot, series };
}
