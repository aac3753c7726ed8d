import type { Streams } from "../random/stream.js";
import type { Simulator } from "../simulator.js";
import { sumOfTallies, type Tally } from "../tally.js";
import type { Network, TimedNetwork } from "./network.js";
import {
  type Counted,
  type Outlook,
  outlookOf,
  samplesToForget,
  tallyOf,
  type Warm,
  warmUpFor,
  whyUnsettled,
} from "./replication.js";
import type { Periods, WarmUp } from "./warm-up.js";

/** Where queues drain in each period, a replication discards and then measures so many periods. */
const BRIEF = { warmUp: 4, measured: 8 };
/** The brief warm-up of a replication whose frames linger is doubled, up to this many periods. */
const LONGEST_BRIEF_WARM_UP = 256;
/** Queues drain if, with so many draws of the phases, next to no period ends with a frame that is older than a period. */
const TRIAL = { draws: 16, periods: 32, lingering: 0.01 };
/** The first batches of a light load hold this many replications each. */
const DRAWS_PER_FIRST_BATCH = 10;

type Timed = TimedNetwork<Counted, Tally>;

/** How a warm-up ended, and when to start measuring. */
type Start = Warm & { readonly start: number };

/** How the replications are run, as the pilot found. */
interface Plan {
  /** Null if the brief warm-up will do. */
  readonly outlook: Outlook | null;
  /** The samples that one replication should measure, and the ticks that each takes. */
  readonly size: number;
  readonly ticksPerSample: number;
}

/** For each cohort, whether all its frames have arrived since `time`. */
function youngerThan(network: Network<Counted, Tally>, time: number): boolean[] {
  return network.cohorts().map(({ headArrivals }) => headArrivals.every((arrival) => arrival > time));
}

function queuesDrain(build: () => Timed, period: number): boolean {
  let allowed = TRIAL.lingering * TRIAL.draws * TRIAL.periods;
  for (let draw = 0; draw < TRIAL.draws; draw++) {
    const network = build();
    for (let periods = 1; periods <= TRIAL.periods; periods++) {
      const now = network.runUntil(periods * period);
      if (youngerThan(network, now - period).includes(false) && --allowed < 0) return false;
    }
  }
  return true;
}

/** As in `warmUp`, it waits until the frames are young, and then runs as long again. */
function warmUpBriefly(network: Timed, period: number): Start {
  for (let periods = BRIEF.warmUp; ; periods *= 2) {
    const start = periods * period;
    const settled = youngerThan(network, network.runUntil(start / 2) - start / 4);
    if (!settled.includes(false) || periods >= LONGEST_BRIEF_WARM_UP) return { start, settled, cutShort: false };
  }
}

/**
 * Periodic stations keep their phases, and what they meet depends on them, so one long run does not converge. A batch is
 * therefore many short replications, whose number its tally holds as `draws`. Each is measured for a fixed time: between
 * two counts of attempts, phases with many retries would weigh less than their share.
 */
export function periodicReplications(
  build: (streams: Streams) => Timed,
  needs: WarmUp,
  { longest: period, frames, mayDrain, light }: Periods,
): Pick<Simulator<Tally, Plan>, "pilot" | "batch" | "warmUp" | "work" | "warmUpAfter" | "unsettled"> {
  function pilot(streams: Streams): Plan {
    if (mayDrain && queuesDrain(() => build(streams), period))
      return { outlook: null, size: BRIEF.measured * frames, ticksPerSample: period / frames };
    const network = build(streams);
    const outlook = outlookOf(network, () => build(streams), needs);
    const size = Math.max(outlook.samples, samplesToForget(needs, outlook));
    return { outlook, size, ticksPerSample: network.elapsed / outlook.samples };
  }

  function replicate(streams: Streams, size: number, { outlook, ticksPerSample }: Plan): Tally {
    const network = build(streams);
    const wanted = size * ticksPerSample;
    // Whole periods spare the noise of a frame more or less. With uniform phases, a part of one is unbiased too.
    const duration = outlook && wanted < period ? wanted : period * Math.max(1, Math.round(wanted / period));
    const warmUpFully = (): Start => {
      const warm = warmUpFor(network, needs, size, outlook);
      // That ends with an attempt, which is no typical instant.
      return { ...warm, start: network.elapsed + streams().uniform() * Math.min(period, duration) };
    };
    const { start, ...warm } = outlook ? warmUpFully() : warmUpBriefly(network, period);
    return { ...tallyOf(network, network.runUntil(start), () => network.runUntil(start + duration), warm), draws: 1 };
  }

  const sample = needs.cost.sample * (1 + BRIEF.warmUp / BRIEF.measured);
  const pilotWork = TRIAL.draws * TRIAL.periods * frames * needs.cost.sample;
  return {
    pilot,
    ...(needs.unknownMemory && { warmUpAfter: ({ outlook }) => samplesToForget(needs, outlook) + needs.departures }),
    unsettled: (tallies, { outlook }) => whyUnsettled(needs, tallies, outlook),
    batch(streams, size, plan) {
      const draws = Math.max(1, Math.round(size / plan.size));
      let tally: Tally = {};
      for (let draw = 0; draw < draws; draw++) tally = sumOfTallies([tally, replicate(streams, size / draws, plan)]);
      return tally;
    },
    ...(light && {
      warmUp: Math.ceil(DRAWS_PER_FIRST_BATCH * BRIEF.warmUp * frames),
      work: { sample, batch: 0, pilot: pilotWork, starvedWait: 0 },
    }),
  };
}
