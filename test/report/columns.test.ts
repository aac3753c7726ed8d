import { expect, test } from "vitest";
import { alignColumns, plainText } from "../../src/report/tables/columns.js";

test("columns line up, whatever the lengths of rows and the marks on letters", () => {
  expect(alignColumns([["load", "S", "verdict"], ["z\u0303", "0.77", ""], ["10"]])).toEqual([
    "load  S     verdict",
    "z\u0303     0.77",
    "10",
  ]);
});

test("plain text cannot steer a terminal", () => {
  expect(plainText("κ-μ\r\n\u001b[2Jcell\u202e\n")).toBe("κ-μ [2Jcell");
});
