type Cell = string | number | boolean | null | undefined;

// csv-stringify takes twice as long, and does not escape a formula that follows a space.
/** Comma-separated values, quoted as in RFC 4180. Numbers keep every digit, and a missing value is an empty cell. */
export function toCsv(rows: Cell[][]): string {
  return rows.map((row) => `${row.map(formatCell).join(",")}\n`).join("");
}

function formatCell(cell: Cell): string {
  if (Number.isNaN(cell)) throw new Error("a result is not a number");
  // MATLAB, R and pandas all read Inf.
  if (typeof cell !== "string") return String(cell ?? "").replace("Infinity", "Inf");
  // A leading apostrophe stops a spreadsheet from running the text as a formula.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
