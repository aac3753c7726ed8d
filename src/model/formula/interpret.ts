import { errorAt, quote } from "../errors.js";
import { brief } from "../values/quantity.js";
import {
  add,
  asWhole,
  type Bounded,
  bounded,
  compare,
  divide,
  mayBeZero,
  multiply,
  negate,
  ONE,
  power,
  rounded,
  subtract,
  toNumber,
  widened,
  ZERO,
} from "./bounded.js";
import { ELEMENTARY } from "./elementary.js";
import { type Argument, FormulaFault, type Library, OutOfWork, Work } from "./library.js";
import { type ElementaryName, FOREIGN_NAMES, SIGNATURES, type SpecialName } from "./signatures.js";
import { type Formula, isList, type Operand, type Operator, type Term } from "./syntax.js";

/** The names that a formula can read. */
export interface Scope {
  /** Undefined for a name that it does not have. */
  lookUp(name: string): Bounded | undefined;
  names(): string[];
  /** What to do about any other name, if not to define it under `let`. */
  readonly hint?: string;
}

/** What evaluating takes beside the names. Without a `library` there are only the elementary functions. */
export interface Means {
  readonly library?: Library;
  readonly work?: Work;
}

export const NO_NAMES: Scope = { lookUp: () => undefined, names: () => [] };

const PI = rounded(Math.PI, 1);
export const CONSTANTS: ReadonlyMap<string, Bounded> = new Map([
  ["pi", PI],
  ["π", PI],
  ["inf", bounded(Infinity)],
]);
/** The truth of a comparison that has too few digits to go by. */
const UNDECIDED = bounded(0.5, 0.5);
/** An elementary function and its bound take as long as this many more steps of arithmetic. */
const CALL_STEPS = 2;
const TOO_MUCH_WORK =
  "this takes more work than a formula may; use fewer nested sums and integrals, shorter ranges, or fewer points";

function comparison(holds: (order: number) => boolean): (a: Bounded, b: Bounded) => Bounded {
  return (a, b) => {
    const order = compare(a, b);
    if (order === undefined) return UNDECIDED;
    return holds(order) ? ONE : ZERO;
  };
}

const OPERATIONS: Readonly<Record<Operator, (a: Bounded, b: Bounded) => Bounded>> = {
  "+": add,
  "-": subtract,
  "*": multiply,
  "/": divide,
  "^": power,
  "<": comparison((order) => order < 0),
  "<=": comparison((order) => order <= 0),
  ">": comparison((order) => order > 0),
  ">=": comparison((order) => order >= 0),
  "==": comparison((order) => order === 0),
  "!=": comparison((order) => order !== 0),
};

/** The finite value of a formula, with a bound on its error. A formula without one is refused, at the character. */
export function interpret(formula: Formula, scope: Scope, means: Means = {}): Bounded {
  const value = interpretOrInfinite(formula, scope, means);
  if (Number.isFinite(toNumber(value))) return value;
  const why = Number.isFinite(value.centre) ? "is too large for a double" : "is infinite; look for a division by 0";
  throw errorAt(formula.text, formula.root.at, `the value of this formula ${why}`);
}

/** The same for a part of another formula, which may be infinite or huge. */
export function interpretOrInfinite(formula: Formula, scope: Scope, { library, work = new Work() }: Means): Bounded {
  const values = new Map<string, Bounded>();
  for (const [name, at] of formula.names) {
    const value = scope.lookUp(name) ?? CONSTANTS.get(name);
    if (!value) throw errorAt(formula.text, at, unknownName(name, scope));
    values.set(name, value);
  }
  try {
    return new Interpreter(formula.text, values, library, work).value(formula.root);
  } catch (error) {
    throw error instanceof OutOfWork ? errorAt(formula.text, formula.root.at, TOO_MUCH_WORK) : error;
  }
}

