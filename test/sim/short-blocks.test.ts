import { expect, test } from "vitest";
import { parseExpression } from "../../src/model/expression/parse.js";
import { fadingSource } from "../../src/sim/expression/source.js";
import { jumpBlock } from "../../src/sim/random/jump.js";
import { BLOCK, streamsFor } from "../../src/sim/random/stream.js";

test("a jump leaves the state that drawing a block of words would", () => {
  const drawing = streamsFor("jump")();
  const jumped = new Int32Array(4);
  jumpBlock(drawing.state, jumped);
  for (let i = 0; i < BLOCK; i++) drawing.word();
  expect(jumped).toEqual(drawing.state);
});

test("a list of words holds those that come one by one", () => {
  const [filling, drawing] = [0, 1].map(() => streamsFor("fill")());
  const words = new Int32Array(99);
  filling.fill(words);
  expect([...words, filling.word()]).toEqual(Array.from({ length: 100 }, () => drawing.word()));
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
