import { execFileSync } from "node:child_process";
import { fileURLToPath, pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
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

  for (const platform of ["node", "browser"] as const) {
    const elsewhere = new Sandbox();
    buildSync({
      entryPoints: [box.path("program.js")],
      bundle: true,
      format: "esm",
      platform,
      outfile: elsewhere.path("bundle.mjs"),
    });
    expect(JSON.parse(callIn(elsewhere.folder, process.execPath, "bundle.mjs")), platform).toEqual(printed);
  }
});
