import type { CommandModule } from "yargs";
import { say } from "../terminal.js";

export const reportCommand: CommandModule = {
  command: "report <folder>",
  describe: "Draw the figures and the report of a folder again, without simulating",
  builder: (yargs) =>
    yargs
      .positional("folder", { describe: "A folder that run --out has written", type: "string" })
      .example("$0 report study", "redraw study/report.html"),
  async handler({ folder }) {
    const { redraw } = await import("../running/write-results.js");
    say(`Wrote ${await redraw(folder as string)}`);
  },
};
