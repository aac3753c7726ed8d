import { InputError, Problems, quote } from "../model/errors.js";
import { isMapping, readMapping } from "../model/experiment/sweep.js";
import type { TypedExperiment } from "../model/experiment/typed.js";
import type { Kind } from "../model/kinds/registry.js";
import { choice, integer } from "../model/values/readers.js";
import type { Side } from "./run.js";

const MAX_WORKERS = 1024;

export interface RunOptions {
  /** Threads that simulate. All cores by default. The points do not depend on it. */
  readonly workers?: number;
  /** Leaves the other side out. */
  readonly only?: Side;
  /** Ends the run, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Is told the share of the work that is done. It never falls, and ends at 1. */
  readonly onProgress?: (share: number) => void;
}

/** The keys of an experiment file. Here `expected` may also be a function of a point's keys. */
export interface ExperimentInput {
  readonly kind: string;
  readonly expected?: PerMetricOrFirst<
    // biome-ignore lint/suspicious/noExplicitAny: the keys of a point have many types, and a formula just uses them.
    number | string | ArrayLike<number | string> | ((point: Record<string, any>) => unknown)
  >;
  readonly [key: string]: unknown;
}

/** Returns its argument. It only lets TypeScript check the keys, the metrics, and what an `expected` function reads. */
export function defineExperiment<K extends Kind, Name extends string = never, Case extends string = never>(
  keys: { readonly kind: K } & TypedExperiment<NoInfer<K>, Name, Case>,
): TypedExperiment<K, Name, Case> & ExperimentInput {
  return keys as TypedExperiment<K, Name, Case> & ExperimentInput;
}

type PerMetricOrFirst<T> = T | Readonly<Record<string, T>>;

export function checkedOptions(options: unknown, cores: number): RunOptions & { workers: number } {
  if (!isMapping(options))
    throw new InputError(`the options are an object, such as { workers: 2 }, not ${quote(options)}`);
  const problems = new Problems();
  const given = readMapping(options, ["workers", "only", "signal", "onProgress"], problems);
  const workers = problems.attempt(["workers"], () => integer(1, MAX_WORKERS).read(given.workers ?? cores));
  const only = problems.attempt(["only"], () =>
    given.only === undefined ? undefined : choice("analytic", "simulation").read(given.only),
  );
  const { signal, onProgress } = given as RunOptions;
  // A signal from another frame or realm would fail instanceof.
  if (signal != null && typeof signal.throwIfAborted !== "function") {
    problems.add(["signal"], `expected an AbortSignal, such as controller.signal, got ${quote(signal)}`);
  }
  if (onProgress != null && typeof onProgress !== "function") {
    problems.add(["onProgress"], `expected a function, got ${quote(onProgress)}`);
  }
  problems.throwIfAny();
  return { workers: workers as number, only, signal, onProgress: onProgress && neverFalling(onProgress) };
}

/** The share falls when a point finds that its `precision` needs a longer stage. */
export function neverFalling(onProgress: (share: number) => void): (share: number) => void {
  let most = 0;
  return (share) => {
    if (share <= most) return;
    most = share;
    onProgress(share);
  };
}
