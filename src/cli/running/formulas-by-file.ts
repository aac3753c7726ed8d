import { sum } from "simple-statistics";
import type { StudyFile } from "../../node/experiment-files.js";
import { PLATFORM } from "../../node/run.js";
import { Threads } from "../../node/threads.js";
import type { Result } from "../../run/results.js";
import { runStudy } from "../../run/run.js";
import { inParallel } from "../../run/sampling.js";
import { withProgress } from "../terminal.js";

/**
 * Evaluates the formulas of several files, each on threads that it has to itself. The points of a file often share one
 * costly convolution, which every thread that takes one of them would compute again.
 *
 * All the promises that it returns are settled. A failure waits in its own, so that the files before it are still reported.
 */
export async function formulasByFile(
  files: readonly StudyFile[],
  workers: number,
): Promise<Map<StudyFile, Promise<Result>>> {
  const results = new Map<StudyFile, Promise<Result>>();
  const shares = files.map(() => 0);
  const idle = Threads.divided(workers, Math.min(workers, files.length));
  await withProgress(`The formulas of ${files.length} files`, (showProgress) =>
    inParallel(files.entries(), idle.length, async ([index, entry]) => {
      const threads = idle.pop() as Threads;
      const onProgress = (share: number): void => {
        shares[index] = share;
        showProgress(sum(shares) / files.length);
      };
      const result = runStudy(entry.study, { platform: PLATFORM, workers: threads, only: "analytic", onProgress }).then(
        (found) => ({ ...found, run: { file: entry.file, ...found.run, workers } }),
      );
      results.set(entry, result);
      await Promise.allSettled([result]);
      idle.push(threads);
    }),
  );
  await Promise.all(idle.map((threads) => threads.close()));
  return results;
}
