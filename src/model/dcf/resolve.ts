import type { Channel } from "../channel/channel.js";
import { keyThatNeedsMeans, resolveChannel } from "../channel/channel.js";
import { checkQueueSpace } from "../channel/network.js";
import { Problems, refuse } from "../errors.js";
import type { SettingsOf } from "../experiment/key.js";
import { PHYS, SENSING_TIME, type Timing } from "../phy/presets.js";
import { brief, readQuantity } from "../values/quantity.js";
import { type DCF_KEYS, MAX_WINDOW } from "./keys.js";
import type { DcfScenario } from "./scenario.js";

type DcfSettings = SettingsOf<typeof DCF_KEYS>;
type Filled = Required<Omit<DcfSettings, "distances">> & Pick<DcfSettings, "distances">;

function fillDefaults(settings: DcfSettings): Filled {
  settings.phy ??= "802.11b";
  const phy = PHYS[settings.phy];
  settings.stations ??= settings.distances?.length ?? 10;
  settings.mac ??= phy.paper ? "slotted" : "standard";
  settings.payloadBytes ??= settings.phy === "bianchi-2000" ? 1023 : 1020;
  settings.dataRate ??= phy.rates[0];
  settings.window ??= phy.window;
  settings.stages ??= phy.stages;
  settings.maxAttempts ??= phy.paper ? "unlimited" : 7;
  settings.access ??= "basic";
  settings.afterCollision ??= "difs";
  settings.arrivalRate ??= "saturated";
  settings.queue ??= 50;
  settings.errorRate ??= 0;
  settings.propagation ??= `${phy.timing(settings.payloadBytes, settings.dataRate).propagation} us`;
  return settings as Filled;
}

function timingOf({ phy, payloadBytes, dataRate, propagation }: Filled): Timing {
  const timing = PHYS[phy].timing(payloadBytes, dataRate);
  const { value, unit } = readQuantity(propagation);
  return { ...timing, propagation: unit === "%" ? (value / 100) * timing.payload : value };
}

function checkMac(settings: Filled, timing: Timing, problems: Problems): void {
  const { phy, mac, dataRate, window, stages } = settings;
  const { paper, rates } = PHYS[phy];
  if (paper && mac === "standard") {
    problems.add(["mac"], `${phy} defines slot lengths only; use mac: slotted, or phy: 802.11b or 802.11a`);
  }
  if (paper && settings.afterCollision === "eifs") {
    problems.add(["afterCollision"], `${phy} fixes the length of a collision; use difs, or phy: 802.11b or 802.11a`);
  }
  if (!(rates as readonly number[]).includes(dataRate)) {
    problems.add(["dataRate"], `${phy} has no rate of ${dataRate} Mb/s; use ${rates.join(", ")}`);
  }
  if (window * 2 ** stages > MAX_WINDOW) {
    problems.add(["stages"], `the largest window, window * 2^stages, may be at most ${MAX_WINDOW}; lower one of them`);
  }
  // Beyond this, frames that start before either is heard need not overlap.
  const firstFrame = settings.access === "rts-cts" ? timing.rts : timing.data;
  const longest = mac === "standard" ? firstFrame - SENSING_TIME : timing.data;
  if (timing.propagation > longest) {
    problems.add(["propagation"], `the delay must be shorter than a frame; use at most ${brief(longest)} us`);
  }
}

function checkDistances(settings: Filled): void {
  const { distances, stations } = settings;
  if (!distances) return;
  if (distances.length !== stations) {
    refuse("distances", `there are ${distances.length} distances for ${stations} stations; leave stations out`);
  }
  const rival = settings.placement === "cell" ? "placement: cell" : keyThatNeedsMeans(settings);
  if (rival) refuse("distances", `distances and ${rival} both set the mean powers; keep one`);
}

export function resolveDcf(given: DcfSettings): DcfScenario {
  const problems = new Problems();
  const channel = problems.attempt([], () => resolveChannel(given, true)) as Channel;
  const settings = fillDefaults(given);
  const { stations, queue, arrivalRate, maxAttempts } = settings;
  const timing = timingOf(settings);
  const saturated = arrivalRate === "saturated";
  checkMac(settings, timing, problems);
  problems.attempt([], () => checkDistances(settings));
  if (!saturated) problems.attempt([], () => checkQueueSpace(stations * queue));
  problems.throwIfAny();
  const rtsCts = settings.access === "rts-cts";
  const eifsAfterCollision = settings.afterCollision === "eifs";
  return {
    kind: "dcf",
    channel,
    mac: settings.mac,
    stations,
    distances: settings.distances ?? null,
    timing,
    dataRate: settings.dataRate,
    window: settings.window,
    stages: settings.stages,
    maxAttempts: maxAttempts === "unlimited" ? null : maxAttempts,
    rtsCts,
    eifsAfterCollision,
    arrivalRate: saturated ? null : arrivalRate / 1e6,
    queue: saturated ? 1 : queue,
    errorRate: settings.errorRate,
  };
}
