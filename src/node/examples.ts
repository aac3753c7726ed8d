import { existsSync, readdirSync, readFileSync } from "node:fs";
import { parseYaml } from "../input/text/yaml.js";
import { InputError, quote } from "../model/errors.js";
import { findName } from "../model/values/names.js";
import { suggest } from "../model/values/spelling.js";
import { writeUnlessPresent } from "./atomic-files.js";

const FOLDER = new URL("../../experiments/", import.meta.url);

function exampleNames(): string[] {
  return readdirSync(FOLDER)
    .flatMap((file) => (file.endsWith(".yaml") ? file.slice(0, -".yaml".length) : []))
    .sort();
}

function textOf(name: string): string {
  return readFileSync(new URL(`${name}.yaml`, FOLDER), "utf8");
}

/** The experiments in the package. */
export function readExamples(): { name: string; title: string; text: string }[] {
  return exampleNames().map((name) => {
    const text = textOf(name);
    return { name, title: (parseYaml(text).value as { title: string }).title, text };
  });
}

/** The name and the title of each. */
export function listExamples(): string[][] {
  return readExamples().map(({ name, title }) => [name, title]);
}

/** Copies an experiment to the current folder, and returns the name of the copy. */
export function copyExample(written: string): string {
  const stem = written.replace(/\.ya?ml$/i, "");
  const name = findName(stem, exampleNames());
  if (!name) throw new InputError(`there is no example ${quote(written)}; ${suggest(stem, exampleNames())}`);
  const [file, text] = [`${name}.yaml`, textOf(name)];
  if (existsSync(file) && readFileSync(file, "utf8") !== text) {
    throw new InputError(`${file}: this file exists already and differs from the example; rename it first`);
  }
  writeUnlessPresent(file, text);
  return file;
}
