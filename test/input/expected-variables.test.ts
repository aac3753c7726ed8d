import { expect, test } from "vitest";
import { numericArray } from "../../src/input/arrays/array.js";
import { tableOfVariables } from "../../src/input/expected/variables.js";

const OUTLINE = { kind: "link", fixed: {}, axes: { snr: [1, 2, 4] }, sweep: {}, tolerance: {} };

test.each([
  ["usual headings", { EbN0_dB: [3], BER: [3], SER: [3] }, ["EbN0_dB", "BER", "SER"]],
  ["a name rather than its usual heading", { snr: [3], EbN0: [3], outage: [3], Pout: [3] }, ["snr", "outage"]],
  ["no letter, constant or other curve", { outage: [3], C: [3], Pe: [1], SER: [9] }, ["outage"]],
  ["a letter that stands alone", { snr: [3], C: [3] }, ["snr", "C"]],
  ["a matrix under a usual heading", { BER: [3, 2] }, ["snr", "BER"]],
])("the columns of a workspace are %s", (_, shapes, header) => {
  const variables = Object.entries(shapes).map(([name, shape]) => numericArray(name, shape, (index) => index));
  expect(tableOfVariables(OUTLINE, variables, undefined).header).toEqual(header);
});
