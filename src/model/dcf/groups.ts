import { type Channel, keyThatNeedsMeans } from "../channel/channel.js";
import { MAX_STATIONS } from "../channel/network.js";
import { type Problems, quote, refuse } from "../errors.js";
import type { SettingsOf } from "../experiment/key.js";
import { parseExpression } from "../expression/parse.js";
import { asPhasor, sameLaw } from "../expression/variable.js";
import { findName } from "../values/names.js";
import type { Member } from "../values/readers.js";
import { suggest } from "../values/spelling.js";
import type { GROUP_KEYS } from "./keys.js";
import type { DcfScenario, StationGroup } from "./scenario.js";
import { type FilledSettings, resolveStations } from "./stations.js";

type GroupSettings = Member & SettingsOf<typeof GROUP_KEYS>;

/** What else would decide the power of a group that sets its own `fading` or `distance`. */
function conflictingKey(key: "fading" | "distance", settings: FilledSettings, channel: Channel): string | undefined {
  if (key === "distance" && channel.cell) return "placement: cell";
  if (key === "fading" && !sameLaw(channel.signal, channel.interferer)) return "interferer";
  return keyThatNeedsMeans(settings);
}

function resolveGroup(own: GroupSettings, top: FilledSettings, channel: Channel, problems: Problems): StationGroup {
  const pathTo = (key: string): string[] => (key in own ? ["groups", own.name, key] : [key]);
  const settings = { ...top, ...own };
  const fading = problems.attempt(pathTo("fading"), () => parseExpression(settings.fading)) ?? channel.signal;
  const unlike = { fading: !sameLaw(fading, channel.signal), distance: (own.distance ?? 1) !== 1 };
  for (const key of ["fading", "distance"] as const) {
    const conflict = unlike[key] && conflictingKey(key, top, channel);
    if (conflict) problems.add(pathTo(key), `a group's ${key} and ${conflict} both set its power; keep one`);
  }
  if (unlike.fading && channel.coherent && !asPhasor(fading)) {
    problems.add(pathTo("fading"), "coherent addition needs rayleigh, hoyt or rice, since only they have a phase");
  }
  return { name: own.name, ...resolveStations(settings, problems, pathTo), fading, distance: own.distance ?? 1 };
}

export function resolveGroups(settings: FilledSettings, channel: Channel, problems: Problems): StationGroup[] | null {
  if (!settings.groups) return null;
  if (settings.distances) problems.add(["distances"], "with groups, give each its own distance, and leave this out");
  const groups = settings.groups.map((group) => resolveGroup(group as GroupSettings, settings, channel, problems));
  if (groups.reduce((total, { stations }) => total + stations, 0) > MAX_STATIONS) {
    problems.add(["groups"], `all groups together may have at most ${MAX_STATIONS} stations; make them smaller`);
  }
  if (new Set(groups.map(({ timing }) => timing.propagation)).size > 1) {
    problems.add(["propagation"], 'the groups have unlike payload times; give the delay as a time, such as "1 us"');
  }
  return groups;
}

/** Each pair once and in order, so that no other way of writing them names another simulation. */
export function resolveHidden({ hidden = [], groups }: FilledSettings): DcfScenario["hidden"] {
  if (hidden.length === 0) return [];
  if (!groups) refuse("hidden", "this names groups, and there are none; add groups: [{name: east}, {name: west}]");
  const names = groups.map(({ name }) => name);
  const indexOf = (written: string): number =>
    names.indexOf(
      findName(written, names) ?? refuse("hidden", `no group is called ${quote(written)}; ${suggest(written, names)}`),
    );
  const given = hidden.map((pair) => pair.map(indexOf));
  const isHidden = (a: number, b: number): boolean =>
    given.some(([x, y]) => Math.min(x, y) === a && Math.max(x, y) === b);
  return names.flatMap((_, a) => names.flatMap((_, b) => (isHidden(a, b) ? [[a, b] as const] : [])));
}
