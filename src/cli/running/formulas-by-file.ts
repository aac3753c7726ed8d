import type { StudyFile } from "../../node/experiment-files.js";
import { PLATFORM } from "../../node/run.js";
import { Threads } from "../../node/threads.js";
import type { Result } from "../../run/results.js";
import { runStudy } from "../../run/run.js";
import { withProgress } from "../terminal.js";

/** A file's result, or a function that throws what ended its run. */
export type Evaluated = () => Result;

/**
 * Evaluates the formulas of several files, each on threads that it has to itself. The points of a file often share one
 * costly convolution, which every thread that takes one of them would compute again.
 */
export async function formulasByFile(files: readonly StudyFile[], workers: number): Promise<Map<StudyFile, Evaluated>> {
  const evaluated = new Map<StudyFile, Evaluated>();
  const lanes = Threads.divided(workers, Math.min(workers, files.length));
  const waiting = [...files];
  const shares = new Map<StudyFile, number>();
  const work = async (threads: Threads, onProgress: (share: number) => void): Promise<void> => {
    for (let entry = waiting.shift(); entry; entry = waiting.shift()) {
      const own = entry;
      const report = (share: number): void => {
        shares.set(own, share);
        onProgress([...shares.values()].reduce((a, b) => a + b) / files.length);
      };
      evaluated.set(own, await evaluate(own, threads, workers, report));
    }
  };
  try {
    await withProgress(`The formulas of ${files.length} files`, (onProgress) =>
      Promise.all(lanes.map((threads) => work(threads, onProgress))),
    );
  } finally {
    await Promise.all(lanes.map((threads) => threads.close()));
  }
  return evaluated;
}

/** A failure is kept for its file's turn, so that the files before it are still reported. */
async function evaluate(
  { file, study }: StudyFile,
  threads: Threads,
  workers: number,
  onProgress: (share: number) => void,
): Promise<Evaluated> {
  try {
    const result = await runStudy(study, { platform: PLATFORM, workers: threads, only: "analytic", onProgress });
    return () => ({ ...result, run: { file, ...result.run, workers } });
  } catch (error) {
    return () => {
      throw error;
    };
  }
}
