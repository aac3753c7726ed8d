import { isMap, isScalar, isSeq, type Node, parseDocument, stringify } from "yaml";
import { isMapping } from "../../model/experiment/sweep.js";
import { findName } from "../../model/values/names.js";
import { parseYaml } from "./yaml.js";

/** Keys, however they are spelled, and places in lists. */
export type Path = readonly (string | number)[];
export type Written = string | readonly Written[] | { readonly [key: string]: Written };

/**
 * A YAML text with one value set, or with one key removed. The comments and the layout stay, unless the text is so
 * unusual that it must be written anew.
 */
export function withValue(text: string, path: Path, value: Written | undefined): string {
  const wanted = changed(parseYaml(text).value, path, value);
  const edited = editedInPlace(text, path, value);
  const { value: found, problems } = parseYaml(edited);
  if (problems.length === 0 && JSON.stringify(found) === JSON.stringify(wanted)) return edited;
  return stringify(wanted, { schema: "failsafe", lineWidth: 0, aliasDuplicateObjects: false });
}

function changed(old: unknown, [step, ...rest]: Path, value: Written | undefined): unknown {
  if (step === undefined) return value;
  if (Array.isArray(old)) return old.map((item, index) => (index === step ? changed(item, rest, value) : item));
  const mapping = isMapping(old) ? old : {};
  const name = findName(String(step), Object.keys(mapping)) ?? step;
  return { ...mapping, [name]: changed(mapping[name], rest, value) };
}

function editedInPlace(text: string, path: Path, value: Written | undefined): string {
  const root = parseDocument(text, { schema: "failsafe", uniqueKeys: false }).contents;
  const parent = path.slice(0, -1).reduce(childOf, root);
  const range = childOf(parent, path[path.length - 1])?.range;
  const written = value === undefined ? undefined : inline(value, (parent as { flow?: boolean } | null)?.flow);
  if (!range) return written === undefined ? text : `${text.trimEnd()}\n${path.join(".")}: ${written}\n`;
  const [start, end] = [range[0], text.slice(0, range[1]).trimEnd().length];
  if (written !== undefined) return text.slice(0, start) + written + text.slice(end);
  return text.slice(0, text.lastIndexOf("\n", start) + 1) + text.slice(end).replace(/^.*\n?/, "");
}

function childOf(node: Node | null, step: string | number): Node | null {
  if (isSeq(node)) return node.items[Number(step)] as Node;
  if (!isMap(node)) return null;
  return node.items.find(({ key }) => isScalar(key) && findName(String(key.value), [String(step)]))?.value as Node;
}

/** Inside brackets, more characters need quotes. */
function inline(value: Written, inBrackets = false): string {
  const options = { schema: "failsafe", collectionStyle: "flow", flowCollectionPadding: false, lineWidth: 0 } as const;
  return inBrackets ? stringify([value], options).trim().slice(1, -1) : stringify(value, options).trim();
}
