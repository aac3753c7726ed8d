import type { Cursor } from "../../input/tables/cursor.js";
import { GrowingArray } from "./growing-array.js";

/** The label of each reading in one column, for as long as the column has few enough. */
export class Labels {
  readonly names: string[] = [];
  tooMany = false;
  private readonly indices = new GrowingArray(Uint8Array);
  private readonly known = new Map<string | number, number>();

  constructor(
    readonly column: number,
    private readonly most: number,
  ) {}

  /** For each reading, the index of its label in `names`. */
  get ofReadings(): Uint8Array {
    return this.indices.filled;
  }

  add(cursor: Cursor): void {
    if (this.tooMany) return;
    const number = cursor.number(this.column);
    const key = Number.isNaN(number) ? cursor.text(this.column) : number;
    this.indices.push(this.known.get(key) ?? this.learn(key, cursor.text(this.column)));
  }

  private learn(key: string | number, name: string): number {
    const found = this.names.findIndex((other) => isSameLabel(other, name));
    const index = found < 0 ? this.names.push(name) - 1 : found;
    this.tooMany = this.names.length > this.most;
    this.known.set(key, index);
    return index;
  }
}

/** 37 and 37.0 are one label. */
export function isSameLabel(a: string, b: string): boolean {
  return a === b || (DECIMAL.test(a) && DECIMAL.test(b) && Number(a) === Number(b));
}

/** Longer numbers are names, such as addresses, and would lose digits. */
const DECIMAL = /^[+-]?\d{1,15}(?:\.\d*)?(?:e[+-]\d+)?$/i;
