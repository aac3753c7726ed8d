import { errorAt, InputError, quote } from "../errors.js";
import { listChoices, misspeltName } from "../values/spelling.js";
import { type Bounded, rounded, typed } from "./bounded.js";
import { Cursor } from "./cursor.js";
import { BINDER_SIGNATURES, type BinderName, FOREIGN_NAMES, LIST_EXAMPLES, SIGNATURES } from "./signatures.js";

export const FORMULA_LIMITS = { characters: 10_000, nesting: 32 } as const;

const SMALLEST_NORMAL = 2 ** -1022;
/** A double tells apart all decimals of this many digits. */
const SURE_DIGITS = 15;

export type Operator = "+" | "-" | "*" | "/" | "^" | "<" | "<=" | ">" | ">=" | "==" | "!=";

/** One step of a chain such as a − b + c, which is worked from the left. */
export interface Step {
  readonly operator: Operator;
  readonly operand: Term;
  readonly at: number;
}

/** `at` is an offset into the text, for messages. */
export type Term = { readonly at: number } & (
  | { readonly type: "number"; readonly value: Bounded }
  | { readonly type: "name"; readonly name: string }
  | { readonly type: "negation"; readonly operand: Term }
  | { readonly type: "chain"; readonly first: Term; readonly steps: readonly Step[] }
  | { readonly type: "call"; readonly name: string; readonly operands: readonly Operand[] }
  | {
      readonly type: "binder";
      readonly name: BinderName;
      readonly variable: string;
      readonly operands: readonly Term[];
    }
);

/** What a function is given: a term, or a list. */
export type Operand = Term | readonly Operand[];

export interface Formula {
  /** The whole text that it stands in. */
  readonly text: string;
  readonly root: Term;
  /** The names that it reads and does not bind itself, each with its first offset. */
  readonly names: ReadonlyMap<string, number>;
  /** The offset after its last character. */
  readonly end: number;
}

/** A name may have dots, as the key `fading.kappa` has. */
const NAME = /[\p{L}_][\p{L}\d_]*(?:\.[\p{L}\d_]+)*/uy;
const NUMBER = /(?:\d+(?:\.(?![*/^])\d*)?|\.\d+)(?:e[+\-−]?\d+)?/iy;
const COMPARISON = /[<>=!]=|[<>≤≥≠]/y;
const ADDITION = /[+\-−–]/y;
const MULTIPLICATION = /\*(?!\*)|[/×·]/y;
const RAISED = /\^|\*\*/y;
const SPELLINGS: Readonly<Record<string, Operator>> = {
  "−": "-",
  "–": "-",
  "×": "*",
  "·": "*",
  "≤": "<=",
  "≥": ">=",
  "≠": "!=",
};

export function isName(text: string): boolean {
  return /^[\p{L}_][\p{L}\d_]*$/u.test(text);
}

export function isList(operand: Operand): operand is readonly Operand[] {
  return Array.isArray(operand);
}

/** Parses arithmetic, comparisons and calls. Names are case-sensitive, and one is a function only before a bracket. */
export function parseFormula(text: string): Formula {
  const formula = parseFormulaAt(text, 0, "formula");
  if (formula.end < text.length) throw unexpected(text, formula.end);
  return formula;
}

/** The longest formula, or its first operand, that starts at an offset of a longer text. */
export function parseFormulaAt(text: string, start: number, extent: "formula" | "operand"): Formula {
  if (text.length > FORMULA_LIMITS.characters) {
    throw new InputError(
      `a formula may have at most ${FORMULA_LIMITS.characters} characters; name its parts under let`,
    );
  }
  const parser = new Parser(text, start);
  const root = extent === "formula" ? parser.comparison() : parser.operand();
  parser.peek();
  return { text, root, names: parser.names, end: parser.at };
}

