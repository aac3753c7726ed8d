import type { Verdict } from "../../compare/verdict.js";
import { drawComparison, drawMap } from "../../report/figures/figures.js";
import { figureKeysOf } from "../../report/figures/layout.js";
import { type NamedPlot, plotsOf } from "../../report/figures/selection.js";
import type { Figure } from "../../report/figures/svg.js";
import { contrastSection } from "../../report/pages/contrasts.js";
import { markup } from "../../report/pages/markup.js";
import { modelSection, tableSection, verdictSection } from "../../report/pages/report.js";
import { solutionSection } from "../../report/pages/solutions.js";
import { firstNetwork } from "../../report/points.js";
import { byGroup } from "../../report/wording/groups.js";
import { verdictCounts } from "../../report/wording/summary.js";
import { findingsOf, type Result } from "../../run/results.js";
import { withDescriptions } from "./descriptions.js";

/** What the page shows of a result. */
export interface View {
  readonly figures: readonly { readonly name: string; readonly title: string }[];
  /** Absent while there is nothing to draw. */
  readonly figure?: Pick<Figure, "name" | "svg" | "caption">;
  /** "12 agree, 3 unchecked" */
  readonly counts: string;
  /** Only of a finished run. */
  readonly report?: { readonly verdict: Verdict; readonly html: string };
}

/** An entry of the menu of figures. Only the chosen one is drawn. */
interface Offer {
  readonly name: string;
  readonly title: string;
  draw(): Promise<Figure | undefined>;
}

/** Draws the figure called `wanted`, or else the first. Those that disagree come first. */
export async function viewOf(result: Result, wanted: string, finished: boolean): Promise<View> {
  const offers = offersOf(result, finished);
  const drawn = await (offers.find(({ name }) => name === wanted) ?? offers.at(0))?.draw();
  const sections = finished
    ? [solutionSection, contrastSection, verdictSection, tableSection, modelSection].map((section) => section(result))
    : [];
  return {
    figures: offers.map(({ name, title }) => ({ name, title })),
    figure: drawn && { name: drawn.name, svg: drawn.svg, caption: drawn.caption },
    counts: verdictCounts(result),
    report: finished ? { verdict: result.verdict, html: markup`${sections}`.source } : undefined,
  };
}

function offersOf(result: Result, finished: boolean): Offer[] {
  // The user's formula stays on show when its slip is mended.
  const rank = ({ rejected, plot }: NamedPlot): number =>
    2 * Number(rejected) + Number(Boolean(plot.source ?? plot.isSolution));
  const plots = plotsOf(withRejectedGroups(result)).plots.sort((a, b) => rank(b) - rank(a));
  const hasGroups = byGroup(result).length > 0;
  const titles = plots.map(({ name, plot, origin }) => {
    const isOfNetwork = hasGroups && origin && !name.startsWith("groups-");
    return [plot.y.title, isOfNetwork && "whole network", plot.scope, plot.subtitle].filter(Boolean).join(", ");
  });
  const offers = plots.map(({ name, plot, rejected }, index): Offer => {
    const alike = [...titles.keys()].filter((other) => titles[other] === titles[index]);
    const part = alike.length > 1 ? `, part ${alike.indexOf(index) + 1}` : "";
    return {
      name,
      title: `${titles[index]}${part}${rejected ? " (disagrees)" : ""}`,
      // Room is kept for the model errors, so that the figure does not jump when the first markers arrive.
      draw: () => drawComparison({ name, plot: withDescriptions(plot) }, !finished),
    };
  });
  const map = { name: "map", title: "Map of the positions", draw: () => drawMap(result) };
  return firstNetwork(result)?.radio ? [...offers, map] : offers;
}

/** `figure: {groups: false}` must not hide the figure that explains a verdict. */
function withRejectedGroups(result: Result): Result {
  const { groups, ...figure } = figureKeysOf(result);
  const isRejected = result.points
    .flatMap(findingsOf)
    .some(({ group, found }) => group && found.verdict === "disagree");
  return groups === false && isRejected ? { ...result, experiment: { ...result.experiment, figure } } : result;
}
