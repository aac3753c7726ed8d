import { Document, isScalar, visit } from "yaml";
import type { Result } from "../../run/results.js";
import { counted } from "../wording/digits.js";
import { type Markup, markup } from "./markup.js";

/** The part of a report that lets its reader run the experiment again. */
export function repeatSection(result: Result): Markup {
  const { version, run } = result;
  const circumstances =
    run.started &&
    markup`<p class="aside">Started ${run.started}; took ${run.seconds} s on ${counted(run.workers, "worker")} with Node ${run.node}.</p>\n`;
  return markup`<h2>To repeat this run</h2>
<p>Save the text below as experiment.yaml and run <code>fadesim run experiment.yaml${onlyFlag(result)} --out report</code> with
fadesim ${version}. It gives the same numbers on any number of workers. Power ratios are written linear here.</p>
<pre>${experimentFile(result)}</pre>
${circumstances}`;
}

/** Without it, a run that had formulas alone would start to simulate. */
function onlyFlag({ points }: Result): string {
  return points.every(({ samples }) => samples === 0) ? " --only analytic" : "";
}

/** Lists of numbers stay on one line. */
function experimentFile({ experiment }: Result): string {
  const file = new Document(experiment, { aliasDuplicateObjects: false });
  visit(file, {
    Seq(_, list) {
      list.flow = list.items.every((item) => isScalar(item) && typeof item.value === "number");
    },
  });
  return file.toString({ flowCollectionPadding: false, lineWidth: 0 });
}
