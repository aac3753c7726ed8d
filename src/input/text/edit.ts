import {
  isMap,
  isScalar,
  isSeq,
  Lexer,
  type Node,
  type Pair,
  parseDocument,
  stringify,
  visit,
  type YAMLMap,
} from "yaml";
import { isMapping } from "../../model/experiment/sweep.js";
import { findName } from "../../model/values/names.js";
import { parseYaml, tidied, ZERO_WIDTH } from "./yaml.js";

/** Keys, however they are spelled, and places in lists. */
export type Path = readonly (string | number)[];
export type Written = string | readonly Written[] | { readonly [key: string]: Written };

type Entry = Pair<Node, Node | null>;
type Style = "block" | "flow" | "json";

/**
 * A YAML text with one value set, or with one key removed. The comments and the layout stay: as little as possible
 * is written anew, which is the value itself, or else one that holds it.
 */
export function withValue(text: string, path: Path, value: Written | undefined): string {
  const wanted = changed(parseYaml(text).value, path, value);
  const sources = [text, withoutAliases(text.replace(ZERO_WIDTH, ""))];
  const newline = text.includes("\r\n") ? "\r\n" : "\n";
  for (let depth = path.length; depth > 0; depth--) {
    const place = path.slice(0, depth);
    for (const source of sources) {
      const edited = editedInPlace(source, place, place.reduce(partOf, wanted) as Written | undefined);
      const { value: found, problems } = parseYaml(edited);
      const isRight = problems.length === 0 && JSON.stringify(found) === JSON.stringify(wanted);
      if (isRight) return edited.replace(/\r?\n/g, newline);
    }
  }
  const comments = [...new Lexer().lex(text)].filter((token) => token.startsWith("#"));
  const anew = stringify(wanted, { schema: "failsafe", lineWidth: 0, aliasDuplicateObjects: false });
  return [...comments, anew].join("\n").replace(/\r?\n/g, newline);
}

function changed(old: unknown, [step, ...rest]: Path, value: Written | undefined): unknown {
  if (step === undefined) return value;
  if (Array.isArray(old)) return old.map((item, index) => (index === step ? changed(item, rest, value) : item));
  const mapping = isMapping(old) ? old : {};
  const name = findName(String(step), Object.keys(mapping)) ?? step;
  return { ...mapping, [name]: changed(mapping[name], rest, value) };
}

function partOf(whole: unknown, step: string | number): unknown {
  const parts = (whole ?? {}) as Record<string, unknown>;
  return parts[findName(String(step), Object.keys(parts)) ?? step];
}

function documentOf(text: string) {
  return parseDocument(tidied(text), { schema: "failsafe", uniqueKeys: false });
}

/** An alias would follow a change at its anchor. */
function withoutAliases(text: string): string {
  const document = documentOf(text);
  const edits: ((text: string) => string)[] = [];
  visit(document, {
    Alias(_, alias) {
      const written = inline(alias.resolve(document)?.toJS(document) ?? "", "flow");
      edits.push((before) => spliced(before, startOf(alias), endOf(text, alias), written));
    },
  });
  return edits.reduceRight((before, edit) => edit(before), text);
}

/** The text as it is, if the path leads nowhere in it. */
function editedInPlace(text: string, path: Path, value: Written | undefined): string {
  const step = path[path.length - 1];
  const parent = path.slice(0, -1).reduce(childOf, documentOf(text).contents);
  if (isSeq(parent) && value !== undefined) {
    const item = childOf(parent, step);
    return item ? spliced(text, startOf(item), endOf(text, item), inline(value, styleOf(text, parent.flow))) : text;
  }
  if (!isMap<Node, Node | null>(parent)) return text;
  const style = styleOf(text, parent.flow);
  const entry = entryOf(parent, step);
  if (!entry) return value === undefined ? text : withEntry(text, parent, String(step), value);
  // In { }, the rest of an expression after a comma looks like keys without values.
  const rest = parent.items.slice(parent.items.indexOf(entry) + 1);
  const end = endOfEntry(text, [entry, ...rest].find((_, index) => rest[index]?.value !== null) ?? entry);
  if (value === undefined) return without(text, startOf(entry.key), end, style);
  const written = inline(value, style);
  const start = entry.value ? startOf(entry.value) : end;
  if (start >= end) return spliced(text, endOf(text, entry.key), end, `: ${written}`);
  // A list may stand in the column of its key, where no other value may.
  const indent = !parent.flow && columnOf(text, start) === columnOf(text, startOf(entry.key)) ? "  " : "";
  return spliced(text, start, end, indent + written);
}

