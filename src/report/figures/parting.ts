import { verticalRuler } from "./axes.js";
import type { Plot, Series } from "./plot.js";

/** As a share of the vertical axis: about the width of a thin line. */
const VISIBLE_GAP = 0.004;

/** Leaves out fadesim's formula wherever the user's would cover it, so that a second line always means a difference. */
export function withoutCovered(plot: Plot): Plot {
  if (!plot.source) return plot;
  const [bottom, top] = verticalRuler(plot).scale.domain;
  const scaled = plot.y.log ? Math.log : Number;
  const height = (y: number): number => scaled(Math.min(top, Math.max(bottom, y)));
  // In a gap of the user's line, ours shows unless it has left the panel.
  const part = (ours?: number, users = bottom): boolean =>
    ours !== undefined && Math.abs(height(ours) - height(users)) > VISIBLE_GAP * (height(top) - height(bottom));
  const uncovered = (series: Series): Series => {
    const users = new Map(series.usersCurve?.map(({ x, y }) => [x, y]));
    const covered = users.size > 0 && !series.curve.some(({ x, y }) => users.has(x) && part(y, users.get(x)));
    const readings = series.readings.map((reading) =>
      part(reading.builtIn, reading.analytic) ? reading : { ...reading, builtIn: undefined },
    );
    return { ...series, readings, curve: covered ? [] : series.curve };
  };
  return { ...plot, series: plot.series.map(uncovered) };
}
