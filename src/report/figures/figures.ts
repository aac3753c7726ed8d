import { loadLibraryFor } from "../../analytic/formula/loader.js";
import type { Result } from "../../run/results.js";
import type { TraceEvent } from "../../sim/network/trace.js";
import { byGroup } from "../wording/groups.js";
import { describeParams } from "../wording/labels.js";
import { comparisonFigure } from "./comparison.js";
import { hasTellingError, type Plot, readingsOf } from "./plot.js";
import { metricPlots, type NamedPlot, stationPlots } from "./plots.js";
import { drawFigure, type Figure } from "./svg.js";
import { timelineFigure } from "./timeline.js";

/** More markers on a line would merge into a band. */
const MAX_MARKERS = 60;

export interface Figures {
  readonly comparisons: readonly Figure[];
  /** The comparisons that a large sweep would have had beyond these. */
  readonly leftOut: number;
  readonly timeline?: Figure;
}

/** What the comparisons of a result show, in their order. The playground draws one of them at a time. */
export function plotsOf(result: Result): { plots: NamedPlot[]; leftOut: number } {
  const { plots, leftOut } = metricPlots(result);
  const [groups = { plots: [], leftOut: 0 }] = byGroup(result).map(metricPlots);
  const ofGroups = groups.plots.map(({ name, plot }) => ({ name: `groups-${name}`, plot }));
  // A lone point is best shown by its groups, and a sweep by its total first.
  const [first, rest] = result.points.length === 1 ? [[], plots] : [plots.slice(0, 1), plots.slice(1)];
  return { plots: [...stationPlots(result), ...first, ...ofGroups, ...rest], leftOut: leftOut + groups.leftOut };
}

export async function drawFigures(result: Result, trace: readonly TraceEvent[]): Promise<Figures> {
  await loadLibraryFor(result.experiment);
  const { plots, leftOut } = plotsOf(result);
  const comparisons: Figure[] = [];
  for (const plot of plots) comparisons.push(await drawComparison(plot));
  const timeline = timelineFigure(result, trace);
  const place = describeParams(result.points[0].params);
  const caption = `The first transmissions${place && ` at ${place}`}. A capture is a packet that survives an overlap.`;
  return { comparisons, leftOut, timeline: timeline && (await drawFigure("timeline", timeline, caption)) };
}

/** With `errorsToCome` the panel of model errors is drawn even while it is empty, so that the figure keeps its shape. */
export function drawComparison({ name, plot }: NamedPlot, errorsToCome = false): Promise<Figure> {
  const readings = readingsOf(plot);
  const shown = thinned(plot);
  const claim = plot.source === "formula" ? "your formula" : (plot.source ?? "formula");
  const sentences = [
    `${plot.y.title}${plot.x.title && ` against ${plot.x.phrase}`}${plot.subtitle && `, for ${plot.subtitle}`}.`,
    readings.some(hasTellingError) && `Below, the model error: ${claim} / simulated − 1.`,
    readingsOf(shown).length < readings.length &&
      `Of ${readings.length} points, ${readingsOf(shown).length} are marked; any that disagree are among them.`,
    readings.some((reading) => reading.relativeError && !hasTellingError(reading)) &&
      "Errors too uncertain to tell anything are left out.",
    readings.some((reading) => reading.tolerance && hasTellingError(reading)) && "Dashed levels mark the tolerance.",
  ];
  return drawFigure(name, comparisonFigure(shown, errorsToCome), sentences.filter(Boolean).join(" "));
}

function thinned(plot: Plot): Plot {
  const series = plot.series.map(({ readings, ...rest }) => {
    const stride = Math.ceil(readings.length / MAX_MARKERS);
    const kept = readings
      .toSorted((a, b) => a.x - b.x)
      .filter(({ verdict }, index) => index % stride === 0 || index === readings.length - 1 || verdict === "disagree");
    return { ...rest, readings: kept };
  });
  return { ...plot, series };
}
