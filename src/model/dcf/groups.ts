import { type Channel, keyThatNeedsMeans } from "../channel/channel.js";
import { MAX_STATIONS } from "../channel/network.js";
import { InputError, Problems, quote, refuse } from "../errors.js";
import { parseExpression } from "../expression/parse.js";
import { asPhasor, sameLaw } from "../expression/variable.js";
import { findName } from "../values/names.js";
import type { Pair } from "../values/readers.js";
import { suggest } from "../values/spelling.js";
import { checkPlacedNetwork, isPlaced, resolveNodes } from "./positions.js";
import { resolveRadio } from "./radio.js";
import { adaptsRate, type DcfScenario, type NodeGroup, type StationGroup } from "./scenario.js";
import { type FilledSettings, type GroupSettings, resolveStations } from "./stations.js";

/** Who sends to whom, and who hears whom. */
type Layout = Pick<DcfScenario, "groups" | "listeners" | "radio" | "hidden">;

export const NO_GROUPS: Layout = { groups: null, listeners: [], radio: null, hidden: [] };

/** What else would decide the power of a group that sets its own `fading` or `distance`. */
function conflictingKey(key: "fading" | "distance", settings: FilledSettings, channel: Channel): string | undefined {
  if (key === "distance" && channel.cell) return "placement: cell";
  if (key === "fading" && !sameLaw(channel.signal, channel.interferer)) return "interferer";
  return keyThatNeedsMeans(settings);
}

function resolveSender(
  own: GroupSettings,
  top: FilledSettings,
  channel: Channel,
  allStations: number,
  problems: Problems,
): Omit<StationGroup, keyof NodeGroup | "to"> {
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
  const stations = resolveStations(settings, problems, pathTo, allStations);
  const rateOverridden = adaptsRate(stations) && !own.rateControl && (own.dataRate ?? own.mcs) !== undefined;
  return { ...stations, fading, distance: own.distance ?? 1, rateOverridden };
}

function indexOf(written: string, groups: readonly GroupSettings[]): number {
  const names = groups.map(({ name }) => name);
  const name = findName(written, names);
  if (name === undefined) throw new InputError(`no group is called ${quote(written)}; ${suggest(written, names)}`);
  return names.indexOf(name);
}

/** Either every sender names its receiver, or none does. Listeners and positions make sense only in the first case. */
function receiverOf(own: GroupSettings, all: readonly GroupSettings[], required: boolean): number | null {
  if (own.to === undefined) {
    if (!required) return null;
    const other = all.find((group) => group !== own) ?? own;
    throw new InputError(
      `this network has receivers of its own, so each sender must name one, as in to: ${other.name}; a group that only receives has arrivalRate: none`,
    );
  }
  return indexOf(own.to, all);
}

/** Each pair once and in order, so that no other way of writing them names another simulation. */
function resolveHidden(hidden: readonly Pair[], all: readonly GroupSettings[]): DcfScenario["hidden"] {
  const given = hidden.map((pair) => pair.map((name) => indexOf(name, all)));
  const isHidden = (a: number, b: number): boolean =>
    given.some(([x, y]) => Math.min(x, y) === a && Math.max(x, y) === b);
  return all.flatMap((_, a) => all.flatMap((_, b) => (isHidden(a, b) ? [[a, b] as const] : [])));
}

function checkSize(all: readonly NodeGroup[], senders: readonly StationGroup[], problems: Problems): void {
  if (all.reduce((total, { stations }) => total + stations, 0) > MAX_STATIONS) {
    problems.add(["groups"], `all groups together may have at most ${MAX_STATIONS} stations; make them smaller`);
  }
  if (new Set(senders.map(({ timing }) => timing.propagation)).size > 1) {
    problems.add(["propagation"], 'the groups have unlike payload times; give the delay as a time, such as "1 us"');
  }
  for (const [index, { name, to, stations }] of senders.entries()) {
    if (to === index && stations === 1)
      problems.add(["groups", name, "to"], "a station cannot send to itself; name another group");
  }
}

/** A `distance` weakens only the frames that a group sends, so the frames sent to it would silently ignore it. */
function checkDistances(all: readonly GroupSettings[], senders: readonly StationGroup[], problems: Problems): void {
  for (const [index, { name, distance = 1 }] of all.entries()) {
    if (distance === 1 || !senders.some(({ to }, sender) => to === index && sender !== index)) continue;
    problems.add(
      ["groups", name, "distance"],
      "this is a sender's distance from its receiver, and others send to this group; give every group a position instead",
    );
  }
}

export function resolveLayout(settings: FilledSettings, channel: Channel): Layout {
  const written = (settings.groups ?? []) as readonly GroupSettings[];
  const sends = ({ arrivalRate = settings.arrivalRate }: Partial<GroupSettings>): boolean => arrivalRate !== "none";
  if (!(settings.groups ? written.some(sends) : sends({}))) {
    refuse(
      settings.groups ? "groups" : "arrivalRate",
      "nobody sends, since every arrivalRate is none; give a rate, or saturated",
    );
  }
  const placed = written.some(isPlaced);
  const radio = resolveRadio(settings, placed);
  if (!settings.groups) {
    if (!settings.hidden?.length) return NO_GROUPS;
    refuse("hidden", "this names groups, and there are none; add groups: [{name: east}, {name: west}]");
  }

  const problems = new Problems();
  if (settings.distances) problems.add(["distances"], "with groups, give each its own distance, and leave this out");
  if (placed) checkPlacedNetwork(settings, problems);
  const senders = written.filter(sends);
  const all = [...senders, ...written.filter((group) => !sends(group))];
  const addressed = placed || senders.length < all.length || senders.some(({ to }) => to !== undefined);
  const nodes = all.map((own) => resolveNodes(own, settings, placed, problems));
  const allStations = senders.reduce((total, _, index) => total + nodes[index].stations, 0);
  const groups = senders.flatMap((own, index) => {
    const sender = problems.attempt([], () => resolveSender(own, settings, channel, allStations, problems));
    const to = problems.attempt(["groups", own.name, "to"], () => receiverOf(own, all, addressed)) ?? null;
    return sender ? { ...nodes[index], ...sender, to } : [];
  });
  // A listener may keep its `to`, as when a sweep takes its arrivalRate to none.
  for (const own of all.slice(senders.length)) {
    problems.attempt(["groups", own.name, "to"], () => receiverOf(own, all, false));
  }
  const hidden = problems.attempt(["hidden"], () => resolveHidden(settings.hidden ?? [], all)) ?? [];
  if (groups.length < senders.length) problems.throwIfAny();
  checkSize(nodes, groups, problems);
  if (!placed) checkDistances(all, groups, problems);
  problems.throwIfAny();
  return { groups, listeners: nodes.slice(senders.length), radio, hidden };
}
