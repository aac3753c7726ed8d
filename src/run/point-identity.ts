import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import type { Resolved } from "../model/experiment/resolve.js";
import type { Identity } from "../model/identity.js";
import { kindSpec } from "../model/kinds/registry.js";
import { SIMULATOR_VERSION } from "../sim/simulate.js";

const KEY_DIGITS = 32;

type Seeded = Pick<Resolved, "scenario" | "seed" | "run">;

/** All that decides a point's samples. It knows nothing of the sweep around the point. */
export function pointIdentity({ scenario, seed, run }: Seeded): Identity {
  return [SIMULATOR_VERSION, seed, kindSpec(scenario.kind).identity(scenario), ...(run === undefined ? [] : [run])];
}

/** Names a point's random streams and its records in a journal. */
export function pointKey(point: Seeded): string {
  const text = JSON.stringify(pointIdentity(point));
  return bytesToHex(sha256(utf8ToBytes(text))).slice(0, KEY_DIGITS);
}
