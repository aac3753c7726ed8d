#!/usr/bin/env node
import yargs from "yargs";
import { AccuracyError, InputError } from "../model/errors.js";
import { messageOf, RunError } from "../run/failure.js";
import { VERSION } from "../version.js";
import { prepareArguments, refuseAsFlags, restoreArguments } from "./arguments.js";
import { evalCommand } from "./commands/eval.js";
import { examplesCommand } from "./commands/examples.js";
import { fitCommand } from "./commands/fit.js";
import { playgroundCommand } from "./commands/playground.js";
import { reportCommand } from "./commands/report.js";
import { runCommand } from "./commands/run.js";
import { sampleCommand } from "./commands/sample.js";
import { EXIT, say } from "./terminal.js";

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` has seen enough, which is no failure.
  if (error.code === "EPIPE") return;
  say(`fadesim: cannot write the output (${error.message})`);
  process.exit(EXIT.failed);
});

try {
  const given = prepareArguments(process.argv.slice(2));
  refuseAsFlags(given, ["files", "file", "expression", "folder", "name"]);
  await yargs(given)
    .middleware(restoreArguments, true)
    .scriptName("fadesim")
    .usage(
      "Simulates links, CSMA and 802.11 DCF under generalised fading, and checks the formulas.\n\nUsage: $0 <command>",
    )
    .locale("en")
    .parserConfiguration({ "greedy-arrays": false, "dot-notation": false, "parse-positional-numbers": false })
    .command(runCommand)
    .command(evalCommand)
    .command(sampleCommand)
    .command(fitCommand)
    .command(reportCommand)
    .command(examplesCommand)
    .command(playgroundCommand)
    .example("$0 examples csma", "copy an experiment to csma.yaml")
    .example("$0 run csma.yaml --out study", "run it, and write study/report.html")
    .epilogue("Exit status: 0 fine, 1 a verdict is disagree or a baseline moved, 2 bad input, 3 the run failed.")
    .demandCommand(1, "Name a command: run, eval, sample, fit, report, examples or playground")
    .recommendCommands()
    .strict()
    .version(VERSION)
    .alias("help", "h")
    .wrap(Math.min(110, process.stdout.columns || 110))
    .exitProcess(false)
    .fail((message, error) => {
      if (error && error.name !== "YError") throw error;
      throw new InputError(`${message ?? error.message}\nSee fadesim --help, or --help after a command.`);
    })
    .parseAsync();
} catch (error) {
  const foreseen = error instanceof InputError || error instanceof AccuracyError || error instanceof RunError;
  say(foreseen ? error.message : `fadesim: the run failed: ${messageOf(error)}`);
  process.exitCode = error instanceof InputError ? EXIT.badInput : EXIT.failed;
}
