import type { Writable } from "node:stream";
import { Problems } from "../../model/errors.js";
import { integer } from "../../model/values/readers.js";
import { sampler } from "../../sim/expression/sampler.js";

const CHUNK = 4096;

/** Writes one sample on each line. It waits for a slow reader, and stops when the reader has gone. */
export async function writeSamples(output: Writable, expression: string, count: unknown, seed: unknown): Promise<void> {
  const problems = new Problems();
  const total = problems.attempt(["-n"], () => integer(0, 1e15).read(count)) as number;
  problems.throwIfAny();
  const source = sampler(expression, { seed: seed as number });
  const chunk = new Float64Array(CHUNK);
  for (let left = total; left > 0; left -= CHUNK) {
    const text = `${source.fill(chunk.subarray(0, Math.min(left, CHUNK))).join("\n")}\n`;
    if (await new Promise((resolve) => output.write(text, resolve))) return;
  }
}
