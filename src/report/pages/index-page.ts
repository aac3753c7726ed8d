import { mostPressing } from "../../compare/verdict.js";
import type { Result } from "../../run/results.js";
import { testedAccuracyOf, worstError } from "../wording/accuracy.js";
import { counted } from "../wording/digits.js";
import { metricTitle, nameOf } from "../wording/labels.js";
import { meaningOf } from "../wording/meaning.js";
import { allEntriesOf, countVerdicts, metricsToShow, verdictCounts } from "../wording/summary.js";
import { DATA_FILES, linksTo, reportAddress } from "./links.js";
import { type Content, markup } from "./markup.js";
import { page, tableElement, verdictBanner } from "./page.js";

interface Entry {
  /** Where the report is, relative to the index. */
  readonly folder: string;
  readonly result: Result;
}

/** A page that links to the reports of several experiments. */
export function indexPage(entries: readonly Entry[]): string {
  const verdicts = entries.map(({ result }) => result.verdict);
  const verdict = mostPressing(verdicts);
  const summary = `${meaningOf(
    verdict,
    entries.map(({ result }) => result),
  )} Over ${counted(entries.length, "experiment")}: ${countVerdicts(verdicts)}.`;
  const header = ["experiment", "verdict", "points", "model error", "seconds"];
  return page("fadesim experiments", [
    linksTo(DATA_FILES),
    verdictBanner(verdict, markup`<p>${summary}</p>\n`),
    markup`<h2>Reports</h2>\n`,
    tableElement([header, ...entries.map(rowOf)]),
  ]);
}

function rowOf({ folder, result }: Entry): Content[] {
  const { verdict, points, run } = result;
  const [metric] = metricsToShow(result);
  const [accuracy, worst] = [testedAccuracyOf(allEntriesOf(result, metric)), worstError(result)];
  return [
    markup`<a href="${reportAddress(folder)}">${nameOf(result)}</a><small>${folder}</small>`,
    markup`<b class="${verdict}">${verdict}</b><small>${verdictCounts(result)}</small>`,
    points.length,
    markup`${accuracy && `${metricTitle(metric, result.experiment)}: ${accuracy.words}`}${worst && markup`<small>Worst of all: ${worst}</small>`}`,
    run.seconds?.toFixed(1),
  ];
}
