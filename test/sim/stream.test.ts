import { sampleCorrelation } from "simple-statistics";
import { expect, test } from "vitest";
import { poisson } from "../../src/sim/random/poisson.js";
import { RejectionTable } from "../../src/sim/random/rejection-table.js";
import { BLOCK, Stream, streamsFor } from "../../src/sim/random/stream.js";
import { Draws, exponential, normal, unitGamma } from "../../src/sim/random/variates.js";

const repeat = <T>(count: number, draw: () => T) => Array.from({ length: count }, draw);

test("the generator gives the words of the reference xoshiro128++", () => {
  const stream = new Stream(Int32Array.of(1, 2, 3, 4));
  expect(repeat(6, () => stream.word() >>> 0)).toEqual([641, 1573767, 3222811527, 3517856514, 836907274, 4247214768]);
});

test("the step that the tables write out is that of the generator", () => {
  const [viaTable, plain] = [0, 1].map(() => streamsFor("same")());
  new RejectionTable(1, 1).fill(viaTable, new Float64Array(BLOCK));
  expect(repeat(2 * BLOCK, () => plain.word()).indexOf(viaTable.word())).toBeGreaterThanOrEqual(BLOCK);
});

test("keys that seedrandom would confuse give unrelated streams", () => {
  const series = ["1", "11", "111", "2"].map((key) => {
    const stream = streamsFor(key)();
    return repeat(10_000, () => stream.uniform());
  });
  for (const other of series.slice(1)) expect(Math.abs(sampleCorrelation(series[0], other))).toBeLessThan(0.045);
});

test("successive draws from a table are uncorrelated", () => {
  const draws = new Draws(normal(streamsFor("lags")));
  const values = repeat(200_000, () => draws.next());
  for (const series of [values, values.map((value) => value * value)]) {
    for (const lag of [1, 2, 3, BLOCK]) {
      expect(Math.abs(sampleCorrelation(series.slice(lag), series.slice(0, -lag)))).toBeLessThan(0.01);
    }
  }
});

test("draws are the same one at a time and in bulk", () => {
  const [single, bulk] = [0, 1].map(() => new Draws(exponential(streamsFor("bulk"))));
  for (const count of [1, 700, 0, 700, BLOCK, 3, 3 * BLOCK]) {
    const values = new Float64Array(count);
    bulk.copyTo(values, count);
    expect([...values]).toEqual(repeat(count, () => single.next()));
  }
});

test("a table gives the same draws however many others are in use between them", () => {
  const [alone, crowded] = [0, 1].map(() => new Draws(exponential(streamsFor("places"))));
  const others = Array.from({ length: 20 }, (_, i) => unitGamma(streamsFor("others"), 2 + i));
  const expected = repeat(3 * BLOCK, () => alone.next());
  const drawn = repeat(3, () => {
    for (const fill of others) fill(new Float64Array(BLOCK));
    return repeat(BLOCK, () => crowded.next());
  });
  expect(drawn.flat()).toEqual(expected);
});

test.each([1, 3, 8, 1000])("whole numbers below %d are equally likely", (count) => {
  const [stream, hits] = [streamsFor("below")(), new Array(count).fill(0)];
  for (let i = 0; i < 1000 * count; i++) hits[stream.below(count)]++;
  expect(hits).toHaveLength(count);
  for (const hit of hits) expect(Math.abs(hit - 1000)).toBeLessThan(5 * Math.sqrt(1000));
});

test.each([0.3, 40, 1e4, 1e12])("a Poisson count of mean %d has that mean and variance", (mean) => {
  const stream = streamsFor("poisson")();
  const scores = repeat(4000, () => (poisson(stream, mean) - mean) / Math.sqrt(mean));
  expect(Math.abs(scores.reduce((sum, z) => sum + z) / 4000)).toBeLessThan(0.07);
  expect(Math.abs(scores.reduce((sum, z) => sum + z * z, 0) / 4000 - 1)).toBeLessThan(0.16);
});
