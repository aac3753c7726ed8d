import { describe, expect, it } from "vitest";
import { evaluateWithError } from "../../../src/analytic/formula/evaluate.js";
import { InputError } from "../../../src/model/errors.js";
import { readJsonLines } from "../../data.js";
import { expectClose } from "../support.js";

interface Row {
  formula: string;
  value: number | null;
  lossy?: boolean;
}

function expectRow({ formula, value, lossy }: Row): void {
  if (value === null) {
    expect(() => evaluateWithError(formula)).toThrow(InputError);
    return;
  }
  const result = evaluateWithError(formula);
  // The reference was itself rounded to a double.
  expect(Math.abs(result.value - value), formula).toBeLessThanOrEqual(result.error + Number.EPSILON * Math.abs(value));
  if (lossy) return;
  expect(result.loss, formula).toBeUndefined();
  expectClose(result.value, value);
}

describe("formulas agree with mpmath, within the error that they state", () => {
  it.each(readJsonLines<Row>("functions.jsonl"))("$formula", expectRow);
});

describe("random and awkward calls of the special functions agree with mpmath", () => {
  const rows = readJsonLines<Row & { kind: string }>("special.jsonl");
  it.each([...new Set(rows.map(({ kind }) => kind))])("%s", (kind) => {
    for (const row of rows.filter((other) => other.kind === kind)) expectRow(row);
  });
});
