import { InputError, quote } from "../errors.js";
import { OPERATORS, type Operators } from "../operators/registry.js";
import { findName, foldName, suggest } from "../values/names.js";
import { fromDecibels, readQuantity } from "../values/quantity.js";
import { FAMILIES, LAW_PARAMETERS, parametersOf } from "./families.js";

const EXPRESSION_LIMITS = { characters: 10_000, nesting: 32, laws: 100, copies: 10_000 } as const;

/** A law as it was written. `at` and `positions` are offsets into the text, for messages. */
export interface LawSyntax {
  readonly type: "law";
  readonly name: string;
  readonly values: Record<string, number>;
  readonly positions: Record<string, number>;
  readonly at: number;
}

export interface OperationSyntax {
  readonly type: keyof Operators;
  readonly operands: readonly Syntax[];
  readonly numbers: readonly number[];
}

export type Syntax = LawSyntax | OperationSyntax;

const OPERATOR_TYPES = Object.keys(OPERATORS) as (keyof Operators)[];
const CALLS = OPERATOR_TYPES.filter((type) => OPERATORS[type].call);

const NAME = /\p{L}[\p{L}\d]*(?:[_\-‐-–−]\p{L}+)*/uy;
const VALUE = /[^,;()=]*/y;
const OTHER_NAMES: Readonly<Record<string, string>> = { rician: "rice", ricean: "rice", nakagamiq: "hoyt" };

/** An error that shows the text with a caret under the offending character. */
export function errorAt(text: string, at: number, message: string): InputError {
  const start = Math.max(0, at - 60);
  const excerpt = text.slice(start, at + 40).replace(/\p{Cc}/gu, " ");
  return new InputError(`${message} (character ${at + 1})\n    ${excerpt}\n    ${" ".repeat(at - start)}^`);
}

/** Reads the value of a law's parameter, in dB where that makes sense. */
export function readParameter(name: string, raw: unknown): number {
  const { value, unit } = readQuantity(raw);
  const decibels = LAW_PARAMETERS[name]?.decibels;
  if (unit === "") return value;
  if (unit === "db" && decibels) return decibels === "ratio" ? fromDecibels(value) : value;
  const others = Object.keys(LAW_PARAMETERS).filter((other) => LAW_PARAMETERS[other].decibels);
  throw new InputError(`${name} takes a bare number, not ${quote(raw)}; dB is for ${others.join(", ")}`);
}

/** Parses laws, calls and brackets that are joined by infix operators. */
export function parseSyntax(text: string): { root: Syntax; laws: LawSyntax[] } {
  if (text.length > EXPRESSION_LIMITS.characters) {
    throw new InputError(`an expression may have at most ${EXPRESSION_LIMITS.characters} characters`);
  }
  const parser = new Parser(text);
  return { root: parser.whole(), laws: parser.laws };
}

class Parser {
  readonly laws: LawSyntax[] = [];
  private at = 0;
  private depth = 0;

  constructor(private readonly text: string) {}

  whole(): Syntax {
    const root = this.expression();
    if (this.peek() !== "") this.fail(`unexpected ${quote(this.peek())}; join laws with *, / or +`);
    return root;
  }

  private expression(): Syntax {
    if (++this.depth > EXPRESSION_LIMITS.nesting) this.fail(`brackets nest at most ${EXPRESSION_LIMITS.nesting} deep`);
    const inside = this.chain(0);
    this.depth--;
    return inside;
  }

  /** Operands joined, from the left, by operators that bind more tightly than `precedence`. */
  private chain(precedence: number): Syntax {
    let left = this.operand();
    for (;;) {
      const symbol = this.peek();
      const type = OPERATOR_TYPES.find((other) => OPERATORS[other].infix?.symbols.includes(symbol));
      if (!type || precedenceOf(type) <= precedence) return left;
      this.take(symbol);
      left = { type, operands: [left, this.chain(precedenceOf(type))], numbers: [] };
    }
  }

