import { join } from "node:path";
import { z } from "zod";
import { VERDICTS } from "../compare/verdict.js";
import { readText } from "../input/text/text.js";
import { InputError } from "../model/errors.js";
import { KINDS } from "../model/kinds/registry.js";
import { messageOf } from "../run/failure.js";
import { RESULT_FORMAT, type Result } from "../run/results.js";
import type { TraceEvent } from "../sim/network/trace.js";
import { isFolder } from "./experiment-files.js";

const MAX_BYTES = 500e6;

const number = z.union([z.number(), z.enum(["Infinity", "-Infinity"]).transform(Number)]);
const verdict = z.enum(VERDICTS);

// Loose objects keep the fields that a later release may add within the same format.
const metric = z.looseObject({
  simulated: number.optional(),
  low: number.optional(),
  high: number.optional(),
  analytic: number.optional(),
  exact: z.boolean().optional(),
  verdict,
  note: z.string().optional(),
  relativeError: z.looseObject({ value: number, low: number, high: number }).optional(),
  errorBound: number.optional(),
  asymptote: number.optional(),
  detectableError: number.optional(),
  margin: z.looseObject({ below: number, above: number }).optional(),
  tolerance: number.optional(),
});

const result = z.looseObject({
  format: z.literal(RESULT_FORMAT),
  version: z.string(),
  experiment: z.looseObject({
    kind: z.enum(KINDS),
    title: z.string().optional(),
    confidence: z.number(),
  }),
  verdict,
  points: z
    .array(
      z.looseObject({
        params: z.record(z.string(), z.union([z.number(), z.string(), z.boolean(), z.array(z.unknown())])),
        samples: z.number(),
        metrics: z.record(z.string(), metric),
        groups: z.record(z.string(), z.record(z.string(), metric)).optional(),
        stationThroughput: z.array(z.looseObject({ simulated: number, low: number, high: number })).optional(),
        notes: z.array(z.string()).optional(),
      }),
    )
    .min(1),
  run: z.looseObject({ file: z.string().optional() }).default({}),
});

const several = z.looseObject({ format: z.literal(RESULT_FORMAT), results: z.array(result) });

/** Reads what `--format json` printed, or the results.json of a folder. Several experiments give a list. */
export function readStored(path: string): Result | Result[] {
  const file = isFolder(path) ? join(path, "results.json") : path;
  try {
    const raw = JSON.parse(readText(file, MAX_BYTES));
    if (raw?.format > RESULT_FORMAT)
      throw new InputError(`these results are in format ${Number(raw.format)}; upgrade fadesim to read them`);
    const stored = (raw?.results ? several.parse(raw).results : [result.parse(raw)]) as unknown as Result[];
    // The schema would put the keys that it knows first, and a report shows them in their written order.
    const whole = stored.map((each, index) => ({ ...each, experiment: (raw.results?.[index] ?? raw).experiment }));
    return raw.results ? whole : whole[0];
  } catch (error) {
    if (error instanceof InputError) throw new InputError(`${file}: ${error.message}`);
    const [issue] = error instanceof z.ZodError ? error.issues : [];
    const cause = issue ? `${issue.path.join(".")}: ${issue.message}` : messageOf(error);
    throw new InputError(
      `${file}: this is not a file of fadesim results (${cause}); use one written by --out or --format json`,
    );
  }
}

const traceEvent = z.looseObject({
  time: z.number(),
  station: z.number(),
  event: z.string(),
  end: z.number().optional(),
});

export function readStoredTrace(file: string): TraceEvent[] {
  try {
    return readText(file, MAX_BYTES)
      .trim()
      .split("\n")
      .map((line) => traceEvent.parse(JSON.parse(line)) as TraceEvent);
  } catch {
    throw new InputError(`${file}: this trace is damaged; remove it, or run again with --trace`);
  }
}
