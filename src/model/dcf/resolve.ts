import { type Channel, keyThatNeedsMeans, resolveChannel } from "../channel/channel.js";
import { checkQueueSpace } from "../channel/network.js";
import { Problems, refuse } from "../errors.js";
import { PHYS } from "../phy/presets.js";
import { DIFS_SLOTS, SENSING_TIME } from "../phy/timing.js";
import { inMicroseconds } from "../values/durations.js";
import { tunedLoopIsExact } from "./engine.js";
import { NO_GROUPS, resolveLayout } from "./groups.js";
import { MAX_FAIRNESS_WINDOW } from "./keys.js";
import { checkRate, resolveReception } from "./modes.js";
import { adaptsRate, type DcfScenario, type Stations, stationsOf } from "./scenario.js";
import { type DcfSettings, type FilledSettings, resolveStations } from "./stations.js";

/** The defaults of dot11ShortRetryLimit and dot11LongRetryLimit, as we read the standard. */
const SHORT_RETRY_LIMIT = 7;
export const LONG_RETRY_LIMIT = 4;
const REAL_PHYS = "phy: 802.11b, a, g, p, n, ac or ax";
/** That of best-effort traffic, which is what a QoS station sends unless it is told otherwise. */
const BEST_EFFORT_AIFSN = 3;

function fillFormat(settings: DcfSettings): void {
  if (!adaptsRate(settings)) settings.mcs ??= 0;
  settings.bandwidth ??= 20;
  settings.streams ??= 1;
  settings.guardInterval ??= 800;
  settings.aggregation ??= 1;
  settings.aifsn ??= BEST_EFFORT_AIFSN;
  if (settings.mac === "standard") settings.counting ??= "edca";
}

function fillDefaults(settings: DcfSettings): FilledSettings {
  settings.phy ??= "802.11b";
  const phy = PHYS[settings.phy];
  settings.stations ??= settings.distances?.length ?? 10;
  settings.mac ??= phy.paper ? "slotted" : "standard";
  settings.payloadBytes ??= phy.payloadBytes;
  if (phy.amendment) fillFormat(settings);
  else if (!adaptsRate(settings)) settings.dataRate ??= phy.rates[0];
  settings.window ??= phy.window;
  settings.stages ??= phy.stages;
  settings.aifsn ??= DIFS_SLOTS;
  settings.counting ??= "dcf";
  if (settings.maxDataAttempts === undefined && settings.groups) {
    // In a group as at the top level, a limit that is given is the only one.
    settings.groups = settings.groups.map((group) =>
      "maxAttempts" in group ? { ...group, maxDataAttempts: group.maxDataAttempts ?? "unlimited" } : group,
    );
  }
  settings.maxDataAttempts ??= phy.paper || settings.maxAttempts !== undefined ? "unlimited" : LONG_RETRY_LIMIT;
  settings.maxAttempts ??= phy.paper ? "unlimited" : SHORT_RETRY_LIMIT;
  settings.access ??= "basic";
  settings.afterCollision ??= "difs";
  settings.arrivalRate ??= "saturated";
  settings.queue ??= 50;
  settings.errorRate ??= 0;
  settings.propagation ??= `${phy.propagation} us`;
  settings.engine ??= "auto";
  return settings as FilledSettings;
}

function coherenceTimeOf({ coherenceTime = "none" }: FilledSettings): number | null {
  return coherenceTime === "none" ? null : inMicroseconds(coherenceTime);
}

/** The keys that only the event engine can honour, and that so need the standard MAC. */
function keysForEvents(settings: FilledSettings): string[] {
  const needs = {
    groups: settings.groups !== undefined,
    traffic: settings.traffic === "periodic" && typeof settings.arrivalRate === "number",
    counting: settings.counting === "edca",
    coherenceTime: coherenceTimeOf(settings) !== null,
    reception: settings.reception === "coded",
    rateControl: adaptsRate(settings),
    aggregation: (settings.aggregation ?? 1) > 1,
    engine: settings.engine === "events",
  };
  return Object.entries(needs).flatMap(([key, needed]) => (needed ? key : []));
}

