import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { readText } from "../../src/input/text/text.js";
import { InputError } from "../../src/model/errors.js";

const folder = mkdtempSync(join(tmpdir(), "fadesim-text-"));
afterAll(() => rmSync(folder, { recursive: true }));

function read(bytes: Buffer, maxBytes = 1e6): string {
  const path = join(folder, "file");
  writeFileSync(path, bytes);
  return readText(path, maxBytes);
}

const TEXT = "µW – level\n1.5\n";

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a byte-order mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16 LE", Buffer.from(TEXT, "utf16le")],
  ["UTF-16 LE with a byte-order mark", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["UTF-16 BE", Buffer.from(TEXT, "utf16le").swap16()],
  ["UTF-16 BE with a byte-order mark", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
  ["Windows-1252", Buffer.from("\xb5W \x96 level\n1.5\n", "latin1")],
  ["CRLF", Buffer.from(TEXT.replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(TEXT.replaceAll("\n", "\r"))],
])("%s gives the same text", (_, bytes) => {
  expect(read(bytes)).toBe(TEXT);
});

test("a file may be as large as the limit, and no larger", () => {
  expect(read(Buffer.alloc(200_000, "a"), 200_000)).toHaveLength(200_000);
  expect(() => read(Buffer.alloc(200_001, "a"), 200_000)).toThrow(/larger than 0.2 MB/);
});

test.runIf(existsSync("/dev/zero"))("an endless device stops at the limit", () => {
  expect(() => readText("/dev/zero", 1e6)).toThrow(/larger than 1 MB/);
});

test("a missing file, a folder and a workbook are each refused with a cure", () => {
  expect(() => readText(join(folder, "absent"), 100)).toThrow(InputError);
  expect(() => readText(join(folder, "absent"), 100)).toThrow(/no such file; check/);
  expect(() => readText(folder, 100)).toThrow(/folder; name a file/);
  expect(() => read(Buffer.from("PK\x03\x04\x14\x00\x06\x00", "latin1"))).toThrow(/binary data.*save it as/);
});
