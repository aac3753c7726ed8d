import { AccuracyError } from "../model/errors.js";
import type { Scenario } from "../model/kinds/registry.js";
import type { Batch } from "../run/job.js";
import { runBatch } from "../sim/simulate.js";
import type { Tally } from "../sim/tally.js";

export interface Task {
  readonly scenario: Scenario;
  readonly key: string;
  readonly pilot: unknown;
  readonly batches: readonly Batch[];
}

/** An `AccuracyError` travels as a value, since it would lose its class between threads and a retry cannot cure it. */
export type Outcome = { readonly tallies: Tally[] } | { readonly inaccurate: string };

export default function runTask({ scenario, key, pilot, batches }: Task): Outcome {
  try {
    const tallies = batches.map(({ index, size }) => runBatch(scenario, key, pilot, index, size));
    if (tallies.every((tally) => Object.values(tally).every(allFinite))) return { tallies };
    return { inaccurate: "the simulation overflows a double; use a milder fading" };
  } catch (error) {
    if (error instanceof AccuracyError) return { inaccurate: error.message };
    throw error;
  }
}

function allFinite(sums: Tally[string]): boolean {
  return typeof sums === "number" ? Number.isFinite(sums) : sums.every(Number.isFinite);
}
