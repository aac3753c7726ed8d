import { type MetricResult, overall } from "../../src/compare/verdict.js";
import type { PointResult, Result } from "../../src/run/results.js";

export const HOSTILE = `</title></pre><script>document.title = "run"</script><img src=x onerror="alert(1)"> ]]> & 'so'`;

/** A metric with an interval of ±0.002 and an exact formula 1% above it, unless `changes` say otherwise. */
export function metric(simulated: number, changes: Partial<MetricResult> = {}): MetricResult {
  return {
    simulated,
    low: simulated - 0.002,
    high: simulated + 0.002,
    analytic: 1.01 * simulated,
    exact: true,
    verdict: "agree",
    relativeError: { value: 0.01, low: 0.006, high: 0.014 },
    detectableError: 0.02,
    ...changes,
  };
}

export function point(params: PointResult["params"], metrics: PointResult["metrics"]): PointResult {
  return { params, samples: 1000, metrics };
}

/** A result made of given numbers, so that a test knows every digit of it. */
export function resultOf(points: PointResult[], keys: Partial<Result["experiment"]> = {}): Result {
  return {
    format: 1,
    version: "1.2.3",
    experiment: { kind: "csma", title: "A study", confidence: 0.95, ...keys },
    verdict: overall(points.map(({ metrics }) => Object.values(metrics))),
    points,
    run: { started: "2020-01-02T03:04:05Z", seconds: 1.5, workers: 2, host: "here", node: "v20", reusedSamples: 0 },
  };
}

/** An approximation with these errors, each ±4% and within its margin. The last is far noisier. */
export function noisyErrors(errors: number[]): Result {
  const points = errors.map((value, index) => {
    const width = index === errors.length - 1 ? 0.2 : 0.04;
    const relativeError = { value, low: value - width, high: value + width };
    const changes = { analytic: 0.5 * (1 + value), exact: false, errorBound: 0.1, margin: { below: 0.1, above: 0.1 } };
    return point(
      { load: index + 1 },
      { throughput: metric(0.5, { ...changes, relativeError, verdict: "approximate" }) },
    );
  });
  return resultOf(points);
}
