const GREEK: Readonly<Record<string, string>> = {
  α: "alpha",
  δ: "delta",
  η: "eta",
  κ: "kappa",
  μ: "mu",
  σ: "sigma",
  ω: "omega",
};

/** The form in which names are compared: case, Greek letters, dashes, underscores and spaces make no difference. */
export function foldName(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[αδηκμσω]/g, (letter) => GREEK[letter])
    .replace(/[\s_\-‐-―−]/g, "");
}

/** The known name that `written` spells, if any. */
export function findName<T extends string>(written: string, known: readonly T[]): T | undefined {
  if (known.includes(written as T)) return written as T;
  const folded = foldName(written);
  return known.find((name) => foldName(name) === folded);
}

/** The cure for an unknown name: the nearest known one, or else all of them. */
export function suggest(written: string, known: readonly string[]): string {
  const nearest = nearestName(written, known);
  return nearest ? `did you mean "${nearest}"?` : `use one of: ${known.join(", ")}`;
}

/** The known name that `written` may be a misspelling of, if any. */
export function nearestName(written: string, known: readonly string[]): string | undefined {
  const folded = foldName(written).slice(0, 64);
  let best: string | undefined;
  let bestDistance = Math.max(1, Math.floor(folded.length / 3)) + 1;
  for (const name of known) {
    const distance = editDistance(folded, foldName(name));
    if (distance < bestDistance) [best, bestDistance] = [name, distance];
  }
  return best;
}

/** Edits between two words, where swapping neighbours counts as one. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(row[j - 1] + 1, rows[i - 1][j] + 1, rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}
