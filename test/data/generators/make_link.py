#!/usr/bin/env python3
"""Reference cases for shadowed and two-ray fading laws, order statistics and link metrics, as JSON lines.

    python3 make_link.py SEED > cases.jsonl          (needs NumPy, SciPy and mpmath)

Every value is computed twice, and the program stops if the two differ by more than 1e-11 relative.

    route A (printed)  gamma-mixture series of positive terms; link metrics integrated by parts against the
                       cdf or sf; QAM bit errors from the weights of Cho and Yoon (2002)
    route B (check)    closed-form densities (Bessel, 1F1, phase average), with cdf and sf by quadrature; link
                       metrics integrated against the density on another grid; QAM bit errors by enumeration
"""
import json
import math
import random
import sys
from functools import cached_property

import mpmath
import numpy as np
from scipy import optimize, special as sp

np.seterr(all="ignore")
LIMIT = 1e-11
LD = np.longdouble
NODES, WEIGHTS = np.polynomial.legendre.leggauss(16)


def line(step):
    """Nodes and weights of a trapezoid rule on the real line, stretched away from 0."""
    t = np.arange(-round(26 / step), round(26 / step) + 1) * step
    return 6 * np.sinh(t / 6), step * np.cosh(t / 6)


def phases(n):
    return np.cos((np.arange(n) + 0.5) * np.pi / n)


class Variable:
    def rule(self, step):
        """Points and weights for an expectation over this variable."""
        u, w = line(step)
        x = np.exp(u)
        w = w * x * self.pdf(x)
        return x[w > 1e-280], w[w > 1e-280]


# ---------------------------------------------------------------- route A: powers as gamma mixtures


class Mixture(Variable):
    """Gamma(a + i) / b, where i has the weights w."""

    def __init__(self, a, b, w):
        self.a, self.b = a, b
        self.w = w = w[: np.nonzero(w > 1e-200)[0][-1] + 1]
        self.below = np.cumsum(w.astype(LD)).astype(float)
        self.above = np.append(np.cumsum(w[::-1].astype(LD))[::-1][1:], 0).astype(float)
        self.shape = a + np.arange(len(w), dtype=LD)
        self.log_gamma = sp.gammaln(a) + np.cumsum(np.log(self.shape))  # ln Gamma(a + j + 1)

    def series(self, x, c):
        flat = np.ravel(x)
        out = np.zeros(len(flat))
        for k, y in enumerate(flat.astype(LD) * self.b):
            if 0 < y < 3 * len(c) + 2000:
                n = int(y + 14 * math.sqrt(y) + 60)
                out[k] = c[:n] @ np.exp((self.shape[:n] * np.log(y) - y - self.log_gamma[:n]).astype(float))
        return out.reshape(np.shape(x))

    def pdf(self, x):
        return self.series(x, self.w * self.shape.astype(float)) / x

    def cdf(self, x):
        return self.series(x, self.below) + sp.gammainc(self.a + len(self.w), self.b * x)

    def sf(self, x):
        return self.series(x, self.above) + sp.gammaincc(self.a, self.b * x)

    def moment(self, s):
        a = self.shape[:-1]
        ratio = sp.poch(self.a, s) * np.append(1, np.cumprod((a + s) / a))
        return float(self.w @ ratio) / self.b**s

    def copies(self, n):
        w = self.w
        for _ in range(n - 1):
            w = np.convolve(w, self.w)
        return Mixture(n * self.a, self.b, w)


def count_weights(mean, m, n):
    """Negative binomial weights of shape m, or Poisson ones if m is None."""
    i, mean = np.arange(n - 1, dtype=LD), LD(mean)
    if m is None:
        first, ratio = np.exp(-mean), mean / (i + 1)
    else:
        first, ratio = np.exp(-m * np.log1p(mean / m)), (m + i) / (i + 1) * (mean / (mean + m))
    return first * np.append(1, np.cumprod(ratio))


def count_length(mean, m):
    return int(3 * mean + 400 + (0 if m is None else (480 + 6 * m) / math.log1p(m / mean)))


