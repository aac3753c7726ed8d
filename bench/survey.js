// Simulates random networks, and holds each approximate formula to its error bound.
//   node bench/survey.js [FAMILY…] [--seed NAME] [--count N] [--samples N]
// The family "wild" lies mostly beyond the region in which bounds are claimed.
// The bounds were set on the seeds "fit", "confirm" and "unseen". Any other seed gives networks that they have never seen.
import { parseArgs } from "node:util";
import { InputError, run } from "../dist/index.js";
import { findingsOf } from "../dist/run/results.js";
import { FAMILIES, networkOf } from "./survey/networks.js";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: "string", default: "check" },
    count: { type: "string", default: "200" },
    samples: { type: "string", default: "5e5" },
  },
});

const percent = (share) => `${(100 * share).toFixed(1)}%`;
/** The smallest error that the simulation's interval allows. */
const provenError = ({ relativeError }) => Math.max(0, relativeError?.low ?? 0, -(relativeError?.high ?? 0));

/** A wild network may be one that fadesim refuses. */
async function simulate(network) {
  try {
    return await run({ ...network, samples: Number(options.samples) }, { workers: 1 });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    console.log("refused:", error.message);
    return {};
  }
}

async function survey(family) {
  const metrics = {};
  let falseAlarms = 0;
  for (let index = 0; index < Number(options.count); index++) {
    const network = networkOf(family, `${options.seed} ${index}`);
    const { points, verdict } = await simulate(network);
    if (!points) continue;
    if (verdict === "disagree") {
      falseAlarms++;
      console.log("disagree:", JSON.stringify(network));
    }
    for (const { metric, found } of findingsOf(points[0])) {
      metrics[metric] ??= [];
      metrics[metric].push(found);
    }
  }
  const isTested = ({ exact, errorBound }) => exact || errorBound !== undefined;
  const row = (results) => {
    const bounded = results.filter(({ errorBound, verdict }) => errorBound && verdict !== "inconclusive");
    return {
      "exact or bounded": percent(results.filter(isTested).length / results.length),
      "worst error": percent(Math.max(0, ...bounded.map(provenError))),
      "worst share of its bound": percent(Math.max(0, ...bounded.map((each) => provenError(each) / each.errorBound))),
    };
  };
  console.log(`${family}: ${falseAlarms} false alarms in ${options.count} networks`);
  const rows = Object.entries({ ...metrics, all: Object.values(metrics).flat() });
  console.table(Object.fromEntries(rows.map(([metric, results]) => [metric, row(results)])));
  if (falseAlarms > 0) process.exitCode = 1;
}

for (const family of positionals.length > 0 ? positionals : Object.keys(FAMILIES)) await survey(family);