/** After the last entry: on a line of its own, unless a bracket closes on that entry's line. */
function withEntry(text: string, mapping: YAMLMap<Node, Node | null>, key: string, value: Written): string {
  const style = styleOf(text, mapping.flow);
  const written = `${inline(key, style)}: ${inline(value, style)}`;
  const last = mapping.items.at(-1);
  if (!last) return spliced(text, startOf(mapping) + 1, startOf(mapping) + 1, written);
  const end = endOfEntry(text, last);
  const tail = text.slice(end).split(/\r?\n/, 1)[0];
  if (mapping.flow && /^[\s,]*}/.test(tail)) return spliced(text, end, end, `, ${written}`);
  const comma = mapping.flow && !/^\s*,/.test(tail) ? "," : "";
  const indent = " ".repeat(columnOf(text, startOf(last.key)));
  return spliced(text, end, end + tail.length, `${comma}${tail}\n${indent}${written}`);
}

/** An entry takes one comma with it, and its line if nothing else is there. */
function without(text: string, start: number, end: number, style: Style): string {
  let [before, after] = [text.slice(0, start), text.slice(end).replace(/^ +/, "")];
  if (style !== "block" && after.startsWith(",")) after = after.replace(/^, */, "");
  else if (style !== "block") before = before.replace(/,((?:\s*(?:#|\/\/).*\r?\n)*\s*)$/, "$1");
  const lineStart = before.lastIndexOf("\n") + 1;
  const isBlank = !before.slice(lineStart).trim() && /^(?:\r?\n|$)/.test(after);
  return isBlank ? before.slice(0, lineStart) + after.replace(/^\r?\n/, "") : before + after;
}

function childOf(node: Node | null, step: string | number): Node | null {
  if (isSeq(node)) return node.items[Number(step)] as Node;
  return isMap<Node, Node | null>(node) ? (entryOf(node, step)?.value ?? null) : null;
}

function entryOf(mapping: YAMLMap<Node, Node | null>, step: string | number): Entry | undefined {
  const keys = mapping.items.map(({ key }) => (isScalar(key) ? String(key.value) : ""));
  // Under `let`, two names may differ in case alone.
  return mapping.items[keys.indexOf(findName(String(step), keys) ?? String(step))];
}

function startOf(node: Node): number {
  return node.range?.[0] ?? 0;
}

function endOf(text: string, node: Node): number {
  return text.slice(0, node.range?.[1]).trimEnd().length;
}

function endOfEntry(text: string, { key, value }: Entry): number {
  return endOf(text, value ?? key);
}

function columnOf(text: string, offset: number): number {
  return offset - text.slice(0, offset).lastIndexOf("\n") - 1;
}

function spliced(text: string, start: number, end: number, written: string): string {
  return text.slice(0, start) + written + text.slice(end);
}

function styleOf(text: string, inBrackets = false): Style {
  if (!inBrackets) return "block";
  return /^\s*{\s*"/.test(tidied(text)) ? "json" : "flow";
}

/** Inside brackets, more characters need quotes. */
function inline(value: Written, style: Style): string {
  if (style === "json")
    return JSON.stringify(value, (_, part) => (String(Number(part)) === part && Number.isFinite(+part) ? +part : part));
  const options = { schema: "failsafe", collectionStyle: "flow", flowCollectionPadding: false, lineWidth: 0 } as const;
  return style === "flow" ? stringify([value], options).trim().slice(1, -1) : stringify(value, options).trim();
}
