const GAP = "  ";

/** One line for each row, with the cells of a column starting under one another. Rows may differ in length. */
export function alignColumns(rows: string[][]): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, widthOf(cell));
  }
  const padded = (cell: string, column: number): string => cell + " ".repeat(widths[column] - widthOf(cell));
  return rows.map((row) => row.map(padded).join(GAP).trimEnd());
}

/** A combining mark, such as the tilde of z̃, takes no room of its own. */
function widthOf(cell: string): number {
  return [...cell.replace(/\p{M}/gu, "")].length;
}

/** A user's text on one line, without the characters that would steer a terminal or reorder what it shows. */
export function plainText(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]+/gu, " ").trim();
}
