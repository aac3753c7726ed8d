import { adaptsRate, type DcfScenario, isFallback } from "../../../../model/dcf/scenario.js";
import { MICROSECONDS_PER_SECOND } from "../../../../model/dcf/stations.js";
import type { Wanted } from "../../../../model/kinds/registry.js";
import { BLOCK_ACK_WINDOW } from "../../../../model/phy/mcs.js";
import { dot, total } from "../../../numerics/vectors.js";
import {
  EXACT,
  eachMetric,
  NoFormula,
  type Prediction,
  type Predictions,
  type Quality,
  roughGuide,
  within,
} from "../../../prediction.js";
import { LEVELS } from "../bounds.js";
import { likeStations } from "../contention-domain.js";
import { type Attempt, chanceOf, type DelayLaw, delayLaw, type Ending } from "../lone-station.js";
import { Topology } from "../topology.js";
import { LoneSender, type ModeAttempt, timeOf } from "./lone-sender.js";

/** What happens in fewer aggregates than this is taken never to happen. */
const UNSEEN = 1e-6;
/** Chances below this have no digits of their own. */
const NO_DELIVERY = 1e-40;
const WINDOW_BINDS = "lost frames hold back the sequence window, and the formula takes every aggregate to be full";

/** The chance that a frame is missing from an aggregate that is answered, at its highest over the modes of a run. */
function missingChance({ cycle, chances, group }: LoneSender): number {
  const ofRounds = cycle.rounds.map(({ attempts, afterAnswer, afterDrop }) => {
    let [reached, missing] = [1, 0];
    for (const [place, { sent, lost }] of attempts.entries()) {
      const given = (of: (mode: number) => number): number =>
        total(sent.map((chance, mode) => (chance > 0 ? of(mode) : 0)));
      const answered = place < attempts.length - 1 ? 1 : given((mode) => chances[mode].answered);
      missing += (reached * given((mode) => chances[mode].answered - chances[mode].delivered)) / (answered || 1);
      reached *= chanceOf(lost) / (total(sent) || 1);
    }
    return afterAnswer + afterDrop > UNSEEN ** 2 ? missing : 0;
  });
  return group.modes.some(({ timings }) => timings.length > 1) ? Math.max(0, ...ofRounds) : 0;
}

/**
 * A bound on the share of aggregates that the window cuts short. Up to K − 1 later frames pass a missing one with each
 * answer, so it holds the window back only once it has been missing from ⌊63/(K − 1)⌋ answers in a row.
 */
function bindingChance(missing: number, most: number): number {
  return most > 1 ? most * missing ** Math.floor((BLOCK_ACK_WINDOW - 1) / (most - 1)) : 0;
}

/** With one ending of each kind, at their mean time. That leaves the mean delay as it is. */
function merged({ unopened, lost, answered }: Attempt): Attempt {
  const mean = (endings: readonly Ending[]): Ending[] => [
    { chance: chanceOf(endings), time: timeOf(endings) / (chanceOf(endings) || 1) },
  ];
  return { unopened, lost: mean(lost), answered: mean(answered) };
}

/** The law of the time from the first backoff stage to an answer. A round that follows a drop starts with `timeout`. */
function roundLaw(
  { cycle, group, counters }: LoneSender,
  timeout: number,
  view: (attempt: Attempt) => Attempt,
): DelayLaw {
  const all = total(cycle.rounds.map(({ afterAnswer, afterDrop }) => afterAnswer + afterDrop));
  const starts = cycle.rounds.flatMap(({ afterAnswer, afterDrop, attempts }) => [
    { chance: afterAnswer / all, time: 0, attempts: attempts.map(view) },
    { chance: afterDrop / all, time: timeout, attempts: attempts.map(view) },
  ]);
  const law = delayLaw(starts, group, counters);
  if (!law) throw new NoFormula("frames here need too many attempts to follow");
  return law;
}