  private operand(): Syntax {
    if (this.take("(")) return this.closed(this.expression());
    if (/[\d.]/.test(this.peek())) this.fail("a number is not a law; scale a law with omega, as in rayleigh(omega=2)");
    const at = this.at;
    const written = this.match(NAME) || this.fail("expected a law, such as rayleigh or rice(kappa=3)");
    const known = [...Object.keys(FAMILIES), ...CALLS];
    const name = findName(written, known);
    if (!name) {
      const other = findName(written, Object.keys(OTHER_NAMES));
      this.fail(`unknown model ${quote(written)}; ${suggest(other ? OTHER_NAMES[other] : written, known)}`, at);
    }
    const type = CALLS.find((call) => call === name);
    if (!type) return this.law(name, at);
    this.expect("(");
    const operands = [this.expression()];
    return this.closed({ type, operands, numbers: OPERATORS[type].call?.copies ? [this.copies(type)] : [] });
  }

  private copies(call: string): number {
    if (!this.take(",")) this.fail(`${call} needs the number of copies, as in ${call}(power(rayleigh), 3)`);
    const at = this.at;
    const count = this.value("n");
    if (Number.isInteger(count) && count >= 1 && count <= EXPRESSION_LIMITS.copies) return count;
    return this.fail(`the number of copies must be a whole number from 1 to ${EXPRESSION_LIMITS.copies}`, at);
  }

  private law(name: string, at: number): LawSyntax {
    const law: LawSyntax = { type: "law", name, values: {}, positions: {}, at };
    if (this.laws.push(law) > EXPRESSION_LIMITS.laws) {
      this.fail(`an expression may hold at most ${EXPRESSION_LIMITS.laws} laws`, at);
    }
    if (!this.take("(") || this.take(")")) return law;
    do this.argument(law);
    while (this.take(","));
    return this.closed(law);
  }

  private argument(law: LawSyntax): void {
    const known = Object.keys(parametersOf(law.name));
    if (known.length === 0) this.fail(`${law.name} takes no parameters`);
    if (/\d/.test(this.peek()) && /\d,$/.test(this.text.slice(0, this.at))) {
      this.fail("this looks like a decimal comma; write decimals with a point, as in 1.5", this.at - 1);
    }
    const at = this.at;
    const written = this.match(NAME) || this.fail(`expected a named parameter, as in ${law.name}(${known[0]}=1)`);
    const name = findName(written, known);
    if (!name) {
      const cure = suggest(foldName(written) === "k" ? "kappa" : written, known);
      this.fail(`${law.name} has no parameter ${quote(written)}; ${cure}`, at);
    }
    if (name in law.values) this.fail(`${name} is given twice`, at);
    this.expect("=");
    law.positions[name] = this.at;
    law.values[name] = this.value(name);
  }

  private value(name: string): number {
    const at = this.at;
    const raw = this.match(VALUE);
    if (this.peek() === "=") this.fail("separate parameters with commas", at);
    try {
      return readParameter(name, raw);
    } catch (error) {
      return this.fail((error as InputError).message, at);
    }
  }

  private closed<T>(inside: T): T {
    this.expect(")");
    return inside;
  }

  private peek(): string {
    this.match(/\s*/y);
    return this.text.charAt(this.at);
  }

  private take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    this.peek();
    return true;
  }

  private expect(character: string): void {
    if (!this.take(character)) this.fail(`expected "${character}"`);
  }

  private match(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0] ?? "";
    this.at += found.length;
    return found;
  }

  private fail(message: string, at = this.at): never {
    throw errorAt(this.text, at, message);
  }
}

/** Laws and calls never need brackets, so they bind most tightly. */
function precedenceOf(type: Syntax["type"]): number {
  return type === "law" ? Infinity : (OPERATORS[type].infix?.precedence ?? Infinity);
}

/** The standard spelling of an expression. */
export function formatSyntax(node: Syntax): string {
  if (node.type === "law") {
    const given = Object.keys(parametersOf(node.name)).filter((name) => name in node.values);
    const values = given.map((name) => `${name}=${node.values[name]}`).join(", ");
    return values ? `${node.name}(${values})` : node.name;
  }
  const { type, operands, numbers } = node;
  const { infix } = OPERATORS[type];
  if (!infix) return `${type}(${[...operands.map(formatSyntax), ...numbers].join(", ")})`;
  const bracketed = (inner: Syntax, needed: boolean): string =>
    needed ? `(${formatSyntax(inner)})` : formatSyntax(inner);
  const [left, right] = operands;
  return [
    bracketed(left, precedenceOf(left.type) < infix.precedence),
    infix.symbols[0],
    bracketed(right, precedenceOf(right.type) <= infix.precedence),
  ].join(" ");
}
