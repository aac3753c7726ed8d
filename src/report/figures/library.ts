import { InputError } from "../../model/errors.js";
import type { Result } from "../../run/results.js";

/** One figure of a report. */
export interface Figure {
  /** That of its files under `--out`, without the extension. */
  name: string;
  caption: string;
  svg: string;
  /** The Vega-Lite source, with its data. */
  vegaLite: Record<string, unknown>;
}

/** The figures of a result, as its report has them and in the same order. */
export async function figures(result: Result): Promise<Figure[]> {
  if (!Array.isArray(result?.points) || result.points.length === 0 || !result.experiment)
    throw new InputError("figures takes the result of one run, as in figures(await run(experiment))");
  // Drawing is loaded only here, so that the library is quick to import.
  const [{ drawFigures }, { sourceOf }] = await Promise.all([import("./figures.js"), import("./svg.js")]);
  const { comparisons } = await drawFigures(result, []);
  return comparisons.map(({ name, caption, svg, spec }) => ({
    name,
    caption,
    svg,
    // A copy, since the figures share their theme and the caller may edit it.
    vegaLite: JSON.parse(JSON.stringify(sourceOf(spec))),
  }));
}
