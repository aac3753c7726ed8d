// Writes the folder format-2: three finished studies and a half-finished one, as the second release stored them.
// Usage, under Node 20: node make_format_2.mjs CHECKOUT FOLDER, where CHECKOUT holds a build of commit 7f13964.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

const [checkout, folder] = process.argv.slice(2).map((path) => resolve(path));
const STUDIES = {
  groups: {
    keys: { kind: "dcf", phy: "802.11a", dataRate: 24, capture: "none", samples: 4000, hidden: [["east", "west"]],
      groups: [{ name: "east", stations: 2 }, { name: "west", stations: 1, payloadBytes: 500 }] },
  },
  link: {
    keys: { kind: "link", fading: "rice(kappa=3)", modulation: "qpsk", samples: 20_000, sweep: { snr: ["0 dB", "10 dB"] } },
  },
  // One shard of two does some of the batches, and writes no results.
  "half-finished": {
    keys: { kind: "dcf", stations: 3, samples: 60_000 },
    flags: ["--shard=1/2"],
  },
  // The model of every point but the first was corrected in 0.3.0.
  corrected: {
    keys: { kind: "dcf", phy: "802.11a", capture: "none", stations: 2, arrivalRate: 50, samples: 200,
      sweep: { counting: ["dcf", "edca"], propagation: ["0 us", "6 us"] } },
  },
};

for (const [name, { keys, flags = [] }] of Object.entries(STUDIES)) {
  const cwd = join(folder, name);
  mkdirSync(cwd, { recursive: true });
  writeFileSync(join(cwd, "experiment.json"), `${JSON.stringify(keys)}\n`);
  const command = [join(checkout, "dist/cli/main.js"), "run", "experiment.json", "--out=.", "--workers=1", ...flags];
  execFileSync(process.execPath, command, { cwd });
  // What can be drawn again is left out, and so is the name of the machine.
  for (const file of readdirSync(cwd)) {
    const path = join(cwd, file);
    if (file === "results.json") writeFileSync(path, readFileSync(path, "utf8").replace(/"host": ".*"/, '"host": "localhost"'));
    else if (!["experiment.json", "journal"].includes(file)) rmSync(path);
  }
}
