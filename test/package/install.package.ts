import { execFileSync } from "node:child_process";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { Sandbox } from "../cli/command.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const PROGRAM = `
import { distribution, fit, type Result, run, sampler } from "fadesim";

const result: Result = await run({ kind: "outage", threshold: 1, samples: 1e7 }, { workers: 2 });
const readings = sampler("rice(kappa=3)", { seed: 1 }).fill(new Float64Array(5000));
const kappa: number | undefined = fit(readings, { unit: "envelope" }).fits.find(({ family }) => family === "rice")?.params.kappa;
// @ts-expect-error: the types are real, so they refuse this.
const misuse = () => distribution(5);
console.log(JSON.stringify([result.points[0].metrics.outage.simulated, distribution("rayleigh").sf(1), kappa]));
`;

function callIn(folder: string, command: string, ...args: string[]): string {
  return execFileSync(command, args, { cwd: folder, encoding: "utf8", stdio: "pipe" }).trim();
}

const SOURCES = {
  "npm pack": (box: Sandbox) => box.path(callIn(ROOT, "npm", "pack", "--silent", "--pack-destination", box.folder)),
  "a git URL": () => `git+${pathToFileURL(ROOT)}#${callIn(ROOT, "git", "rev-parse", "HEAD")}`,
};

test.each(Object.entries(SOURCES))("installed from %s, the command and the typed library work", (_, source) => {
  const box = new Sandbox({ "package.json": { type: "module" }, "program.ts": PROGRAM });
  const call = (command: string, ...args: string[]) => callIn(box.folder, command, ...args);
  call("npm", "install", "--no-audit", "--prefer-offline", source(box));

  const fadesim = box.path("node_modules/.bin/fadesim");
  call(fadesim, "examples", "csma");
  expect(call(fadesim, "run", "csma.yaml", "--workers", "2", "--out", "study")).toContain("Verdict: agree");
  expect(box.read("study/report.html")).toContain("<svg");
  expect(JSON.parse(box.read("node_modules/fadesim/experiment.schema.json"))).toHaveProperty("$schema");

  call(`${ROOT}node_modules/.bin/tsc`, "--strict", "--module", "nodenext", "--target", "es2022", "program.ts");
  const printed = JSON.parse(call(process.execPath, "program.js"));
  expect(printed).toEqual([expect.closeTo(0.5, 2), expect.closeTo(1 / Math.E, 12), expect.closeTo(3, 0)]);
});

/** It uses all that a bundler could break: threads, files of data, special functions, and Vega, which loads late. */
const BUNDLED = `
import { evaluate, figures, run } from "fadesim";

async function main() {
  const table = process.argv[2] ? { expected: process.argv[2] } : {};
  const experiment = { kind: "outage", samples: 5e6, sweep: { threshold: [1, 3] }, ...table };
  const result = await run(experiment, { workers: 2 });
  const [{ svg }] = await figures(result);
  console.log(JSON.stringify([result.points.map(({ metrics }) => metrics.outage), evaluate("erfc(1)"), svg.slice(0, 4)]));
}
main();
`;
const TABLE = `${ROOT}test/data/arrays/expected.mat`;
const ESBUILD = [`${ROOT}node_modules/.bin/esbuild`, "program.js", "--bundle"];
const WEBPACK = ["node_modules/.bin/webpack", "./program.js", "--mode=production", "--no-optimization-minimize"];

/** The command without the folder to write to, the file that it makes there, and the arguments for that file. */
const BUNDLERS = {
  "esbuild for Node": [[...ESBUILD, "--platform=node", "--outdir="], "program.js", TABLE],
  "esbuild for Node, as ESM": [
    [...ESBUILD, "--platform=node", "--format=esm", "--out-extension:.js=.mjs", "--outdir="],
    "program.mjs",
    TABLE,
  ],
  "esbuild for the browser": [[...ESBUILD, "--format=esm", "--out-extension:.js=.mjs", "--outdir="], "program.mjs"],
  "webpack for Node": [[...WEBPACK, "--target=node", "--output-path="], "main.js", TABLE],
};

test("a bundle gives what the installed package gives", () => {
  const box = new Sandbox({ "package.json": { type: "module" }, "program.js": BUNDLED });
  const packages = [SOURCES["npm pack"](box), "webpack@5", "webpack-cli@6"];
  callIn(box.folder, "npm", "install", "--no-audit", "--prefer-offline", ...packages);
  for (const [bundler, [command, file, ...args]] of Object.entries(BUNDLERS)) {
    const elsewhere = new Sandbox();
    callIn(box.folder, ...command.with(-1, command.at(-1) + elsewhere.folder));
    const printed = callIn(elsewhere.folder, process.execPath, file, ...args);
    expect(printed, bundler).toBe(callIn(box.folder, process.execPath, "program.js", ...args));
  }
});
