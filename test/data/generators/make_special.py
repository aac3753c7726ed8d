#!/usr/bin/env python3
"""Random and awkward calls of each special function and their values, as JSON lines.

    python3 make_special.py SEED COUNT [KIND ...] > special.jsonl          (needs mpmath)

COUNT cases are drawn of each kind. A case is dropped if mpmath fails or takes long, if its values at two precisions
differ by more than 1e-18 relative, or if a double cannot hold the value.
"""
import json
import signal
import sys

from formula_language import Draws, evaluate

SECONDS = 3
draws = Draws(int(sys.argv[1]))
r, n, pick = draws.real, draws.randint, lambda *options: draws.choice(options)


def shape(most=30):
    """A positive parameter: whole and half numbers give multiple poles."""
    return pick(r(0.05, most), r(0.5, 6), n(1, 8), n(1, 12) / 2)


def signed(most=30):
    return shape(most) * pick(1, 1, -1)


def near(x):
    return float(f"{x * (1 + pick(-1, 1) * r(0.01, 3) / (1 + x) ** 0.5) if x > 9 else x * r(0.3, 3):.6g}")


def wide():
    return pick(r(1e-10, 1e8), r(1e-3, 1e3), r(0.1, 30))


def unit():
    return pick(r(1e-10, 0.99), r(0.1, 0.99), f"1 - {r(1e-4, 0.5)}")


def incomplete(name, a):
    return f"{name}({a}, {pick(near(abs(a) + 1), r(1e-12, 700), r(0.1, 30))})"


def betainc():
    a, b = shape(2000), shape(2000)
    return f"betainc({a}, {b}, {pick(unit(), min(0.999, near(a) / (near(a) + b)))})"


def marcum(name):
    a = pick(r(1e-6, 60), r(0.5, 12))
    return f"{name}({shape(200)}, {a}, {pick(r(1e-6, 60), r(0.5, 12), round(a + r(0.01, 5), 3))})"


def hyp2f1():
    a, b = signed(), shape()
    c = pick(shape(), f"{a} + {b} + {n(0, 3)}", f"{b} + 1", -r(0.1, 9.9))
    return f"hyp2f1({a}, {b}, {c}, {pick(unit(), -wide())})"


def hyper():
    q = n(0, 3)
    p = n(max(0, q - 1), q + 1)
    z = pick(unit(), -wide(), 1) if p > q else pick(1, -1) * r(0.01, 500)
    return f"hyper({[signed(8) for _ in range(p)]}, {[shape(8) for _ in range(q)]}, {z})"


def shapes(least=1, most=3):
    return [shape() for _ in range(n(least, most))]


def fading_g():
    """Products, ratios, capacity, error rates and pointing error."""
    b, xi = shapes(), shape()
    lists = pick(
        ([[1], []], [b, [0]]),
        ([[], [1]], [b + [0], []]),
        ([[], []], [b, []]),
        ([[1] + [round(1 - x, 6) for x in shapes()], []], [b, [0]]),
        ([[0], [1]], [b + [0, 0], []]),
        ([[1, 0.5], []], [b, [0]]),
        ([[1], [round(xi + 1, 6)]], [b + [xi], [0]]),
    )
    return f"meijerg({lists[0]}, {lists[1]}, {wide()})"


def any_g():
    """Parameters of either sign, so that often no line parts the poles."""
    while True:
        sizes = [n(0, 2) for _ in range(4)]
        if sizes[0] + sizes[2] >= max(1, sizes[1] + sizes[3]):
            an, ap, bm, bq = ([round(draws.uniform(-5, 5), 3) for _ in range(size)] for size in sizes)
            return f"meijerg({[an, ap]}, {[bm, bq]}, {pick(r(1e-4, 1e3), r(0.1, 10))})"


def fox_h():
    pairs = lambda offsets: ", ".join(f"[{x}, {pick(1, 2)}/{r(0.8, 5)}]" for x in offsets)
    b, z = pairs(shapes(1, 2)), pick(r(1e-10, 10), r(0.01, 10))
    return pick(
        f"foxh([[[1, 1]], []], [[{b}], [[0, 1]]], {z})",
        f"foxh([[], []], [[{b}], []], {z})",
        f"foxh([[[1, 1], {pairs([f'1 - {shape()}'])}], []], [[{b}], [[0, 1]]], {z})",
        f"foxh([[[0, 1]], [[1, 1]]], [[{b}, [0, 1], [0, 1]], []], {z})",
        f"foxh([[{pairs([r(1.1, 5)])}], []], [[{b}, [0, sqrt(2)]], []], {z})",
    )


KINDS = {
    "gamma": lambda: f"{pick('gamma', 'factorial', 'lgamma', 'digamma')}({pick(signed(170), r(1e-12, 1e9))})",
    "binomial": lambda: f"binomial({pick(n(0, 1000), signed(1e6))}, {pick(n(0, 200), n(-2, 9), signed())})",
    "pochhammer": lambda: f"pochhammer({signed(1e9)}, {pick(n(-9, 100), signed())})",
    "beta": lambda: f"beta({signed(1e8)}, {signed(300)})",
    "gammainc": lambda: incomplete(pick("gammainc", "gammaincc", "lowergamma"), pick(shape(), r(1e-8, 2e4))),
    "uppergamma": lambda: incomplete("uppergamma", pick(signed(150), 0, 1e-7 - n(1, 4), r(1e-9, 1))),
    "betainc": betainc,
    "erf": lambda: f"{pick('erf', 'erfc', 'qfunc')}({pick(1, 1, -1) * pick(r(1e-12, 37), r(0.3, 6))})",
    "expint": lambda: pick(f"expint({signed(500)}, {wide()})", f"ei({pick(1, -1) * pick(r(1e-9, 700), r(1, 80))})"),
    "besseli": lambda: (lambda x: f"besseli({signed(300)}, {x}) * exp(-{x})")(pick(r(1e-8, 1e5), r(1, 100))),
    "besselk": lambda: (lambda x: f"besselk({pick(0, signed(300))}, {x}) * exp({x})")(pick(r(1e-90, 1), r(1e-3, 1e4))),
    "besselj": lambda: f"besselj({pick(0, signed(300), signed())}, {pick(r(1e-6, 1e4), r(1, 100))})",
    "marcum": lambda: marcum(pick("marcumq", "marcump")),
    "hyp1f1": lambda: f"hyp1f1({signed(60)}, {pick(shape(60), shape(), -r(0.1, 9.9))}, {pick(-wide(), r(0.01, 600))})",
    "hyp2f1": hyp2f1,
    "hyperu": lambda: f"hyperu({signed()}, {signed()}, {wide()})",
    "hyper": hyper,
    "whittaker": lambda: f"whittaker{pick('m', 'w')}({signed(10)}, {pick(0, shape(10))}, {r(1e-4, 500)})",
    "fading-g": fading_g,
    "any-g": any_g,
    "foxh": fox_h,
}


def give_up(*_):
    raise TimeoutError


signal.signal(signal.SIGALRM, give_up)
for kind in sys.argv[3:] or KINDS:
    for _ in range(int(sys.argv[2])):
        formula = KINDS[kind]()
        signal.alarm(SECONDS)
        try:
            rough, value = evaluate(formula, digits=30), evaluate(formula, digits=45)
        except Exception:
            continue
        finally:
            signal.alarm(0)
        if abs(rough - value) <= 1e-18 * abs(value) and 1e-300 < abs(value) < 1e300:
            print(json.dumps({"kind": kind, "formula": formula, "value": float(value)}), flush=True)
