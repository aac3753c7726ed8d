import type { FiniteCsmaScenario } from "../../../model/kinds/csma.js";
import { binomialOutcomes } from "../../numerics/binomial.js";
import type { Capture } from "../capture.js";

/** Means over one busy period and the idle time before it. */
export const PERIOD_SUMS = ["time", "successes", "overlaps", "captures", "senders", "freshWins", "readyWins"] as const;
export type PeriodSums = Record<(typeof PERIOD_SUMS)[number], number>;

/** What follows from one state of the stations. */
export interface Period extends PeriodSums {
  /** The chances that it ends in a success, or not, by the number of stations that then hold a packet. */
  readonly success: Float64Array;
  readonly failure: Float64Array;
}

/** Who sends first: a station whose wait has ended, one that was empty, or the last winner with its next packet. */
interface Start {
  readonly by: "waiting" | "fresh" | "ready";
  readonly chance: number;
  /** The other stations. */
  readonly waiting: number;
  readonly empty: number;
}

const NEGLIGIBLE = 1e-14;

/** The busy periods of nonpersistent CSMA among stations that wait for exponential times. */
export class BusyPeriods {
  /** The chance that one of n + 1 packets is received. */
  private readonly survivals: number[] = [];

  constructor(
    private readonly scenario: FiniteCsmaScenario,
    private readonly capture: Capture,
  ) {}

  /** `active` stations hold a packet. If one is `ready`, it has just delivered the one before, and sends at once. */
  from(active: number, ready: boolean): Period {
    const { stations, arrivalRate, retryDelay } = this.scenario;
    const empty = stations - active;
    const rate = active / retryDelay + empty * arrivalRate;
    const starts: Start[] = ready
      ? [{ by: "ready", chance: 1, waiting: active - 1, empty }]
      : [
          { by: "waiting", chance: active / retryDelay / rate, waiting: active - 1, empty },
          { by: "fresh", chance: (empty * arrivalRate) / rate, waiting: active, empty: empty - 1 },
        ];
    const period: Period = {
      ...(Object.fromEntries(PERIOD_SUMS.map((name) => [name, 0])) as PeriodSums),
      time: ready ? 0 : 1 / rate,
      success: new Float64Array(stations + 1),
      failure: new Float64Array(stations + 1),
    };
    for (const start of starts) if (start.chance > 0 && start.waiting >= 0) this.add(start, period);
    return period;
  }

  private add({ by, chance, waiting, empty }: Start, period: Period): void {
    const { stations, arrivalRate, retryDelay, propagation, channel } = this.scenario;
    // The last station to join in starts this long after the first, on average.
    const joinRate = waiting / retryDelay + empty * arrivalRate;
    const lastStart = joinRate > 0 ? propagation + Math.expm1(-joinRate * propagation) / joinRate : 0;
    period.time += chance * (1 + propagation + lastStart);

    const retries = binomialOutcomes(waiting, -propagation / retryDelay);
    for (const [fresh, freshChance] of binomialOutcomes(empty, -propagation * arrivalRate)) {
      let success = 0;
      for (const [retried, retryChance] of retries) {
        const [others, weight] = [fresh + retried, chance * freshChance * retryChance];
        const survives = this.anySurvives(others);
        success += retryChance * survives;
        period.successes += weight * survives;
        period.senders += weight * (others + 1);
        period.overlaps += others > 0 ? weight : 0;
        period.captures += others > 0 ? weight * survives : 0;
        const firstWins = (weight * survives) / (channel.capture === "first" ? 1 : others + 1);
        if (by !== "waiting") period[by === "fresh" ? "freshWins" : "readyWins"] += firstWins;
      }
      for (const [late, lateChance] of binomialOutcomes(empty - fresh, -(1 + lastStart) * arrivalRate)) {
        const active = stations - empty + fresh + late;
        period.success[active] += chance * freshChance * lateChance * success;
        period.failure[active] += chance * freshChance * lateChance * Math.max(0, 1 - success);
      }
    }
  }

  /** Each chance may cost a convolution, and they only fall unless the threshold is normalised. */
  private anySurvives(others: number): number {
    const { survivals } = this;
    for (let n = survivals.length; n <= others; n++) {
      const hopeless = n > 1 && survivals[n - 1] < NEGLIGIBLE && !this.scenario.channel.normalized;
      survivals.push(hopeless ? 0 : this.capture.anySurvives(n));
    }
    return survivals[others];
  }
}
