import type { DcfScenario } from "../../../model/dcf/scenario.js";
import { Complex } from "../../numerics/complex.js";
import { meanOf, type Transform } from "../../numerics/laplace.js";
import { type AccessDelay, accessDelayTransform } from "./access-delay.js";
import type { Response } from "./performance.js";
import type { Regime } from "./queue.js";

/** The load is light if the network is empty for this share of the time, and heavy if this share of stations is active. */
const [LIGHT_IF_IDLE, HEAVY_IF_ACTIVE] = [0.3, 0.9];

function isLight({ idle }: Regime): boolean {
  return idle >= LIGHT_IF_IDLE;
}

export function isHeavy(regime: Regime, stations: number): boolean {
  return !isLight(regime) && regime.active >= HEAVY_IF_ACTIVE * stations;
}

/** With EDCA a frame that finds the medium idle waits for the next slot boundary, and not for an AIFS. This is the gain. */
export function savedOnIdleMedium({ edca, timing }: DcfScenario): number {
  return edca ? timing.aifs - timing.slot / 2 : 0;
}

/** A time that is uniform up to `length`. */
function uniform(s: Complex, length: number): Complex {
  return s.scaled(-length).exp().scaled(-1, 1).over(s.scaled(length));
}

/**
 * A frame finds the network empty and goes at once, or else it waits for the rest of one exchange and a geometric
 * number of others. Its countdowns meet the traffic that arrives meanwhile.
 */
function underLightLoad(scenario: DcfScenario, regime: Regime, alone: AccessDelay): Transform | undefined {
  const { odds, stages, slot, success } = alone;
  const othersOnAir = regime.deliveryRate * success * (1 - 1 / scenario.stations);
  const opening = Math.min(1, (1 - regime.failure) / (1 - odds.dataLoss));
  const amongOthers = {
    ...alone,
    odds: { ...odds, openings: stages.map(() => opening) },
    busyTime: alone.busyTime + (slot * othersOnAir) / (1 - othersOnAir),
    busyLength: success,
    repeat: 0,
  };
  const atOnce = scenario.mac === "standard" ? stages.with(0, { ...stages[0], early: 1 }) : stages;
  const sooner = success - savedOnIdleMedium(scenario);
  const onEmpty = accessDelayTransform({ ...amongOthers, stages: atOnce, success: sooner }, scenario);
  const onBusy = accessDelayTransform(amongOthers, scenario);
  if (!onEmpty || !onBusy) return undefined;

  const { idle, delay } = regime;
  const unexplained = delay - idle * meanOf(onEmpty, delay) - (1 - idle) * (meanOf(onBusy, delay) + success / 2);
  const ahead = Math.max(0, unexplained / (1 - idle) / success || 0);
  return (s) => {
    const exchanges = new Complex(1).over(
      s
        .scaled(-success)
        .exp()
        .scaled(-ahead, 1 + ahead),
    );
    const waited = uniform(s, success).times(exchanges).times(onBusy(s));
    return onEmpty(s)
      .scaled(idle)
      .plus(waited.scaled(1 - idle));
  };
}

/** A frame waits for the services of those before it in its queue, as many as the mean delay needs. */
function underHeavyLoad(scenario: DcfScenario, regime: Regime, saturated: Response): Transform | undefined {
  const service = accessDelayTransform(saturated.accessDelay(), scenario);
  if (!service) return undefined;
  const services = Math.max(1, regime.delay / meanOf(service, regime.delay));
  const fraction = services % 1;
  return (s) => {
    const one = service(s);
    return one.power(Math.floor(services)).times(one.scaled(fraction, 1 - fraction));
  };
}

/** The Laplace transform of the delay under Poisson load. Between light and heavy loads there is none. */
export function queuedDelayTransform(
  scenario: DcfScenario,
  regime: Regime,
  saturated: (stations: number) => Response,
): Transform | undefined {
  if (!(regime.delay > 0 && regime.delay < Infinity)) return undefined;
  if (isLight(regime)) return underLightLoad(scenario, regime, saturated(1).accessDelay());
  if (!isHeavy(regime, scenario.stations)) return undefined;
  return underHeavyLoad(scenario, regime, saturated(Math.round(regime.active)));
}