def mixture(family, p):
    if family == "gamma":
        return Gamma(p["mu"])
    if family == "f":
        return BetaPrime(p["m"], p["ms"])
    if family == "eta":
        eta, mu = p["eta"], p["mu"]
        h = (1 + eta) ** 2 / (4 * eta)
        mean = mu * (1 - eta) ** 2 / (4 * eta)
        half = count_weights(mean, mu, count_length(mean, mu))
        w = np.zeros(2 * len(half))
        w[::2] = half
        return Mixture(2 * mu, 2 * mu * h, w)
    kappa, mu, m, delta = p["kappa"], p.get("mu", 1), p.get("m"), p.get("delta", 0)
    means = mu * kappa * (1 + delta * phases(192)) if delta else [mu * kappa]
    n = count_length(max(means), m)
    return Mixture(mu, mu * (1 + kappa), (sum(count_weights(v, m, n) for v in means) / len(means)).astype(float))


class Gamma(Variable):
    def __init__(self, m):
        self.m = m

    def pdf(self, x):
        return np.exp(self.m * np.log(self.m * x) - self.m * x - sp.gammaln(self.m)) / x

    def cdf(self, x):
        return sp.gammainc(self.m, self.m * x)

    def sf(self, x):
        return sp.gammaincc(self.m, self.m * x)

    def moment(self, s):
        return sp.poch(self.m, s) / self.m**s


class BetaPrime(Variable):
    def __init__(self, m, ms):
        self.m, self.ms, self.c = m, ms, m / (ms - 1)

    def pdf(self, x):
        q = self.c * x
        return np.exp(-self.m * np.log1p(1 / q) - self.ms * np.log1p(q) - sp.betaln(self.m, self.ms)) / x

    def cdf(self, x):
        q = self.c * x
        return np.where(q < 1, sp.betainc(self.m, self.ms, q / (1 + q)), sp.betaincc(self.ms, self.m, 1 / (1 + q)))

    def sf(self, x):
        q = self.c * x
        return np.where(q < 1, sp.betaincc(self.m, self.ms, q / (1 + q)), sp.betainc(self.ms, self.m, 1 / (1 + q)))


# ---------------------------------------------------------------- route B: closed densities and quadrature


class Density(Variable):
    EDGES = np.concatenate([np.arange(-640, -12, 1.0), np.arange(-12, 8, 1 / 32), np.arange(8, 300, 0.5)])

    def __init__(self, pdf):
        self.pdf = pdf

    def piece(self, lo, hi):
        x = np.exp(((lo + hi) / 2)[..., None] + ((hi - lo) / 2)[..., None] * NODES)
        return (x * self.pdf(x)) @ WEIGHTS * (hi - lo) / 2

    @cached_property
    def table(self):
        p = self.piece(self.EDGES[:-1], self.EDGES[1:])
        return np.append(0, np.cumsum(p)), np.append(np.cumsum(p[::-1])[::-1], 0)

    def place(self, x):
        u = np.clip(np.log(x), self.EDGES[0], self.EDGES[-1] - 0.1)
        return u, np.searchsorted(self.EDGES, u, side="right") - 1

    def cdf(self, x):
        u, k = self.place(x)
        return self.table[0][k] + self.piece(self.EDGES[k], u)

    def sf(self, x):
        u, k = self.place(x)
        return self.table[1][k + 1] + self.piece(u, self.EDGES[k + 1])

    def moment(self, s):
        x, w = self.rule(0.03)
        return w @ x**s


