import { AccuracyError } from "../../model/errors.js";
import type { Variable } from "../../model/variable.js";
import { Recent } from "../recent.js";
import { productLaw, shiftedLaw, sumLaw } from "./convolution.js";
import { mixtureLaw } from "./gamma-mixture.js";
import { asGammaPower } from "./gamma-power.js";
import { type LogLaw, stretch } from "./log-law.js";
import { inNepers, NORMAL } from "./normal.js";

/** X = scale·e^U. The scale stays outside the logarithm, where it costs no digits. A constant has no law. */
export interface ScaledLaw {
  readonly scale: number;
  readonly law: LogLaw | null;
}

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
    case "power": {
      const { scale, law } = lawOf(variable.of);
      return { scale: scale * scale, law: law && stretch(law, 2) };
    }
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

function factorsOf(variable: Variable, inverted: boolean): ScaledLaw[] {
  if (variable.type === "product" || variable.type === "ratio") {
    const divides = variable.type === "ratio";
    return [...factorsOf(variable.left, inverted), ...factorsOf(variable.right, inverted !== divides)];
  }
  const { scale, law } = lawOf(variable);
  return [inverted ? { scale: 1 / scale, law: law && stretch(law, -1) } : { scale, law }];
}

function multiply(factors: readonly ScaledLaw[]): ScaledLaw {
  const laws = factors.flatMap(({ law }) => law ?? []);
  // A smooth factor goes first, since every product with it is smooth too.
  laws.sort((a, b) => a.edges.length - b.edges.length);
  return {
    scale: factors.reduce((product, { scale }) => product * scale, 1),
    law: laws.length > 0 ? laws.reduce((product, law) => productLaw(product, law)) : null,
  };
}

function termsOf(variable: Variable, copies: number): ScaledLaw[] {
  if (variable.type === "plus") return [...termsOf(variable.left, copies), ...termsOf(variable.right, copies)];
  if (variable.type === "sum") return termsOf(variable.of, copies * variable.count);
  const one = lawOf(variable);
  if (copies === 1 || !one.law) return [{ scale: one.scale * copies, law: one.law }];
  const sumOf = (count: number): Variable => ({ type: "sum", of: variable, count });
  if (asGammaPower(sumOf(copies))) return [lawOf(sumOf(copies))];
  // Halving needs about 2·log₂(n) convolutions, and the halves serve other counts too.
  const half = Math.floor(copies / 2);
  return [addTwo(lawOf(sumOf(copies - half)), lawOf(sumOf(half)))];
}

function addTwo(x: ScaledLaw, y: ScaledLaw): ScaledLaw {
  const scale = x.scale + y.scale;
  return { scale, law: sumLaw(x.law as LogLaw, Math.log(x.scale / scale), y.law as LogLaw, Math.log(y.scale / scale)) };
}

/** Constants are added last, so that the edge they make stays out of the convolutions. */
function add(terms: readonly ScaledLaw[]): ScaledLaw {
  const constant = terms.reduce((total, { scale, law }) => (law ? total : total + scale), 0);
  const random = terms.filter(({ law }) => law);
  if (random.length === 0) return { scale: constant, law: null };
  const total = random.reduce(addTwo);
  if (constant === 0) return total;
  return { scale: constant, law: shiftedLaw(total.law as LogLaw, Math.log(total.scale / constant)) };
}
