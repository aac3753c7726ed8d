export interface Complex {
  readonly re: number;
  readonly im: number;
}

const SIZE = String.raw`(?:\d+(?:[.,]\d*)?|\.\d+)(?:e[+-]?\d+)?`;
/** `0.3-1.2i` from MATLAB and Excel, `(0.3-1.2j)` from Python, and `0.3+-1.2j` from older NumPy. */
const COMPLEX = new RegExp(String.raw`^\(?(?:([+-]?${SIZE})(?=[+-]))?\+?([+-]?${SIZE})\*?(?:im?|j)\)?$`, "i");
const SPACED_IMAGINARY_PART = new RegExp(String.raw`(?<=[\d.]) ([+-]) +(${SIZE}(?:im?|j))\b`, "gi");

function partsOf(cell: string): RegExpExecArray | null {
  return /[ijm)]$/i.test(cell) ? COMPLEX.exec(cell.replace(/[−–]/g, "-")) : null;
}

/** Whether a cell is a number with an imaginary part. */
export function isComplex(cell: string): boolean {
  return partsOf(cell) !== null;
}

export function parseComplex(cell: string): Complex | undefined {
  const parts = partsOf(cell);
  if (!parts) return undefined;
  const [re, im] = [parts[1] ?? "0", parts[2]].map((part) => Number(part.replace(",", ".")));
  return { re, im };
}

/** MATLAB and Julia print `0.3 - 1.2i`, whose spaces would be taken for separators. */
export function joinComplexParts(text: string): string {
  return text.replace(SPACED_IMAGINARY_PART, "$1$2");
}
