import { type DcfScenario, isFallback, type StationGroup } from "../../../../model/dcf/scenario.js";
import { dot, total } from "../../../numerics/vectors.js";
import { NoFormula } from "../../../prediction.js";
import { type Counter, uniformCounter, windowsOf } from "../backoff.js";
import { contentionDomainOf } from "../contention-domain.js";
import { exchangeTimes } from "../exchange.js";
import { type Attempt, chanceOf, type Ending, endingTimes } from "../lone-station.js";
import { receptionOf } from "../reception.js";
import { countersOf } from "../rules/chain.js";
import { trustOf } from "../rules/trust.js";
import { arfChain } from "./arf-chain.js";
import { LoneLink, type ModeChances } from "./lone-link.js";
import { type Cycle, cycleOf } from "./lone-rounds.js";

/** An attempt, with its mean yield. */
export interface ModeAttempt extends Attempt {
  /** For each mode, the frames that it delivers, and the chance that its data is sent. */
  readonly delivered: readonly number[];
  readonly sent: readonly number[];
}

/** A station that forgets its start within some 10,000 stays at a rate hardly notices so rare a restart. */
const RESTART = 1e-6;
const NOTICED = 0.01;

/** A saturated station that has the medium to itself, and always sends as many frames as fit. */
export class LoneSender {
  /** Of each mode. */
  readonly chances: readonly ModeChances[];
  readonly counters: readonly Counter[];
  readonly cycle: Cycle<ModeAttempt>;
  /** Whether ARF takes so long to reach its long-run law that a run may not show it. */
  readonly settlesSlowly: boolean = false;
  private readonly rts: Pick<ModeChances, "answered" | "unanswered">;

  constructor(
    private readonly scenario: DcfScenario,
    readonly group: StationGroup,
  ) {
    const { modes, rateControl, rtsCts, backoff } = group;
    const link = new LoneLink(scenario, group, 0);
    this.rts = rtsCts ? link.rts() : { answered: 1, unanswered: 0 };
    this.chances = modes.map((_, mode) => link.data(mode));
    this.counters = windowsOf(group).map(uniformCounter);
    if (!isFallback(rateControl)) {
      const attempt = this.attemptIn([...modes.keys()], this.chances);
      if (backoff) this.counters = this.typedCounters(attempt);
      this.cycle = cycleOf([{ share: 1, attempts: [attempt] }], group, this.counters);
      return;
    }
    if (backoff) throw new NoFormula(`the formula for a lone station with ${rateControl} holds only with backoff: beb`);
    const [chain, successes] = [arfChain(rateControl, modes.length), this.chances.map(({ answered }) => answered)];
    const [law, restarted] = [chain(successes), chain(successes, RESTART)];
    this.settlesSlowly = law.attempts.some((share, mode) => Math.abs(share - restarted.attempts[mode]) > NOTICED);
    const attempts = modes.map((_, mode) => this.attemptIn([mode], this.chances));
    const runs = law.runs.map(({ share, modes }) => ({ share, attempts: modes.map((mode) => attempts[mode]) }));
    this.cycle = cycleOf(runs, group, this.counters);
  }

  /** The sum over the attempts of a cycle. */
  sum(of: (attempt: ModeAttempt) => number, { attempts } = this.cycle): number {
    return total([...attempts].map(([attempt, count]) => count * of(attempt)));
  }

  /** The mean length of a cycle. */
  duration(cycle = this.cycle): number {
    const busy = ({ unopened, lost, answered }: Attempt): number => timeOf([...unopened, ...lost, ...answered]);
    return this.sum(busy, cycle) + cycle.slots * this.group.timing.slot;
  }

  /** The sum over the frames that a cycle delivers, of something that depends on their mode. */
  overDelivered(values: readonly number[]): number {
    return this.sum(({ delivered }) => dot(delivered, values));
  }

  /** No cycle of shorter aggregates lasts longer on average: each takes its full time, and is answered only as often as one frame. */
  longestDuration(): number {
    const chances = this.chances.map((each) => ({
      ...each,
      answered: each.delivered,
      unanswered: each.chosen - each.delivered,
    }));
    const attempts = [this.attemptIn([...chances.keys()], chances)];
    return this.duration(cycleOf([{ share: 1, attempts }], this.group, this.counters));
  }

  /** An attempt whose data goes in one of the `used` modes. */
  private attemptIn(used: readonly number[], chances: readonly ModeChances[]): ModeAttempt {
    const { scenario, group, rts } = this;
    const times = group.modes.map(({ timings }) => {
      const timing = timings[timings.length - 1];
      return endingTimes(scenario, { timing, times: exchangeTimes(scenario, { ...group, timing }) });
    });
    const joint = (name: keyof ModeChances): number[] =>
      chances.map((each, mode) => (used.includes(mode) ? rts.answered * each[name] : 0));
    const endings = (name: keyof ModeChances, ending: keyof Attempt): Ending[] =>
      joint(name)
        .map((chance, mode) => ({ chance, time: times[mode][ending] }))
        .filter(({ chance }) => chance > 0);
    return {
      unopened: [{ chance: rts.unanswered, time: times[0].unopened }],
      lost: endings("unanswered", "lost"),
      answered: endings("answered", "answered"),
      delivered: joint("delivered").map((chance, mode) => chance * group.modes[mode].timings.length),
      sent: joint("chosen"),
    };
  }

  /** Attempts that are all alike fail independently, which is all that the chain of a typed rule assumes. */
  private typedCounters({ unopened, lost, answered }: Attempt): Counter[] {
    const { scenario, group } = this;
    const domain = contentionDomainOf(scenario, [group], receptionOf(scenario, [group]));
    const dataLoss = chanceOf(lost) / (chanceOf([...lost, ...answered]) || 1);
    const [contender, failure] = [{ ...domain.contenders[0], dataLoss }, chanceOf([...unopened, ...lost])];
    if (!trustOf({ ...domain, contenders: [contender] }, [failure]).isWhole) {
      throw new NoFormula(
        "the formula for a lone station needs every state of its backoff rule, and this has too many",
      );
    }
    return countersOf(contender, failure);
  }
}

/** The mean time that an attempt spends in these endings. */
export function timeOf(endings: readonly Ending[]): number {
  return total(endings.map(({ chance, time }) => chance * time));
}
