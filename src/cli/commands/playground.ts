import type { CommandModule } from "yargs";
import { lastGiven, say } from "../terminal.js";

export const playgroundCommand: CommandModule = {
  command: "playground [file]",
  describe: "Write one page that runs experiments in a browser, with sliders and no network",
  builder: (yargs) =>
    yargs
      .positional("file", { describe: "The experiment that the page opens on", type: "string" })
      .options({
        out: {
          describe: "The page to write",
          type: "string",
          default: "playground.html",
          requiresArg: true,
          coerce: lastGiven,
        },
      })
      .example("$0 playground", "write playground.html")
      .example("$0 playground csma.yaml --out lecture.html", "a page that opens on csma.yaml"),
  async handler({ file, out }) {
    const { writePlayground } = await import("../../node/playground.js");
    await writePlayground(out as string, file as string | undefined);
    say(`Wrote ${out}. Open it in a browser.`);
  },
};
