import { type DcfScenario, groupsOf, type StationGroup } from "../../../model/dcf/scenario.js";
import { windowsOf } from "./backoff.js";
import { exchangeTimes } from "./exchange.js";
import type { Reception } from "./reception.js";
import { averaged, type Ways } from "./ways.js";

/** Like stations, which share one unknown of the fixed point. */
export interface Contender extends StationGroup, Ways {
  /** Its place in the domain. */
  readonly index: number;
  /** The window of each backoff stage, unless it has a typed rule. `countersOf` holds for both. */
  readonly windows: readonly number[];
  /** By how many slots its AIFS exceeds the shortest one. */
  readonly extraWait: number;
  /** Under ARF, by what share its rates move if collisions are a little more or less likely. */
  readonly rateSwing?: number;
}

/** All the stations that contend for the medium. */
export interface ContentionDomain {
  readonly scenario: DcfScenario;
  readonly contenders: readonly Contender[];
  readonly reception: Reception;
}

/** The scenario's groups, or one for each of its `distances` where power decides anything. */
export function likeStations(scenario: DcfScenario): readonly StationGroup[] {
  const { distances, channel } = scenario;
  const groups = groupsOf(scenario);
  if (!distances || (channel.capture === "none" && channel.snr === null)) return groups;
  return [...new Set(distances)].map((distance) => ({
    ...groups[0],
    distance,
    stations: distances.filter((other) => other === distance).length,
  }));
}

export function contentionDomainOf(
  scenario: DcfScenario,
  groups: readonly StationGroup[],
  reception: Reception,
): ContentionDomain {
  const shortestAifs = Math.min(...groups.map(({ timing }) => timing.aifs));
  const contenders = groups.map((group, index) => {
    const clear = reception.clear(index);
    const [times, dataClear] = [exchangeTimes(scenario, group), group.rtsCts ? clear : 1];
    return {
      ...group,
      ...averaged([{ share: 1, times, clear, dataClear, errorLoss: group.errorRate, arriving: 1 }]),
      index,
      windows: windowsOf(group),
      extraWait: Math.round((group.timing.aifs - shortestAifs) / group.timing.slot),
    };
  });
  return { scenario, contenders, reception };
}

/** The same domain with another number of stations in one contender. */
export function resized(domain: ContentionDomain, index: number, stations: number): ContentionDomain {
  return { ...domain, contenders: domain.contenders.with(index, { ...domain.contenders[index], stations }) };
}
