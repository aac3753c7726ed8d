import { describe, expect, test } from "vitest";
import { readJsonLines } from "../data.js";
import { expectClose, law, QUANTITIES } from "./support.js";

interface Row {
  readonly expr: string;
  readonly x: number;
  readonly pdf?: number;
  readonly cdf?: number;
  readonly sf?: number;
  readonly moment?: number;
  readonly value: number;
}

describe.for(["distributions.jsonl", "wide-ranges.jsonl", "edge-cases.jsonl"])("%s holds to 1e-10", (file) => {
  test.for(readJsonLines<Row>(file))("row %$: $expr", (row) => {
    expect.hasAssertions();
    for (const method of ["auto", "integral"] as const) {
      const distribution = law(row.expr, method);
      if (row.moment !== undefined) expectClose(distribution.moment(row.moment), row.value);
      for (const name of QUANTITIES) {
        const expected = row[name];
        if (expected !== undefined) expectClose(distribution[name](row.x), expected);
      }
    }
  });
});
