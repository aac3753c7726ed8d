// Which keys of the top level do not hold everywhere.
import type { Settings } from "../../model/experiment/key.js";
import type { Member } from "../../model/values/readers.js";
import type { Result } from "../../run/results.js";

/** The keys that each case sets, under its name. */
export function casesOf({ experiment }: Result): Map<string, Settings> {
  return new Map(Object.entries(experiment.cases ?? {}));
}

/** The keys that the sweep, a case or the search of `solve` sets. */
export function variedKeys(result: Result): Set<string> {
  const solved = (result.experiment.solve as { for: string } | undefined)?.for;
  const ofCases = [...casesOf(result).values()].flatMap(Object.keys);
  return new Set([...Object.keys(result.points[0].params), ...ofCases, ...(solved ? [solved] : [])]);
}

/** The keys that some group sets for itself, at some point. */
export function keysOfGroups(result: Result): Set<string> {
  const layers = [result.experiment, ...casesOf(result).values(), ...result.points.map(({ params }) => params)];
  const members = layers.flatMap(({ groups }) => (Array.isArray(groups) ? (groups as Member[]) : []));
  const dotted = [...Object.keys(result.experiment), ...variedKeys(result)].filter((key) => key.startsWith("groups."));
  const keys = new Set([...members.flatMap(Object.keys), ...dotted.map((key) => key.split(".")[2])]);
  // Even where no group sets it, `stations` is the size of each, and not that of the network.
  return members.length > 0 ? keys.add("stations") : keys;
}

export function overriddenKeys(result: Result): Set<string> {
  return new Set([...variedKeys(result), ...keysOfGroups(result)]);
}
