/** Indented JSON. `JSON.stringify` alone would write null for an infinity or a NaN, and so hide both. */
export function toJson(value: unknown): string {
  return `${JSON.stringify(value, spellInfinity, 2)}\n`;
}

function spellInfinity(key: string, value: unknown): unknown {
  if (Number.isNaN(value)) throw new Error(`the result "${key}" is not a number`);
  return value === Infinity || value === -Infinity ? String(value) : value;
}
