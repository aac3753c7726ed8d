import { expect, test } from "vitest";
import { CASES, COMPARISONS } from "../../bench/calibration-cases.js";
import { measureContrasts, measureCoverage } from "../../bench/coverage.js";

const SEEDS = 400;
/** 3.5 standard errors of a coverage of 95%. `npm run calibrate` holds tighter bounds with more seeds. */
const SLACK = 3.5 * Math.sqrt((0.95 * 0.05) / SEEDS);

test.each(CASES.filter(({ quick }) => quick))("95% intervals cover as they claim: $name", async (experiment) => {
  const { metrics, alarms } = await measureCoverage(experiment, SEEDS);
  expect(metrics.size).toBeGreaterThan(0);
  for (const { covered, intervals } of metrics.values()) {
    expect(covered / intervals).toBeGreaterThan(0.95 - SLACK);
    if (!experiment.fewEvents) expect(covered / intervals).toBeLessThan(0.95 + SLACK);
  }
  expect(alarms).toBeLessThanOrEqual(1);
});

test.each(COMPARISONS.filter(({ quick }) => quick))("so do those of a comparison: $name", async (experiment) => {
  const [[, [difference, ratio]]] = await measureContrasts(experiment, SEEDS);
  expect(Math.abs(difference - 0.95)).toBeLessThan(SLACK);
  expect(Math.abs(ratio - 0.95)).toBeLessThan(SLACK);
});
