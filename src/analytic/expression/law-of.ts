import { AccuracyError } from "../../model/errors.js";
import type { Variable } from "../../model/expression/variable.js";
import { Recent } from "../numerics/cache.js";
import { inNepers, NORMAL } from "../numerics/normal.js";
import { productLaw, shiftedLaw, squaredExcessLaw, sumLaw } from "./convolution.js";
import { mixtureLaw } from "./gamma-mixture.js";
import { asGammaPower } from "./gamma-power.js";
import { type LogLaw, stretch } from "./log-law.js";

/** X = scale·e^U. The scale stays outside the logarithm, where it costs no digits. A constant has no law. */
interface ScaledLaw {
  readonly scale: number;
  readonly law: LogLaw | null;
  /** Set where X is the constant `scale` plus this. */
  readonly excess?: Random;
}

type Random = ScaledLaw & { readonly law: LogLaw };

const built = new Recent<ScaledLaw>(2000);

/** The law of any expression. Laws are shared between expressions, and with them their tables. */
export function lawOf(variable: Variable): ScaledLaw {
  return built.get(variable, () => {
    const result = build(variable);
    if (result.scale > 1e-300 && result.scale < 1e300) return result;
    throw new AccuracyError("the scale of this expression is beyond 1e±300; bring omega nearer to 1");
  });
}

function build(variable: Variable): ScaledLaw {
  const single = asGammaPower(variable);
  if (single) return { scale: single.scale, law: stretch(mixtureLaw(single.mixture), single.exponent) };
  switch (variable.type) {
    case "lognormal":
      return { scale: 1, law: stretch(NORMAL, inNepers(variable.sigma)) };
    case "power":
      return square(lawOf(variable.of));
    case "product":
    case "ratio":
      return multiply(factorsOf(variable, false));
    case "plus":
    case "sum":
      return add(termsOf(variable, 1));
    default:
      return { scale: 1, law: null };
  }
}

function square({ scale, law, excess }: ScaledLaw): ScaledLaw {
  const squared = scale * scale;
  return {
    scale: squared,
    law: law && stretch(law, 2),
    excess: excess && { scale: squared, law: squaredExcessLaw(excess.law, Math.log(excess.scale / scale)) },
  };
}

type Factor = ScaledLaw & { readonly divides: boolean };

function factorsOf(variable: Variable, divides: boolean): Factor[] {
  if (variable.type !== "product" && variable.type !== "ratio") return [{ ...lawOf(variable), divides }];
  return [...factorsOf(variable.left, divides), ...factorsOf(variable.right, divides !== (variable.type === "ratio"))];
}

function multiply(factors: readonly Factor[]): ScaledLaw {
  const laws = factors.flatMap(({ law, divides }) => (law ? stretch(law, divides ? -1 : 1) : []));
  // A smooth factor goes first, since every product with it is smooth too.
  laws.sort((a, b) => a.edges.length - b.edges.length);
  return {
    scale: factors.reduce((product, { scale, divides }) => (divides ? product / scale : product * scale), 1),
    law: laws.length > 0 ? laws.reduce((product, law) => productLaw(product, law)) : null,
  };
}

function termsOf(variable: Variable, copies: number): ScaledLaw[] {
  if (variable.type === "plus") return [...termsOf(variable.left, copies), ...termsOf(variable.right, copies)];
  if (variable.type === "sum") return termsOf(variable.of, copies * variable.count);
  const one = lawOf(variable);
  if (copies === 1) return [one];
  if (!one.law) return [{ scale: one.scale * copies, law: null }];
  const sumOf = (count: number): Variable => ({ type: "sum", of: variable, count });
  if (asGammaPower(sumOf(copies))) return [lawOf(sumOf(copies))];
  // Splitting off the lowest binary digit needs at most 2·log₂(n) convolutions, and then one more for n + 1.
  const part = Math.min(copies & -copies, copies / 2);
  return [lawOf(sumOf(copies - part)), lawOf(sumOf(part))];
}

function addTwo(x: Random, y: Random): Random {
  const scale = x.scale + y.scale;
  return { scale, law: sumLaw(x.law, Math.log(x.scale / scale), y.law, Math.log(y.scale / scale)) };
}

/** Constants are added last, so that the edge they make stays out of the convolutions. */
function add(terms: readonly ScaledLaw[]): ScaledLaw {
  const constant = terms.reduce((total, { scale, law, excess }) => (law && !excess ? total : total + scale), 0);
  const random = terms.flatMap(({ scale, law, excess }) => excess ?? (law ? { scale, law } : []));
  if (random.length === 0) return { scale: constant, law: null };
  const excess = random.reduce(addTwo);
  if (constant === 0) return excess;
  return { scale: constant, law: shiftedLaw(excess.law, Math.log(excess.scale / constant)), excess };
}