def cluster_pdf(y, mu, mean, m):
    """Density of the power in units of the scattered power of one cluster."""
    if m is None:
        z = 2 * np.sqrt(mean * y)
        bessel = sp.i0e(z) if mu == 1 else sp.ive(mu - 1, z) * (y / mean) ** ((mu - 1) / 2)
        return np.exp(-((np.sqrt(y) - math.sqrt(mean)) ** 2)) * bessel
    scale = np.exp((mu - 1) * np.log(y) - y * m / (mean + m) - m * math.log1p(mean / m) - sp.gammaln(mu))
    z = y * mean / (mean + m)
    kummer = np.zeros(y.shape)  # exp(-z) 1F1(m; mu; z)
    near, far = (z > 1e-18) & (z <= 200), (z > 200) & (scale > 0)
    kummer[z <= 1e-18] = 1
    kummer[near] = np.exp(-z[near]) * sp.hyp1f1(m, mu, z[near])
    kummer[far] = sp.hyp1f1(mu - m, mu, -z[far])
    for k in zip(*np.nonzero(~np.isfinite(kummer))):  # SciPy gives inf or nan at scattered points
        kummer[k] = float(mpmath.exp(-z[k]) * mpmath.hyp1f1(m, mu, z[k]))
    return scale * kummer


def density(family, p):
    if family == "gamma":
        m = p["mu"]
        return Density(lambda x: np.exp(m * math.log(m) + (m - 1) * np.log(x) - m * x) / math.gamma(m))
    if family == "f":
        m, ms = p["m"], p["ms"]
        c = m * math.log(m) + ms * math.log(ms - 1) + math.lgamma(m + ms) - math.lgamma(m) - math.lgamma(ms)
        return Density(lambda x: np.exp(c + (m - 1) * np.log(x) - (m + ms) * np.log(m * x + ms - 1)))
    if family == "eta":
        eta, mu = p["eta"], p["mu"]
        h, big = (1 + eta) ** 2 / (4 * eta), abs(1 - eta**2) / (4 * eta)
        c = 2 * math.sqrt(math.pi) * mu ** (mu + 0.5) * h**mu / (math.gamma(mu) * big ** (mu - 0.5))
        body = lambda x: c * x ** (mu - 0.5) * np.exp(-2 * mu * (h - big) * x) * sp.ive(mu - 0.5, 2 * mu * big * x)
    else:
        kappa, mu, m, delta = p["kappa"], p.get("mu", 1), p.get("m"), p.get("delta", 0)
        means = mu * kappa * (1 + delta * phases(120)) if delta else [mu * kappa]
        b = mu * (1 + kappa)
        body = lambda x: b * sum(cluster_pdf(b * x, mu, v, m) for v in means) / len(means)

    def pdf(x):
        out, live = np.zeros(x.shape), (x > 1e-200) & (x < 1e4)
        out[live] = body(x[live])
        return out

    return Density(pdf)


# ---------------------------------------------------------------- operations


class Monomial(Variable):
    """c X^p."""

    def __init__(self, v, c, p):
        self.v, self.c, self.p = v, c, p

    def inner(self, x):
        return np.clip((x / self.c) ** (1 / self.p), 1e-290, 1e290)

    def pdf(self, x):
        t = self.inner(x)
        return self.v.pdf(t) * t / (abs(self.p) * x)

    def cdf(self, x):
        return (self.v.cdf if self.p > 0 else self.v.sf)(self.inner(x))

    def sf(self, x):
        return (self.v.sf if self.p > 0 else self.v.cdf)(self.inner(x))


class Shift(Variable):
    def __init__(self, v, c):
        self.v, self.c = v, c
        self.pdf, self.cdf, self.sf = (lambda x, f=f: f(x - c) for f in (v.pdf, v.cdf, v.sf))

    def rule(self, step):
        x, w = self.v.rule(step)
        return x + self.c, w


class Extreme(Variable):
    def __init__(self, a, b, largest):
        self.a, self.b, self.largest = a, b, largest

    def pdf(self, x):
        a, b = self.a, self.b
        if self.largest:
            return a.pdf(x) * b.cdf(x) + a.cdf(x) * b.pdf(x)
        return a.pdf(x) * b.sf(x) + a.sf(x) * b.pdf(x)

    def cdf(self, x):
        a, b = self.a, self.b
        return a.cdf(x) * b.cdf(x) if self.largest else a.cdf(x) + a.sf(x) * b.cdf(x)

    def sf(self, x):
        a, b = self.a, self.b
        return a.sf(x) + a.cdf(x) * b.sf(x) if self.largest else a.sf(x) * b.sf(x)


