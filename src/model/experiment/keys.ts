import { InputError, quote } from "../errors.js";
import { PARAMETER_RANGES } from "../expression/families.js";
import { PHYS, type PhyName } from "../phy/presets.js";
import { findName, suggest } from "../values/names.js";
import {
  choice,
  delay,
  expression,
  fraction,
  integer,
  lawParameter,
  listOf,
  orWord,
  powerRatio,
  type Reader,
  real,
  text,
  type Value,
} from "../values/readers.js";
import { type Kind, METRICS } from "./metrics.js";

const MAX_STATIONS = 10_000;
const MAX_SAMPLES = 1e14;

export type Key<T extends Value = Value> = Reader<T> & { readonly about: string };

function key<T extends Value>(reader: Reader<T>, about: string): Key<T> {
  return { ...reader, about };
}

const same = (value: number): number => value;

export const KIND = key(choice(...(Object.keys(METRICS) as Kind[])), "What is simulated.");

const COMMON = {
  title: key(text, "The heading of tables and reports."),
  seed: key(integer(0, Number.MAX_SAFE_INTEGER), "Picks the random streams. Default 1."),
  confidence: key(fraction(0.5, 0.9999), "The level of the printed intervals. Default 0.95."),
  samples: key(integer(1, MAX_SAMPLES), "A fixed effort for each point: trials, busy periods or attempts."),
  precision: key(fraction(1e-7, 0.5), "Stop at this relative half-width of the first metric."),
  maxSamples: key(integer(1, MAX_SAMPLES), "The most that precision may spend on a point."),
};

const LINKS = {
  fading: key(expression, "The envelope of the signal. Default rayleigh."),
  interferer: key(expression, "The envelope of an interferer, or of the link to the primary. Default: as fading."),
};

const CHANNEL = {
  ...LINKS,
  threshold: key(powerRatio(1e-30, 1e30), "The signal-to-interference ratio that a packet needs. Default 6 dB."),
  thresholdMode: key(choice("absolute", "normalized"), "normalized: the threshold is relative to the mean SIR."),
  meanSir: key(powerRatio(1e-30, 1e30), "The signal's mean power over that of one interferer."),
  addition: key(choice("incoherent", "coherent"), "Whether the interferers' powers or phasors add."),
  placement: key(choice("equal", "cell"), "cell: each packet comes from a random distance."),
  pathLossExponent: key(real({ min: 0.1, max: 10 }), "Mean power falls as distance to this power. Default 4."),
  model: key(choice("corrected", "published"), "Which formulas to evaluate."),
};

const PROTOCOL = {
  ...CHANNEL,
  capture: key(choice("strongest", "first", "none"), "Which of several overlapping packets may survive."),
  stations: key(integer(1, MAX_STATIONS), "The number of senders."),
  queue: key(integer(1, 10_000), "Frames that a station holds, the one in service included. Default 50."),
};

/** The flat keys of each kind. `kind`, `sweep`, `tolerance` and `expected` have a structure of their own. */
export const KEYS = {
  distribution: {
    ...COMMON,
    variable: key(expression, "The expression to sample."),
    at: key(real({ min: 0, max: 1e300 }), "Where to compare the CDF: a value, a list or a range."),
  },
  outage: {
    ...COMMON,
    ...CHANNEL,
    interferers: key(integer(1, 1000), "The number of interferers. Default 1."),
    method: key(choice("plain", "importance"), "importance: for outage below about 1e-4."),
  },
  csma: {
    ...COMMON,
    ...PROTOCOL,
    propagation: key(fraction(0, 1), "The propagation delay a, in packet times. Default 0.01."),
    load: key(real({ min: 1e-6, max: 1e5 }), "The offered load G, in attempts per packet time."),
    arrivalRate: key(real({ min: 1e-6, max: 1e3 }), "New packets per packet time at each station."),
    retryDelay: key(real({ min: 1e-3, max: 1e6 }), "The mean wait before a new attempt, in packet times. Default 10."),
  },
  dcf: {
    ...COMMON,
    ...PROTOCOL,
    phy: key(choice(...(Object.keys(PHYS) as PhyName[])), "The timings and the defaults of the MAC."),
    mac: key(choice("standard", "slotted"), "The real timing rules, or the slots of the Markov models."),
    payloadBytes: key(integer(1, 65_535, { bytes: same, b: same }), "The payload of a frame."),
    dataRate: key(real({ min: 1, max: 54 }, { "mb/s": same, mbps: same, "mbit/s": same }), "The data rate in Mb/s."),
    window: key(integer(1, 2 ** 20), "W: the first backoff is uniform on 0..W-1."),
    stages: key(integer(0, 20), "The window doubles at most this many times."),
    maxAttempts: key(orWord("unlimited", integer(1, 1e6)), "Transmissions of a frame before it is dropped."),
    access: key(choice("basic", "rts-cts"), "Whether an RTS/CTS handshake precedes the data."),
    afterCollision: key(choice("difs", "eifs"), "What bystanders wait after a collision."),
    arrivalRate: key(orWord("saturated", real({ min: 1e-3, max: 1e9 })), "Frames per second at each station."),
    errorRate: key(fraction(0, 1), "The chance that noise destroys a data frame. Default 0."),
    propagation: key(delay, 'The propagation delay: "1 us", or "1%" of the payload time.'),
    distances: key(listOf(real({ min: 1e-6, max: 1e6 }), MAX_STATIONS), "Each station's distance from the receiver."),
  },
  "spectrum-sharing": {
    ...COMMON,
    ...LINKS,
    peakLimit: key(powerRatio(1e-12, 1e12), "The peak interference allowed at the primary, over the noise."),
    averageLimit: key(powerRatio(1e-12, 1e12), "The mean interference allowed at the primary, over the noise."),
    rate: key(real({ min: 1e-6, max: 100 }, { "bit/s/hz": same }), "The rate whose outage is counted. Default 1."),
  },
} as const;

