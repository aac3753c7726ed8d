import { PHYS } from "../phy/presets.js";
import { answerRateAfter } from "./modes.js";
import { type DcfScenario, groupsOf, type Mode, type StationGroup } from "./scenario.js";
import type { DcfSettings, FilledSettings } from "./stations.js";

type Numbers = Record<string, number | undefined>;

/** Of the longest attempt. Rate control leaves these without one value. */
function ofMode({ dataRate, code, timings }: Mode, settings: FilledSettings): Record<string, number> {
  const { payload, data, ack } = timings[timings.length - 1];
  const { amendment, table } = PHYS[settings.phy];
  return {
    dataRate,
    ackRate: settings.ackRate ?? (amendment && code ? answerRateAfter(code) : table(dataRate).ackRate),
    payloadTime: payload * timings.length,
    dataTime: data,
    ackTime: ack,
  };
}

/** Those that all of the records have with one value. The others are undefined. */
function common([first, ...others]: readonly Numbers[]): Numbers {
  const agreed = (name: string): boolean => others.every((other) => other[name] === first[name]);
  return Object.fromEntries(Object.keys(first).map((name) => [name, agreed(name) ? first[name] : undefined]));
}

function ofGroup(group: StationGroup, settings: FilledSettings): Numbers {
  const { timing, dataRate, window, stages } = group;
  const { slot, sifs, propagation, eifs } = timing;
  const table = PHYS[settings.phy].table(dataRate);
  return {
    ...common(group.modes.map((mode) => ofMode(mode, settings))),
    window,
    stages,
    payloadBytes: Math.round((timing.payload * dataRate) / 8),
    aifsn: Math.round((timing.aifs - sifs) / slot),
    headerBytes: settings.headerBytes ?? table.headerBytes,
    controlRate: settings.controlRate ?? table.controlRate,
    slot,
    sifs,
    preamble: timing.dataPreamble,
    propagation,
    difs: timing.aifs,
    eifs,
    rtsTime: timing.rts,
    ctsTime: timing.cts,
  };
}

/** What a formula can read of a network, with times in µs. A number in which the groups differ has no one value. */
export function dcfNumbers(scenario: DcfScenario, settings: DcfSettings): Numbers {
  return {
    ...common(groupsOf(scenario).map((group) => ofGroup(group, settings as FilledSettings))),
    stations: scenario.stations,
    coherenceTime: scenario.coherenceTime ?? undefined,
  };
}
