import { errorAt, InputError, quote } from "../errors.js";
import { CONSTANT_RANGE } from "../laws/constant.js";
import { OPERATORS, type Operators } from "../operators/registry.js";
import { foldName, suggest } from "../values/names.js";
import { describeRange, fromDecibels, readQuantity } from "../values/quantity.js";
import { ALIASES, FAMILIES, findNameOrAlias, LAW_PARAMETERS, parametersOf } from "./families.js";

const EXPRESSION_LIMITS = { characters: 10_000, nesting: 32, laws: 100, numbers: 100, copies: 10_000 } as const;
/** Of the size of an exponent. */
const EXPONENT_RANGE = { min: 1e-6, max: 1e3 };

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
  readonly at: number;
}

interface NumberSyntax {
  readonly type: "number";
  readonly value: number;
}

export type Syntax = LawSyntax | NumberSyntax | OperationSyntax;

const OPERATOR_TYPES = Object.keys(OPERATORS) as (keyof Operators)[];
const CALLS = OPERATOR_TYPES.filter((type) => OPERATORS[type].call);

const NAME = /\p{L}[\p{L}\d]*(?:[_\-‐-–−]\p{L}+)*/uy;
const VALUE = /[^,;()=]*/y;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:e[+\-−]?\d+)?/iy;
const MINUS = /[-−]\s*/y;
const RAISED = /\^|\*\*/y;

const DECIMAL_COMMA = "this looks like a decimal comma; write decimals with a point, as in 1.5";

/** Reads the value of a law's parameter, in dB where that makes sense. */
export function readParameter(name: string, raw: unknown): number {
  const { value, unit } = readQuantity(raw);
  const decibels = LAW_PARAMETERS[name]?.decibels;
  if (unit === "") return value;
  if (unit === "db" && decibels) return decibels === "ratio" ? fromDecibels(value) : value;
  const others = Object.keys(LAW_PARAMETERS).filter((other) => LAW_PARAMETERS[other].decibels);
  throw new InputError(`${name} takes a bare number, not ${quote(raw)}; dB is for ${others.join(", ")}`);
}

