import { installedLibrary, installLibrary } from "../../model/formula/installed.js";
import { BINDER_SIGNATURES, SPECIAL_SIGNATURES } from "../../model/formula/signatures.js";

const { sum: _sum, ...OTHER_BINDERS } = BINDER_SIGNATURES;
const CALL = new RegExp(`\\b(?:${Object.keys({ ...SPECIAL_SIGNATURES, ...OTHER_BINDERS }).join("|")})\\s*\\(`);
/** A series starts with its variable and has further arguments, unlike the sum of a law's copies. */
const SERIES = /\bsum\s*\(\s*[\p{L}\d_]+\s*,[^,()]*[,(]/u;
/** Texts lie no deeper than this in an experiment. */
const DEEPEST = 8;

/** Loads the library if some text in `source`, such as an experiment, calls into it. Most runs never do. */
export async function loadLibraryFor(source: unknown): Promise<void> {
  if (!installedLibrary() && callsLibrary(source)) installLibrary((await import("./library.js")).LIBRARY);
}

function callsLibrary(source: unknown, depth = 0): boolean {
  if (typeof source === "string") return CALL.test(source) || SERIES.test(source);
  if (typeof source !== "object" || source === null || ArrayBuffer.isView(source) || depth > DEEPEST) return false;
  return Object.values(source).some((part) => callsLibrary(part, depth + 1));
}
