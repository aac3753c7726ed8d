import { existsSync, readdirSync, readFileSync } from "node:fs";
import { parseYaml } from "../input/text/yaml.js";
import { InputError, quote } from "../model/errors.js";
import { findName } from "../model/values/names.js";
import { suggest } from "../model/values/spelling.js";
import type { ExampleGroup } from "../web/contents.js";
import { writeUnlessPresent } from "./atomic-files.js";

const FOLDER = new URL("../../experiments/", import.meta.url);

const GROUPS: Readonly<Record<string, readonly string[]>> = {
  "First steps": ["outage", "csma", "dcf"],
  "Fading on one link": ["link-diversity", "link-modulations", "outage-cascaded", "outage-rare"],
  "Random access and capture": ["csma-protocols", "csma-alpha-mu", "dcf-near-far"],
  "802.11 under fading": ["dcf-alpha-mu", "dcf-kappa-mu", "dcf-eta-mu", "dcf-slow-fading"],
  "Checking a model of 802.11": ["dcf-bianchi-typed", "dcf-published-against-corrected", "dcf-published-peak"],
  "Backoff, overhead and rate control": [
    "dcf-best-window",
    "dcf-backoff-rules",
    "dcf-rts-cts",
    "dcf-aggregation",
    "dcf-rates-and-fading",
    "dcf-arf-collapse",
  ],
  "Fairness, priority and capacity": [
    "dcf-rate-anomaly",
    "dcf-cheating-station",
    "dcf-downlink-share",
    "dcf-voice-against-bulk",
    "dcf-voice-calls",
    "dcf-admission",
  ],
  "Hidden stations and neighbouring cells": ["dcf-hidden-rts-cts", "dcf-two-cells", "dcf-flow-in-the-middle"],
  "Leonardo's thesis": exampleNames().filter((name) => name.startsWith("leonardo-")),
};

function exampleNames(): string[] {
  return readdirSync(FOLDER)
    .flatMap((file) => (file.endsWith(".yaml") ? file.slice(0, -".yaml".length) : []))
    .sort();
}

function textOf(name: string): string {
  return readFileSync(new URL(`${name}.yaml`, FOLDER), "utf8");
}

/** The experiments in the package, by what they teach. */
export function readExamples(): ExampleGroup[] {
  return Object.entries(GROUPS).map(([heading, names]) => ({
    heading,
    examples: names.map((name) => {
      const text = textOf(name);
      return { name, title: (parseYaml(text).value as { title: string }).title, text };
    }),
  }));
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
