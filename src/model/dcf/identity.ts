import { channelIdentity } from "../channel/channel.js";
import { variableIdentity } from "../expression/variable.js";
import type { Identity } from "../identity.js";
import { unlessDefault } from "../identity.js";
import type { Timing } from "../phy/timing.js";
import type { DcfScenario, StationGroup } from "./scenario.js";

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

/** A group's name changes nothing that is drawn. */
function groupIdentity(group: StationGroup): Identity {
  const { stations, dataRate, window, stages, arrivalRate, queue, distance } = group;
  const [timing, fading] = [timingIdentity(group.timing), variableIdentity(group.fading)];
  return { stations, timing, dataRate, window, stages, arrivalRate, queue, fading, distance };
}

/** What only the event engine reads. */
function eventsIdentity({ timing, edca, coherenceTime, groups, hidden }: DcfScenario): Identity {
  return { preamble: timing.preamble, edca, coherenceTime, groups: groups?.map(groupIdentity) ?? null, hidden };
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
  };
}