function unknownName(name: string, scope: Scope): string {
  const names = [...scope.names(), "pi", "inf"];
  const otherCase = names.find((known) => known.toLowerCase() === name.toLowerCase());
  const hints = [
    otherCase && `case matters, so did you mean ${quote(otherCase)}?`,
    name === "e" && `write ${FOREIGN_NAMES.get(name)};`,
    SIGNATURES.has(name) && `the function is written ${name}(${SIGNATURES.get(name)});`,
    `${scope.hint ?? "define it under let"};`,
  ];
  return `unknown name ${quote(name)}; ${hints.find(Boolean)} the names here are ${names.join(", ")}`;
}

class Interpreter {
  constructor(
    private readonly text: string,
    private readonly values: Map<string, Bounded | undefined>,
    private readonly library: Library | undefined,
    private readonly work: Work,
  ) {}

  value(term: Term): Bounded {
    this.work.spend(1);
    switch (term.type) {
      case "number":
        return term.value;
      case "name":
        return this.values.get(term.name) as Bounded;
      case "negation":
        return negate(this.value(term.operand));
      case "chain":
        return this.chain(term);
      case "call":
        return term.name === "if" ? this.choice(term.operands as readonly Term[]) : this.call(term);
      case "binder":
        return this.bind(term);
    }
  }

  private chain({ first, steps }: Term & { type: "chain" }): Bounded {
    let left = this.value(first);
    for (const { operator, operand, at } of steps) {
      const right = this.value(operand);
      const result = OPERATIONS[operator](left, right);
      if (Number.isNaN(result.centre))
        this.fail(at, `${describe(left)} ${operator} ${describe(right)} has no real value`);
      left = result;
    }
    return left;
  }

  /** Only the branch that is taken is computed, unless the condition has lost its digits. */
  private choice([condition, ifTrue, ifFalse]: readonly Term[]): Bounded {
    const truth = this.value(condition);
    if (!mayBeZero(truth)) return this.value(ifTrue);
    const otherwise = this.value(ifFalse);
    return asWhole(truth) === 0 ? otherwise : widened(otherwise, subtract(this.value(ifTrue), otherwise));
  }

  private argument(operand: Operand): Argument {
    return isList(operand) ? operand.map((item) => this.argument(item)) : this.value(operand);
  }

  private call({ name, operands, at }: Term & { type: "call" }): Bounded {
    this.work.spend(CALL_STEPS);
    const given = operands.map((operand) => this.argument(operand));
    const written = (): string => `${name}(${given.map(describe).join(", ")})`;
    return this.defined(at, written, () =>
      name in ELEMENTARY
        ? ELEMENTARY[name as ElementaryName](...(given as Bounded[]))
        : this.libraryFor(name, at).functions[name as SpecialName](given, this.work),
    );
  }

  private bind({ name, variable, operands: [from, to, body], at }: Term & { type: "binder" }): Bounded {
    const { values } = this;
    const [start, end, outer] = [this.value(from), this.value(to), values.get(variable)];
    const bodyAt = (value: Bounded): Bounded => {
      values.set(variable, value);
      return this.value(body);
    };
    const written = (): string => `the ${name} over ${variable} from ${describe(start)} to ${describe(end)}`;
    try {
      return this.defined(at, written, () => this.libraryFor(name, at).binders[name](start, end, bodyAt, this.work));
    } finally {
      values.set(variable, outer);
    }
  }

  private defined(at: number, written: () => string, compute: () => Bounded): Bounded {
    try {
      const result = compute();
      return Number.isNaN(result.centre) ? this.fail(at, `${written()} has no real value`) : result;
    } catch (error) {
      if (error instanceof FormulaFault) this.fail(at, `${written()}: ${error.message}`);
      throw error;
    }
  }

  private libraryFor(name: string, at: number): Library {
    return this.library ?? this.fail(at, `${name} cannot be used here; give its value a name under let`);
  }

  private fail(at: number, message: string): never {
    throw errorAt(this.text, at, message);
  }
}

function describe(argument: Argument): string {
  return "centre" in argument ? brief(toNumber(argument)) : "[...]";
}
