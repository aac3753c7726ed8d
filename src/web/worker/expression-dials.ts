import { FAMILIES } from "../../model/expression/families.js";
import { typeset } from "../../report/wording/labels.js";
import { type Dial, menu, type Option, type Trial } from "./dials.js";

/** In an expression's standard spelling. A minus sign belongs to a number only after `=`, `^` or a bracket. */
const NUMBER = /((?<![\w.-])-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)/;
const ONE_LAW = /^([a-z-]+)(?:\([^()]*\))?$/;
/** What a newly chosen law's parameters start at: the first of these that each takes. */
const FIRST_VALUES = [2, 0.5];

/** Cuts an expression so that its numbers are at the odd places. */
export function splitAtNumbers(expression: string): string[] {
  return expression.split(NUMBER);
}

/** The parameter whose value follows this text, if it is one. */
export function parameterAfter(before: string): string | undefined {
  return /(\w+)=$/.exec(before)?.[1];
}

/** "κ" in a lone law, and "Rice κ", "sum", "exponent" or "constant" in a longer expression. */
export function numberLabel(before: string, expression: string): string {
  const parameter = parameterAfter(before);
  if (parameter) return typeset(ONE_LAW.test(expression) ? parameter : `${enclosingName(before)} ${parameter}`);
  if (/\^\(?$/.test(before)) return "exponent";
  return (before.endsWith(", ") && enclosingName(before)) || "constant";
}

function enclosingName(before: string): string {
  const shorter = before.replace(/\([^()]*\)/g, "");
  return shorter === before ? (/([a-z-]*)\([^(]*$/.exec(before)?.[1] ?? "") : enclosingName(shorter);
}

/** A menu of every law that may stand here. A longer expression is one more entry in it. An empty one follows `fading`. */
export function lawMenu(id: string, label: string, expression: string, allows: Trial, mayFollow: boolean): Dial {
  const current = ONE_LAW.exec(expression)?.[1];
  const laws = Object.keys(FAMILIES).flatMap((name): Option[] => {
    const text = name === current ? expression : spellingsOf(name).find(allows);
    return text ? [{ text, label: typeset(name) }] : [];
  });
  if (expression && !current) laws.unshift({ text: expression, label: typeset(expression), own: expression });
  if (mayFollow) laws.unshift({ text: "", label: "as fading" });
  return menu(id, label, laws, expression);
}

function spellingsOf(name: string): string[] {
  const lists = Object.keys(FAMILIES[name].required).reduce<string[][]>(
    (starts, parameter) => starts.flatMap((start) => FIRST_VALUES.map((value) => [...start, `${parameter}=${value}`])),
    [[]],
  );
  return lists.map((list) => (list.length > 0 ? `${name}(${list.join(", ")})` : name));
}
