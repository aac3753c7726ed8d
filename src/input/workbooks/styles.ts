import { visitXml } from "./xml.js";

/** What a number stands for. A spreadsheet keeps a time as a count of days, and 50% as 0.5. */
export type NumberStyle = "plain" | "time" | "percent";

/** The formats that ECMA-376 numbers itself, so that a file need not spell them out. */
const BUILT_IN = { percent: [9, 10], time: [14, 15, 16, 17, 18, 19, 20, 21, 22, 45, 46, 47] };
/** Quoted text, an escaped or padding character, and a colour or a locale in brackets. */
const LITERALS = /"[^"]*"|[\\_*].|\[[^\]]*\]/g;
const MAX_FORMAT_LENGTH = 255;

/** The style that each value of a cell's attribute `s` stands for. */
export function numberStyles(bytes: Buffer): NumberStyle[] {
  const custom = new Map<number, string>();
  const styles: NumberStyle[] = [];
  let inCellFormats = false;
  visitXml(bytes, {
    open(name, { numFmtId, formatCode = "" }) {
      if (name === "numFmt") custom.set(Number(numFmtId), formatCode.slice(0, MAX_FORMAT_LENGTH));
      if (name === "cellXfs") inCellFormats = true;
      if (name === "xf" && inCellFormats) styles.push(styleOf(Number(numFmtId), custom.get(Number(numFmtId))));
    },
    close(name) {
      if (name === "cellXfs") inCellFormats = false;
    },
  });
  return styles;
}

function styleOf(id: number, format = ""): NumberStyle {
  const codes = format.replace(LITERALS, "");
  if (BUILT_IN.percent.includes(id) || codes.includes("%")) return "percent";
  // A placeholder for a digit marks a number, such as 0.0 dBm, except in the fraction of a second.
  const showsTime = /[ymdhs]/i.test(codes) && !/[0#]|general/i.test(codes.replace(/s[.,]0+/i, ""));
  return BUILT_IN.time.includes(id) || showsTime ? "time" : "plain";
}
