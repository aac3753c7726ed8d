import { Problems } from "../model/errors.js";
import { parseExpression } from "../model/expression.js";
import { KEYS } from "../model/keys.js";
import { isMapping, readMapping } from "../model/sweep.js";
import { fadingSource } from "./fading.js";
import { BLOCK, streamsFor } from "./random/stream.js";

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
  const value = problems.attempt(["seed"], () => KEYS.distribution.seed.read(seed));
  problems.throwIfAny();
  return value as number;
}

/** Draws exact samples of a fading expression, such as `kappa-mu(kappa=2, mu=1.5)`. */
export function sampler(expression: string, options: SamplerOptions = {}): Sampler {
  const variable = parseExpression(expression);
  const draw = fadingSource(streamsFor(`${readSeed(options)}/${JSON.stringify(variable)}`), variable);
  const block = new Float64Array(BLOCK);
  let used = BLOCK;
  return {
    fill(target) {
      for (let done = 0; done < target.length; ) {
        if (used === BLOCK) {
          draw(block);
          used = 0;
        }
        const count = Math.min(BLOCK - used, target.length - done);
        if (Array.isArray(target)) for (let i = 0; i < count; i++) target[done + i] = block[used + i];
        else target.set(count === BLOCK ? block : block.subarray(used, used + count), done);
        done += count;
        used += count;
      }
      return target;
    },
  };
}
