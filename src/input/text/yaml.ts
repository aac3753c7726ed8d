import {
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  type Node,
  Parser,
  parseDocument,
  type YAMLError,
} from "yaml";
import { InputError, quote } from "../../model/errors.js";
import { foldName } from "../../model/values/names.js";
import { findSlip, NO_TABS } from "./layout.js";

export const ZERO_WIDTH = /[\u200b\u2060]/g;

const MAX_DEPTH = 10;
const MAX_VALUES = 100_000;
/** A long text counts as one value for every so many characters, since an alias could repeat it. */
const CHARACTERS_PER_VALUE = 50;
const MAX_SYNTAX_ERRORS = 5;

export interface LineProblem {
  /** 0 for a problem that has none. */
  readonly line: number;
  readonly message: string;
}

/** A YAML or JSON text. Every scalar is left as text, for the key's own reader: YAML would take `010` for 8. */
export interface Parsed {
  /** Undefined when the text is too broken to say what it holds. */
  readonly value: unknown;
  readonly problems: readonly LineProblem[];
  /** The line of the key at `path`, however it is spelled. */
  lineOf(path: readonly string[]): number | undefined;
}

const QUOTE_FORMULA = "inside { } or [ ], a formula with square brackets needs quotes around it";
const NO_PAIR = 'this is no "key: value" line; put a colon and a space after the key';
const HINTS: Partial<Record<YAMLError["code"], string>> = {
  TAB_AS_INDENT: NO_TABS,
  MULTIPLE_DOCS: "a second document starts here; keep one experiment in each file",
  BLOCK_AS_IMPLICIT_KEY: 'a key stands inside a value; put a value that holds ": " in quotes',
  MULTILINE_IMPLICIT_KEY: NO_PAIR,
};

export function parseYaml(written: string): Parsed {
  const text = tidied(written);
  checkNesting(text);
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { schema: "failsafe", uniqueKeys: false, prettyErrors: false, lineCounter });
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line;
  const broken = new Map<number, string>();
  // The first error on a line causes the others there.
  for (const { pos, code, message } of document.errors.toReversed()) {
    const ofMessage = message.startsWith("Implicit map keys") ? NO_PAIR : undefined;
    const inFormula =
      /\w\([^)\n]*$/.test(text.slice(Math.max(0, pos[0] - 100), pos[0])) &&
      /^[[\]]/.test(text.slice(pos[0], pos[0] + 1));
    const hint = inFormula ? QUOTE_FORMULA : (ofMessage ?? HINTS[code]);
    broken.set(
      lineAt(pos[0]),
      hint ?? `this is not valid YAML or JSON (${message}); check brackets, commas and quotes`,
    );
  }
  const walk = new Walk(text, lineAt);
  const value = broken.size > 0 ? undefined : walk.valueOf(document.contents, []);
  const slip = broken.size > 0 ? findSlip(text) : undefined;
  if (slip) {
    for (const line of broken.keys()) if (line >= slip.confusesFrom) broken.delete(line);
    broken.set(slip.line, slip.message);
  }
  const syntax = [...broken].map(([line, message]) => ({ line, message })).sort((a, b) => a.line - b.line);
  return {
    value,
    problems: [...syntax.slice(0, MAX_SYNTAX_ERRORS), ...walk.problems],
    lineOf: (path) => walk.lineOf(path),
  };
}

/**
 * Text copied from a web page or a PDF has odd spaces, or a Markdown fence. Editors allow // comments in JSON.
 * Only the spaces of no width shift what follows them.
 */
