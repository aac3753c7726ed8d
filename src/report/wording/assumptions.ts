import { kindSpec } from "../../model/kinds/registry.js";
import type { Result } from "../../run/results.js";
import { evaluatedAt } from "../points.js";
import { uncapitalised } from "./labels.js";

/** What the model takes for granted, in sentences. One that holds for part of a sweep says for which. */
export function assumptionsOf(result: Result): string[] {
  const { keys, assumptions } = kindSpec(result.experiment.kind);
  const ofSettings = Object.entries(keys).flatMap(([key, { assumes: sentences }]) => {
    if (!sentences) return [];
    const values = result.points.map((point) => evaluatedAt(key, point, result)).filter((value) => value !== undefined);
    const cases = values.map((value) => (Object.hasOwn(sentences, String(value)) ? String(value) : "other"));
    const distinct = cases.length > 0 ? [...new Set(cases)] : ["absent"];
    const qualified = (name: string): string => {
      const condition = name === "other" ? `At other values of ${key}` : `Where ${key} is ${name}`;
      return `${condition}, ${uncapitalised(sentences[name])}`;
    };
    return distinct
      .filter((name) => sentences[name])
      .map((name) => (distinct.length > 1 ? qualified(name) : sentences[name]));
  });
  return [...assumptions, ...ofSettings];
}
