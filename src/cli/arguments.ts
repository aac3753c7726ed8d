import { InputError, quote } from "../model/errors.js";

const SWITCHES = ["dry-run", "dryRun", "slurm", "help", "version"];
const ANSWERS: Readonly<Record<string, boolean>> = {
  true: true,
  yes: true,
  on: true,
  1: true,
  false: false,
  no: false,
  off: false,
  0: false,
};
/** Marks what follows `--`, so that the parser takes it for a name whatever it looks like. No argument can hold it. */
const LITERAL = "\0";

/**
 * The arguments in a form that the parser reads rightly. Left alone, it takes `--slurm=yes` for no, drops all that
 * follows `--`, and takes a formula such as `-log(2)` for flags.
 */
export function prepareArguments(given: readonly string[]): string[] {
  const end = given.includes("--") ? given.indexOf("--") : given.length;
  const before = given.slice(0, end).flatMap(plainSwitch);
  return [
    ...(given[0] === "eval" ? before.map(markNegation) : before),
    ...given.slice(end + 1).map((name) => LITERAL + name),
  ];
}

/** `eval` has no short flag but -h, so one dash starts a formula, unless it starts the value of a flag. */
function markNegation(argument: string, index: number, all: readonly string[]): string {
  const isValue = /^--[a-z][^=]*$/.test(all[index - 1] ?? "");
  return /^-(?!h$|-[a-z])./is.test(argument) && !isValue ? LITERAL + argument : argument;
}

function plainSwitch(argument: string): string[] {
  const [, name, answer] = /^--([^=]+)=(.*)$/s.exec(argument) ?? [];
  if (!SWITCHES.includes(name)) return [argument];
  if (!Object.hasOwn(ANSWERS, answer.toLowerCase())) {
    throw new InputError(`--${name}: ${quote(answer)} is neither yes nor no; write --${name} alone, or leave it out`);
  }
  return [`--${name}=${ANSWERS[answer.toLowerCase()]}`];
}

/** Takes the marks off again, and refuses a value that was negated, such as `--no-out`, or given where it has no place. */
export function restoreArguments(parsed: Record<string, unknown>): void {
  const restored = (name: string, value: unknown): unknown => {
    if (Array.isArray(value)) return value.map((each) => restored(name, each));
    if (value === false && !SWITCHES.includes(name))
      throw new InputError(`--no-${name}: --${name} takes a value; leave it out for none`);
    return typeof value === "string" && value.startsWith(LITERAL) ? value.slice(LITERAL.length) : value;
  };
  for (const [name, value] of Object.entries(parsed)) parsed[name] = restored(name, value);
}

/** The parser also takes a positional argument as a flag, and then keeps only one of the two. */
export function refuseAsFlags(given: readonly string[], positionals: readonly string[]): void {
  const flag = given.find((argument) => positionals.some((name) => new RegExp(`^--${name}(=|$)`).test(argument)));
  if (flag) throw new InputError(`${quote(flag)}: there is no such flag; give the value by itself, after the command`);
}
