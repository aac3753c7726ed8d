import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, parse } from "node:path";
import { type Written, withValue } from "../input/text/edit.js";
import { MAX_EXPERIMENT_BYTES } from "../input/text/experiment-text.js";
import { readText } from "../input/text/text.js";
import { parseYaml } from "../input/text/yaml.js";
import { InputError } from "../model/errors.js";
import { namesFile } from "../model/experiment/expected.js";
import { findName } from "../model/values/names.js";
import { RunError } from "../run/failure.js";
import type { Example } from "../web/contents.js";
import { type Bundle, playgroundPage } from "../web/document.js";
import { WELCOME } from "../web/welcome.js";
import { makeFolder, writeWhole } from "./atomic-files.js";
import { readExamples } from "./examples.js";
import { isFolder, loadStudies } from "./experiment-files.js";

/** The same path leads to the bundle from `src` and from `dist`. */
const BUNDLE = new URL("../../dist/web/bundle.json", import.meta.url);

/** Writes the page to `out`. It opens on the experiment in `file`, if one is named. */
export async function writePlayground(out: string, file?: string): Promise<void> {
  if (isFolder(out) || !/\.html?$/i.test(out)) {
    throw new InputError(`--out ${out}: a browser goes by the file's ending; name a file such as page.html`);
  }
  if (!existsSync(BUNDLE)) throw new RunError("the playground's scripts have not been built; run npm run build");
  const bundle: Bundle = JSON.parse(readFileSync(BUNDLE, "utf8"));
  const page = playgroundPage(bundle, file === undefined ? WELCOME : await selfContained(file), readExamples());
  makeFolder(dirname(out));
  writeWhole(out, page);
}

/** The page can read no file, so the values and the points that come from one are written into the experiment. */
async function selfContained(file: string): Promise<Example> {
  if (file === "-" || statSync(file, { throwIfNoEntry: false })?.isFile() === false) {
    throw new InputError(`${file}: a page opens on one experiment file; name such a file, or none`);
  }
  const [{ study }] = await loadStudies([file], []);
  const { name } = parse(file);
  const text = readText(file, MAX_EXPERIMENT_BYTES);
  const example = { name, title: study.described.title || name, text };
  const keys = Object.entries(parseYaml(text).value as object);
  if (!keys.some(([key, value]) => findName(key, ["expected"]) && namesFile(value))) return example;
  const asText = (value: unknown): Written => parseYaml(JSON.stringify(value)).value as Written;
  const withValues = withValue(text, ["expected"], asText(study.described.expected));
  return { ...example, text: study.sweptByTable ? withValue(withValues, ["sweep"], asText(study.axes)) : withValues };
}
