import { VERDICTS, type Verdict } from "../compare/verdict.js";
import type { Result } from "../run/results.js";
import { alignColumns } from "./columns.js";
import { describeParams, nameOf } from "./labels.js";
import { type Section, tabulate } from "./sections.js";
import { notableSettings, VERDICT_MEANINGS, verdictCounts } from "./summary.js";

const LINE_WIDTH = 120;
const INDENT = "  ";

/** ANSI codes. */
const STYLES = { bold: 1, faint: 2, disagree: 31, agree: 32, inconclusive: 33, approximate: 36, unchecked: 2 };
const TRAILING_VERDICT = new RegExp(`(?<= )(${VERDICTS.join("|")})(?=[ [\\]\\d]*$)`);

type Paint = (style: keyof typeof STYLES, text: string) => string;

/** A result as text for a terminal. The verdict comes last, where it stays in view. */
export function resultTable(result: Result, colour: boolean): string {
  const paint: Paint = (style, text) => (colour ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
  const { sections, footnotes } = tabulate(result);
  const paragraphs = [
    [paint("bold", nameOf(result)), ...settingsLines(result).map((line) => paint("faint", line))],
    ...sections.map((section) => sectionLines(section, paint)),
    footnotes.flatMap((note) => wrap(note.split(" "))),
    [
      `Verdict: ${paint(result.verdict, result.verdict)} (${verdictCounts(result)})`,
      paint("faint", VERDICT_MEANINGS[result.verdict]),
    ],
  ];
  const filled = paragraphs.filter((lines) => lines.length > 0);
  return `${filled.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}

function settingsLines(result: Result): string[] {
  const settings = Object.entries({ kind: result.experiment.kind, ...notableSettings(result) });
  return wrap(
    settings.map(([key, value], i) => describeParams({ [key]: value }) + (i < settings.length - 1 ? "," : "")),
  );
}

function sectionLines({ heading, rows }: Section, paint: Paint): string[] {
  const [header, ...body] = alignColumns(rows).map((line) => INDENT + line);
  // Colour goes on after the alignment, since its codes take no room.
  const painted = body.map((line) => line.replace(TRAILING_VERDICT, (verdict) => paint(verdict as Verdict, verdict)));
  return [paint("bold", heading), paint("faint", header), ...painted];
}

/** Breaks lines between the pieces, never inside one. */
function wrap([first, ...rest]: readonly string[]): string[] {
  const lines = [first];
  for (const piece of rest) {
    if (lines[lines.length - 1].length + piece.length < LINE_WIDTH) lines[lines.length - 1] += ` ${piece}`;
    else lines.push(INDENT + piece);
  }
  return lines;
}
