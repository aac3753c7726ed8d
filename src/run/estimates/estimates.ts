import type { Estimate } from "../../compare/estimate.js";
import { proportion } from "../../compare/proportion.js";
import type { PerMetric } from "../../model/experiment/metrics.js";
import type { ImportancePlan, ImportanceTally } from "../../sim/importance/outage.js";
import type { DistributionTally } from "../../sim/kinds/distribution.js";
import type { OutageTally } from "../../sim/kinds/outage.js";
import type { SpectrumPilot } from "../../sim/kinds/spectrum-sharing.js";
import type { Job } from "../job.js";
import type { Groups } from "../tally-pool.js";
import { csmaEstimates, dcfEstimates, finiteCsmaEstimates } from "./networks.js";
import { importanceEstimate, spectrumEstimates } from "./trials.js";

/** Turns a point's tallies into its metrics. A metric with nothing to average over is left out. */
export function estimatesOf(job: Job, groups: Groups): PerMetric<Estimate> {
  const { scenario } = job;
  // The scenario's kind fixes the shape of its tallies.
  const typed = groups as Groups<never>;
  switch (scenario.kind) {
    case "distribution": {
      const { below, trials } = groups.total() as DistributionTally;
      return { cdf: proportion(below, trials) };
    }
    case "outage": {
      if (scenario.importance) {
        return { outage: importanceEstimate(groups.total() as ImportanceTally, job.pilot as ImportancePlan) };
      }
      const { outages, trials } = groups.total() as OutageTally;
      return { outage: proportion(outages, trials) };
    }
    case "spectrum-sharing":
      return spectrumEstimates(scenario, typed, job.pilot as SpectrumPilot);
    case "csma":
      return csmaEstimates(scenario, typed);
    case "finite-csma":
      return finiteCsmaEstimates(typed);
    case "dcf":
      return dcfEstimates(scenario, typed);
  }
}
