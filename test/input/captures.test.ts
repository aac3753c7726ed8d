import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { layoutOf } from "../../src/fit/files/layout.js";
import { readRecord } from "../../src/fit/files/record.js";
import { InputError } from "../../src/index.js";
import { readCapture, sampleTypeOf } from "../../src/input/captures/capture.js";
import { readRecording } from "../../src/input/captures/recording.js";
import { save } from "./files.js";

const LIMIT = 1e4;
const RADIO = "test/data/arrays/radio.sigmf-meta";
const truth = JSON.parse(readFileSync("test/data/arrays/truth.json", "utf8"));
const metadata = (global = {}, captures = []) =>
  JSON.stringify({ global: { "core:datatype": "ci8", ...global }, captures });

function read(path: string, { raw, unit = "iq", ...selection } = {}) {
  const layout = layoutOf(readRecording(path, LIMIT, raw), { where: [], ...selection }, unit);
  return { readings: [...readRecord(layout, { unit }).readings], notices: layout.table.notices.join("\n") };
}

const ARRAYS = {
  f64: Float64Array,
  f32: Float32Array,
  i32: Int32Array,
  u32: Uint32Array,
  i16: Int16Array,
  u16: Uint16Array,
  i8: Int8Array,
  u8: Uint8Array,
};

test.each(Object.entries(ARRAYS))("samples of the type %s are read, in either byte order", (type, Type) => {
  const bits = 8 * Type.BYTES_PER_ELEMENT;
  const zero = type.startsWith("u") ? 2 ** (bits - 1) : 0;
  const parts = [3, -4, -5, 12, 0, 2, -8, -15, 7, 24].map((part) => part + zero);
  const bytes = Buffer.from(Type.from(parts).buffer);
  const orders = bits === 8 ? { "": bytes } : { _le: bytes, _be: Buffer.from(bytes)[`swap${bits}`]() };
  for (const [order, content] of Object.entries(orders)) {
    const path = save("bare.bin", content);
    expect(read(path, { raw: `c${type}${order}` }).readings).toEqual([5, 13, 2, 17, 25]);
    expect(read(path, { raw: `r${type}${order}`, unit: "dbm" }).readings).toEqual(parts);
  }
});

test("a channel is read between the headers of a dataset, and its frequencies can be parted", () => {
  const magnitudes = truth.magnitude.map((value) => expect.closeTo(1000 * value, 9));
  expect(read(RADIO, { column: "2" })).toEqual({ readings: magnitudes, notices: "" });
  const where = [{ name: "frequency", value: "2400000000" }];
  expect(read(RADIO, { column: "2", where }).readings).toEqual(magnitudes.slice(15));
  expect(() => read(RADIO)).toThrow('"samples(:,2)"');
});

test("either file names a recording, and a last part of a sample is reported", () => {
  const paths = [save("a.sigmf-meta", metadata()), save("a.sigmf-data", Buffer.alloc(11, "\x03\x04"))];
  for (const path of paths) {
    expect(read(path)).toEqual({ readings: [5, 5, 5, 5, 5], notices: expect.stringContaining("no whole sample") });
  }
});

test("a long capture is thinned evenly, across its segments, and read in blocks", () => {
  const [count, second, headerBytes] = [40e6, 1e6 + 1, 24];
  // Each frame of 8,000 bytes starts with its own index.
  const frameBytes = 8000;
  const source = {
    size: count * frameBytes + headerBytes,
    read(start, length) {
      expect(length).toBeLessThan(2e6);
      const block = Buffer.alloc(length);
      block.writeDoubleLE((start < second * frameBytes ? start : start - headerBytes) / frameBytes);
      return block;
    },
  };
  const segments = [
    { start: 0, headerBytes: 0 },
    { start: second, headerBytes },
  ];
  const [samples] = readCapture(source, {
    type: sampleTypeOf("rf64_le", ""),
    channels: 1000,
    segments,
    trailingBytes: 0,
  });
  expect(samples.shape).toEqual([12_500, 1000]);
  expect([0, 1, 312, 313, 12_499].map(samples.binary)).toEqual([0, 3200, 998_400, 1_001_600, 39_996_800]);
  expect(samples.notices).toEqual([expect.stringContaining("40000000 samples, so 1 in 3200")]);
});

test("the limit on size holds for what is unpacked, and not for a capture on disk", () => {
  const bytes = Buffer.alloc(2 * LIMIT, 1);
  expect(read(save("long.bin", bytes), { raw: "ci8" }).readings).toHaveLength(LIMIT);
  expect(read(save("short.gz", gzipSync(bytes.subarray(0, 20))), { raw: "ci8" }).readings).toHaveLength(10);
  expect(() => read(save("long.gz", gzipSync(bytes)), { raw: "ci8" })).toThrow("unpacked, it is larger");
});

test.each([
  ["bare.iq", Buffer.alloc(80, "\0\x01\x02"), undefined, /binary data.*--raw/],
  ["quiet.cu8", Buffer.alloc(80, Buffer.of(127, 128, 126)), undefined, /binary data.*--raw/],
  ["long.iq", Buffer.alloc(2 * LIMIT), undefined, /larger than.*--raw/],
  ["bare.iq", Buffer.alloc(80), "cf32", /--raw: "cf32" is no SigMF type/],
  ["long.mat", "MATLAB 7.3".padEnd(2 * LIMIT), undefined, /version 7.3/],
  ["empty.iq", "", "cu8", /no samples/],
  ["text.csv", "1,2\n".repeat(9), "cu8", /leave out --raw/],
  ["b.sigmf", "", undefined, /SigMF archive; unpack/],
  ["c.sigmf-data", "", undefined, /"c.sigmf-meta" is missing.*--raw/],
  ["d.sigmf-meta", metadata(), undefined, /samples are missing.*"d.sigmf-data"/],
  ["d.sigmf-meta", "{", undefined, /no JSON/],
  ["d.sigmf-meta", metadata({ "core:num_channels": 0 }), undefined, /core:num_channels is not as SigMF/],
  ["d.sigmf-meta", metadata({ "core:dataset": "../bare.iq" }), undefined, /plain name/],
  ["d.sigmf-meta", metadata({ "core:dataset": "bare.iq" }, [{ "core:sample_start": 41 }]), undefined, /cut short/],
])("%s is refused with its cause (%#)", (name, content, raw, cause) => {
  save("bare.iq", Buffer.alloc(80));
  expect(() => read(save(name, content), { raw })).toThrow(cause);
});

test("any metadata is read or refused, and never crashes", () => {
  save("any.sigmf-data", readFileSync("test/data/arrays/radio.dat"));
  const value = fc.oneof({ arbitrary: fc.nat(50), weight: 8 }, fc.maxSafeNat(), fc.jsonValue({ maxDepth: 1 }));
  const keys = (...names) =>
    fc.record(Object.fromEntries(names.map((name) => [`core:${name}`, value])), { requiredKeys: [] });
  const captures = fc.array(keys("sample_start", "header_bytes", "frequency"), { maxLength: 3 });
  const property = fc.property(keys("num_channels", "offset", "trailing_bytes"), captures, (global, segments) => {
    try {
      read(save("any.sigmf-meta", metadata(global, segments)), { column: "1" });
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { numRuns: 300 });
});
