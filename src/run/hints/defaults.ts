import { sum } from "simple-statistics";
import { CONVINCING_DIGITS, digitsAtStake, equals, type ValuePair } from "../../compare/slips.js";
import { givenAt } from "../../model/experiment/cases.js";
import type { Point } from "../../model/experiment/experiment.js";
import { COMMON_KEYS, type Key } from "../../model/experiment/key.js";
import { expressionKeys } from "../../model/experiment/keys.js";
import { kindSpec, type MetricName } from "../../model/kinds/registry.js";
import { brief, readQuantity, toDecibels } from "../../model/values/quantity.js";
import type { Value } from "../../model/values/readers.js";
import type { Change, Trials } from "./trials.js";

/** A change is tried on so many points, spread over the sweep, and on the one that tells most. */
const SPREAD_POINTS = 4;
const SECANT_STEPS = 8;
/** In the logarithm of a key: the first step of the search, the longest, and the one that ends it. */
const STEP = { first: Math.LN2, longest: 3, last: 1e-6 };
/** Some value of a number explains any one point, so there it must be a round one, and account for so many digits. */
const DIGITS_FOR_A_ROUND_VALUE = 4.5;
const SMALL_COUNTS = [1, 2, 3, 4, 5, 6, 7, 8];

export interface PlacedPair extends ValuePair {
  readonly point: Point;
  readonly source: "formula" | "expected";
}

/** Names a default which, once changed, makes our formula give the user's values. */
export async function overlookedDefault(
  trials: Trials,
  metric: MetricName,
  pairs: readonly PlacedPair[],
): Promise<string | undefined> {
  const probes = probesOf(pairs);
  if (sum(digitsAtStake(probes)) < CONVINCING_DIGITS.picked) return undefined;
  const search = new Search(trials, metric, probes);
  const listed = await search.amongListedValues();
  const changes = listed.length > 0 ? listed : await search.amongNumbers();
  if (changes.length === 0) return undefined;
  const settings = changes.map(({ key, value }) => `${key}: ${value}`).join(" or ");
  const where = probes.length < pairs.length ? ` at all ${probes.length} points that were tried` : "";
  return `with ${settings} in place of the default, fadesim's formula gives your values${where}; set that if it is your model`;
}

/** The points to try a change on, with the one that tells most first. */
function probesOf(pairs: readonly PlacedPair[]): PlacedPair[] {
  const telling = pairs.reduce((a, b) => (digitsAtStake([b])[0] > digitsAtStake([a])[0] ? b : a));
  const spread = Array.from({ length: SPREAD_POINTS }, (_, i) => (i * (pairs.length - 1)) / (SPREAD_POINTS - 1));
  return [...new Set([telling, ...spread.map((place) => pairs[Math.round(place)])])];
}

/** A key that the user did not type, and the value that it took. */
interface Default {
  readonly name: string;
  readonly key: Key;
  readonly value: Value;
}

class Search {
  private readonly defaults: Default[];

  constructor(
    private readonly trials: Trials,
    private readonly metric: MetricName,
    private readonly probes: readonly PlacedPair[],
  ) {
    const { kind } = trials.study;
    const { params, settings } = probes[0].point;
    const typed = Object.keys({ ...COMMON_KEYS, ...givenAt(trials.study, params) }).map((name) => name.split(".")[0]);
    this.defaults = Object.entries(kindSpec(kind).keys as Record<string, Key>)
      .filter(([name]) => name in settings && !typed.includes(name))
      .map(([name, key]) => ({ name, key, value: settings[name] }));
  }

  async amongListedValues(): Promise<Change[]> {
    const found: Change[] = [];
    for (const { name, key, value: byDefault } of this.defaults) {
      for (const value of listedValues(key).filter((other) => other !== byDefault)) {
        if (await this.explains({ key: name, value })) found.push({ key: name, value });
      }
    }
    // Taking the fading away also ends capture, say, and is then the less likely meaning.
    const keepingLaws = found.filter(({ key }) => !expressionKeys(this.trials.study.kind).includes(key));
    return keepingLaws.length > 0 ? keepingLaws : found;
  }

  async amongNumbers(): Promise<Change[]> {
    const digits = digitsAtStake(this.probes);
    const confirmable = sum(digits.slice(1)) >= CONVINCING_DIGITS.single;
    if (!confirmable && sum(digits) < DIGITS_FOR_A_ROUND_VALUE) return [];
    for (const each of this.defaults.filter(({ key }) => key.accepts.type === "number")) {
      for (const value of await this.likelyNumbers(each, confirmable ? [2, 4] : [2])) {
        if (await this.explains({ key: each.name, value })) return [{ key: each.name, value }];
      }
    }
    return [];
  }

  /** Solves for a number at one point, and rounds it to so many `digits`, as a person might have typed it. */
  private async likelyNumbers({ name, key, value }: Default, digits: readonly number[]): Promise<Value[]> {
    const isWord = key.accepts.words?.includes(String(value));
    // A small count, such as a retry limit, acts too unevenly to solve for.
    if (key.whole && (isWord || SMALL_COUNTS.includes(value as number))) return SMALL_COUNTS;
    if (isWord) return [];
    const { value: start, unit } = readQuantity(value);
    const written = (number: number): Value => (unit ? `${number} ${unit}` : key.whole ? Math.round(number) : number);
    const solution = await this.solve((number) => ({ key: name, value: written(number) }), start);
    if (solution === undefined) return [];
    const level = key.label?.unit === "dB" ? [`${brief(Math.round(10 * toDecibels(solution)) / 10)} dB`] : [];
    return [...level, ...digits.map((kept) => written(Number(solution.toPrecision(kept))))];
  }

  /** The secant method on the logarithms of the key and of our value. It gives up where the key has no effect. */
  private async solve(changeTo: (number: number) => Change, start: number): Promise<number | undefined> {
    const [{ point, value: target, ours }] = this.probes;
    const missAt = async (x: number): Promise<number> =>
      Math.log(((await this.trials.ours(point, this.metric, changeTo(Math.exp(x)))) ?? NaN) / target);
    // A default of 0 has no logarithm. A tenth is within the range of every such key.
    let x = Math.log(start || 0.1);
    let miss = start ? Math.log(ours / target) : await missAt(x);
    let step = STEP.first;
    for (let count = 0; count < SECANT_STEPS && Math.abs(step) > STEP.last; count++) {
      const next = await missAt(x + step);
      // A whole number stays where it is once the steps are small.
      if (next === miss || !Number.isFinite(next)) return count > 0 ? Math.exp(x) : undefined;
      [x, miss, step] = [x + step, next, (-next * step) / (next - miss)];
      step = Math.sign(step) * Math.min(Math.abs(step), STEP.longest);
    }
    return Math.exp(x + step);
  }

  private async explains(change: Change): Promise<boolean> {
    const { trials, metric, probes } = this;
    for (const probe of probes) {
      const ours = await trials.ours(probe.point, metric, change);
      if (ours === undefined || !equals(probe, ours)) return false;
    }
    // A formula that reads the key would move away with it.
    return probes.every(
      (probe) => probe.source === "expected" || equals(probe, trials.usersFormula(probe.point, metric, change) ?? NaN),
    );
  }
}

/** A key's words, and the values that switch its effect off. */
function listedValues({ accepts }: Key): Value[] {
  if (accepts.type === "flag") return [true, false];
  if (accepts.type === "expression") return ["none"];
  return [...(accepts.words ?? []), ...(accepts.range?.min === 0 ? [0] : [])];
}
