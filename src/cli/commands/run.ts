import type { CommandModule } from "yargs";
import { InputError } from "../../model/errors.js";
import type { RunFlags } from "../running/flags.js";
import { lastGiven } from "../terminal.js";

const one = (describe: string) => ({ describe, type: "string", requiresArg: true, coerce: lastGiven }) as const;
const many = (describe: string) => ({ describe, type: "string", array: true, requiresArg: true }) as const;

export const runCommand: CommandModule = {
  command: "run <files..>",
  describe: "Simulate experiments and compare them with their formulas",
  builder: (yargs) =>
    yargs
      .positional("files", { describe: "YAML or JSON experiments, or folders of them", type: "string" })
      .options({
        set: many("Replace a key: key=value"),
        only: { ...one("Leave the other side out"), choices: ["analytic", "simulation"] },
        workers: one("Threads that simulate [default: all cores]"),
        format: { ...one("What to print"), choices: ["table", "json", "csv"], default: "table" },
        out: one("A folder for results, figures, the report and the journal; the same command resumes"),
        baseline: one("Earlier results.json; exit 1 if something moved"),
        strict: { describe: "Exit 1 also if a chosen value could not be tested", type: "boolean" },
        junit: one("Write a JUnit report to this file"),
        trace: one("Write the first events of the first point to this file, as JSON Lines"),
        "dry-run": { describe: "Show the points and the effort, and stop", type: "boolean" },
        shard: one("Add share i/n of the batches to the journal in --out"),
        slurm: { describe: "Simulate on a Slurm cluster; the same command re-attaches", type: "boolean" },
        tasks: one("Slurm tasks [default: 16]"),
        partition: one("Slurm partition"),
        time: one("Time limit of a Slurm task"),
        sbatch: many("Any other option of sbatch, as in --sbatch=--mem=1G"),
      })
      .group(["shard", "slurm", "tasks", "partition", "time", "sbatch"], "Beyond one machine:")
      .example("$0 run csma.yaml --set threshold=3dB", "change one key")
      .example("$0 run csma.yaml --out study", "keep results and figures")
      .example("$0 run experiments/ --baseline old.json", "check a folder for regressions")
      .example("$0 run big.yaml --out study --slurm --tasks 100", "run on a cluster"),
  async handler(flags) {
    // yargs drops a lone dash from a list of files, and the run would pass without it.
    if (process.argv.includes("-")) throw new InputError("run takes no lone -; name a file, such as /dev/stdin");
    const { runFiles } = await import("../running/run-experiments.js");
    await runFiles(flags as unknown as RunFlags);
  },
};