class Rank(Variable):
    """The k-th largest of n copies."""

    def __init__(self, v, n, k):
        self.v, self.n, self.k = v, n, k

    def exceeding(self, x, counts):
        f, s = self.v.cdf(x), self.v.sf(x)
        return sum(math.comb(self.n, j) * s**j * f ** (self.n - j) for j in counts)

    def pdf(self, x):
        n, k, v = self.n, self.k, self.v
        return k * math.comb(n, k) * v.cdf(x) ** (n - k) * v.sf(x) ** (k - 1) * v.pdf(x)

    def cdf(self, x):
        return self.exceeding(x, range(self.k))

    def sf(self, x):
        return self.exceeding(x, range(self.k, self.n + 1))


class Product(Variable):
    """a b^sign."""

    def __init__(self, a, b, sign, step):
        v, w = b.rule(step)
        v = v**-sign
        self.pdf = lambda x: a.pdf(x[..., None] * v) @ (w * v)
        self.cdf = lambda x: a.cdf(x[..., None] * v) @ w
        self.sf = lambda x: a.sf(x[..., None] * v) @ w


class Sum(Variable):
    def __init__(self, a, b, step):
        s, w = line(step)
        t, rest = sp.expit(s), sp.expit(-s)
        fold = lambda f, x: (a.pdf(x[..., None] * t) * f(x[..., None] * rest)) @ (w * t * rest) * x
        self.pdf = lambda x: fold(b.pdf, x)
        self.cdf = lambda x: fold(b.cdf, x)
        self.sf = lambda x: a.sf(x) + fold(b.sf, x)


FAMILY = {
    "rayleigh": "gamma", "nakagami": "gamma", "alpha-mu": "gamma", "fisher-snedecor": "f",
    "eta-mu": "eta", "alpha-eta-mu": "eta", "rice": "kappa", "kappa-mu": "kappa", "alpha-kappa-mu": "kappa",
    "kappa-mu-shadowed": "kappa", "twdp": "kappa", "ftr": "kappa",
}  # fmt: skip


def power_of(name, p, route):
    if FAMILY[name] == "gamma":
        p = {"mu": p.get("mu", p.get("m", 1))}
    return (mixture if route == "A" else density)(FAMILY[name], p)


def build(e, route, step):
    op, sub = e[0], lambda v: build(v, route, step)
    if op in FAMILY:
        x, alpha = power_of(op, e[1], route), e[1].get("alpha", 2)
        return Monomial(x, 1 if alpha == 2 else x.moment(2 / alpha) ** -0.5, 1 / alpha)
    if op in ("power", "^"):
        return Monomial(sub(e[1]), 1, 2 if op == "power" else e[2])
    if op in ("max", "min"):
        return Extreme(sub(e[1]), sub(e[2]), op == "max")
    if op == "best":
        return Rank(sub(e[1]), e[2], e[3] if len(e) > 3 else 1)
    if op == "sum":
        inner, n = e[1], e[2]
        name, p = inner[1] if inner[0] == "power" else (None, {})
        if FAMILY.get(name) in ("kappa", "eta") and "alpha" not in p:
            if route == "A":
                return power_of(name, p, route).copies(n)
            if "delta" not in p:
                q = {**p, "mu": n * p.get("mu", 1), **({"m": n * p["m"]} if "m" in p else {})}
                return Monomial(density(FAMILY[name], q), n, 1)
        assert n == 2
        v = sub(inner)
        return Sum(v, v, step)
    if not isinstance(e[1], tuple):
        return Shift(sub(e[2]), e[1]) if op == "+" else Monomial(sub(e[2]), e[1], 1)
    return Sum(sub(e[1]), sub(e[2]), step) if op == "+" else Product(sub(e[1]), sub(e[2]), 1 if op == "*" else -1, step)


