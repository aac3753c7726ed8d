import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

// A BLAS that is pinned to an older core, or that spreads over threads, would not be a fair peer.
const { OPENBLAS_CORETYPE, OPENBLAS_L2_SIZE, ...inherited } = process.env;
const env = { ...inherited, OPENBLAS_NUM_THREADS: "1" };

function output(command, args) {
  const { status, stdout } = spawnSync(command, args, { encoding: "utf8", env });
  return status === 0 ? stdout.trim() : undefined;
}

/** The Python with the newest `module`, as `{ name, measure }`, or undefined if none has it. */
export function findPython(module, label) {
  const found = ["python3", "/usr/bin/python3"]
    .map((python) => ({ python, version: output(python, ["-c", `import ${module}; print(${module}.__version__)`]) }))
    .filter(({ version }) => version)
    .sort((a, b) => b.version.localeCompare(a.version, "en", { numeric: true }));
  if (found.length === 0) return undefined;
  const [{ python, version }] = found;
  const measure = (name, args) => JSON.parse(output(python, [here("peers.py"), name, JSON.stringify(args)]));
  return { name: `${label} ${version}`, measure };
}

/** Compiles an ns-3 program, and returns its `name` and a way to `run` it. Undefined if there is no compiler or no ns-3. */
export function findNs3(source) {
  mkdirSync(here("../out"), { recursive: true });
  const program = here(`../out/${basename(source, ".cc")}`);
  const libraries = ["wifi", "propagation", "mobility", "network", "core"].map((name) => `-lns3-${name}`);
  if (output("g++", ["-O2", "-std=c++17", here(source), "-o", program, ...libraries]) === undefined) return undefined;
  const version = output("dpkg-query", ["--show", "libns3-dev"]);
  return {
    name: version ? `ns-${version.split(/\s|-/)[2]}` : "ns-3",
    run: (...args) => JSON.parse(output(program, args.map(String))),
  };
}
