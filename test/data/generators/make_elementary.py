"""Writes elementary.jsonl: python3 make_elementary.py [rows for each function] > ../elementary.jsonl

The true value is `value` + `rest`, since one double could not show an error of one rounding.
"""
import json
import random
import sys

import mpmath as mp

mp.mp.dps = 60
random.seed(2013)
ROWS = int(sys.argv[1]) if len(sys.argv) > 1 else 10

# For each formula: its value, whether x may be negative, and the decades of |x|.
FORMULAS = {
    "sqrt(X)": (mp.sqrt, False, -9, 9),
    "exp(X)": (mp.exp, True, -3, 2.8),
    "expm1(X)": (mp.expm1, True, -9, 2),
    "log(X)": (mp.log, False, -3, 3),
    "log1p(X)": (mp.log1p, False, -9, 3),
    "log2(X)": (lambda x: mp.log(x, 2), False, -3, 3),
    "log10(X)": (mp.log10, False, -3, 3),
    "sin(X)": (mp.sin, True, -3, 6),
    "cos(X)": (mp.cos, True, -3, 6),
    "tan(X)": (mp.tan, True, -3, 3),
    "asin(X)": (mp.asin, True, -2, 0),
    "acos(X)": (mp.acos, True, -2, 0),
    "atan(X)": (mp.atan, True, -3, 3),
    "sinh(X)": (mp.sinh, True, -3, 2.5),
    "cosh(X)": (mp.cosh, True, -3, 2.5),
    "tanh(X)": (mp.tanh, True, -3, 2),
    "X^X": (lambda x: x**x, False, -3, 2),
    "X^-2.3": (lambda x: x ** mp.mpf("-2.3"), False, -9, 9),
    "log(X^700)": (lambda x: 700 * mp.log(x), False, -3, 3),
    "exp(X)^0.001": (lambda x: mp.exp(x / 1000), True, 1, 5.5),
}

for formula, (f, signed, low, high) in FORMULAS.items():
    for row in range(ROWS):
        x = 10 ** random.uniform(low, high) * random.choice([1, -1] if signed else [1])
        # In turn an exact argument, a rounded one, and one that has lost digits.
        digits = f"{x:.9g}" if row % 3 else repr((round(x * 1024) or 1) / 1024)
        written = f"({digits} + 1e{random.randint(3, 9)}" if row % 3 == 2 else f"({digits}"
        written += f" - {written.split(' + ')[1]})" if row % 3 == 2 else ")"
        true = f(mp.mpf(digits))
        print(json.dumps({"formula": formula.replace("X", written), "value": float(true), "rest": float(true - float(true))}))
