// What the compiler leaves undone: the command's permission to run, and the bundles of Vega and of the playground.
import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

async function bundle(entry, format = "iife") {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    bundle: true,
    format,
    minify: true,
    target: "es2023",
    legalComments: "none",
    metafile: true,
    write: false,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  const packages = Object.keys(inputs).flatMap((path) => PACKAGE_FOLDER.exec(path) ?? []);
  return { text: outputFiles[0].text, packages };
}

/** Most packages have a file for their licence. The others have a section at the end of their README. */
function licenceOf(folder) {
  const read = (pattern) => {
    const name = readdirSync(folder).find((file) => pattern.test(file));
    return name && readFileSync(join(folder, name), "utf8");
  };
  const text = read(/^licen[cs]e/i) ?? /^#* *licen[cs]e\b.*copyright.*/ims.exec(read(/^readme/i))?.[0];
  if (!text) throw new Error(`${folder} is in the bundle, and its licence was not found`);
  return text.replaceAll("\r", "").trim();
}

/** Each text once, under the names of the packages that share it. */
function notices(folders) {
  const owners = new Map();
  for (const folder of new Set(folders.toSorted())) {
    const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const licence = licenceOf(folder);
    owners.set(licence, [...(owners.get(licence) ?? []), `${name} ${version}`]);
  }
  return [...owners].map(([licence, names]) => `== ${names.join(", ")} ==\n\n${licence}\n`).join("\n");
}

chmodSync("dist/cli/main.js", 0o755);

const vega = await bundle("src/report/figures/vega.ts", "esm");
writeFileSync("dist/report/figures/vega.js", `/*!\n${notices(vega.packages).replaceAll("*/", "* /")}*/\n${vega.text}`);

const entries = ["src/web/page/main.ts", "src/web/page/style.css", "src/web/worker/main.ts"];
const [page, style, worker] = await Promise.all(entries.map((entry) => bundle(entry)));
// esbuild escapes the closing tag. This is the other sequence that HTML treats specially within a script.
if (page.text.includes("<!--")) throw new Error("the page's script holds <!--, and cannot be put inline");
writeFileSync(
  "dist/web/bundle.json",
  JSON.stringify({
    script: page.text,
    style: style.text,
    worker: worker.text,
    notices: notices([".", ...page.packages, ...worker.packages]),
  }),
);
