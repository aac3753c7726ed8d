import { type Complex, parseComplex } from "../../input/tables/complex.js";
import { firstOfList } from "../../input/tables/decimals.js";
import type { RowView } from "../../input/tables/long-table.js";
import type { Row } from "../../input/tables/rows.js";
import { InputError, quote } from "../../model/errors.js";
import { Parts } from "../readings/parts.js";
import type { FitOptions, Unit } from "../result.js";

const NUMBER_AND_UNIT = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s?(db[a-zµμ]*|[mµμunp]?[wv])?$/i;
/** Skipping these would leave only the positive readings. */
const ACCOUNTING_NEGATIVE = /^(?:\(\d[\d.,]*\)|\d[\d.,]*-)$/;
const SUMMARY = /^(?:(?:grand |sub)?totals?|sum|mean|average|avg|median|min|max|std|stdev|count):?$/i;

function parseCell(cell = ""): RegExpExecArray | null {
  return NUMBER_AND_UNIT.exec(cell.replace(/[−–]/g, "-"));
}

export function holdsReading(row: Row, column: number): boolean {
  return !Number.isNaN(readingIn(row, column));
}

/** NaN where there is none. A spreadsheet's total or mean is a number, but no reading. */
export function readingIn({ cells, copies }: Row, column: number): number {
  if (copies?.[column] || (column > 0 && SUMMARY.test(cells[0]))) return Number.NaN;
  return Number(parseCell(firstOfList(cells[column] ?? "") ?? cells[column])?.[1]);
}

export function unitOf(symbol: string): Unit {
  if (/^db/i.test(symbol)) return "dbm";
  return /w$/i.test(symbol) ? "power" : "envelope";
}

/** Takes a reading from each row: one cell, or the I and Q of two. */
export class CellReader {
  readonly parts: Parts;
  private readonly suffixes = new Set<string>();
  private lists = 0;
  private firstList = "";

  constructor(
    private readonly columns: readonly number[],
    private readonly options: FitOptions,
  ) {
    this.parts = new Parts(options.missing);
  }

  /** Not finite where the row has none. */
  read(row: RowView): number {
    const { columns, options } = this;
    if (columns[0] > 0 && SUMMARY.test(row.firstCell ?? "")) return Number.NaN;
    if (row.copies && columns.some((column) => row.copies?.[column])) return Number.NaN;
    if (options.unit !== "iq") return this.numberAt(row, columns[0]);
    const { re, im } = this.complexIn(row);
    return this.parts.magnitudeOf(re, im);
  }

  /** Refuses units that were written after the readings, if they differ from the one that was given. */
  checkSuffixes(): void {
    const suffixes = [...this.suffixes];
    if (suffixes.length > 1)
      throw new InputError(`the readings mix ${suffixes.join(" and ")}; convert them to one unit`);
    if (suffixes.length === 0 || isAllowed(suffixes[0], this.options.unit)) return;
    throw new InputError(`the readings are written in ${suffixes[0]}; use --unit ${unitOf(suffixes[0])}`);
  }

  get notices(): string[] {
    if (this.lists === 0) return [];
    return [
      `cells such as ${quote(this.firstList)} hold a list, of which the first value was taken (${this.lists} in all)`,
    ];
  }

  private complexIn(row: RowView): Complex {
    const [first, second] = this.columns;
    if (second !== undefined) return { re: this.numberAt(row, first), im: this.numberAt(row, second) };
    const value = row.binary?.(first) ?? parseComplex(row.text(first)) ?? this.numberAt(row, first);
    return typeof value === "number" ? { re: value, im: 0 } : value;
  }

  private numberAt(row: RowView, column: number): number {
    const stored = row.binary?.(column);
    if (typeof stored === "number") return stored;
    const text = row.text(column);
    const match = parseCell(text) ?? this.parseList(text);
    if (!match && ACCOUNTING_NEGATIVE.test(text)) {
      throw new InputError(
        `line ${row.line}: ${quote(text)} may be a negative number; save it with a minus sign in front`,
      );
    }
    if (match?.[2]) this.suffixes.add(match[2]);
    return match ? Number(match[1]) : Number.NaN;
  }

  private parseList(text: string): RegExpExecArray | null {
    const first = firstOfList(text);
    if (first !== undefined && this.lists++ === 0) this.firstList = text;
    return parseCell(first);
  }
}

/** I and Q are amplitudes. */
export function isAllowed(symbol: string, unit: Unit): boolean {
  return unitOf(symbol) === (unit === "iq" ? "envelope" : unit);
}