/** One saturated station with codes, rate control or aggregates, whose fades are independent. */
export function loneWithModes(scenario: DcfScenario, wanted: Wanted): Predictions {
  const [group] = likeStations(scenario);
  const { modes, timing, rateControl, rtsCts, maxAttempts, maxDataAttempts } = group;
  const sender = new LoneSender(scenario, group);
  const topology = new Topology(scenario);
  const takesTurns = topology.stationsBeside(topology.receiverOf(0)) > 1;
  const steps = isFallback(rateControl);

  const sumOf = (endings: (attempt: ModeAttempt) => readonly Ending[]): number =>
    sender.sum((each) => chanceOf(endings(each)));
  const [attempts, answers] = [sender.sum(() => 1), sumOf(({ answered }) => answered)];
  const failure = sumOf(({ unopened, lost }) => [...unopened, ...lost]) / attempts;
  const [duration, delivered] = [sender.duration(), sender.overDelivered(modes.map(() => 1))];
  const sent = modes.map((_, mode) => sender.sum((each) => each.sent[mode]));
  const sizes = modes.filter((_, mode) => sent[mode] > UNSEEN ** 2 * total(sent)).map(({ timings }) => timings.length);
  const [fewest, most] = [Math.min(...sizes), Math.max(1, ...sizes)];
  const missing = missingChance(sender);
  const binding = bindingChance(missing, most);

  const caveat =
    (sender.settlesSlowly && "the rate takes longer than a run to forget that it started at the lowest") ||
    (takesTurns &&
      rtsCts &&
      failure > UNSEEN &&
      "an addressee ignores an RTS while it keeps the NAV of a failed exchange");
  const quality = caveat ? roughGuide(caveat) : binding < UNSEEN ? EXACT : roughGuide(WINDOW_BINDS);
  // A short aggregate can also move ARF or a typed backoff rule, for longer than this bound allows for.
  const ofThroughput = (): Quality => {
    if (quality.exact || caveat || steps || group.backoff) return quality;
    const shortTime = (binding * sender.longestDuration()) / duration;
    return within(shortTime / Math.max(0, 1 - binding), WINDOW_BINDS);
  };
  const rated = (value: number, how = quality): Prediction => ({ value, ...how });

  const neverDrops = (maxAttempts ?? maxDataAttempts) === null;
  const drops = total(sender.cycle.rounds.map(({ afterDrop }) => afterDrop));
  const checkSizes = (): void => {
    if (fewest < most)
      throw new NoFormula("the formula follows single frames only where all aggregates are equally long");
  };
  const dropProbability = (): number => {
    if (drops === 0) return 0;
    checkSizes();
    return (most * drops) / (most * drops + delivered);
  };
  const isWhole = most * missing < UNSEEN;
  const checkDelay = (): void => {
    if (delivered < NO_DELIVERY * attempts) throw new NoFormula("no frame is delivered");
    checkSizes();
    if (most > 1 && takesTurns) throw new NoFormula("the formula has no delay for aggregates to several addressees");
  };
  const timeout = timing.timeout + timing.propagation;
  const meanDelay = (): number => {
    checkDelay();
    if (neverDrops) return (most * duration) / delivered;
    if (isWhole) return roundLaw(sender, timeout, merged).mean;
    if (modes.length > 1)
      throw new NoFormula("the formula has no delay for frames that are sent again at another rate");
    // A frame goes on to another round when the answer lacks it.
    const again = (missing * answers) / (answers + drops);
    return roundLaw(sender, 0, merged).mean / (1 - again) + dropProbability() * timeout;
  };
  let law: DelayLaw | undefined;
  const percentile = (level: number) => (): Prediction => {
    checkDelay();
    if (isWhole && !(takesTurns && steps)) law ??= roundLaw(sender, timeout, (attempt) => attempt);
    if (!law?.quantile)
      throw new NoFormula("the formula gives only the mean delay where a frame's fate depends on earlier ones");
    return rated(law.quantile(level) / MICROSECONDS_PER_SECOND);
  };
  const meanRate = (): Prediction => {
    if (total(sent) === 0) throw new NoFormula("no data frame is sent");
    return rated(
      dot(
        sent,
        modes.map(({ dataRate }) => dataRate),
      ) / total(sent),
    );
  };
  const payloads = modes.map(({ timings }) => timings[0].payload);
  return eachMetric(
    {
      throughput: () => rated(sender.overDelivered(payloads) / duration, ofThroughput()),
      throughputMbps: () => rated((delivered * payloads[0] * modes[0].dataRate) / duration, ofThroughput()),
      failureProbability: () => rated(Math.min(1, failure)),
      dropProbability: () => (neverDrops ? rated(0, EXACT) : rated(dropProbability())),
      meanDelay: () => rated(meanDelay() / MICROSECONDS_PER_SECOND),
      delayP50: percentile(LEVELS.p50),
      delayP90: percentile(LEVELS.p90),
      delayP99: percentile(LEVELS.p99),
      fairness: () => rated(1, EXACT),
      ...(adaptsRate(group) && { meanRateMbps: meanRate }),
    },
    wanted,
  );
}
