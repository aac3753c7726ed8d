import type { RowView } from "../../input/tables/long-table.js";
import { GrowingArray } from "./growing-array.js";

/** The label of each reading in one column, for as long as the column has few enough. */
export class Labels {
  readonly names: string[] = [];
  tooMany = false;
  private readonly indices = new GrowingArray(Uint8Array);
  private readonly known = new Map<string, number>();

  constructor(
    readonly column: number,
    private readonly most: number,
  ) {}

  /** For each reading, the index of its label in `names`. */
  get ofReadings(): Uint8Array {
    return this.indices.filled;
  }

  add(row: RowView): void {
    if (this.tooMany) return;
    const name = row.text(this.column);
    this.indices.push(this.known.get(name) ?? this.learn(name));
  }

  private learn(name: string): number {
    const found = this.names.findIndex((other) => isSameLabel(other, name));
    const index = found < 0 ? this.names.push(name) - 1 : found;
    this.tooMany = this.names.length > this.most;
    this.known.set(name, index);
    return index;
  }
}

/** 37 and 37.0 are one label. */
export function isSameLabel(a: string, b: string): boolean {
  return a === b || (DECIMAL.test(a) && DECIMAL.test(b) && Number(a) === Number(b));
}

/** Longer numbers are names, such as addresses, and would lose digits. */
const DECIMAL = /^[+-]?\d{1,15}(?:\.\d*)?(?:e[+-]\d+)?$/i;
