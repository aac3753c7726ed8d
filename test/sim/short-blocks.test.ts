import { expect, test } from "vitest";
import { parseExpression } from "../../src/model/expression/parse.js";
import { fadingSource } from "../../src/sim/expression/source.js";
import { BLOCK, streamsFor } from "../../src/sim/random/stream.js";

test("skipping words leaves the state that drawing them would", () => {
  const [skipping, drawing] = [0, 1].map(() => streamsFor("skip")());
  skipping.skip(999);
  for (let i = 0; i < 999; i++) drawing.word();
  expect(skipping.state).toEqual(drawing.state);
});

test.each([
  "rice(kappa=3)",
  "kappa-mu(kappa=2, mu=0.3)",
  "eta-mu(eta=0.3, mu=0.4) * lognormal(sigma=4)",
  "alpha-mu(alpha=2.7, mu=1.3) / (rayleigh + hoyt(eta=0.5))",
  "sum(power(kappa-mu(kappa=2, mu=0.3)), 3)",
])("a short block of %s is the start of a whole one", (expression) => {
  const variable = parseExpression(expression);
  for (let length = 1; length < BLOCK; length += 37) {
    const [short, whole] = [new Float64Array(length), new Float64Array(BLOCK)];
    for (const block of [short, whole]) fadingSource(streamsFor(`short ${length}`), variable)(block);
    expect(short).toEqual(whole.subarray(0, length));
  }
});
