"""Prints modulations.jsonl: error rates from the moment-generating function of the SNR, in Craig's form.

The chance of each decision is found for each symbol sent, and the wrong bits of its Gray label are counted.
"""

import json
from functools import cache

from mpmath import cos, exp, linspace, mp, mpf, pi, quad, sin

mp.dps = 20

# E[exp(-s·gain)] for each channel, and the SNRs of a symbol in dB.
CHANNELS = [
    ({"fading": "none"}, lambda s: exp(-s), [-30, 10, 27]),
    ({"fading": "rayleigh"}, lambda s: 1 / (1 + s), [15, 120]),
    ({"fading": "nakagami(0.6)"}, lambda s: (1 + s / mpf("0.6")) ** -mpf("0.6"), [25]),
    ({"gain": "sum(power(rice(3)), 4)"}, lambda s: (4 / (4 + s) * exp(-3 * s / (4 + s))) ** 4, [5, 60]),
]


def integral(f, end):
    """The integrand is scaled to its largest value, since quad's tolerance is absolute."""
    cuts = [0, end / 1024, end / 128, *linspace(end / 16, end, 16)]
    peak = max(f(angle) for angle in cuts[1:])
    return peak * quad(lambda angle: f(angle) / peak, cuts, method="gauss-legendre")


def wrong_bits(a, b):
    return bin((a ^ a >> 1) ^ (b ^ b >> 1)).count("1")


def line(mgf, levels, rails=1):
    """Evenly spaced levels on one axis or two, scaled here to a mean energy of 1."""
    count = len(levels)
    squared_step = mpf(levels[1] - levels[0]) ** 2 * count / (rails * sum(level**2 for level in levels))

    @cache
    def beyond(steps, end=pi / 2):
        return integral(lambda t: mgf(squared_step * steps**2 / sin(t) ** 2), end) / pi

    def chance(sent, taken):
        apart = abs(sent - taken)
        return beyond(apart - 0.5) - (0 if taken in (0, count - 1) else beyond(apart + 0.5))

    pairs = [(a, b) for a in range(count) for b in range(count) if a != b]
    symbol = sum(chance(a, b) for a, b in pairs) / count
    if rails == 2:
        symbol = 2 * symbol - (2 - mpf(2) / count) ** 2 * beyond(0.5, pi / 4)
    return symbol, sum(chance(a, b) * wrong_bits(a, b) for a, b in pairs) / count / (count.bit_length() - 1)


def circle(mgf, count, denominator):
    @cache
    def beyond(sectors):
        """The chance of a phase error between this angle and π."""
        angle = 2 * pi * sectors / count
        return integral(lambda t: mgf(sin(angle) ** 2 / denominator(angle, t)), pi - angle) / (2 * pi)

    def chance(apart):
        apart = min(apart, count - apart)
        return 2 * beyond(apart - 0.5) if 2 * apart == count else beyond(apart - 0.5) - beyond(apart + 0.5)

    bits = sum(chance(k) * wrong_bits(a, (a + k) % count) for a in range(count) for k in range(1, count))
    return 2 * beyond(0.5), bits / count / (count.bit_length() - 1)


MODULATIONS = {
    "ook": lambda mgf: line(mgf, [0, 1]),
    "4-pam": lambda mgf: line(mgf, range(-3, 4, 2)),
    "8-pam": lambda mgf: line(mgf, range(-7, 8, 2)),
    "1024-qam": lambda mgf: line(mgf, range(-31, 32, 2), rails=2),
    "32-psk": lambda mgf: circle(mgf, 32, lambda angle, t: sin(t) ** 2),
    "dqpsk": lambda mgf: circle(mgf, 4, lambda angle, t: 1 + cos(angle) * cos(t)),
}

for modulation, rates in MODULATIONS.items():
    for channel, mgf, decibels in CHANNELS:
        for level in decibels:
            snr = mpf(10) ** (mpf(level) / 10)
            symbol, bit = rates(lambda s: mgf(snr * s))
            experiment = {"kind": "link", "modulation": modulation, **channel, "snr": f"{level} dB"}
            metrics = {"symbolErrorRate": float(symbol), "bitErrorRate": float(bit)}
            print(json.dumps({"experiment": experiment, "metrics": metrics}), flush=True)