export function tidied(text: string): string {
  return text
    .replace(/[\u00a0\u2007\u202f]/g, " ")
    .replace(ZERO_WIDTH, "")
    .replace(/^(?:[ \t]*\/\/|```).*/gm, (line) => " ".repeat(line.length));
}

/** A null is the same as no value. A word processor's curly quotes count as quotes. */
function textOf(node: unknown): string {
  if (!isScalar(node)) return "";
  const text = String(node.value ?? "");
  if (node.type !== "PLAIN") return text;
  return /^(?:null|~)$/i.test(text) ? "" : text.replace(/^[“„‘]([^“”‘’]*)[”“’]$/, "$1");
}

/** Runs before the real parse, which would recurse. */
function checkNesting(text: string): void {
  const parser = new Parser();
  let tokens = 0;
  for (const token of new Lexer().lex(text)) {
    Array.from(parser.next(token));
    if (parser.stack.length > MAX_DEPTH + 2)
      throw new InputError(`it nests more than ${MAX_DEPTH} levels deep; flatten it`);
    if (++tokens > 5 * MAX_VALUES) throw tooManyValues();
  }
}

function tooManyValues(): InputError {
  return new InputError(`it holds more than ${MAX_VALUES} values, with its aliases expanded; shorten it`);
}

function isOpenExpression(value: unknown): value is string {
  return typeof value === "string" && value.split("(").length > value.split(")").length && value.length < 10_000;
}

class Walk {
  readonly problems: LineProblem[] = [];
  private readonly lines = new Map<string, number>();
  private readonly anchors = new Map<string, { value: unknown; size: number }>();
  private size = 0;

  constructor(
    private readonly text: string,
    private readonly lineAt: (offset: number) => number,
  ) {}

  lineOf(path: readonly string[]): number | undefined {
    return this.lines.get(path.map(foldName).join("\n"));
  }

  valueOf(node: unknown, path: readonly string[]): unknown {
    const before = this.size++;
    const value = this.read(node, path);
    const { anchor } = (node ?? {}) as Node;
    if (anchor) this.anchors.set(anchor, { value, size: this.size - before });
    if (this.size > MAX_VALUES) throw tooManyValues();
    return value;
  }

  private read(node: unknown, path: readonly string[]): unknown {
    if (isSeq(node)) return this.list(node.items as Node[], path, node.flow === true);
    if (isMap(node)) return this.mapping(node.items as { key: Node; value: Node | null }[], path, node.flow === true);
    if (!isAlias(node)) return this.scalar(node as Node, path);
    const target = this.anchors.get(node.source);
    if (!target)
      this.complain(node, `the alias ${quote(node.source)} has no anchor above it; define one, or quote the value`);
    this.size += target?.size ?? 0;
    return target?.value;
  }

  private scalar(node: Node, path: readonly string[]): string {
    const text = textOf(node);
    this.size += Math.floor(text.length / CHARACTERS_PER_VALUE);
    if (text.includes("\ufffd")) {
      this.complain(node, `${path.join(".")}: some letters here are in an unknown code page; save the file as UTF-8`);
    }
    return text;
  }

  private list(items: readonly Node[], path: readonly string[], flow: boolean): unknown[] {
    const values: unknown[] = [];
    for (const item of items) {
      const [value, last] = [this.valueOf(item, path), values.at(-1)];
      // In [ ], YAML also splits at the commas inside an expression's brackets.
      if (flow && isOpenExpression(last) && typeof value === "string") values[values.length - 1] = `${last}, ${value}`;
      else values.push(value);
    }
    if (flow && values.length === items.length && items.length > 1) this.checkCommas(items, path);
    return values;
  }

  /** `[0,5]` is two numbers. `[0,5, 1,5]`, `[0,05]` and `[1,5 dB]` were not meant as four and two. */
  private checkCommas(items: readonly Node[], path: readonly string[]): void {
    const source = this.text.slice(items[0].range?.[0], items.at(-1)?.range?.[1]).replace(/#.*/g, "");
    const parts = source.split(/,\s+/);
    const pairs = parts.length > 1 && parts.every((part) => /^[^,]*$|^\D?\d+,\d+[^,.]*$/.test(part));
    const telling = /\d,0\d|\d,\d+ ?(?:db|%|[;\s]\s*\d)/i.test(source);
    if (!items.every(isScalar) || !/\d,\d/.test(source) || !(pairs || telling)) return;
    const hint = "write decimals with a point, thousands without a separator, and a space after each comma of a list";
    this.complain(items[0], `${path.join(".")}: this list seems to hold decimal commas; ${hint}`);
  }

  private mapping(
    pairs: readonly { key: Node; value: Node | null }[],
    path: readonly string[],
    flow: boolean,
  ): unknown {
    const entries = new Map<string, unknown>();
    let previous = "";
    for (const { key, value } of pairs) {
      const written = isScalar(key) ? textOf(key) : "?";
      // YAML takes {from:1} for one key without a value.
      const [name, joined] = flow && value === null ? written.split(/:(.*)/s) : [written];
      const [here, last] = [[...path, name], entries.get(previous)];
      // In { }, the rest of a value after a comma becomes a key of its own.
      if (flow && value === null && typeof last === "string" && (isOpenExpression(last) || /^\d/.test(name))) {
        entries.set(previous, `${last},${written}`);
      } else if (entries.has(name)) {
        this.complain(key, `${here.join(".")}: this key is given twice, first on line ${this.lineOf(here)}; keep one`);
      } else {
        this.lines.set(here.map(foldName).join("\n"), this.lineAt(key?.range?.[0] ?? 0));
        entries.set(name, joined ?? this.valueOf(value, here));
        previous = name;
      }
    }
    return Object.fromEntries(entries);
  }

  private complain(node: Node | null, message: string): void {
    if (this.problems.length < 50) this.problems.push({ line: this.lineAt(node?.range?.[0] ?? 0), message });
  }
}
