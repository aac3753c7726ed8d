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
  expect(Math.abs(result.value - value)).toBeLessThanOrEqual(result.error + Number.EPSILON * Math.abs(value));
  if (lossy) return;
  expect(result.loss).toBeUndefined();
  expectClose(result.value, value);
}

describe("formulas agree with mpmath, within the error that they state", () => {
  const rows = readJsonLines<Row>("functions.jsonl").filter(
    ({ formula }) => !/\b(sum|product|integral|root)\(/.test(formula),
  );
  it.each(rows)("$formula", expectRow);
});
