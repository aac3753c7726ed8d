import { refuse } from "../errors.js";
import { brief, describeRange, type Range } from "../values/quantity.js";
import type { Variable } from "./variable.js";

type Arguments = Readonly<Record<string, number>>;

interface Family {
  readonly required: readonly string[];
  readonly optional: readonly string[];
  build(values: Arguments): Variable;
}

/** The values for which both the formulas and the samplers keep their accuracy. */
export const PARAMETER_RANGES: Readonly<Record<string, Range>> = {
  kappa: { min: 0, max: 1e6 },
  eta: { min: 1e-6, max: 1e6 },
  alpha: { min: 0.1, max: 100 },
  mu: { min: 0.01, max: 1e5 },
  m: { min: 0.01, max: 1e5 },
  omega: { min: 1e-30, max: 1e30 },
  rhat: { min: 1e-15, max: 1e15 },
  sigma: { min: 0.01, max: 40 },
};
export const MAX_KAPPA_TIMES_MU = 1e6;
/** Below this, a noticeable share of the samples is too small for a double. */
export const MIN_ALPHA_TIMES_MU = 0.02;

/** The parameters that may be written in dB, as power ratios. */
export const POWER_RATIOS: readonly string[] = ["kappa", "eta", "omega"];

function checked(name: string, value: number): number {
  const range = PARAMETER_RANGES[name];
  if (value >= range.min && value <= range.max) return value;
  return refuse(name, `${name} is ${brief(value)}; it must be ${describeRange(range)}`);
}

function kappaMu(kappa: number, mu: number, omega = 1): Variable {
  if (checked("kappa", kappa) * checked("mu", mu) > MAX_KAPPA_TIMES_MU) {
    refuse("kappa", `kappa times mu must be at most ${brief(MAX_KAPPA_TIMES_MU)}; use none for a channel this steady`);
  }
  return { type: "kappa-mu", kappa, mu, omega: checked("omega", omega) };
}

function etaMu({ eta, mu, omega = 1, format = 1 }: Arguments): Variable {
  if (format !== 1 && format !== 2) refuse("format", "format must be 1 or 2");
  if (format === 2 && !(Math.abs(eta) <= 0.999998)) {
    refuse("eta", `eta is ${brief(eta)}; in format 2 it must be from -0.999998 to 0.999998`);
  }
  const ratio = format === 2 ? (1 - eta) / (1 + eta) : checked("eta", eta);
  return { type: "eta-mu", eta: ratio, mu: checked("mu", mu), omega: checked("omega", omega) };
}

function alphaMu({ alpha, mu, omega, rhat }: Arguments): Variable {
  if (omega !== undefined && rhat !== undefined) refuse("rhat", "rhat and omega both set the scale; give one of them");
  if (checked("alpha", alpha) * checked("mu", mu) < MIN_ALPHA_TIMES_MU) {
    refuse("alpha", `alpha times mu must be at least ${MIN_ALPHA_TIMES_MU}`);
  }
  const scale = rhat === undefined ? { omega: checked("omega", omega ?? 1) } : { rhat: checked("rhat", rhat) };
  return { type: "alpha-mu", alpha, mu, scale };
}

export const FAMILIES: Readonly<Record<string, Family>> = {
  "kappa-mu": { required: ["kappa", "mu"], optional: ["omega"], build: (v) => kappaMu(v.kappa, v.mu, v.omega) },
  "eta-mu": { required: ["eta", "mu"], optional: ["omega", "format"], build: etaMu },
  "alpha-mu": { required: ["alpha", "mu"], optional: ["omega", "rhat"], build: alphaMu },
  rayleigh: { required: [], optional: ["omega"], build: (v) => kappaMu(0, 1, v.omega) },
  rice: { required: ["kappa"], optional: ["omega"], build: (v) => kappaMu(v.kappa, 1, v.omega) },
  hoyt: { required: ["eta"], optional: ["omega", "format"], build: (v) => etaMu({ ...v, mu: 0.5 }) },
  nakagami: { required: ["m"], optional: ["omega"], build: (v) => kappaMu(0, checked("m", v.m), v.omega) },
  weibull: { required: ["alpha"], optional: ["omega", "rhat"], build: (v) => alphaMu({ ...v, mu: 1 }) },
  lognormal: {
    required: ["sigma"],
    optional: [],
    build: ({ sigma }) => (sigma === 0 ? { type: "none" } : { type: "lognormal", sigma: checked("sigma", sigma) }),
  },
  none: { required: [], optional: [], build: () => ({ type: "none" }) },
};

export function parametersOf(family: string): string[] {
  return [...FAMILIES[family].required, ...FAMILIES[family].optional];
}
