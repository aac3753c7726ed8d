import { FORMULAS } from "../../analytic/expression/formulas.js";
import { stretch } from "../../analytic/expression/log-law.js";
import type { NodeFormulas } from "../../analytic/expression/node-formulas.js";
import type { RandomLaw } from "../../analytic/expression/scaled-law.js";
import type { LevelLaw, Search, Values } from "../../analytic/laws/fitting.js";
import { LAW_FORMULAS, searchesFor } from "../../analytic/laws/registry.js";
import { FAMILIES, parametersOf } from "../../model/expression/families.js";
import type { Law } from "../../model/expression/variable.js";
import { brief } from "../../model/values/quantity.js";

/** A family to fit, under its name in expressions. */
export interface Candidate extends Search {
  readonly family: string;
}

/** The families that the laws offer, simplest first, with searches that suit levels of this variance. */
export function candidatesFor(variance: number): Candidate[] {
  // The variance of a Nakagami level is ψ′(m), which is about 1/m + 1/m².
  const m = (1 + Math.sqrt(1 + 4 * variance)) / (2 * variance);
  return searchesFor({ variance, m })
    .map(([family, search]) => ({ family, ...search }))
    .sort((a, b) => parameterCount(a) - parameterCount(b));
}

export function parameterCount({ shape, inner }: Candidate): number {
  return 1 + inner.length + Number(shape !== undefined);
}

/** One law of a family: the position of its shape, then ln(omega / mean power) and the inner coordinates. */
export interface Location {
  readonly position: number;
  readonly point: readonly number[];
}

/** The parameters other than omega. */
export function valuesAt({ shape, inner }: Candidate, { position, point }: Location): Record<string, number> {
  const value = shape?.valueAt(position) ?? 0;
  const values = shape ? { [shape.name]: value } : {};
  for (const [i, { name, valueAt }] of inner.entries()) values[name] = valueAt(point[i + 1], value);
  return values;
}

/** The law of ln R², for the envelope R. */
export function levelLaw(candidate: Candidate, location: Location): LevelLaw {
  const values = valuesAt(candidate, location);
  const { law, shift } = candidate.levels?.(values) ?? analyticLevels(candidate.family, values);
  return { law, shift: shift + location.point[0] };
}

function analyticLevels(family: string, values: Values): LevelLaw {
  const envelope = FAMILIES[family].build(values) as Law;
  const formulas = LAW_FORMULAS[envelope.type] as NodeFormulas<Law>;
  const { law, scale } = formulas.law(envelope, FORMULAS) as RandomLaw;
  return { law: stretch(law, 2), shift: 2 * Math.log(scale) - logOwnPower(family, values) };
}

function takesOmega(family: string): boolean {
  return "omega" in parametersOf(family);
}

/** ln E[R²] of a family that is written without omega. */
function logOwnPower(family: string, values: Values): number {
  return takesOmega(family) ? 0 : FORMULAS.logMoment(FAMILIES[family].build(values), 2);
}

/** The mean power is 1 unless `values` has an omega. For a family that takes none, a factor sets it. */
export function expressionOf(family: string, values: Values): string {
  if (takesOmega(family)) return written(family, values);
  const { omega = 1, ...others } = values;
  return `${written(family, others)} * ${brief(Math.sqrt(omega) * Math.exp(-logOwnPower(family, others) / 2))}`;
}

function written(family: string, values: Values): string {
  const pairs = Object.entries(values).map(([name, value]) => `${name}=${brief(value)}`);
  return pairs.length > 0 ? `${family}(${pairs.join(", ")})` : family;
}