/** The error for a character that cannot follow a complete term. */
export function unexpected(text: string, at: number, wanted = "an operator"): InputError {
  const rest = text.slice(at);
  const hints: [RegExp, string][] = [
    [/^\.[*/^]/, "write *, / and ^ without a dot"],
    [/^db\b/i, "a formula's numbers are linear, so write 10^(x/10) for x dB"],
    [/^[\p{L}\d(]/u, "write a product with *, as in 2*x"],
    [/^,\d/, "write decimals with a point"],
    [/^\[/, "a function's arguments go in round brackets"],
    [/^!/, "write factorial(n)"],
    [/^=/, "write only the right-hand side of an equation, or == to compare"],
    [/^[²³¹⁰-⁻]/, "write a power with ^, as in x^2"],
  ];
  const hint = hints.find(([pattern]) => pattern.test(rest))?.[1];
  const found = rest === "" ? "the end" : quote([...rest][0]);
  return errorAt(text, at, `expected ${wanted}, and found ${found}${hint ? `; ${hint}` : ""}`);
}

class Parser extends Cursor {
  readonly names = new Map<string, number>();
  /** The variables of the sums and integrals around the current place. */
  private readonly bound: string[] = [];
  private depth = 0;

  comparison(): Term {
    const sum = (): Term => this.chain(ADDITION, () => this.chain(MULTIPLICATION, () => this.signed()));
    const term = this.chain(COMPARISON, sum, 1);
    const at = this.at;
    if (this.match(COMPARISON)) this.fail("comparisons do not chain; write (a < b) * (b < c)", at);
    return term;
  }

  private chain(operators: RegExp, operand: () => Term, mostSteps = Infinity): Term {
    const first = operand();
    const steps: Step[] = [];
    while (steps.length < mostSteps) {
      this.peek();
      const [at, symbol] = [this.at, this.match(operators)];
      if (!symbol) break;
      steps.push({ operator: SPELLINGS[symbol] ?? symbol, operand: operand(), at });
    }
    return steps.length > 0 ? { type: "chain", first, steps, at: first.at } : first;
  }

  /** A power binds more tightly than a sign, and groups to the right: −x^2 is −(x²), and 2^3^2 is 512. */
  private signed(): Term {
    this.peek();
    const [at, sign] = [this.at, this.match(ADDITION)];
    const inner = (): Term => this.nested(() => this.signed());
    if (sign) return sign === "+" ? inner() : { type: "negation", operand: inner(), at };
    const first = this.operand();
    this.peek();
    const caret = this.at;
    if (!this.match(RAISED)) return first;
    return { type: "chain", first, steps: [{ operator: "^", operand: inner(), at: caret }], at };
  }

  operand(): Term {
    if (this.take("(")) return this.closed(this.nested(() => this.comparison()));
    const at = this.at;
    const digits = this.match(NUMBER);
    if (digits) return { type: "number", value: this.numberOf(digits, at), at };
    if (this.peek() === "[") this.fail("only hyper, meijerg and foxh take lists; group terms with round brackets");
    const name = this.match(NAME);
    if (!name) throw unexpected(this.text, at, "a number or a name");
    if (this.take("(")) return this.nested(() => this.call(name, at));
    if (!this.bound.includes(name) && !this.names.has(name)) this.names.set(name, at);
    return { type: "name", name, at };
  }

  private numberOf(digits: string, at: number): Bounded {
    const value = Number(digits.replace("−", "-"));
    const underflows = value < SMALLEST_NORMAL && /^[\d.]*[1-9]/.test(digits);
    if (value === Infinity || underflows)
      this.fail("this number is beyond a double; write it as a power, as in 10^400", at);
    // 0.99999999999999999 is read as 1, but is not 1.
    const significant = digits.replace(/e.*|\./gi, "").replace(/^0+|(?<!0)0+$/g, "");
    return significant.length > SURE_DIGITS && /\D/.test(digits) ? rounded(value, 1) : typed(value);
  }

  private call(name: string, at: number): Term {
    const signature =
      SIGNATURES.get(name) ?? this.fail(`unknown function ${quote(name)}; ${hintForFunction(name)}`, at);
    const usage = `write ${LIST_EXAMPLES[name] ?? `${name}(${signature})`}`;
    if (name in BINDER_SIGNATURES) return this.binder(name as BinderName, usage, at);
    const parameters = signature.split(", ");
    const operands = this.list(")", (index) => this.argument(parameters[index] ?? "", usage));
    const fits = signature.endsWith("...") ? operands.length > 0 : operands.length === parameters.length;
    return fits ? { type: "call", name, operands, at } : this.fail(`wrong number of arguments; ${usage}`, at);
  }

  /** A term, or a list of the shape that the `parameter` shows. */
  private argument(parameter: string, usage: string): Operand {
    if (!/^[[<]/.test(parameter)) return this.comparison();
    this.peek();
    const at = this.at;
    if (!this.take("[")) this.fail(`expected a list; ${usage}`);
    const items = this.list("]", () => this.argument(parameter.slice(1, -1), usage));
    if (parameter.startsWith("<") && items.length !== 2) this.fail(`this list must hold two items; ${usage}`, at);
    return items;
  }

  private binder(name: BinderName, usage: string, at: number): Term {
    this.peek();
    const variable = this.match(NAME);
    if (!isName(variable) || !this.take(",")) this.fail(`${name} starts with the name of its variable; ${usage}`, at);
    const operands = this.list(")", (index) => {
      if (index === 2) this.bound.push(variable);
      return this.comparison();
    });
    if (operands.length !== 3) this.fail(`wrong number of arguments; ${usage}`, at);
    this.bound.pop();
    return { type: "binder", name, variable, operands, at };
  }

  private list<T>(closing: string, item: (index: number) => T): T[] {
    const items: T[] = [];
    if (this.take(closing)) return items;
    do items.push(item(items.length));
    while (this.take(","));
    return this.closed(items, closing);
  }

  private closed<T>(inside: T, closing = ")"): T {
    if (!this.take(closing)) throw unexpected(this.text, this.at, quote(closing));
    return inside;
  }

  private nested<T>(parse: () => T): T {
    const { nesting } = FORMULA_LIMITS;
    if (++this.depth > nesting) this.fail(`a formula nests at most ${nesting} deep; name its parts under let`);
    const inside = parse();
    this.depth--;
    return inside;
  }
}

function hintForFunction(name: string): string {
  const known = [...SIGNATURES.keys()];
  // The last letter tells functions apart: sin and sinh, erfc and erfi, besselj and besselh.
  const ending = name.slice(-1).toLowerCase();
  const alike = known.filter((other) => other.endsWith(ending) || other.startsWith(name));
  const meant = FOREIGN_NAMES.get(name) ?? (name.length > 2 ? misspeltName(name, alike) : undefined);
  return meant
    ? `write ${meant}`
    : `write a product with *, as in a*(b + c), or use one of: ${listChoices(name, known)}`;
}