/** The standard values of the keys of one kind, each possibly absent. */
export type SettingsOf<K extends Kind> = {
  -readonly [Name in keyof (typeof KEYS)[K]]?: (typeof KEYS)[K][Name] extends Key<infer T> ? T : never;
};

export type Settings = Readonly<Record<string, Value>>;

export const STRUCTURED_KEYS = ["kind", "sweep", "tolerance", "expected"] as const;
export const EXPRESSION_KEYS: readonly string[] = ["fading", "interferer", "variable"];
export const LAW_PARAMETERS: readonly string[] = [...Object.keys(PARAMETER_RANGES), "format"];

/** Keys from other tools, which mean something slightly different here. */
const FOREIGN_KEYS: Readonly<Record<string, string>> = {
  cwMin: "use window, the number of backoff values: window = CWmin + 1, so CWmin 31 is window: 32",
  cwMax: "use stages: CWmax + 1 = window * 2^stages, so CWmin 31 and CWmax 1023 are window: 32, stages: 5",
  retryLimit: "use maxAttempts, which counts all transmissions of a frame: 6 retries are maxAttempts: 7",
};

/** Finds a flat key, or a parameter inside an expression such as `fading.kappa`, however it is spelled. */
export function lookUpKey(kind: Kind, written: string): { name: string; reader: Reader } {
  const keys: Readonly<Record<string, Key>> = KEYS[kind];
  const [head, ...rest] = written.split(".");
  const name = findName(head, Object.keys(keys));
  if (!name) throw new InputError(`unknown key; ${cureForUnknown(kind, head)}`);
  if (rest.length === 0) return { name, reader: keys[name] };
  if (!EXPRESSION_KEYS.includes(name)) throw new InputError(`${name} is no expression, so it has no parameters`);
  const parameter = findName(rest.join("."), LAW_PARAMETERS);
  if (!parameter) {
    throw new InputError(`no law has a parameter ${quote(rest.join("."))}; ${suggest(rest[0], LAW_PARAMETERS)}`);
  }
  return { name: `${name}.${parameter}`, reader: lawParameter(parameter) };
}

function cureForUnknown(kind: Kind, written: string): string {
  const structured = findName(written, STRUCTURED_KEYS);
  if (structured)
    return `${structured} stands by itself at the top level, with anything that it holds indented below it`;
  const foreign = findName(written, Object.keys(FOREIGN_KEYS));
  if (foreign && kind === "dcf") return FOREIGN_KEYS[foreign];
  const owners = Object.entries(KEYS).filter(([, keys]) => findName(written, Object.keys(keys)));
  if (owners.length > 0) return `it belongs to kind ${owners.map(([owner]) => owner).join(" or ")}, not to ${kind}`;
  const parameter = findName(written, LAW_PARAMETERS);
  if (parameter) return `did you mean "${kind === "distribution" ? "variable" : "fading"}.${parameter}"?`;
  return suggest(written, [...Object.keys(KEYS[kind]), ...STRUCTURED_KEYS]);
}
