import type { CommandModule } from "yargs";
import { say } from "../terminal.js";

export const examplesCommand: CommandModule = {
  command: "examples [name]",
  describe: "List the experiments that come with fadesim, or copy one here",
  builder: (yargs) =>
    yargs
      .positional("name", { describe: "The experiment to copy", type: "string" })
      .example("$0 examples", "list them")
      .example("$0 examples csma", "write csma.yaml"),
  async handler({ name }) {
    const { copyExample, readExamples } = await import("../../node/examples.js");
    const { alignColumns } = await import("../../report/tables/columns.js");
    if (name === undefined) {
      const groups = readExamples();
      const rows = alignColumns(groups.flatMap(({ examples }) => examples.map(({ name, title }) => [name, title])));
      const blocks = groups.map(({ heading, examples }) => [`${heading}:`, ...rows.splice(0, examples.length)]);
      process.stdout.write(`${blocks.map((lines) => lines.join("\n  ")).join("\n\n")}\n`);
      say("\nCopy one here with: fadesim examples NAME");
      return;
    }
    const file = copyExample(name as string);
    say(`Wrote ${file}. Run it with: fadesim run ${file}`);
  },
};
