import type { Backoff } from "../backoff/rule.js";
import type { Channel } from "../channel/channel.js";
import type { Variable } from "../expression/variable.js";
import type { Code } from "../phy/codes.js";
import type { Timing } from "../phy/timing.js";

/** One way to send data. */
export interface Mode {
  /** In Mb/s. */
  readonly dataRate: number;
  /** Null outside OFDM. */
  readonly code: Code | null;
  /** Of an attempt with one frame, with two, and so on up to the most that fit. Only `data` and `ack` differ. */
  readonly timings: readonly Timing[];
}

export type RateControlName = "constant" | "arf" | "aarf" | "ideal";

/** `ideal` takes the faster of two rates whose yields differ by less than this share. Short frames can last as long at both. */
export const IDEAL_TIE = 1e-9;
/** The logarithm of a yield that a double cannot tell from 0. All below it tie. */
export const IDEAL_HOPELESS = Math.log(Number.MIN_VALUE);

/** What `reception: coded` needs beside the modes: how an RTS is sent. */
export interface CodedReception {
  /** In Mb/s. */
  readonly rtsRate: number;
  readonly rtsCode: Code;
}

/** Some stations that are alike. Times are in microseconds. */
export interface Stations {
  readonly stations: number;
  /** This and `dataRate` are those of a lone frame in the first of the `modes`. */
  readonly timing: Timing;
  readonly dataRate: number;
  /** From the slowest. There is one at a constant rate. */
  readonly modes: readonly Mode[];
  readonly rateControl: RateControlName;
  readonly window: number;
  readonly stages: number;
  /** Null for binary exponential backoff. */
  readonly backoff: Backoff | null;
  /** Frames per microsecond at each station; null when saturated. */
  readonly arrivalRate: number | null;
  /** Whether frames arrive at equal intervals, and not as a Poisson stream. */
  readonly periodic: boolean;
  readonly queue: number;
  readonly rtsCts: boolean;
  /** Attempts of a frame, whether its RTS or its data failed. Null when there is no limit. */
  readonly maxAttempts: number | null;
  /** The long retry limit: data frames sent after a CTS. Null when there is none, or when it cannot be reached. */
  readonly maxDataAttempts: number | null;
  /** Of each frame of an aggregate by itself. */
  readonly errorRate: number;
}

/** Nodes that stand in one place, and so hear the same. */
export interface NodeGroup {
  readonly name: string;
  readonly stations: number;
  /** In metres, for all groups or for none. */
  readonly position: readonly [x: number, y: number] | null;
  /** In dBm. It counts only with a position. */
  readonly txPower: number;
}

/** A group that sends frames of its own. */
export interface StationGroup extends Stations, NodeGroup {
  /** The index in `nodeGroupsOf` of the group whose stations get its frames in turn. Null for the one receiver. */
  readonly to: number | null;
  /** Of its frames, wherever an RTS or a data frame is addressed. */
  readonly fading: Variable;
  /** Whether it names a rate of its own that the network's rate control overrides. */
  readonly rateOverridden?: boolean;
  /** From the receiver. The path gain is distance^−`pathLossExponent`. */
  readonly distance: number;
}

/** What turns positions into powers. The loss is in dB, and the levels in dBm. */
export interface Radio {
  readonly referenceLoss: number;
  readonly noise: number;
  readonly senseThreshold: number;
  readonly energyThreshold: number;
}

export const DEFAULT_TX_POWER = 16;

/** With `groups`, `stations` counts all that send, and the other fields of `Stations` are those of the first group. */
export interface DcfScenario extends Stations {
  readonly kind: "dcf";
  readonly channel: Channel;
  readonly mac: "standard" | "slotted";
  readonly distances: readonly number[] | null;
  readonly eifsAfterCollision: boolean;
  /** Whether a counter also drops at the end of AIFS. */
  readonly edca: boolean;
  /** How long a station keeps its fade. Null when each frame has a new one. */
  readonly coherenceTime: number | null;
  readonly groups: readonly StationGroup[] | null;
  /** The groups that only receive and answer. They have no metrics. */
  readonly listeners: readonly NodeGroup[];
  /** Null without positions. */
  readonly radio: Radio | null;
  /** Pairs of indices into `nodeGroupsOf`, the smaller first, that cannot hear each other. */
  readonly hidden: readonly (readonly [number, number])[];
  /** k, if short-term fairness is measured over runs of k deliveries for each station. */
  readonly fairnessWindow: number | null;
  /** Null where the threshold alone decides. */
  readonly coded: CodedReception | null;
  readonly engine: "fast" | "events";
}

/** The groups that send. A scenario that names none has a single group of all its stations. */
export function groupsOf(scenario: DcfScenario): readonly StationGroup[] {
  if (scenario.groups) return scenario.groups;
  const place = { position: null, txPower: DEFAULT_TX_POWER, to: null, distance: 1 };
  return [{ name: "all", ...stationsOf(scenario), ...place, fading: scenario.channel.signal }];
}

/** Those fields alone. */
export function stationsOf(from: Stations): Stations {
  const { stations, timing, dataRate, window, stages, arrivalRate, periodic, queue } = from;
  const { backoff, rtsCts, maxAttempts, maxDataAttempts, errorRate, modes, rateControl } = from;
  return {
    stations,
    timing,
    dataRate,
    modes,
    rateControl,
    window,
    stages,
    backoff,
    arrivalRate,
    periodic,
    queue,
    rtsCts,
    maxAttempts,
    maxDataAttempts,
    errorRate,
  };
}

export function adaptsRate({ rateControl = "constant" }: { readonly rateControl?: RateControlName }): boolean {
  return rateControl !== "constant";
}

/** Whether it steps from rate to rate by what became of earlier attempts. */
export function isFallback(rateControl: RateControlName): rateControl is "arf" | "aarf" {
  return rateControl === "arf" || rateControl === "aarf";
}

/** Whether all attempts of these stations are alike: one frame, at one rate. */
export function sendsOneWay({ modes }: Stations): boolean {
  return modes.length === 1 && modes[0].timings.length === 1;
}

/** The groups that send, and then those that only answer. The one receiver of a network without `to` is not among them. */
export function nodeGroupsOf(scenario: DcfScenario): readonly NodeGroup[] {
  return [...groupsOf(scenario), ...scenario.listeners];
}

/** Whether no group has a `to`, so that all send to one receiver that is in no group. */
export function hasOneReceiver(scenario: DcfScenario): boolean {
  return groupsOf(scenario)[0].to === null;
}
