import { support } from "../../model/expression/variable.js";
import type { DistributionScenario } from "../../model/kinds/distribution.js";
import { probe } from "../expression/probe.js";
import { isWellResolved, roundingSpots, unresolvedAt } from "../expression/resolution.js";
import { lenientSource } from "../expression/source.js";
import { BLOCK, type Streams } from "../random/stream.js";
import { Draws } from "../random/variates.js";
import type { Simulator } from "../simulator.js";

const BINS = 128;
const PILOT_SAMPLES_PER_BIN = 32;

/**
 * Beside a pole, as at 1 in `1 + X`, samples pile up closer together than doubles can be told apart. An edge that falls
 * into such a pile is moved just past it.
 */
const PILE = { width: 1e-12, clearance: 1 + 1e-9 };

/** `bins[i]` counts the samples above edge i − 1 and at most edge i. */
type DistributionTally = { trials: number; below: number; bins: number[] };

interface DistributionPilot {
  readonly edges: number[];
  /** The chance that a double cannot place a sample against `at`, and against the worst of the edges. */
  readonly unresolved?: { readonly at: number; readonly edge: number };
}

export function distribution(scenario: DistributionScenario): Simulator<DistributionTally, DistributionPilot> {
  return {
    pooled: true,
    pilot(streams) {
      const edges = binEdges(scenario, streams);
      return isWellResolved(scenario.variable)
        ? { edges }
        : { edges, unresolved: unresolvedOf(scenario, edges, streams) };
    },
    batch: (streams, trials, { edges }) => countSamples(scenario, streams, trials, Float64Array.from(edges)),
    measure: ({ total: { below, trials, bins } }, { edges, unresolved }) => ({
      metrics: {
        cdf: { type: "proportion", hits: below, trials, blindSpots: roundingSpots(unresolved?.at) },
        goodnessOfFit: { type: "cdf-gap", bins, edges, blindSpots: roundingSpots(unresolved?.edge) },
      },
    }),
  };
}

/** Edges that cut the law into bins of about equal mass. They come from a pilot run, never from the formula. */
function binEdges({ variable }: DistributionScenario, pilot: Streams): number[] {
  const draws = new Draws(lenientSource(pilot, variable));
  const sorted = Float64Array.from({ length: BINS * PILOT_SAMPLES_PER_BIN }, () => draws.next()).sort();
  let last = 0;
  return Array.from({ length: BINS - 1 }, (_, bin) => {
    const rank = (bin + 1) * PILOT_SAMPLES_PER_BIN;
    const piled = sorted[rank + 1] - sorted[rank - 1] < PILE.width * sorted[rank];
    last = Math.min(1e300, Math.max(1e-300, last, sorted[rank] * (piled ? PILE.clearance : 1)));
    return last;
  });
}

function unresolvedOf(
  { variable, at }: DistributionScenario,
  edges: readonly number[],
  pilot: Streams,
): DistributionPilot["unresolved"] {
  const probed = probe(variable, pilot);
  // At an end of the support, `countedUpTo` settles every sample.
  const settled = at === 0 || support(variable).includes(at);
  return {
    at: settled ? 0 : unresolvedAt(probed, at),
    edge: Math.max(...edges.map((edge) => unresolvedAt(probed, edge))),
  };
}

/** The largest sample that counts as at most `at`. One that equals the least possible value was rounded down to it. */
function countedUpTo({ variable, at }: DistributionScenario): number {
  const [least, most] = support(variable);
  if (least === most) return at;
  if (at <= least) return at * (1 - PILE.width) - Number.MIN_VALUE;
  return at >= most ? at * (1 + PILE.width) : at;
}

function countSamples(
  scenario: DistributionScenario,
  streams: Streams,
  trials: number,
  edges: Float64Array,
): DistributionTally {
  const [fill, at] = [lenientSource(streams, scenario.variable), countedUpTo(scenario)];
  const [block, bins] = [new Float64Array(BLOCK), new Float64Array(BINS)];
  let below = 0;
  for (let done = 0; done < trials; done += BLOCK) {
    fill(block);
    below += sortIntoBins(block.subarray(0, trials - done), edges, bins, at);
  }
  return { trials, below, bins: Array.from(bins) };
}

/** Returns how many samples are at most `at`. The search has no branch, since none could be predicted. */
function sortIntoBins(samples: Float64Array, edges: Float64Array, bins: Float64Array, at: number): number {
  let below = 0;
  for (let i = 0; i < samples.length; i++) {
    const x = samples[i];
    let bin = 0;
    for (let step = BINS >> 1; step > 0; step >>= 1) bin += step * +(x > edges[bin + step - 1]);
    bins[bin]++;
    below += +(x <= at);
  }
  return below;
}
