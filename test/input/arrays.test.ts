import { readFileSync } from "node:fs";
import { deflateSync, inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { layoutOf } from "../../src/fit/files/layout.js";
import { readRecord } from "../../src/fit/files/record.js";
import { run } from "../../src/index.js";
import { parseDataFile } from "../../src/input/files/data-file.js";
import { Unpacker } from "../../src/input/files/unpacker.js";
import { save } from "./files.js";

const stored = (name: string) => readFileSync(`test/data/arrays/${name}`);
const truth = JSON.parse(stored("truth.json").toString());

function read(bytes: Buffer, column?: string, unit = "dbm") {
  const layout = layoutOf(parseDataFile(bytes, new Unpacker(1e6)), { column, where: [] }, unit);
  const { readings, skippedRows } = readRecord(layout, { unit });
  return { readings: [...readings], skippedRows, notices: layout.table.notices?.join("\n") };
}

test("appended arrays are never joined or left out in silence", () => {
  const appended = stored("appended.npy");
  expect(read(appended).notices).toMatch(/3 arrays.*joined/);
  expect(read(appended, "arr_1").readings).toEqual(truth.rssi.slice(10, 25));
  expect(read(stored("unlike.npy"), "arr_1").notices).toMatch(/2 arrays that differ/);
  expect(read(appended.subarray(0, -1))).toMatchObject({
    readings: truth.rssi.slice(0, 25),
    notices: expect.stringMatching(/"arr_2" cannot be read/),
  });
});

test.each(["f4", "i4", "i2", "u2", "u1"])("level 4 is read in the precision %s", (type) => {
  expect(read(stored("level-4.mat"), `as_${type}`).readings).toEqual(truth.rssi.map((level) => level + 100));
});

test("a lone vector is chosen beside a cell of structs, which is mentioned", () => {
  expect(read(stored("beside.mat"))).toMatchObject({
    readings: truth.rssi,
    notices: expect.stringContaining("nodes.x"),
  });
});

test("packets without the chosen antenna are skipped and counted", () => {
  const wanted = truth.magnitude.filter((_, i) => i % 3 > 0).map((value) => expect.closeTo(value, 12));
  expect(read(stored("packets.mat"), "structs.h(2,2)", "iq")).toMatchObject({ readings: wanted, skippedRows: 14 });
});

test.each(["octave-sparse.mat", "octave-text-matrix.mat"])("%s is read without complaint", (name) => {
  const { readings, notices } = read(stored(name), "r");
  expect([readings.length, readings[0], readings[1], notices]).toEqual([60, 1.2408, 1.225, ""]);
});

test.each([
  ["octave-sparse.mat", "sl"],
  ["level-4.mat", "links"],
])("the sparse variable of %s gets its cure", (name, column) => {
  expect(() => read(stored(name), column)).toThrow("is sparse; save full()");
});

const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);

/** The struct s with the fields n and r. Its length is the sum of those that they claim, as in Octave. */
function structOf(fields) {
  const heading = [words(6, 8, 2, 0, 5, 8, 1, 1, 0x10001, 115, 0x40005, 4, 1, 8), Buffer.from("n\0\0\0r\0\0\0")];
  const length = fields.reduce((sum, field) => sum + 8 + field.readUInt32LE(4), Buffer.concat(heading).length);
  return [words(14, length), ...heading, ...fields];
}

test.each([
  ["r", (names, numbers) => [names, numbers]],
  ["s.r", (names, numbers) => structOf([names, numbers])],
  ["r", (names, numbers) => [...structOf([names, names]), numbers]],
])("uncompressed, %s is found after a character matrix whose length Octave overstates", (column, arrange) => {
  const file = stored("octave-text-matrix.mat");
  const second = 136 + file.readUInt32LE(132);
  const [numbers, names] = [file.subarray(136, second), file.subarray(second + 8)].map((part) => inflateSync(part));
  const { readings, notices } = read(Buffer.concat([file.subarray(0, 128), ...arrange(names, numbers)]), column);
  expect([readings.length, readings[0], notices]).toEqual([60, 1.2408, ""]);
});

test("a damaged variable is reported, and does not block the others", () => {
  const bytes = stored("several.mat");
  bytes[150] ^= 255;
  expect(read(bytes, "H(:,2)")).toMatchObject({
    readings: truth.rssi,
    notices: expect.stringMatching(/"variable 1" cannot be read, since the file is damaged/),
  });
  expect(read(stored("level-4.mat").subarray(0, -1), "as_u1").notices).toMatch(/"rssi" cannot be read/);
});

test("a variable that unpacks beyond the limit is reported, and only a few such are tried", () => {
  const file = stored("octave-sparse.mat");
  const packed = deflateSync(Buffer.alloc(2e6));
  const large = Buffer.concat([words(15, packed.length), packed]);
  const after = (count) => Buffer.concat([file.subarray(0, 128), ...Array(count).fill(large), file.subarray(128)]);
  const { readings, notices } = read(after(1), "r");
  expect([readings.length, notices]).toEqual([60, expect.stringMatching(/"variable 1".*larger than 1 MB/)]);
  expect(() => read(after(5), "r")).toThrow(/^unpacked, it is larger/);
});

test("an .npz in a Zip64 archive is read, also beside a damaged member", () => {
  const bytes = stored("zip64.npz");
  expect(read(bytes, "rssi")).toMatchObject({ readings: truth.rssi, notices: "" });
  bytes[bytes.indexOf("NUMPY")] ^= 1;
  expect(read(bytes, "rssi")).toMatchObject({
    readings: truth.rssi,
    notices: expect.stringMatching(/"first" cannot be read.*checksum/),
  });
});

test.each([
  ["arrays/appended.npy", /Note: the file holds 3 arrays/],
  ["workbooks/hidden.xlsx#1", /Note: the sheet .* has formulas with no stored values/],
])("a refusal of the expected values in %s says what was noticed", async (name, notice) => {
  const experiment = { kind: "outage", sweep: { threshold: [3, 1] }, expected: `test/data/${name}` };
  await expect(run(experiment)).rejects.toThrow(notice);
});

test("a row of formulas with no stored values is not dropped from the points", async () => {
  const experiment = { kind: "outage", samples: 100, expected: "test/data/workbooks/unsaved-row.xlsx" };
  await expect(run(experiment)).rejects.toThrow(/some have no values\nNote: the sheet/);
  expect((await run({ ...experiment, sweep: { threshold: [3, 1] } })).points).toHaveLength(2);
});

test("expected values are not guessed from what is left of a damaged file", async () => {
  const expected = save("cut.mat", stored("expected.mat").subarray(0, -1));
  await expect(run({ kind: "outage", sweep: { threshold: [3, 1] }, expected })).rejects.toThrow(/"outage" cannot be/);
});

test.each([
  "Octave-1-L\0",
  "# Created by Octave 7.3.0\n# name: r\n# type: int8 matrix\n# ndims: 2\n 5 1\n 1\n 2\n 3\n 4\n 5\n",
  "# Created by Octave 7.3.0\n# name: r\n# type: double_range\n# base, limit, increment\n1 9 1\n",
  "# name: a\n# type: scalar\n1\n\n# name: b\n# type: scalar\n2\n",
])("Octave's own format %j gets its cure", (text) => {
  expect(() => read(Buffer.from(text))).toThrow(/Octave's.*'-v7'/);
});

test("a lone matrix in Octave's text format is a table", () => {
  const text = "# Created by Octave 7.3.0\n# name: r\n# type: matrix\n# rows: 2\n# columns: 1\n -70\n -68\n";
  expect(read(Buffer.from(text)).readings).toEqual([-70, -68]);
});
