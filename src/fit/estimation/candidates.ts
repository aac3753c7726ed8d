import { FORMULAS } from "../../analytic/expression/formulas.js";
import { stretch } from "../../analytic/expression/log-law.js";
import type { NodeFormulas } from "../../analytic/expression/node-formulas.js";
import type { RandomLaw } from "../../analytic/expression/scaled-law.js";
import { LAW_FORMULAS } from "../../analytic/laws/registry.js";
import type { Law } from "../../model/expression/variable.js";
import { KAPPA } from "../../model/laws/kappa-mu.js";
import { SIGMA_RANGE } from "../../model/laws/lognormal.js";
import { LAWS } from "../../model/laws/registry.js";
import { DECIBEL } from "../readings/levels.js";
import {
  ALPHA_SHAPE,
  DOMINANT_SHADOWING,
  ETA_SHAPE,
  FISHER_SHAPE,
  type Inner,
  kappaUpTo,
  logarithmic,
  muBesideAlpha,
  muBesideEta,
  muBesideKappa,
  nakagamiM,
  type Shape,
  waveBalance,
} from "./parameters.js";
import {
  fisherSnedecorLevels,
  kappaMuShadowedLevels,
  type LevelLaw,
  lognormalLevels,
  twdpLevels,
} from "./shadowed-laws.js";

/** A family to fit, under its name in expressions, with its parameters other than omega. */
export interface Candidate {
  readonly family: string;
  readonly shape?: Shape;
  readonly inner: readonly Inner[];
  /** Stands in for the family's law in `analytic`, where that is slow to set up. */
  readonly levels?: (values: Readonly<Record<string, number>>) => LevelLaw;
}

/** The series of the κ-μ shadowed and TWDP laws grow with these. Beyond them, the simpler families do as well. */
const MAX_SERIES = { kappa: 1e3, kappaTimesMu: 1e4 };

/** The families, with searches that suit levels of this variance. Of equally good ones the earlier is recommended. */
export function candidatesFor(variance: number): Candidate[] {
  // The variance of a Nakagami level is ψ′(m), which is about 1/m + 1/m².
  const m = (1 + Math.sqrt(1 + 4 * variance)) / (2 * variance);
  const kappa = kappaUpTo(KAPPA.range.max);
  return [
    { family: "rayleigh", inner: [] },
    { family: "rice", shape: kappa, inner: [] },
    { family: "hoyt", shape: ETA_SHAPE, inner: [] },
    { family: "nakagami", inner: [nakagamiM(m)] },
    { family: "weibull", shape: ALPHA_SHAPE, inner: [] },
    { family: "kappa-mu", shape: kappa, inner: [muBesideKappa(m)] },
    { family: "eta-mu", shape: ETA_SHAPE, inner: [muBesideEta(m)] },
    { family: "alpha-mu", shape: ALPHA_SHAPE, inner: [muBesideAlpha(m)] },
    {
      family: "lognormal",
      inner: [
        logarithmic(
          "sigma",
          () => Math.sqrt(variance) / DECIBEL,
          () => SIGMA_RANGE,
        ),
      ],
      levels: lognormalLevels,
    },
    { family: "fisher-snedecor", shape: FISHER_SHAPE, inner: [nakagamiM(m)], levels: fisherSnedecorLevels },
    { family: "twdp", shape: kappaUpTo(MAX_SERIES.kappa), inner: [waveBalance(m)], levels: twdpLevels },
    {
      family: "kappa-mu-shadowed",
      shape: kappaUpTo(MAX_SERIES.kappa),
      inner: [muBesideKappa(m, MAX_SERIES.kappaTimesMu), DOMINANT_SHADOWING],
      levels: kappaMuShadowedLevels,
    },
  ];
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

const FAMILIES = Object.fromEntries(Object.values(LAWS).flatMap(({ families }) => Object.entries(families)));

/** The law of ln R², for the envelope R. */
export function levelLaw(candidate: Candidate, location: Location): LevelLaw {
  const values = valuesAt(candidate, location);
  const { law, shift } = candidate.levels?.(values) ?? analyticLevels(candidate.family, values);
  return { law, shift: shift + location.point[0] };
}

function analyticLevels(family: string, values: Record<string, number>): LevelLaw {
  const envelope = FAMILIES[family].build(values) as Law;
  const formulas = LAW_FORMULAS[envelope.type] as NodeFormulas<Law>;
  const { law, scale } = formulas.law(envelope, FORMULAS) as RandomLaw;
  return { law: stretch(law, 2), shift: 2 * Math.log(scale) };
}