/** Parses laws, numbers, calls and brackets that are joined by infix operators. */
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
  private numbers = 0;

  constructor(private readonly text: string) {}

  whole(): Syntax {
    const root = this.expression();
    if (/[-−]/.test(this.peek())) this.fail("a difference could be negative, so there is no subtraction");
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
    let left = this.raised();
    for (;;) {
      const [symbol, at] = [this.peek(), this.at];
      const type = OPERATOR_TYPES.find((other) => OPERATORS[other].infix?.symbols.includes(symbol));
      if (!type || precedenceOf(type) <= precedence) return left;
      this.take(symbol);
      left = { type, operands: [left, this.chain(precedenceOf(type))], numbers: [], at };
    }
  }

  /** An operand, perhaps to a power: `X^2`, `X^-0.8` or `X^(1/3)`. */
  private raised(): Syntax {
    const base = this.operand();
    this.peek();
    const at = this.at;
    if (!this.match(RAISED)) return base;
    const bracketed = this.take("(");
    let exponent = this.signedNumber();
    if (bracketed) exponent = this.closed(this.take("/") ? exponent / this.signedNumber() : exponent);
    if (!(Math.abs(exponent) >= EXPONENT_RANGE.min && Math.abs(exponent) <= EXPONENT_RANGE.max)) {
      this.fail(`the size of an exponent must be ${describeRange(EXPONENT_RANGE)}`, at + 1);
    }
    this.peek();
    if (this.match(RAISED)) this.fail("a power of a power needs brackets, as in (X^2)^3", this.at - 1);
    return { type: "exponent", operands: [base], numbers: [exponent], at };
  }

  private signedNumber(): number {
    this.take("+");
    const sign = this.match(MINUS) ? -1 : 1;
    return sign * this.number("an exponent is a number, as in X^-0.8 or X^(1/3)");
  }

  private number(otherwise: string): number {
    const { numbers } = EXPRESSION_LIMITS;
    if (++this.numbers > numbers) this.fail(`an expression may hold at most ${numbers} constants and exponents`);
    return Number((this.match(NUMBER) || this.fail(otherwise)).replace("−", "-"));
  }

  private constant(): Syntax {
    const at = this.at;
    const value = this.number("expected a number, such as 0.5");
    if (this.match(/\s*db\b/iy)) {
      this.fail("dB could mean an envelope or a power here; write the linear value, or use omega=3 dB in a law", at);
    }
    if (this.depth === 1 && this.match(/,\d/y)) this.fail(DECIMAL_COMMA, this.at - 2);
    if (value >= CONSTANT_RANGE.min && value <= CONSTANT_RANGE.max) return { type: "number", value };
    return this.fail(`a constant must be positive, ${describeRange(CONSTANT_RANGE)}`, at);
  }

  private operand(): Syntax {
    if (this.take("(")) return this.closed(this.expression());
    if (/[\d.]/.test(this.peek())) return this.constant();
    const at = this.at;
    if (this.match(MINUS)) this.fail("a constant must be positive and linear, such as 0.5", at);
    const written = this.match(NAME) || this.fail("expected a law, such as rayleigh or rice(kappa=3)");
    const known = [...Object.keys(FAMILIES), ...CALLS];
    const name = findNameOrAlias(written, known, ALIASES.family);
    // Nakagami-q is the Hoyt law, but its q is the root of η.
    const meant = foldName(written) === "nakagamiq" ? "hoyt" : written;
    if (!name) this.fail(`unknown model ${quote(written)}; ${suggest(meant, known)}`, at);
    const type = CALLS.find((call) => call === name);
    return type ? this.call(type, at) : this.law(name, at);
  }

  private call(type: keyof Operators, at: number): Syntax {
    const { selects, copies, rank } = OPERATORS[type].call ?? {};
    this.expect("(");
    const [operands, numbers]: [Syntax[], number[]] = [[this.expression()], []];
    while (selects && this.take(",")) operands.push(this.expression());
    if (selects && operands.length < 2) {
      this.fail(`${type} takes two or more, as in ${type}(rayleigh, rice(3)); for like copies, use best(rayleigh, 3)`);
    }
    if (copies && !this.take(",")) this.fail(`${type} needs the number of copies, as in ${type}(power(rayleigh), 3)`);
    if (copies) numbers.push(this.count("n", "the number of copies", EXPRESSION_LIMITS.copies));
    if (rank && this.take(",")) numbers.push(this.count("k", "the rank, counted from the largest,", numbers[0]));
    return this.closed({ type, operands, numbers, at });
  }

  private count(name: string, meaning: string, most: number): number {
    const at = this.at;
    const count = this.value(name);
    if (Number.isInteger(count) && count >= 1 && count <= most) return count;
    return this.fail(`${meaning} must be a whole number from 1 to ${most}`, at);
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
      this.fail(DECIMAL_COMMA, this.at - 1);
    }
    const shapes = Object.keys(FAMILIES[law.name].required);
    const bare = shapes.length === 1 && Object.keys(law.values).length === 0 && /[\d.+\-−]/.test(this.peek());
    const name = bare ? shapes[0] : this.parameterName(law, known);
    law.positions[name] = this.at;
    law.values[name] = this.value(name);
  }

  private parameterName(law: LawSyntax, known: readonly string[]): string {
    const at = this.at;
    const written = this.match(NAME) || this.fail(`expected a named parameter, as in ${law.name}(${known[0]}=1)`);
    const name = findNameOrAlias(written, known, ALIASES.parameter);
    if (!name) this.fail(`${law.name} has no parameter ${quote(written)}; ${suggest(written, known)}`, at);
    if (name in law.values) this.fail(`${name} is given twice`, at);
    this.expect("=");
    return name;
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
  return type === "law" || type === "number" ? Infinity : (OPERATORS[type].infix?.precedence ?? Infinity);
}

/** The standard spelling of an expression. */
export function formatSyntax(node: Syntax): string {
  if (node.type === "law") {
    const given = Object.keys(parametersOf(node.name)).filter((name) => name in node.values);
    const values = given.map((name) => `${name}=${node.values[name]}`).join(", ");
    return values ? `${node.name}(${values})` : node.name;
  }
  if (node.type === "number") return String(node.value);
  const { type, operands, numbers } = node;
  const { infix, call } = OPERATORS[type];
  if (call) return `${type}(${[...operands.map(formatSyntax), ...numbers].join(", ")})`;
  const bracketed = (inner: Syntax, needed: boolean): string =>
    needed ? `(${formatSyntax(inner)})` : formatSyntax(inner);
  if (!infix) {
    const [base] = operands;
    return `${bracketed(base, base.type === type || precedenceOf(base.type) < Infinity)}^${numbers[0]}`;
  }
  const [left, right] = operands;
  return [
    bracketed(left, precedenceOf(left.type) < infix.precedence),
    infix.symbols[0],
    bracketed(right, precedenceOf(right.type) <= infix.precedence),
  ].join(" ");
}
