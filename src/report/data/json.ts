/** Indented JSON. `JSON.stringify` alone would write null for an infinity or a NaN, and so hide both. */
export function toJson(value: unknown): string {
  const plain = JSON.stringify(value, null, 2);
  // Looking at every value takes three times as long, and is needed only if one came out as null.
  return `${/null,?$/m.test(plain) ? JSON.stringify(value, spellInfinity, 2) : plain}\n`;
}

function spellInfinity(key: string, value: unknown): unknown {
  if (Number.isNaN(value)) throw new Error(`the result "${key}" is not a number`);
  return value === Infinity || value === -Infinity ? String(value) : value;
}
