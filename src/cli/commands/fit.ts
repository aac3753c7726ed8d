import type { CommandModule } from "yargs";
import type { Selection } from "../../fit/files/layout.js";
import { type FitOptions, UNITS } from "../../fit/result.js";
import { InputError, quote } from "../../model/errors.js";
import { findName } from "../../model/values/names.js";
import { real, same } from "../../model/values/readers.js";
import { lastGiven } from "../terminal.js";

/** A dB or dBm after the number changes nothing, since `--unit` says what it is. */
const READING = real({ min: -Infinity, max: Infinity }, { db: same, dbm: same });
/** A logger's manual may give its code for "no signal" as 0x7F. */
const IN_ANOTHER_BASE = /^\s*0[xob]/i;

function numberOf(flag: string, written: string): number {
  try {
    return READING.read(IN_ANOTHER_BASE.test(written) ? Number(written) : written);
  } catch {
    throw new InputError(
      `--${flag}: ${quote(written)} is no number; write it in the unit of the readings, as in --${flag} -95`,
    );
  }
}

function conditionOf(written: string): Selection["where"][number] {
  const [, name, value] = /^([^=]+)==?(.*)$/s.exec(written) ?? [];
  if (name !== undefined && !/[!<>]$/.test(name)) return { name: name.trim(), value: value.trim() };
  throw new InputError(`--where: ${quote(written)} is no condition; write COLUMN=VALUE, as in --where channel=37`);
}

interface FitArguments extends Pick<FitOptions, "unit" | "window"> {
  readonly missing?: string | string[];
  readonly floor?: string;
  readonly where?: string | string[];
  readonly by?: string;
  readonly sheet?: string;
  readonly after?: string;
  readonly raw?: string;
  readonly file: string;
  readonly column?: string;
  readonly format: "table" | "json";
  readonly out?: string;
}

const text = { type: "string", nargs: 1, coerce: lastGiven<string> } as const;

export const fitCommand: CommandModule<object, FitArguments> = {
  command: "fit <file>",
  describe: "Fit fading laws to measured readings, and rank them",
  builder: (yargs) =>
    yargs
      .parserConfiguration({ "boolean-negation": false, "dot-notation": false })
      .positional("file", {
        type: "string",
        demandOption: true,
        describe: "A text, CSV, .xlsx, .mat, .npy or SigMF file, also as .gz, or - for standard input",
      })
      // Without this, a lone - is lost.
      .nargs("file", 1)
      .options({
        unit: {
          choices: UNITS,
          coerce: (written: string) => (findName(String(lastGiven(written)), UNITS) ?? written) as FitOptions["unit"],
          nargs: 1,
          demandOption: "The unit is never guessed: add --unit dbm, --unit power, --unit envelope or --unit iq.",
          describe: "Levels in dBm or dB, linear powers, amplitudes, or complex readings",
        },
        column: { ...text, describe: "The column or variable of the readings: its name, or its number from 1" },
        sheet: { ...text, describe: "The sheet of a workbook: its name, or its number from 1" },
        after: { ...text, describe: "In a log, take the first number after this text on each line that holds it" },
        raw: { ...text, describe: "Read a bare capture with samples of this SigMF type, such as cf32_le or cu8" },
        where: { type: "string", nargs: 1, describe: "Keep the rows with COLUMN=VALUE; may be repeated" },
        by: { ...text, describe: "Fit the rows of each label in this column by themselves" },
        missing: { type: "string", nargs: 1, describe: "A value that means no reading; may be repeated" },
        floor: { ...text, describe: "The receiver's sensitivity, below which readings were lost or clipped" },
        window: {
          type: "number",
          nargs: 1,
          coerce: lastGiven<number>,
          describe: "Remove the local mean over this many readings",
        },
        format: {
          coerce: lastGiven<"table" | "json">,
          choices: ["table", "json"] as const,
          default: "table" as const,
          nargs: 1,
          describe: "How to print the results",
        },
        out: { ...text, describe: "A folder for report.html, its figures and fit.json" },
      })
      .example("$0 fit rssi.csv --unit dbm --column rssi", "")
      .example("$0 fit drive.csv --unit dbm --column 4 --window 200 --out report", "")
      .example("$0 fit tags.xlsx --unit dbm --by tag --missing -200 --floor -95", "")
      .example('$0 sample "rice(kappa=3)" -n 2000 | $0 fit - --unit envelope --format json', ""),
  handler: async ({
    file,
    raw,
    column,
    sheet,
    after,
    where = [],
    by,
    unit,
    window,
    missing = [],
    floor,
    format,
    out,
  }) => {
    const { fitFile } = await import("../../fit/files/file.js");
    const { fitJson, fitTables } = await import("../../report/fit/table.js");
    const selection = { raw, column, sheet, after, by, where: [where].flat().map(conditionOf) };
    const outcomes = fitFile(file, selection, {
      unit,
      window,
      missing: [missing].flat().map((value) => numberOf("missing", value)),
      floor: floor === undefined ? undefined : numberOf("floor", floor),
    });
    process.stdout.write(format === "json" ? fitJson(outcomes, by) : fitTables(outcomes));
    if (out === undefined) return;
    const { writeFitReport } = await import("../../report/fit/page.js");
    await writeFitReport(out, outcomes, by);
  },
};
