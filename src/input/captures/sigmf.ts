import { z } from "zod";
import { InputError, quote } from "../../model/errors.js";
import { type CaptureFormat, sampleTypeOf } from "./capture.js";

const MAX_CHANNELS = 1e5;
const count = z.int().nonnegative().default(0);

/** The keys of SigMF's core that say where the samples are. */
const METADATA = z.object({
  global: z.object({
    "core:datatype": z.string(),
    "core:num_channels": z.int().min(1).max(MAX_CHANNELS).default(1),
    "core:dataset": z.string().optional(),
    "core:offset": count,
    "core:trailing_bytes": count,
  }),
  captures: z
    .array(
      z.object({
        "core:sample_start": count,
        "core:header_bytes": count,
        "core:frequency": z.number().optional().catch(undefined),
      }),
    )
    .default([]),
});

/** What a .sigmf-meta file says. `dataset` is the file of samples, if that has a name of its own. */
export function parseMetadata(text: string): CaptureFormat & { readonly dataset?: string } {
  const { data, error } = METADATA.safeParse(jsonOf(text));
  if (error) {
    const [{ path, message }] = error.issues;
    throw new InputError(`${path.join(".") || "the metadata"} is not as SigMF defines it (${message}); correct it`);
  }
  const { global, captures } = data;
  const dataset = global["core:dataset"];
  if (dataset !== undefined && /[/\\:\0]|^\.*$/.test(dataset)) {
    throw new InputError(`core:dataset is ${quote(dataset)}; give the plain name of a file beside the metadata`);
  }
  // A recording that is split over several files may count its samples from the start of the first.
  const offset = captures[0]?.["core:sample_start"] >= global["core:offset"] ? global["core:offset"] : 0;
  const listed = captures.map((capture) => ({
    start: capture["core:sample_start"] - offset,
    headerBytes: capture["core:header_bytes"],
    frequency: capture["core:frequency"],
  }));
  if (listed.some(({ start }, i) => start < listed[i - 1]?.start)) {
    throw new InputError("the captures are out of order; sort them by core:sample_start");
  }
  return {
    type: sampleTypeOf(global["core:datatype"], "core:datatype"),
    channels: global["core:num_channels"],
    segments: [{ start: 0, headerBytes: 0 }, ...listed],
    trailingBytes: global["core:trailing_bytes"],
    dataset,
  };
}

function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`the metadata is no JSON (${(error as Error).message}); correct it, or copy it again`);
  }
}
