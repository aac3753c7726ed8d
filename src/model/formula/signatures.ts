// How each function of a formula is written. A parameter [a] is a list of any length, and <a> a list of two.

/** Those that `model` computes. */
export const ELEMENTARY_SIGNATURES = {
  abs: "x",
  sqrt: "x",
  exp: "x",
  expm1: "x",
  log: "x",
  log1p: "x",
  log2: "x",
  log10: "x",
  floor: "x",
  ceil: "x",
  round: "x",
  min: "x, ...",
  max: "x, ...",
  sin: "x",
  cos: "x",
  tan: "x",
  asin: "x",
  acos: "x",
  atan: "x",
  sinh: "x",
  cosh: "x",
  tanh: "x",
} as const;

export const SPECIAL_SIGNATURES = {
  gamma: "x",
  lgamma: "x",
  digamma: "x",
  factorial: "n",
  binomial: "n, k",
  pochhammer: "a, n",
  beta: "a, b",
  gammainc: "a, x",
  gammaincc: "a, x",
  lowergamma: "a, x",
  uppergamma: "a, x",
  betainc: "a, b, x",
  erf: "x",
  erfc: "x",
  qfunc: "x",
  expint: "n, x",
  ei: "x",
  besseli: "v, x",
  besselk: "v, x",
  besselj: "v, x",
  marcumq: "m, a, b",
  marcump: "m, a, b",
  hyp1f1: "a, b, z",
  hyp2f1: "a, b, c, z",
  hyperu: "a, b, z",
  hyper: "[a], [b], z",
  whittakerm: "k, m, z",
  whittakerw: "k, m, z",
  meijerg: "<[a]>, <[b]>, z",
  foxh: "<[<a>]>, <[<b>]>, z",
} as const;

/** Their first argument names a variable, which runs between the next two and is known in the last. */
export const BINDER_SIGNATURES = {
  sum: "k, from, to, term",
  product: "k, from, to, factor",
  integral: "x, from, to, f",
  root: "x, from, to, f",
} as const;

export type ElementaryName = keyof typeof ELEMENTARY_SIGNATURES;
export type SpecialName = keyof typeof SPECIAL_SIGNATURES;
export type BinderName = keyof typeof BINDER_SIGNATURES;

export const SIGNATURES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    if: "condition, then, otherwise",
    ...ELEMENTARY_SIGNATURES,
    ...SPECIAL_SIGNATURES,
    ...BINDER_SIGNATURES,
  }),
);

/** How the lists of a function are laid out. */
export const LIST_EXAMPLES: Readonly<Record<string, string>> = {
  hyper: "hyper([a1, a2], [b1], z)",
  meijerg: "meijerg([[a1, ..., an], [..., ap]], [[b1, ..., bm], [..., bq]], z)",
  foxh: "foxh([[[a1, A1]], []], [[[b1, B1]], [[b2, B2]]], z)",
};

/** Other systems' names, with what to write for them. */
export const FOREIGN_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    e: "exp(x) for e^x",
    ln: "log",
    Q: "qfunc, or marcumq",
    pow: "x^y",
    nchoosek: "binomial",
    comb: "binomial",
    gammaln: "lgamma",
    loggamma: "lgamma",
    psi: "digamma",
    poch: "pochhammer",
    igamma: "uppergamma",
    iv: "besseli",
    kv: "besselk",
    jv: "besselj",
    hypergeom: "hyper",
    kummerU: "hyperu",
    symsum: "sum",
    int: "integral",
    quad: "integral",
    fzero: "root",
  }),
);
