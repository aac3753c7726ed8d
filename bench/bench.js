// Measures fadesim beside its peers. Each file in races/ is one race; name some to run only those:
//   npm run bench -- samples dcf
import { readdirSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { basename } from "node:path";

const folder = new URL("races/", import.meta.url);
const all = readdirSync(folder)
  .filter((file) => file.endsWith(".js"))
  .map((file) => basename(file, ".js"));
const named = process.argv.slice(2);
const unknown = named.find((name) => !all.includes(name));
if (unknown !== undefined) {
  console.error(`There is no race "${unknown}"; choose from ${all.join(", ")}.`);
  process.exit(2);
}

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}. One thread unless stated.`);
for (const name of named.length > 0 ? named : all) {
  console.log(`\n${name}`);
  const { default: runRace } = await import(new URL(`${name}.js`, folder));
  await runRace();
}
