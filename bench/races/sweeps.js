// What a user waits for around the inner loops: whole commands on large sweeps and long records.
import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { brief } from "../../dist/model/values/quantity.js";
import { findPython } from "../peers.js";
import { CLI, row } from "../race.js";

const outage = { kind: "outage", fading: "rice(kappa=3)" };
const EXPERIMENTS = {
  "one-outage": { ...outage, samples: 1e7 },
  "many-outage": { ...outage, samples: 1000, sweep: { threshold: { from: "-10 dB", to: "10 dB", points: 10_000 } } },
  "many-dcf": {
    kind: "dcf",
    samples: 2000,
    sweep: { stations: { from: 1, to: 50, points: 50 }, payloadBytes: { from: 100, to: 2000, points: 20 } },
  },
};
const READINGS = 1e7;

export default async function sweeps() {
  const folder = mkdtempSync(join(tmpdir(), "fadesim-bench-"));
  const command = (args, stdout = "pipe") => {
    const start = performance.now();
    const options = { cwd: folder, encoding: "utf8", maxBuffer: 1e9, stdio: ["ignore", stdout, "inherit"] };
    const ended = spawnSync(process.execPath, ["--max-old-space-size=256", CLI, ...args], options);
    if (ended.status !== 0) throw new Error(`fadesim ${args.join(" ")} ended with ${ended.status ?? ended.signal}`);
    return { seconds: (performance.now() - start) / 1000, stdout: ended.stdout };
  };
  const timed = (name, ...flags) => command(["run", `${name}.json`, "--workers=1", "--format=json", ...flags]).seconds;
  const show = (label, seconds, remark = "") => row(label, `${brief(seconds, 3)} s`, remark);
  try {
    for (const [name, keys] of Object.entries(EXPERIMENTS))
      writeFileSync(join(folder, `${name}.json`), JSON.stringify(keys));
    const [one, many] = [timed("one-outage"), timed("many-outage")];
    show("10,000 outage points of 1,000 samples", many, `${brief(many / one, 2)} times one point of 1e7`);

    const estimate = JSON.parse(command(["run", "many-dcf.json", "--workers=1", "--format=json", "--dry-run"]).stdout);
    show("1,000 DCF points of 2,000 attempts", timed("many-dcf"), `--dry-run says ${brief(estimate.seconds, 2)} s`);
    const fresh = timed("many-dcf", "--out=study");
    const journal = join(folder, "study", "journal");
    const bytes = readdirSync(journal).reduce((sum, name) => sum + statSync(join(journal, name)).size, 0);
    show("The same with --out", fresh, `a journal of ${brief(bytes / 1e6, 3)} MB`);
    show("The same again, with nothing left to do", timed("many-dcf", "--out=study"));

    const shipped = fileURLToPath(new URL("../../experiments", import.meta.url));
    const formulas = (...flags) => command(["run", shipped, "--only=analytic", "--format=csv", ...flags]).seconds;
    show("The formulas of experiments/, all cores", formulas(), `one thread: ${brief(formulas("--workers=1"), 3)} s`);

    const path = join(folder, "readings.txt");
    const file = openSync(path, "w");
    command(["sample", "nakagami(m=2)", "-n", String(READINGS)], file);
    closeSync(file);
    const scipy = findPython("scipy", "SciPy");
    const peer =
      scipy && `loadtxt and one fit of ${scipy.name}: ${brief(READINGS / scipy.measure("fit", { path }).rate, 3)} s`;
    show("fit of 1e7 readings, in a heap of 256 MB", command(["fit", path, "--unit=envelope"]).seconds, peer);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
