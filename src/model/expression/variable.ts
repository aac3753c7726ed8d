/** A single fading law, as an envelope. Special cases are stored as the family that holds them. */
export type Law =
  | { readonly type: "kappa-mu"; readonly kappa: number; readonly mu: number; readonly omega: number }
  | { readonly type: "eta-mu"; readonly eta: number; readonly mu: number; readonly omega: number }
  | { readonly type: "alpha-mu"; readonly alpha: number; readonly mu: number; readonly scale: AlphaMuScale }
  | { readonly type: "lognormal"; readonly sigma: number };

/** Going from one to the other takes the gamma function, which `sim` and `analytic` each compute for themselves. */
type AlphaMuScale = { readonly omega: number } | { readonly rhat: number };

/** A positive random variable. Every law in it is independent of the others. */
export type Variable =
  | Law
  | { readonly type: "none" }
  | { readonly type: "product" | "ratio" | "plus"; readonly left: Variable; readonly right: Variable }
  | { readonly type: "power"; readonly of: Variable }
  | { readonly type: "sum"; readonly of: Variable; readonly count: number };

export function powerOf(envelope: Variable): Variable {
  return { type: "power", of: envelope };
}

/** How many laws are drawn for one sample. */
export function drawCount(variable: Variable): number {
  if ("left" in variable) return drawCount(variable.left) + drawCount(variable.right);
  if (variable.type === "sum") return variable.count * drawCount(variable.of);
  return variable.type === "power" ? drawCount(variable.of) : 1;
}

/** Whether some node of the tree passes `test`. */
export function contains(variable: Variable, test: (node: Variable) => boolean): boolean {
  if (test(variable)) return true;
  if ("left" in variable) return contains(variable.left, test) || contains(variable.right, test);
  return "of" in variable && contains(variable.of, test);
}

export function isAddition(variable: Variable): boolean {
  return variable.type === "plus" || (variable.type === "sum" && variable.count > 1);
}

export function isConstant(variable: Variable): boolean {
  return !contains(variable, (node) => "mu" in node || node.type === "lognormal");
}

/** E[X^k] is finite exactly for −lower < k < upper. */
export function momentLimits(variable: Variable): { lower: number; upper: number } {
  switch (variable.type) {
    case "none":
    case "lognormal":
      return { lower: Infinity, upper: Infinity };
    case "kappa-mu":
      return { lower: 2 * variable.mu, upper: Infinity };
    case "eta-mu":
      return { lower: 4 * variable.mu, upper: Infinity };
    case "alpha-mu":
      return { lower: variable.alpha * variable.mu, upper: Infinity };
    case "power": {
      const { lower, upper } = momentLimits(variable.of);
      return { lower: lower / 2, upper: upper / 2 };
    }
    case "sum": {
      const { lower, upper } = momentLimits(variable.of);
      return { lower: lower * variable.count, upper };
    }
    default: {
      const [x, y] = [momentLimits(variable.left), momentLimits(variable.right)];
      if (variable.type === "ratio") return { lower: Math.min(x.lower, y.upper), upper: Math.min(x.upper, y.lower) };
      const lower = variable.type === "plus" ? x.lower + y.lower : Math.min(x.lower, y.lower);
      return { lower, upper: Math.min(x.upper, y.upper) };
    }
  }
}

/** One spelling for each law: η ≤ 1, and κ-μ wherever the law is a Nakagami one. */
function simplest(variable: Variable): Variable {
  if (variable.type === "eta-mu") {
    const { eta, mu, omega } = variable;
    if (eta === 1) return { type: "kappa-mu", kappa: 0, mu: 2 * mu, omega };
    return { ...variable, eta: Number(Math.min(eta, 1 / eta).toPrecision(14)) };
  }
  if (variable.type === "alpha-mu" && variable.alpha === 2) {
    const { mu, scale } = variable;
    return { type: "kappa-mu", kappa: 0, mu, omega: "omega" in scale ? scale.omega : scale.rhat ** 2 };
  }
  if ("left" in variable) return { ...variable, left: simplest(variable.left), right: simplest(variable.right) };
  return "of" in variable ? { ...variable, of: simplest(variable.of) } : variable;
}

export function sameLaw(a: Variable, b: Variable): boolean {
  return JSON.stringify(simplest(a)) === JSON.stringify(simplest(b));
}

/** A Rayleigh, Hoyt or Rice envelope as a complex amplitude: the powers of its three parts. */
export interface Phasor {
  readonly inPhase: number;
  readonly quadrature: number;
  readonly lineOfSight: number;
}

export function asPhasor(variable: Variable): Phasor | undefined {
  const law = simplest(variable);
  if (law.type === "kappa-mu" && law.mu === 1) {
    const scattered = law.omega / (1 + law.kappa);
    return { inPhase: scattered / 2, quadrature: scattered / 2, lineOfSight: scattered * law.kappa };
  }
  if (law.type === "eta-mu" && law.mu === 0.5) {
    const quadrature = law.omega / (1 + law.eta);
    return { inPhase: quadrature * law.eta, quadrature, lineOfSight: 0 };
  }
  return undefined;
}
