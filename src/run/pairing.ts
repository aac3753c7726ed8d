import { type PointResult, paramsKey } from "./results.js";

type Placed = Pick<PointResult, "params">;

/** Stored results may hold a value in dB as another Node converted it, which differs in the last bit or two. */
const ROUNDING = 4 * Number.EPSILON;
/** Values that differ by rounding alone agree to both of these numbers of digits, or at least to one. */
const DIGITS = [12, 11];

/** Whether two plain values are equal, but for the last bits of their numbers. */
export function sameButForRounding(a: unknown, b: unknown): boolean {
  if (typeof a === "number" && typeof b === "number")
    return a === b || Math.abs(a - b) <= ROUNDING * Math.min(Math.abs(a), Math.abs(b));
  if (!a || !b || typeof a !== "object" || typeof b !== "object") return a === b;
  return Object.keys({ ...a, ...b }).every((key) => sameButForRounding(Reflect.get(a, key), Reflect.get(b, key)));
}

/** A search among `points` for the one with the same values of the swept keys. */
export function pairedBy<P extends Placed>(points: readonly P[]): (wanted: Placed) => P | undefined {
  const exact = new Map(points.map((point) => [paramsKey(point), point]));
  const rounded = new Map(points.flatMap((point) => DIGITS.map((digits) => [paramsKey(point, digits), point])));
  return (wanted) =>
    exact.get(paramsKey(wanted)) ??
    DIGITS.map((digits) => rounded.get(paramsKey(wanted, digits))).find(
      (point) => point && sameButForRounding(point.params, wanted.params),
    );
}
