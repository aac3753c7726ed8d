// Mutation testing: node scripts/mutation/run.js [COUNT]. It changes src and dist in place, so run it in a built copy.
// Outcomes are kept in out/mutants.json, and a second run tries only those that are missing or survived.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { transformSync } from "esbuild";
import { drawMutants } from "./mutants.js";

const RECORD = "out/mutants.json";
const TIMEOUT_MS = { probe: 10_000, tests: 100_000 };

/** The first entry that matches a mutant's file names its tests. The pinned tallies are left out, since any change fails them. */
const TESTS = [
  [/analytic\/mac\/dcf/, ["analytic/against", "analytic/dcf", "compare/bounds.test", "analytic/protocols"]],
  [/analytic\/mac/, ["analytic/against", "analytic/protocols", "analytic/noise"]],
  [/model\/phy/, ["analytic/dcf", "sim/ns3.test", "sim/link"]],
  [/compare/, ["compare/intervals", "compare/verdict", "run/run", "compare/calibration"]],
  [/sim\/(link|kinds\/link|importance)/, ["sim/link", "sim/importance"]],
  [/sim\/events/, ["sim/engines", "sim/groups.slow"]],
  [/sim\/(random|laws|operators|expression)/, ["sim/stream", "sim/sampler", "sim/importance", "sim/link"]],
  [/sim\/channel/, ["sim/receiver", "sim/protocols", "sim/importance"]],
  [/sim/, ["sim/ns3.test", "sim/protocols", "sim/engines", "run/run"]],
];

const node = (args, timeout) => spawnSync(process.execPath, args, { encoding: "utf8", timeout, killSignal: "SIGKILL" });

function probe(side) {
  const { status, signal, stdout } = node(["scripts/mutation/probe.js", side], TIMEOUT_MS.probe);
  if (signal) return "hangs";
  return status === 0 ? JSON.parse(stdout) : undefined;
}

/** A simulation must move by more than a new seed would move it. */
function differs(before, after) {
  const moves = (a, b, share) => a !== b && !(Math.abs(a - b) <= share * Math.abs(a));
  const width = ({ low, high }) => high - low || 0;
  if (!after || moves(before.analytic, after.analytic, before.exact ? 1e-6 : 0.01)) return true;
  if (before.simulated === after.simulated) return moves(width(before), width(after), 0.2);
  return !(Math.abs(before.simulated - after.simulated) <= 2 * width(before) + 0.01 * Math.abs(before.simulated));
}

function outcomeOf({ file }, baselines) {
  const side = /analytic|model/.test(file) ? "analytic" : "simulation";
  const results = probe(side);
  if (results === "hangs") return results;
  if (results && !baselines[side].some((before, i) => differs(before, results[i]))) return "harmless";
  const vitest = [
    "node_modules/vitest/vitest.mjs",
    "run",
    "--bail=1",
    "--pool=threads",
    "--experimental.fsModuleCache",
  ];
  const fails = (name) =>
    node([...vitest, "--project=unit", "--project=slow", `test/${name}`], TIMEOUT_MS.tests).status !== 0;
  return TESTS.find(([pattern]) => pattern.test(file))[1].some(fails) ? "killed" : "survived";
}

function withMutant({ file, start, from, to }, work) {
  const compiled = file.replace(/^src/, "dist").replace(/\.ts$/, ".js");
  const [source, built] = [file, compiled].map((path) => readFileSync(path, "utf8"));
  const mutated = `${source.slice(0, start)}${to}${source.slice(start + from.length)}`;
  try {
    writeFileSync(compiled, transformSync(mutated, { loader: "ts", target: "es2022" }).code);
    writeFileSync(file, mutated);
    return work();
  } catch (error) {
    if (error.errors) return "invalid";
    throw error;
  } finally {
    writeFileSync(file, source);
    writeFileSync(compiled, built);
  }
}

mkdirSync("out", { recursive: true });
const outcomes = existsSync(RECORD) ? JSON.parse(readFileSync(RECORD, "utf8")) : {};
const baselines = { analytic: probe("analytic"), simulation: probe("simulation") };
for (const mutant of drawMutants(Number(process.argv[2] ?? 200))) {
  const name = `${mutant.file}:${mutant.line} (${mutant.start}) ${mutant.from} to ${mutant.to}`;
  if ((outcomes[name] ?? "survived") !== "survived") continue;
  outcomes[name] = withMutant(mutant, () => outcomeOf(mutant, baselines));
  console.log(outcomes[name], name);
  writeFileSync(RECORD, JSON.stringify(outcomes, null, 1));
}
const counts = {};
for (const outcome of Object.values(outcomes)) counts[outcome] = (counts[outcome] ?? 0) + 1;
console.log(counts);
