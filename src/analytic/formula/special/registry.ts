import type { Bounded } from "../../../model/formula/bounded.js";
import type { Argument, Library, SpecialFunction, Work } from "../../../model/formula/library.js";
import { demand, guarded, plus } from "./arguments.js";
import { besselI, besselJ, besselK } from "./bessel.js";
import { beta, binomial, digamma, gamma, lgamma, pochhammer } from "./gamma.js";
import { hyper, hyperU, whittakerM, whittakerW } from "./hypergeometric.js";
import { betainc } from "./incomplete-beta.js";
import { ei, erf, erfc, expint, lowerGamma, qfunc, regularisedGamma, upperGamma } from "./incomplete-gamma.js";
import { marcum } from "./marcum.js";
import { foxH, meijerG } from "./mellin-barnes/fox-h.js";
import { TOO_EXTREME } from "./routes.js";

/** The work of a call, beside that of its loops. */
const STEPS_PER_CALL = 15;

/** `f` takes so many parameters, then its variables, then the work. The parser has checked their shapes. */
function special<Operands extends Argument[]>(
  parameters: number,
  f: (...operands: [...Operands, Work]) => Bounded,
): SpecialFunction {
  return guarded(parameters, (operands, work) => {
    work.spend(STEPS_PER_CALL);
    const value = f(...(operands as Operands), work);
    // Not even a wide exponent holds Γ(1e300), so a quotient of such values is lost.
    demand(!Number.isNaN(value.centre), TOO_EXTREME);
    return value;
  });
}

type One = [Bounded];
type Two = [Bounded, Bounded];
type Three = [Bounded, Bounded, Bounded];

export const SPECIAL_FUNCTIONS: Library["functions"] = {
  gamma: special<One>(1, gamma),
  lgamma: special<One>(1, lgamma),
  digamma: special<One>(1, digamma),
  factorial: special<One>(1, (n) => gamma(plus(n, 1))),
  binomial: special(2, binomial),
  pochhammer: special(2, pochhammer),
  beta: special(2, beta),
  gammainc: special<Two>(1, (a, x, work) => regularisedGamma("lower", a, x, work)),
  gammaincc: special<Two>(1, (a, x, work) => regularisedGamma("upper", a, x, work)),
  lowergamma: special(1, lowerGamma),
  uppergamma: special(1, upperGamma),
  betainc: special(2, betainc),
  erf: special(0, erf),
  erfc: special(0, erfc),
  qfunc: special(0, qfunc),
  expint: special(1, expint),
  ei: special(0, ei),
  besseli: special(1, besselI),
  besselk: special(1, besselK),
  besselj: special(1, besselJ),
  marcumq: special<Three>(1, (m, a, b, work) => marcum("upper", m, a, b, work)),
  marcump: special<Three>(1, (m, a, b, work) => marcum("lower", m, a, b, work)),
  hyp1f1: special<Three>(2, (a, b, z, work) => hyper([a], [b], z, work)),
  hyp2f1: special<[...Three, Bounded]>(3, (a, b, c, z, work) => hyper([a, b], [c], z, work)),
  hyperu: special(2, hyperU),
  hyper: special(2, hyper),
  whittakerm: special(2, whittakerM),
  whittakerw: special(2, whittakerW),
  meijerg: special(2, meijerG),
  foxh: special(2, foxH),
};