def text(e, bracket=False):
    if not isinstance(e, tuple):
        return f"{e:g}"
    op = e[0]
    if op in FAMILY:
        return op + ("(" + ", ".join(f"{k}={v:g}" for k, v in e[1].items()) + ")" if e[1] else "")
    if op in ("+", "*", "/", "^"):
        s = (op if op == "^" else f" {op} ").join(text(v, True) for v in e[1:])
        return f"({s})" if bracket else s
    return f"{op}({', '.join(text(v) for v in e[1:])})"


# ---------------------------------------------------------------- error rates at the SNR per symbol g

tail = lambda z: sp.ndtr(-z)
tail_slope = lambda c, g: np.sqrt(c / (8 * np.pi * g)) * np.exp(-c * g / 2)  # -d/dg Q(sqrt(c g))


def wedge(psi, g):
    """The chance that the phase error lies between psi and pi."""
    h = np.sqrt(2 * g) * math.sin(psi)
    return tail(h) / 2 + sp.owens_t(h, 1 / math.tan(psi))


def wedge_slope(psi, g):
    return tail_slope(2 * math.sin(psi) ** 2, g) * sp.ndtr(np.sqrt(2 * g) * math.cos(psi))


def cho_yoon(size):
    """c with BER = sum of c[i] Q((2i + 1) sqrt(3g / (size - 1)))."""
    side = math.isqrt(size)
    bits, c = side.bit_length() - 1, [0] * side
    for k in range(1, bits + 1):
        for i in range(side - side // 2**k):
            c[i] += (-1) ** (i * 2 ** (k - 1) // side) * (2 ** (k - 1) - (i * 2**k + side) // (2 * side))
    return [2 * v / (side * bits) for v in c]


def slopes(name, g):
    """Route A: -d/dg of the symbol and the bit error rate."""
    if name in ("bpsk", "dpsk", "bfsk"):
        return ({"bpsk": tail_slope(2, g), "dpsk": np.exp(-g) / 2, "bfsk": np.exp(-g / 2) / 4}[name],) * 2
    if name == "qpsk":
        return 2 * wedge_slope(np.pi / 4, g), tail_slope(1, g)
    if name == "8-psk":
        return 2 * wedge_slope(np.pi / 8, g), 2 / 3 * (wedge_slope(np.pi / 8, g) + wedge_slope(3 * np.pi / 8, g))
    size = int(name.split("-")[0])
    c, q = 3 / (size - 1), 2 * (1 - size**-0.5)
    bit = sum(v * tail_slope((2 * i + 1) ** 2 * c, g) for i, v in enumerate(cho_yoon(size)))
    return 2 * q * tail_slope(c, g) * (1 - q * tail(np.sqrt(c * g))), bit


def rates(name, g):
    """Route B: the symbol and the bit error rate."""
    if name in ("bpsk", "dpsk", "bfsk"):
        return ({"bpsk": tail(np.sqrt(2 * g)), "dpsk": np.exp(-g) / 2, "bfsk": np.exp(-g / 2) / 2}[name],) * 2
    flips = lambda i, j: bin(i ^ i >> 1 ^ j ^ j >> 1).count("1")
    if name == "8-psk":
        w = [wedge((2 * k + 1) * np.pi / 8, g) for k in range(4)]
        sector = [0, w[0] - w[1], w[1] - w[2], w[2] - w[3], 2 * w[3]]
        return 2 * w[0], sum(flips(i, j) * sector[min((i - j) % 8, (j - i) % 8)] for i in range(8) for j in range(8)) / 24
    size = 4 if name == "qpsk" else int(name.split("-")[0])
    side, a = math.isqrt(size), np.sqrt(3 * g / (size - 1))
    wrong = bit = 0
    for i in range(side):
        for j in set(range(side)) - {i}:
            chance = tail((2 * abs(i - j) - 1) * a) - (0 if j in (0, side - 1) else tail((2 * abs(i - j) + 1) * a))
            wrong, bit = wrong + chance / side, bit + flips(i, j) * chance / (side * math.log2(side))
    return wrong * (2 - wrong), bit


def link(e, route, snr, threshold, modulation):
    step = 0.05 if route == "A" else 0.041
    v = build(e, route, step)
    u, w = line(step)
    x = np.exp(u)
    g = snr * x
    if route == "A":
        mass = w * g * v.cdf(x)
        symbol, bit = (mass @ s for s in slopes(modulation, g))
        capacity = (w * v.sf(x)) @ (g / (1 + g))
    else:
        mass = w * x * v.pdf(x)
        symbol, bit = (mass @ r for r in rates(modulation, g))
        capacity = mass @ np.log1p(g)
    outage = v.cdf(np.array([threshold / snr]))[0]
    return {"outage": outage, "symbolErrorRate": symbol, "bitErrorRate": bit, "capacity": capacity / math.log(2)}


# ---------------------------------------------------------------- the cases


def main(seed):
    rng = random.Random(seed)
    draw = lambda lo, hi: float(f"{lo * (hi / lo) ** rng.random():.3g}")
    ranges = {
        "kappa-mu-shadowed": dict(kappa=(0.3, 12), mu=(0.6, 3.5), m=(0.7, 20)),
        "fisher-snedecor": dict(m=(0.6, 6), ms=(1.5, 25)),
        "alpha-kappa-mu": dict(alpha=(1.2, 4), kappa=(0.3, 10), mu=(0.6, 3)),
        "alpha-eta-mu": dict(alpha=(1.2, 4), eta=(0.05, 0.9), mu=(0.4, 2.5)),
        "twdp": dict(kappa=(1, 25), delta=(0.2, 1)),
        "ftr": dict(kappa=(1, 20), delta=(0.2, 1), m=(0.8, 15)),
        "rice": dict(kappa=(0.5, 12)),
        "nakagami": dict(m=(0.6, 4)),
        "kappa-mu": dict(kappa=(0.3, 8), mu=(0.6, 3)),
        "eta-mu": dict(eta=(0.05, 0.9), mu=(0.4, 2)),
        "alpha-mu": dict(alpha=(1.2, 4), mu=(0.6, 3)),
        "rayleigh": {},
    }
    law = lambda name, **fixed: (name, {**{k: draw(*r) for k, r in ranges[name].items()}, **fixed})
    composite, basic = list(ranges)[:6], list(ranges)[6:]
    shadowed, fisher, akm, aem, twdp, ftr = composite
    any_composite, any_basic = (lambda: law(rng.choice(composite))), (lambda: law(rng.choice(basic)))
    power, count = (lambda e: ("power", e)), rng.randint
    worst = 0

    def checked(a, b, label):
        nonlocal worst
        for key in a:
            error = abs(a[key] / b[key] - 1)
            if not error <= LIMIT:
                sys.exit(f"the two routes differ by {error:.1e} in {key} of {label}: {a[key]!r}, {b[key]!r}")
            worst = max(worst, error)
        return {k: float(v) if k in ("pdf", "capacity") else min(float(v), 1.0) for k, v in a.items()}

    depth = {"body": (0.35, 1.5), "tail": (4, 12), "deep": (20, 70)}
    cases = [(law(n), d, s) for n in composite for d in depth for s in ("cdf", "sf")]
    edges = [law(shadowed, mu=1), law(twdp, delta=1), law(ftr, delta=1), law(aem, eta=draw(1.5, 15))]
    cases += [(e, "tail", rng.choice(["cdf", "sf"])) for e in edges]
    for side in ("cdf", "sf"):
        n = count(3, 12)
        shapes = [
            ("max", any_composite(), any_basic()), ("min", any_composite(), any_composite()),
            ("min", power(any_composite()), ("*", draw(0.2, 5), power(any_basic()))),
            ("best", any_composite(), count(2, 16)), ("best", power(any_composite()), n, count(2, n - 1)),
            ("best", any_basic(), n, n), ("best", ("min", power(any_basic()), power(any_composite())), count(2, 5)),
            ("^", any_composite(), draw(0.4, 3.5) * (1 if side == "cdf" else -1)), ("*", draw(0.1, 10), any_composite()),
            ("sum", power(law(shadowed, m=draw(2, 20))), count(2, 5)),
        ]  # fmt: skip
        cases += [(e, rng.choice(list(depth)), side) for e in shapes]
        shapes = [
            ("sum", power(law(rng.choice([twdp, ftr]))), 2), ("sum", law(rng.choice([fisher, akm])), 2),
            ("*", law(rng.choice([shadowed, fisher, aem])), any_basic()),
            ("/", power(any_composite()), ("+", 1, ("*", draw(0.2, 5), power(any_basic())))),
        ]  # fmt: skip
        cases += [(e, rng.choice(["body", "tail"]), side) for e in shapes]
        cases.append((("+", draw(0.5, 4), any_composite()), "body" if side == "cdf" else "deep", side))

    for e, level, side in cases:
        a, b = build(e, "A", 0.02), build(e, "B", 0.027)
        floor = e[1] if e[0] == "+" else 0
        target = -math.log(10) * rng.uniform(*depth[level])
        gap = lambda u: math.log(max(getattr(a, side)(np.array([floor + math.exp(u)]))[0], 1e-300)) - target
        lo, hi = (-400, 250) if level == "deep" else (-80, 50)
        x = optimize.brentq(gap, -20 if floor else lo, hi, xtol=1e-3)
        x = float(f"{floor + float(f'{math.exp(x):.4g}'):.10g}")
        values = ({k: getattr(v, k)(np.array([x]))[0] for k in ("pdf", "cdf", "sf")} for v in (a, b))
        print(json.dumps({"expr": text(e), "x": x, **checked(*values, f"{text(e)} at {x}")}), flush=True)

    simple = lambda: law(rng.choice(["nakagami", "alpha-mu", fisher]))
    gains = [power(law(n)) for n in composite + composite + basic]
    gains += [("sum", power(law(n)), count(2, 4)) for n in ("rice", "kappa-mu", "eta-mu")]
    gains += [("sum", power(law(shadowed, m=draw(2, 20))), count(2, 4)), ("sum", power(law(fisher)), 2)]
    for _ in range(2):
        n = count(3, 8)
        gains += [
            ("best", power(any_composite()), count(2, 4)), ("best", power(any_basic()), n, count(2, n)),
            ("max", power(any_composite()), ("*", draw(0.2, 2), power(any_basic()))), ("min", power(any_composite()), power(any_basic())),
            ("best", ("min", power(any_basic()), power(any_basic())), count(2, 4)),
            ("*", 0.5, power(("sum", simple(), 2))), power(("*", simple(), simple())),
            ("/", power(simple()), ("+", 1, ("*", draw(0.2, 5), power(any_basic())))),
        ]  # fmt: skip
    gains.append(("^", any_composite(), draw(1, 3)))
    modulations = ["bpsk", "dpsk", "bfsk", "qpsk", "8-psk", "16-qam", "64-qam"] * 6
    rng.shuffle(modulations)
    for e, modulation in zip(gains, modulations):
        snr, threshold = count(-5, 25) if rng.random() < 0.7 else count(26, 45), count(-3, 10)
        values = (link(e, r, 10 ** (snr / 10), 10 ** (threshold / 10), modulation) for r in "AB")
        experiment = dict(kind="link", gain=text(e), snr=f"{snr} dB", threshold=f"{threshold} dB", modulation=modulation)
        print(json.dumps({"experiment": experiment, "metrics": checked(*values, experiment)}), flush=True)
    print(f"{len(cases)} + {len(gains)} rows; the two routes differ by at most {worst:.1e}", file=sys.stderr)


if __name__ == "__main__":
    if len(sys.argv) != 2 or not sys.argv[1].isdigit():
        sys.exit("usage: make_link.py SEED")
    main(int(sys.argv[1]))
