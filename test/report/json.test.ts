import { expect, test } from "vitest";
import { toJson } from "../../src/report/data/json.js";

test("JSON is indented and ends its last line", () => {
  expect(toJson({ a: [0.1, null] })).toBe('{\n  "a": [\n    0.1,\n    null\n  ]\n}\n');
});

test("infinities become strings, never null", () => {
  expect(JSON.parse(toJson({ high: Infinity, all: [-Infinity] }))).toEqual({ high: "Infinity", all: ["-Infinity"] });
});

test("NaN is an error that names its key", () => {
  expect(() => toJson([{ delay: Number.NaN }])).toThrow('"delay" is not a number');
});
