import { PHYS } from "../phy/presets.js";
import { type DcfScenario, groupsOf, type StationGroup } from "./scenario.js";
import type { DcfSettings, FilledSettings } from "./stations.js";

function ofGroup(group: StationGroup, settings: FilledSettings): Record<string, number | undefined> {
  const { timing, dataRate, window, stages } = group;
  const { slot, sifs, preamble, propagation, eifs } = timing;
  const table = PHYS[settings.phy].table(dataRate);
  return {
    dataRate,
    window,
    stages,
    payloadBytes: Math.round((timing.payload * dataRate) / 8),
    aifsn: Math.round((timing.aifs - sifs) / slot),
    headerBytes: settings.headerBytes ?? table.headerBytes,
    ackRate: settings.ackRate ?? table.ackRate,
    controlRate: settings.controlRate ?? table.controlRate,
    slot,
    sifs,
    preamble,
    propagation,
    difs: timing.aifs,
    eifs,
    payloadTime: timing.payload,
    dataTime: timing.data,
    ackTime: timing.ack,
    rtsTime: timing.rts,
    ctsTime: timing.cts,
  };
}

/** What a formula can read of a network, with times in µs. A number in which the groups differ has no one value. */
export function dcfNumbers(scenario: DcfScenario, settings: DcfSettings): Record<string, number | undefined> {
  const [first, ...others] = groupsOf(scenario).map((group) => ofGroup(group, settings as FilledSettings));
  const shared = Object.entries(first).map(([name, value]) => [
    name,
    others.every((other) => other[name] === value) ? value : undefined,
  ]);
  return {
    ...Object.fromEntries(shared),
    stations: scenario.stations,
    coherenceTime: scenario.coherenceTime ?? undefined,
  };
}
