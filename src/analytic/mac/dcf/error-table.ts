// The error bounds of the DCF formulas are empirical: they are measured, not proved. In percent, a bound is
//   the entry for the regime + weight × the value's sensitivity (see bounds.ts).
// An entry covers the largest error that `npm run survey` shows there, with room to spare.

export type Bounded = "throughput" | "failure" | "drop" | "delay" | "p50" | "p90" | "p99";
export type ErrorTable<Regime extends string> = Readonly<Record<Bounded, Readonly<Record<Regime | "weight", number>>>>;

/** No bound is worth stating. */
const ROUGH = Infinity;

/** For a network that is solved as a fixed point: saturated, or of unlike groups. */
// biome-ignore format: a table
export const FIXED_POINT_ERRORS: ErrorTable<"usual" | "strained" | "priorities"> = {
  throughput: { usual:  2, strained:  7, priorities:     8, weight: 100 },
  failure:    { usual:  4, strained: 10, priorities:    12, weight:  50 },
  drop:       { usual: 12, strained: 20, priorities: ROUGH, weight:   4 },
  delay:      { usual:  3, strained: 16, priorities:    20, weight:  20 },
  p50:        { usual:  9, strained: 18, priorities:    18, weight:  30 },
  p90:        { usual: 11, strained: 16, priorities:    16, weight:  70 },
  p99:        { usual: 11, strained: 15, priorities:    15, weight: 250 },
};

/** Under a typed backoff rule that passes the trust test, no bound is less than these. */
export const RULE_ERRORS: Readonly<Partial<Record<Bounded, number>>> = {
  throughput: 2,
  failure: 15,
  drop: 20,
  delay: 4,
};

/**
 * What is added for each kind of rate control, and the weights of two sensitivities: how far the rates of ARF swing, and
 * the chance that the block ACK's window stalls.
 */
// biome-ignore format: a table
export const MODE_ERRORS: Readonly<Record<Bounded, Record<"ideal" | "arf" | "swing" | "stall", number>>> = {
  throughput: { ideal:  2, arf:     3, swing: 100, stall:  30 },
  failure:    { ideal:  3, arf:     4, swing:  30, stall:  50 },
  drop:       { ideal: 10, arf: ROUGH, swing:   0, stall: 100 },
  delay:      { ideal:  2, arf:     3, swing: 100, stall: 100 },
  p50:        { ideal: ROUGH, arf: ROUGH, swing: 0, stall: 100 },
  p90:        { ideal: ROUGH, arf: ROUGH, swing: 0, stall: 100 },
  p99:        { ideal: ROUGH, arf: ROUGH, swing: 0, stall: 100 },
};

/** For like stations with Poisson arrivals. */
// biome-ignore format: a table
export const QUEUE_ERRORS: ErrorTable<"light" | "knee" | "overloaded" | "strained"> = {
  throughput: { light:  1, knee:     2, overloaded:  1, strained:     4, weight:  40 },
  failure:    { light:  9, knee:    20, overloaded: 15, strained:    16, weight:  50 },
  drop:       { light:  6, knee:    19, overloaded: 13, strained:    21, weight:  50 },
  delay:      { light: 11, knee:    11, overloaded: 17, strained:    21, weight: 200 },
  p50:        { light:  4, knee: ROUGH, overloaded:  6, strained:    10, weight: 200 },
  p90:        { light: 19, knee:    16, overloaded: 15, strained: ROUGH, weight: 100 },
  p99:        { light: 18, knee: ROUGH, overloaded: 18, strained: ROUGH, weight: 400 },
};
