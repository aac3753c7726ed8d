import { run } from "../dist/index.js";

/**
 * Runs an experiment under each seed. For each metric with an exact formula it counts the intervals that hold the
 * formula's value. `alarms` counts the seeds that end in `disagree`.
 */
export async function measureCoverage({ name, quick, fewEvents, ...experiment }, seeds) {
  const metrics = new Map();
  let alarms = 0;
  for (let seed = 1; seed <= seeds; seed++) {
    const { points, verdict } = await run({ ...experiment, seed }, { workers: 1 });
    alarms += Number(verdict === "disagree");
    for (const [metric, { low, high, analytic, exact }] of Object.entries(points[0].metrics)) {
      // No interval can miss on the far side of a value at the end of its range, as the fairness of like stations is.
      if (!exact || low === undefined || analytic === 0 || analytic === 1 || metric === "throughputMbps") continue;
      const { covered = 0, intervals = 0 } = metrics.get(metric) ?? {};
      metrics.set(metric, { covered: covered + Number(low <= analytic && analytic <= high), intervals: intervals + 1 });
    }
  }
  return { metrics, alarms };
}
