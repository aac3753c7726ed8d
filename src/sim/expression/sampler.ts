import { InputError, Problems } from "../../model/errors.js";
import { COMMON_KEYS } from "../../model/experiment/key.js";
import { isMapping, readMapping } from "../../model/experiment/sweep.js";
import { parseExpression } from "../../model/expression/parse.js";
import { variableIdentity } from "../../model/expression/variable.js";
import { streamsFor } from "../random/stream.js";
import { Draws } from "../random/variates.js";
import { fadingSource } from "./source.js";

/** An endless sequence of independent samples. It is the same however it is cut into calls. */
export interface Sampler {
  /** Overwrites `target` with the next samples, and returns it. */
  fill<T extends Float64Array | Float32Array | number[]>(target: T): T;
}

export interface SamplerOptions {
  /** A whole number, 1 by default. Different seeds, and different expressions, give independent sequences. */
  readonly seed?: number;
}

function readSeed(options: unknown): number {
  const problems = new Problems();
  if (!isMapping(options)) problems.add([], "the options of a sampler are an object, such as { seed: 1 }");
  const { seed = 1 } = isMapping(options) ? readMapping(options, ["seed"], problems) : {};
  const value = problems.attempt(["seed"], () => COMMON_KEYS.seed.read(seed));
  problems.throwIfAny();
  return value as number;
}

/** Unlike `instanceof`, this also knows the arrays of another realm, as in a notebook or a test runner. */
function isFloatArray(value: unknown): value is Float64Array | Float32Array {
  return ArrayBuffer.isView(value) && value.constructor.name.startsWith("Float");
}

/** Draws exact samples of a fading expression, such as `kappa-mu(kappa=2, mu=1.5)`. */
export function sampler(expression: string, options: SamplerOptions = {}): Sampler {
  const variable = parseExpression(expression);
  const draws = new Draws(
    fadingSource(streamsFor(`${readSeed(options)}/${JSON.stringify(variableIdentity(variable))}`), variable),
  );
  return {
    fill(target) {
      if (isFloatArray(target)) draws.copyTo(target, target.length);
      else if (Array.isArray(target)) for (let i = 0; i < target.length; i++) target[i] = draws.next();
      else throw new InputError("fill takes an array to overwrite, as in fill(new Float64Array(1000))");
      return target;
    },
  };
}
