import { sum } from "simple-statistics";
import { whyOutOfRange } from "../../../model/dcf/radio.js";
import { adaptsRate, type DcfScenario, groupsOf, type Stations } from "../../../model/dcf/scenario.js";
import type { PerMetric } from "../../../model/kinds/registry.js";
import type { Measure, Measurements } from "../../../model/measure.js";
import { airBurstOf, answeredIn, burstOf, dcfMeasures } from "../../network/dcf-measures.js";
import type { WindowTally } from "../../network/fairness-window.js";
import { slowestFramesBy, stationMeasures } from "../../network/measures.js";
import { sumOfTallies, type Tallies, type Tally } from "../../tally.js";
import { type GroupTally, partOf } from "./ledgers.js";
import { shortestFrame } from "./network.js";

/** With fewer fades than this in a run, the spread between its replications is no guide to the error. */
const FEWEST_FADES = 100;
const TOO_FEW_FADES = "the run holds too few fades; raise samples, or shorten coherenceTime";
/** The same for draws of the phases of periodic stations. */
const FEWEST_DRAWS = 40;
const TOO_FEW_DRAWS = "the run holds too few draws of the periodic stations' phases; raise samples";
const STILL_CLIMBING = "some stations send too rarely for their rate to leave its start in the warm-up; raise samples";

function mapTallies<T extends Tally>(
  { replications, total, samples }: Tallies<Tally>,
  map: (tally: Tally) => T,
): Tallies<T> {
  return { replications: replications.map(map), total: map(total), samples };
}

/** Held fades make the attempts that share one fade count as a single observation. */
function withHeldFades(measure: Measure, attemptsPerFade: number): Measure {
  if (measure.type === "clustered-proportion")
    return { ...measure, cluster: Math.max(measure.cluster, attemptsPerFade) };
  if (measure.type !== "statistic") return measure;
  const { observations, events = observations, share } = measure;
  return {
    ...measure,
    observations: observations / attemptsPerFade,
    events: events / attemptsPerFade,
    share: share && { ...share, hits: share.hits / attemptsPerFade },
  };
}

function allowingForFades(scenario: DcfScenario, total: GroupTally, measures: PerMetric<Measure>): PerMetric<Measure> {
  if (scenario.coherenceTime === null) return measures;
  const fades = (total.deliveredBy.length * total.time) / scenario.coherenceTime;
  const attemptsPerFade = Math.max(1, total.attempts / fades);
  const caveat = fades < FEWEST_FADES && attemptsPerFade > 1 ? TOO_FEW_FADES : undefined;
  return mapMeasures(measures, (measure) => ({
    ...withHeldFades(measure, attemptsPerFade),
    caveat: caveat ?? measure.caveat,
  }));
}

function mapMeasures(measures: PerMetric<Measure>, map: (measure: Measure) => Measure): PerMetric<Measure> {
  return Object.fromEntries(Object.entries(measures).map(([name, measure]) => [name, measure && map(measure)]));
}

function drawsOf({ total }: Tallies<Tally>): number | undefined {
  return total.draws as number | undefined;
}

/** Marks a measure as resting on so many draws of the phases, if there are any. */
function withDraws(measure: Measure, draws: number | undefined): Measure {
  if (draws === undefined) return measure;
  return { ...measure, draws, caveat: draws < FEWEST_DRAWS ? TOO_FEW_DRAWS : measure.caveat };
}

/** A throughput of periodic stations is what they offer, less the drops. It has no other noise than theirs. */
function asShareOfOffered(measure: Measure, { replications, total }: Tallies<GroupTally>): Measure {
  if (measure.type !== "statistic" || !measure.share || total.delivered === 0) return measure;
  const counts = replications.map(({ delivered, dropped }) => [delivered, delivered + dropped] as const);
  const unit = (measure.share.unit * (total.delivered + total.dropped)) / measure.observations / burstOf(total);
  return { ...measure, shareInDraws: { counts, unit } };
}

