/** One thing that is wrong with the input. `path` leads to the key at fault, when there is one. */
export interface Problem {
  readonly path: readonly string[];
  readonly message: string;
}

/** The input cannot be used. The message names what is wrong and the cure. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly problems: readonly Problem[];

  constructor(cause: string | readonly Problem[]) {
    const problems = typeof cause === "string" ? [{ path: [], message: cause }] : cause;
    super(problems.map(describeProblem).join("\n"));
    this.problems = problems;
  }
}

/** A number could not be computed to the promised accuracy, so none is given. */
export class AccuracyError extends Error {
  override readonly name = "AccuracyError";
}

export function describeProblem({ path, message }: Problem): string {
  return path.length > 0 ? `${path.join(".")}: ${message}` : message;
}

export function refuse(key: string, message: string): never {
  throw new InputError([{ path: [key], message }]);
}

/** The result of a step, or undefined if it throws an `InputError` or an error of the `other` class. */
export function unlessRefused<T>(step: () => T, other?: new (...args: never[]) => Error): T | undefined {
  try {
    return step();
  } catch (error) {
    if (error instanceof InputError || (other && error instanceof other)) return undefined;
    throw error;
  }
}

/** An error that shows the text with a caret under the offending character. */
export function errorAt(text: string, at: number, message: string): InputError {
  const start = Math.max(0, at - 60);
  const excerpt = text.slice(start, at + 40).replace(/\p{Cc}/gu, " ");
  return new InputError(`${message} (character ${at + 1})\n    ${excerpt}\n    ${" ".repeat(at - start)}^`);
}

const MAX_PROBLEMS = 50;

/** Gathers problems, so that a user sees all of them at once. */
export class Problems {
  private readonly found = new Map<string, Problem>();

  add(path: readonly string[], message: string): void {
    const problem = { path, message };
    if (this.found.size < MAX_PROBLEMS) this.found.set(describeProblem(problem), problem);
  }

  /** Runs `step`. If it refuses its input, the problems are filed under `path` and the result is undefined. */
  attempt<T>(path: readonly string[], step: () => T): T | undefined {
    // No more can be shown, and a huge wrong file should be refused at once.
    if (this.found.size >= MAX_PROBLEMS) return undefined;
    try {
      return step();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const problem of error.problems) this.add([...path, ...problem.path], problem.message);
      return undefined;
    }
  }

  get any(): boolean {
    return this.found.size > 0;
  }

  throwIfAny(): void {
    if (this.any) throw new InputError([...this.found.values()]);
  }
}

/** A user's value as it should appear in a message: short, on one line and without control characters. */
export function quote(value: unknown): string {
  if (Array.isArray(value)) return value.length > 0 ? "a list" : "an empty list";
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "object" && value !== null) {
    return Symbol.toStringTag in value ? `a ${value[Symbol.toStringTag]}` : "a mapping";
  }
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value.length > 60 ? `${value.slice(0, 57)}...` : value);
}

/** An indented line for each of the first `most` choices, and one that counts the rest. */
export function firstLines<T>(
  choices: readonly T[],
  most: number,
  lineOf: (choice: T, index: number) => string,
): string[] {
  const rest = choices.length > most ? [`and ${choices.length - most} more`] : [];
  return [...choices.slice(0, most).map(lineOf), ...rest].map((line) => `  ${line}`);
}
