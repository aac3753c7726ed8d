import type { CommandModule } from "yargs";
import { type FitOptions, UNITS } from "../../fit/result.js";
import { findName } from "../../model/values/names.js";

interface FitArguments extends FitOptions {
  readonly file: string;
  readonly column?: string;
  readonly format: "table" | "json";
  readonly out?: string;
}

export const fitCommand: CommandModule<object, FitArguments> = {
  command: "fit <file>",
  describe: "Fit fading laws to measured readings, and rank them",
  builder: (yargs) =>
    yargs
      .parserConfiguration({ "duplicate-arguments-array": false, "boolean-negation": false, "dot-notation": false })
      .positional("file", {
        type: "string",
        demandOption: true,
        describe: "A text or CSV file, or - for standard input",
      })
      // Without this, a lone - is lost.
      .nargs("file", 1)
      .options({
        unit: {
          choices: UNITS,
          coerce: (written: string) => (findName(String(written), UNITS) ?? written) as FitOptions["unit"],
          nargs: 1,
          demandOption: "The unit is never guessed: add --unit dbm, --unit power or --unit envelope.",
          describe: "Levels in dBm or dB, linear powers, or amplitudes",
        },
        column: { type: "string", nargs: 1, describe: "The column of the readings: its name, or its number from 1" },
        window: { type: "number", nargs: 1, describe: "Remove the local mean over this many readings" },
        format: {
          choices: ["table", "json"] as const,
          default: "table" as const,
          nargs: 1,
          describe: "How to print the results",
        },
        out: { type: "string", nargs: 1, describe: "A folder for report.html, its figures and fit.json" },
      })
      .example("$0 fit rssi.csv --unit dbm --column rssi", "")
      .example("$0 fit drive.csv --unit dbm --column 4 --window 200 --out report", "")
      .example('$0 sample "rice(kappa=3)" -n 2000 | $0 fit - --unit envelope --format json', ""),
  handler: async ({ file, column, unit, window, format, out }) => {
    const { fitFile } = await import("../../fit/readings/file.js");
    const { fitTable } = await import("../../report/fit/table.js");
    const { toJson } = await import("../../report/data/json.js");
    const { result, readings } = fitFile(file, column, { unit, window });
    process.stdout.write(format === "json" ? toJson(result) : fitTable(result));
    if (out === undefined) return;
    const { writeFitReport } = await import("../../report/fit/page.js");
    await writeFitReport(out, result, readings);
  },
};
