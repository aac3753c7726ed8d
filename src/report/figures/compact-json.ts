const LINE_LENGTH = 120;

/** JSON to be edited by hand: whatever is short, a list of numbers or a row of data stays on one line. */
export function compactJson(value: unknown, indent = ""): string {
  const line = JSON.stringify(value) ?? "null";
  if (!isNested(value) || line.length <= LINE_LENGTH || !Object.values(value).some(isNested)) return line;
  const inner = `${indent}  `;
  const items = Array.isArray(value)
    ? value.map((item) => compactJson(item, inner))
    : Object.entries(value)
        .filter(([, item]) => item !== undefined)
        .map(([name, item]) => `${JSON.stringify(name)}: ${compactJson(item, inner)}`);
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  return `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`;
}

function isNested(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}
