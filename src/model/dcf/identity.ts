import { backoffIdentity } from "../backoff/rule.js";
import { channelIdentity } from "../channel/channel.js";
import { variableIdentity } from "../expression/variable.js";
import type { Identity } from "../identity.js";
import { unlessDefault } from "../identity.js";
import type { Timing } from "../phy/timing.js";
import {
  type DcfScenario,
  groupsOf,
  type NodeGroup,
  type StationGroup,
  type Stations,
  sendsOneWay,
} from "./scenario.js";

function timingIdentity(timing: Timing): Identity {
  const { slot, sifs, aifs, eifs, timeout, payload, data, ack, rts, cts, propagation } = timing;
  // Stored journals have the waits of the papers' presets in the other order.
  const waits = timing.paper ? { timeout, eifs } : { eifs, timeout };
  return { slot, sifs, difs: aifs, ...waits, payload, data, ack, rts, cts, propagation };
}

/** Three sums of the timing that stored journals have in their names. Neither side can read them. */
function namingSums({ timing, rtsCts, eifsAfterCollision }: DcfScenario): Identity {
  const { sifs, aifs, eifs, data, ack, rts, cts, propagation, fixedWaitAfterLoss } = timing;
  const handshake = rtsCts ? rts + cts + 2 * sifs + 2 * propagation : 0;
  const wait = fixedWaitAfterLoss ?? (eifsAfterCollision ? eifs : aifs) + propagation;
  return {
    success: handshake + data + sifs + ack + aifs + 2 * propagation,
    collision: (rtsCts ? rts : data) + wait,
    error: handshake + data + wait,
  };
}

/** What `timing` and `dataRate` leave unsaid of the ways to send data, where it has an effect. */
function modesIdentity(stations: Stations, { coded }: DcfScenario): Identity | undefined {
  const { modes, rateControl, timing } = stations;
  if (!coded && sendsOneWay(stations) && timing.dataPreamble === timing.preamble) return undefined;
  const each = modes.map(({ dataRate, code, timings }) => ({
    dataRate,
    code: code && [code.bits, code.rate],
    times: timings.map(({ data, ack }) => [data, ack]),
  }));
  return { rateControl, dataPreamble: timing.dataPreamble, each };
}

/** A group's name changes nothing that is drawn. */
function groupIdentity(group: StationGroup, scenario: DcfScenario): Identity {
  const { stations, dataRate, window, stages, arrivalRate, queue, distance } = group;
  const [timing, fading] = [timingIdentity(group.timing), variableIdentity(group.fading)];
  return {
    stations,
    timing,
    dataRate,
    window,
    stages,
    arrivalRate,
    queue,
    fading,
    distance,
    ...ownRules(group, scenario),
    ...placeOf(group),
    to: unlessDefault(group.to, null),
    backoff: backoffIdentity(group.backoff),
    modes: modesIdentity(group, scenario),
  };
}

/** Those in which a group differs from the first. */
function ownRules(group: StationGroup, scenario: DcfScenario): Record<string, Identity | undefined> {
  const names = ["periodic", "rtsCts", "maxAttempts", "maxDataAttempts", "errorRate"] as const;
  return Object.fromEntries(names.map((name) => [name, unlessDefault(group[name], scenario[name])]));
}

function placeOf({ position, txPower }: NodeGroup): Record<string, Identity> {
  return position ? { position, txPower } : {};
}

/** What only the event engine reads. */
function eventsIdentity(scenario: DcfScenario): Identity {
  const { timing, edca, coherenceTime, groups, hidden, periodic, listeners, radio } = scenario;
  return {
    preamble: timing.preamble,
    edca,
    coherenceTime,
    groups: groups?.map((group) => groupIdentity(group, scenario)) ?? null,
    hidden,
    periodic: unlessDefault(periodic, false),
    listeners:
      listeners.length > 0 ? listeners.map((group) => ({ stations: group.stations, ...placeOf(group) })) : undefined,
    radio: radio ? [radio.referenceLoss, radio.noise, radio.senseThreshold, radio.energyThreshold] : undefined,
  };
}

/** With at least the standard's attempts and windows, drops are so rare that their timing moves no metric by 0.01%. */
const RARE_DROPS = { attempts: 7, window: 16, stages: 5 };

/** Names the corrections since version 0.1.0 that touch this point, so that its older batches are not used. */
function corrections(scenario: DcfScenario): string[] | undefined {
  const { engine, mac, stations, errorRate, rtsCts, maxAttempts, maxDataAttempts, window, stages } = scenario;
  const queued = groupsOf(scenario).some(({ arrivalRate }) => arrivalRate !== null);
  const tuned = engine === "fast" && mac === "standard";
  const captures = stations > 1 && scenario.channel.capture !== "none";
  const limit = maxDataAttempts ?? maxAttempts ?? Infinity;
  const crowded =
    stations > 1 && (limit < RARE_DROPS.attempts || window < RARE_DROPS.window || stages < RARE_DROPS.stages);
  const touches = {
    "idle access": scenario.edca && queued,
    "wait after an error": tuned && errorRate > 0 && (rtsCts ? queued && stations > 1 : captures),
    "time of a drop": tuned && limit < Infinity && (queued || captures) && (errorRate > 0 || crowded),
  };
  const names = Object.entries(touches).flatMap(([name, touched]) => (touched ? name : []));
  return names.length > 0 ? names : undefined;
}

export function dcfIdentity(scenario: DcfScenario): Identity {
  return {
    kind: scenario.kind,
    channel: channelIdentity(scenario.channel),
    mac: scenario.mac,
    stations: scenario.stations,
    distances: scenario.distances,
    timing: timingIdentity(scenario.timing),
    slots: namingSums(scenario),
    dataRate: scenario.dataRate,
    window: scenario.window,
    stages: scenario.stages,
    maxAttempts: scenario.maxAttempts,
    rtsCts: scenario.rtsCts,
    eifsAfterCollision: scenario.eifsAfterCollision,
    arrivalRate: scenario.arrivalRate,
    queue: scenario.queue,
    errorRate: scenario.errorRate,
    maxDataAttempts: unlessDefault(scenario.maxDataAttempts, null),
    events: scenario.engine === "events" ? eventsIdentity(scenario) : undefined,
    corrections: corrections(scenario),
    backoff: backoffIdentity(scenario.backoff),
    fairnessWindow: unlessDefault(scenario.fairnessWindow, null),
    modes: modesIdentity(scenario, scenario),
    coded: scenario.coded?.rtsRate,
  };
}