function checkMac(settings: FilledSettings, problems: Problems): void {
  const { phy, mac } = settings;
  const { paper } = PHYS[phy];
  if (paper && mac === "standard")
    problems.add(["mac"], `${phy} defines slot lengths only; use mac: slotted, or ${REAL_PHYS}`);
  if (paper && settings.afterCollision === "eifs") {
    problems.add(["afterCollision"], `${phy} fixes the length of a collision; use difs, or ${REAL_PHYS}`);
  }
  if (paper && settings.eifs !== undefined) problems.add(["eifs"], `${phy} has no EIFS; use ${REAL_PHYS}`);
  for (const key of mac === "slotted" ? keysForEvents(settings) : []) {
    problems.add(
      [key],
      `the slotted MAC is a Markov model's world, which lacks this; use ${paper ? REAL_PHYS : "mac: standard"}`,
    );
  }
  for (const key of ["ackRate", "controlRate"] as const) {
    const wrongRate = checkRate(settings, key);
    if (wrongRate) problems.add([key], wrongRate);
  }
  for (const key of mac === "standard" ? (["slot", "sifs", "preamble"] as const) : []) {
    if ((settings[key] ?? Infinity) <= SENSING_TIME)
      problems.add(
        [key],
        `a frame takes ${SENSING_TIME} us to sense, and this must be longer; raise it, or use mac: slotted`,
      );
  }
}

function checkPlaces(settings: FilledSettings): void {
  const { distances, stations, placement } = settings;
  if (placement === "cell" && coherenceTimeOf(settings) !== null) {
    refuse("coherenceTime", "placement: cell moves a station for each packet, so it keeps no fade; use distances");
  }
  if (!distances) return;
  if (distances.length !== stations) {
    refuse("distances", `there are ${distances.length} distances for ${stations} stations; leave stations out`);
  }
  const conflict = placement === "cell" ? "placement: cell" : keyThatNeedsMeans(settings);
  if (conflict) refuse("distances", `distances and ${conflict} both set the mean powers; keep one`);
}

function checkFairnessWindow({ fairnessWindow = 0 }: FilledSettings, stations: number): void {
  const most = Math.floor(MAX_FAIRNESS_WINDOW / stations);
  if (fairnessWindow <= most) return;
  const limit = `fairnessWindow * stations may be at most ${MAX_FAIRNESS_WINDOW.toLocaleString("en-US")} deliveries`;
  refuse("fairnessWindow", `${limit}; with ${stations} stations, use ${most} or less`);
}

function queuePlaces({ stations, queue, arrivalRate }: Stations): number {
  return arrivalRate === null ? 0 : stations * queue;
}

export function resolveDcf(given: DcfSettings): DcfScenario {
  const problems = new Problems();
  const channel = problems.attempt([], () => resolveChannel(given, true)) as Channel;
  const settings = fillDefaults(given);
  const { mac } = settings;
  checkMac(settings, problems);
  const layout = (channel && problems.attempt([], () => resolveLayout(settings, channel))) ?? NO_GROUPS;
  const alike = (): Stations[] => [resolveStations(settings, problems, (key) => [key])];
  const all: readonly Stations[] = layout.groups ?? problems.attempt([], alike) ?? [];
  const coded = problems.attempt([], () => resolveReception(settings)) ?? null;
  const total = (of: (stations: Stations) => number): number => all.reduce((sum, each) => sum + of(each), 0);
  problems.attempt([], () => checkPlaces(settings));
  problems.attempt([], () => checkQueueSpace(total(queuePlaces)));
  const stations = total((each) => each.stations);
  problems.attempt([], () => checkFairnessWindow(settings, stations));
  problems.throwIfAny();

  const network = {
    kind: "dcf",
    channel,
    mac,
    ...stationsOf(all[0]),
    stations,
    distances: settings.distances ?? null,
    eifsAfterCollision: settings.afterCollision === "eifs",
    edca: settings.counting === "edca",
    coherenceTime: coherenceTimeOf(settings),
    fairnessWindow: settings.fairnessWindow ?? null,
    coded,
    ...layout,
  } as const;
  const tuned = mac === "slotted" || (keysForEvents(settings).length === 0 && tunedLoopIsExact(network));
  if (!tuned) return { ...network, engine: "events" };
  // In a tuned loop, only errors and noise can destroy a data frame after its CTS.
  const dataCanFail = network.errorRate > 0 || channel.snr !== null;
  return { ...network, maxDataAttempts: dataCanFail ? network.maxDataAttempts : null, engine: "fast" };
}
