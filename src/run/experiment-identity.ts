import { InputError, quote } from "../model/errors.js";
import { CASE, type Cases, keysOfCases } from "../model/experiment/cases.js";
import { LET_PREFIX } from "../model/experiment/let.js";
import type { Identity } from "../model/identity.js";
import { kindSpec } from "../model/kinds/registry.js";
import { pairedBy, sameButForRounding } from "./pairing.js";
import { pointIdentity } from "./point-identity.js";
import type { Result } from "./results.js";
import { prepareStudy } from "./study.js";

type Described = Result["experiment"];
type Keys = Record<string, unknown>;

/** Keys that say how long to look, and how. A journal keeps the batches of each method apart. */
const EFFORT_KEYS = ["samples", "precision", "maxSamples", "method"];
/** Keys that say how to judge and to present, and leave the simulation alone. */
const JUDGING_KEYS = [
  "title",
  "confidence",
  "tolerance",
  "formula",
  "expected",
  "model",
  "metrics",
  "against",
  "solve",
];

const isPhysical = (key: string): boolean =>
  !["sweep", "figure", "cases", CASE, ...EFFORT_KEYS, ...JUDGING_KEYS].includes(key);
/** The key that is solved for counts as swept over the ends of its range. */
function sweepOf({ sweep, solve }: Described): Record<string, unknown[]> {
  const solved = solve as { for: string; between: unknown[] } | undefined;
  return { ...(sweep as Record<string, unknown[]>), ...(solved && { [solved.for]: solved.between }) };
}

const casesOf = ({ cases }: Described): Cases => (cases ?? {}) as Cases;
const differ = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);

function variedIn(experiment: Described): string[] {
  return [...Object.keys(sweepOf(experiment)), ...keysOfCases(casesOf(experiment))];
}

/** A description spells out the default interferer, which must follow `fading` again when that is changed. */
function withFollowingInterferer(experiment: Described): Keys {
  const sweepsFading = variedIn(experiment).some((key) => key.startsWith("fading"));
  return sweepsFading || experiment.interferer !== experiment.fading
    ? experiment
    : { ...experiment, interferer: undefined };
}

/** Whether two experiments simulate the same thing when both are given these `values`. */
function sameAt(a: Described, b: Described, values: Keys): boolean {
  const identityOf = (experiment: Described): Identity => {
    const ofCase = casesOf(experiment)[values[CASE] as string];
    const keys = Object.entries({ ...withFollowingInterferer(experiment), ...ofCase, ...values }).filter(([key]) =>
      isPhysical(key),
    );
    return pointIdentity(prepareStudy(Object.fromEntries(keys)).points[0]);
  };
  try {
    return sameButForRounding(identityOf(a), identityOf(b));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** An experiment as the release that wrote `owner` would have described it, if that lacked a corrected default. */
function asDescribedWith(owner: Described, experiment: Described): Described {
  const corrected = Object.entries(kindSpec(experiment.kind).correctedDefaults ?? {});
  const unknown = corrected.filter(
    ([key, value]) => experiment[key] === value && !(key in owner || key in sweepOf(owner)),
  );
  return { ...experiment, ...Object.fromEntries(unknown.map(([key]) => [key, undefined])) };
}

/** The keys of an experiment, with each name of `let` as a key of its own. */
function flattened({ let: names = {}, ...keys }: Described): Keys {
  const own = Object.entries(names as Keys).map(([name, value]) => [LET_PREFIX + name, value]);
  return { ...keys, ...Object.fromEntries(own) };
}

/** How `owner` differs from `newcomer` in more than its effort, its judging, its cases and the values of swept keys, if it does. */
export function differenceOf(owner: Described, newcomer: Described): string | undefined {
  const other = asDescribedWith(owner, newcomer);
  const swept = Object.keys({ ...sweepOf(owner), ...sweepOf(other) });
  const valuesOf = (first: Described, second: Described): Keys => ({
    // Cases may come and go as swept values do, so both sides are given the keys of the same ones.
    ...(Object.values(casesOf(first))[0] ?? Object.values(casesOf(second))[0]),
    ...Object.fromEntries(swept.map((key) => [key, sweepOf(first)[key]?.[0] ?? first[key] ?? sweepOf(second)[key][0]])),
  });
  // A description holds defaults that follow its own values, so either side's values may be the ones that fit both.
  if (sameAt(owner, other, valuesOf(owner, other)) || sameAt(owner, other, valuesOf(other, owner))) return undefined;
  const [there, here] = [flattened(owner), flattened(other)];
  const key = Object.keys({ ...there, ...here }).find(
    (name) => isPhysical(name) && !swept.includes(name) && differ(there[name], here[name]),
  );
  if (!key) return "it sweeps other keys";
  return key in there ? `${key} is ${quote(there[key])} there` : `it does not fix ${key}`;
}

/** Whether `later` holds all that `earlier` does, at least as well. */
export function supersedes(later: Result, earlier: Result): boolean {
  if (later.version !== earlier.version) return false;
  if (JUDGING_KEYS.some((key) => differ(later.experiment[key], earlier.experiment[key]))) return false;
  if (earlier.experiment.formula && differ(later.experiment.let, earlier.experiment.let)) return false;
  const laterOf = pairedBy(later.points);
  return earlier.points.every((old) => {
    const point = laterOf(old);
    const formulasKept = Object.entries(old.metrics).every(([name, found]) =>
      (["analytic", "builtIn"] as const).every(
        (field) => !(field in found) || point?.metrics[name]?.[field] !== undefined,
      ),
    );
    const solved = old.solution && { [old.solution.key]: sweepOf(earlier.experiment)[old.solution.key][0] };
    const method = old.method ?? old.params.method ?? earlier.experiment.method;
    const samplesKept = point && point.samples >= old.samples && (old.samples === 0 || point.method === method);
    const searchKept = !old.solution || (point?.solution?.samples ?? 0) >= old.solution.samples;
    return (
      samplesKept &&
      searchKept &&
      formulasKept &&
      sameAt(later.experiment, earlier.experiment, { ...solved, ...old.params })
    );
  });
}