/** Over the data frames sent. It lies between the slowest and the fastest rate, and either may be too rare to have been seen. */
function meanRateOf(
  { replications, total }: Tallies<GroupTally>,
  groups: readonly Stations[],
  periodic: boolean,
): Measure | undefined {
  const { dataSent = 0 } = total;
  if (dataSent === 0) return undefined;
  const rates = groups.flatMap(({ modes }) => modes.map(({ dataRate }) => dataRate));
  const [slowest, fastest] = [Math.min(...rates), Math.max(...rates)];
  const span = fastest - slowest;
  // As if each frame had gone at one of the two.
  const atFastest = ({ rateSum = 0, dataSent: sent = 0 }: GroupTally): [hits: number, trials: number] => [
    Math.min(sent, Math.max(0, (rateSum - slowest * sent) / span)),
    sent,
  ];
  return {
    type: "statistic",
    replications: replications.map(({ rateSum = 0, dataSent = 0 }) => [rateSum, dataSent]),
    of: ([sumOfRates, frames]) => sumOfRates / frames,
    observations: dataSent,
    ...(span > 0 && { share: { hits: atFastest(total)[0], unit: span } }),
    ...(span > 0 && periodic && { shareInDraws: { counts: replications.map(atFastest), unit: span } }),
    most: fastest,
  };
}

/** As with premature frames, so few attempts cannot shift a mean by half its standard error. */
function unlessClimbing({ climbing = 0, attempts }: GroupTally, measures: PerMetric<Measure>): PerMetric<Measure> {
  if (climbing <= Math.sqrt(attempts) / 2) return measures;
  return mapMeasures(measures, (measure) => ({ ...measure, caveat: STILL_CLIMBING }));
}

/** The metrics of some of the groups together. */
function metricsOf(scenario: DcfScenario, tallies: Tallies<Tally>, indices: readonly number[]): PerMetric<Measure> {
  const groups = indices.map((index) => groupsOf(scenario)[index]);
  const attemptsOf = (tally: Tally, of: Iterable<number>): number =>
    sum(Array.from(of, (index) => partOf(tally, index).attempts));
  // A group that never got to send could have done so in any attempt of the others.
  const contenders = attemptsOf(tallies.total, indices) > 0 ? indices : [...groupsOf(scenario).keys()];
  const together = mapTallies(tallies, (tally) => {
    const parts = indices.map((index) => partOf(tally, index));
    const added = sumOfTallies(parts) as GroupTally;
    const deliveredBy = parts.flatMap((part) => part.deliveredBy);
    const premature = added.premature + (indices.length > 1 ? Number(tally.premature ?? 0) : 0);
    return {
      ...added,
      // The windows of several groups do not add up to that of the network.
      ...(indices.length > 1 &&
        tally.shortTerm &&
        ({ shortTerm: tally.shortTerm, unfilled: tally.unfilled ?? 0 } as WindowTally)),
      premature,
      answered: sum(parts.map(answeredIn)),
      slowestFramesBy: parts.flatMap(slowestFramesBy),
      time: parts[0].time,
      rounds: contenders === indices ? added.attempts : attemptsOf(tally, contenders),
      deliveredBy,
    };
  });
  if (together.total.time === 0 || together.total.rounds === 0) return {};
  const senders = groups.flatMap((group) => Array(group.stations).fill(group));
  const measures = dcfMeasures(scenario, together, { senders, frameTime: shortestFrame(scenario) });
  const allPeriodic = groups.every(({ periodic }) => periodic);
  const all = {
    ...(allPeriodic ? mapMeasures(measures, (measure) => asShareOfOffered(measure, together)) : measures),
    ...(groupsOf(scenario).some(adaptsRate) && { meanRateMbps: meanRateOf(together, groups, allPeriodic) }),
  };
  const withPhases = mapMeasures(all, (measure) => withDraws(measure, drawsOf(tallies)));
  return unlessClimbing(together.total, allowingForFades(scenario, together.total, withPhases));
}

export function measureGroups(scenario: DcfScenario, tallies: Tallies<Tally>): Measurements {
  const groups = groupsOf(scenario);
  const ofStations = groups.map(({ timing }, index) =>
    stationMeasures(
      mapTallies(tallies, (tally) => partOf(tally, index)),
      timing.payload,
      airBurstOf(partOf(tallies.total, index)),
    ),
  );
  const indices = [...groups.keys()];
  return {
    metrics: metricsOf(scenario, tallies, indices),
    groups: scenario.groups ? indices.map((index) => metricsOf(scenario, tallies, [index])) : undefined,
    stations: ofStations.flatMap(({ stations = [] }) =>
      stations.map((measure) => withDraws(measure, drawsOf(tallies))),
    ),
    cutOff: indices.map(
      (index) => whyOutOfRange(scenario, index) !== undefined && partOf(tallies.total, index).delivered === 0,
    ),
    backlogGrowth: tallies.replications.map((tally) => sum(indices.map((index) => partOf(tally, index).backlogGrowth))),
  };
}
