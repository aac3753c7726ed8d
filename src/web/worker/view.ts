import type { Verdict } from "../../compare/verdict.js";
import { drawComparison } from "../../report/figures/figures.js";
import { headingOf } from "../../report/figures/plot.js";
import { plotsOf } from "../../report/figures/selection.js";
import type { Figure } from "../../report/figures/svg.js";
import { contrastSection } from "../../report/pages/contrasts.js";
import { markup } from "../../report/pages/markup.js";
import { modelSection, tableSection, verdictSection } from "../../report/pages/report.js";
import { solutionSection } from "../../report/pages/solutions.js";
import { verdictCounts } from "../../report/wording/summary.js";
import type { Result } from "../../run/results.js";

/** What the page shows of a result. */
export interface View {
  readonly figures: readonly { readonly name: string; readonly title: string }[];
  /** Absent while there is nothing to draw. */
  readonly figure?: Pick<Figure, "svg" | "caption"> & { readonly name: string };
  /** "12 agree, 3 unchecked" */
  readonly counts: string;
  /** Only of a finished run. */
  readonly report?: { readonly verdict: Verdict; readonly html: string };
}

/** Draws the figure called `wanted`, or else the first. */
export async function viewOf(result: Result, wanted: string, finished: boolean): Promise<View> {
  const { plots } = plotsOf(result);
  const chosen = plots.find(({ name }) => name === wanted) ?? plots.at(0);
  // Room is kept for the model errors, so that the figure does not jump when the first markers arrive.
  const drawn = chosen && (await drawComparison(chosen, !finished));
  const sections = finished
    ? [solutionSection, contrastSection, verdictSection, tableSection, modelSection].map((section) => section(result))
    : [];
  return {
    figures: plots.map(({ name, plot }) => ({
      name,
      title: [plot.y.title, headingOf(plot)].filter(Boolean).join(", "),
    })),
    figure: drawn && { name: chosen.name, svg: drawn.svg, caption: drawn.caption },
    counts: verdictCounts(result),
    report: finished ? { verdict: result.verdict, html: markup`${sections}`.source } : undefined,
  };
}
