import { InputError, quote } from "../../model/errors.js";
import { type DataArray, numericArray } from "../arrays/array.js";
import { exactReader } from "../arrays/numbers.js";
import type { ByteSource } from "../files/bytes.js";
import { damaged } from "../files/unpacker.js";

/** A datatype of SigMF, such as `cf32_le`. */
export interface SampleType {
  readonly name: string;
  /** 2 for I and Q, and 1 for real samples. */
  readonly parts: number;
  /** Of one part, in NumPy's notation. */
  readonly code: string;
  readonly partBytes: number;
  readonly littleEndian: boolean;
}

/** A stretch of samples, and the bytes before it that are none. */
export interface Segment {
  readonly start: number;
  readonly headerBytes: number;
  readonly frequency?: number;
}

export interface CaptureFormat {
  readonly type: SampleType;
  readonly channels: number;
  /** In order, the first at sample 0. */
  readonly segments: readonly Segment[];
  readonly trailingBytes: number;
}

const SAMPLE_TYPE = /^([cr])(?:([iu])(8)(?:_[lb]e)?|([iu](?=16|32)|f(?=32|64))(16|32|64)_([lb])e)$/;
/** A longer capture is thinned to these, for each channel and for all of them. */
const MAX_KEPT = { samples: 5e6, bytes: 100e6 };
const BLOCK_BYTES = 1 << 20;

/** `key` is the flag or key that gave it. */
export function sampleTypeOf(written: string, key: string): SampleType {
  const name = written.trim().toLowerCase();
  const [form, kind, bits, order] = SAMPLE_TYPE.exec(name)?.slice(1).filter(Boolean) ?? [];
  if (!form) {
    throw new InputError(
      `${key}: ${quote(written)} is no SigMF type; write c (complex) or r (real), then f32, f64, i32, i16, u32 or u16 ` +
        "with _le or _be, or else i8 or u8, as in cf32_le (GNU Radio), ci16_le (USRP), ci8 (HackRF) or cu8 (RTL-SDR)",
    );
  }
  const partBytes = Number(bits) / 8;
  return { name, parts: form === "c" ? 2 : 1, code: kind + partBytes, partBytes, littleEndian: order !== "b" };
}

/** The samples, with a column for each channel, and their frequencies if those differ. Integers stay unscaled. */
export function readCapture(source: ByteSource, format: CaptureFormat): DataArray[] {
  const { type, channels, segments, trailingBytes } = format;
  const sampleBytes = type.parts * type.partBytes;
  const frameBytes = channels * sampleBytes;
  const dataBytes = segments.reduce((left, { headerBytes }) => left - headerBytes, source.size - trailingBytes);
  const count = Math.floor(dataBytes / frameBytes);
  if (count <= 0) throw new InputError("the capture holds no samples; check its type, or record it again");
  if (segments.some(({ start }) => start > count)) throw damaged("it has fewer samples than its metadata lists");
  const step = Math.ceil(count / Math.min(MAX_KEPT.samples, Math.floor(MAX_KEPT.bytes / frameBytes)));
  const kept = Math.ceil(count / step);
  const read = exactReader(keptFrames(source, segments, frameBytes, count, step), type.code, type.littleEndian);
  const zero = type.parts === 2 && type.code.startsWith("u") ? 2 ** (8 * type.partBytes - 1) : 0;
  const part = (offset: number) => (index: number) =>
    read((index % kept) * frameBytes + Math.floor(index / kept) * sampleBytes + offset) - zero;
  const shape = channels === 1 ? [kept] : [kept, channels];
  const samples = numericArray("samples", shape, part(0), type.parts === 2 ? part(type.partBytes) : undefined);
  const notices = [
    step > 1 &&
      `the capture has ${count} samples, so 1 in ${step} was taken, evenly from start to end; --window and element numbers count those`,
    zero > 0 && `the samples are unsigned, so ${zero} was taken off I and Q`,
    dataBytes % frameBytes > 0 &&
      `the last ${dataBytes % frameBytes} bytes are no whole sample and were left out; check that the type is ${type.name}`,
  ].filter((notice) => notice !== false);
  return [{ ...samples, notices }, ...frequencies(segments, kept, step)];
}

/** Every `step`th frame, which holds one sample of each channel. The file is read a block at a time. */
function keptFrames(
  source: ByteSource,
  segments: readonly Segment[],
  frameBytes: number,
  count: number,
  step: number,
): Buffer {
  const frames = Buffer.alloc(Math.ceil(count / step) * frameBytes);
  // A block starts and ends with a frame that is kept.
  const blockFrames = 1 + step * Math.floor(BLOCK_BYTES / frameBytes / step);
  let [next, filled, headers] = [0, 0, 0];
  for (const [i, { headerBytes }] of segments.entries()) {
    headers += headerBytes;
    for (const end = segments[i + 1]?.start ?? count; next < end; ) {
      const block = source.read(headers + next * frameBytes, Math.min(blockFrames, end - next) * frameBytes);
      for (let at = 0; at < block.length; at += step * frameBytes, next += step) {
        for (let byte = at; byte < at + frameBytes; byte++) frames[filled++] = block[byte];
      }
    }
  }
  return frames;
}

function frequencies(segments: readonly Segment[], kept: number, step: number): DataArray[] {
  const labels = segments.map(({ frequency }) => String(frequency ?? ""));
  if (new Set(labels.filter(Boolean)).size < 2) return [];
  const segmentOf = new Uint32Array(kept);
  for (const [i, { start }] of segments.entries()) {
    segmentOf.fill(i, Math.ceil(start / step), Math.ceil((segments[i + 1]?.start ?? Infinity) / step));
  }
  return [{ name: "frequency", holds: "labels", shape: [kept], cell: (index) => labels[segmentOf[index]] }];
}
