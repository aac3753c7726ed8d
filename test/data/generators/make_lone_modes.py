"""The rows of lone-modes.jsonl: one saturated 802.11a station with coded reception. Needs mpmath, numpy and scipy.

Chances are integrals of the textbook densities, and the station is a Markov chain with every state written out.
"""
import json

import mpmath as mp
import numpy as np
from scipy import optimize, sparse

PAYLOAD, SLOT, SIFS, DIFS, TIMEOUT, PREAMBLE, THRESHOLD = 1020, 9, 16, 34, 45, 20, 10**0.4
CODES = {
    "1/2": (1, 10, 2, [36, 211, 1404, 11633, 77433, 502690, 3322763, 21292910, 134365911]),
    "2/3": (2, 6, 1, [3, 70, 285, 1276, 6160, 27128, 117019, 498860, 2103891, 8784123]),
    "3/4": (3, 5, 1, [42, 201, 1492, 10469, 62935, 379644, 2253373, 13073811, 75152755, 428005675]),
}
SCHEMES = {6: (1, "1/2"), 9: (1, "3/4"), 12: (2, "1/2"), 18: (2, "3/4"), 24: (4, "1/2"), 36: (4, "3/4"), 48: (6, "2/3"), 54: (6, "3/4")}
RATES = list(SCHEMES)
# AARF's timer limit doubles without end. Stopping it here moves the rows by less than their tolerance.
MOST_LIMIT = 480


def air_time(size, rate):
    return PREAMBLE + 4 * -(-(22 + 8 * size) // (4 * rate))


def data_time(rate):
    return air_time(PAYLOAD + 36, rate)


def answer_time(rate):
    return SIFS + air_time(14, max(each for each in (6, 12, 24) if each <= rate))


def success(rate, time, g):
    (b, code), points = SCHEMES[rate], 2 ** SCHEMES[rate][0]
    q = mp.erfc(mp.sqrt(g)) / 2 if b == 1 else 2 / b * (1 - points**-0.5) * mp.erfc(mp.sqrt(1.5 * g / (points - 1)))
    period, first, step, weights = CODES[code]
    d = mp.sqrt(4 * q * (1 - q))
    error = min(1, sum(c * d ** (first + step * i) for i, c in enumerate(weights)) / (2 * period))
    return (1 - error) ** (rate * (time - PREAMBLE))


def alpha_mu(alpha, mu):
    scale = mp.gamma(mu) / mp.gamma(mu + 2 / alpha)
    return lambda x: alpha / 2 / x * (x / scale) ** (alpha * mu / 2) * mp.exp(-((x / scale) ** (alpha / 2))) / mp.gamma(mu)


def kappa_mu(kappa, mu):
    front = mu * (1 + kappa) ** ((mu + 1) / 2) / kappa ** ((mu - 1) / 2) / mp.exp(mu * kappa)
    return lambda x: front * x ** ((mu - 1) / 2) * mp.exp(-mu * (1 + kappa) * x) * mp.besseli(mu - 1, 2 * mu * mp.sqrt(kappa * (1 + kappa) * x))


def eta_mu(eta, mu):
    h, big = (2 + 1 / eta + eta) / 4, (1 / eta - eta) / 4
    front = 2 * mp.sqrt(mp.pi) * mu ** (mu + 0.5) * h**mu / mp.gamma(mu) / big ** (mu - 0.5)
    return lambda x: front * x ** (mu - 0.5) * mp.exp(-2 * mu * h * x) * mp.besseli(mu - 0.5, 2 * mu * big * x)


def mean(density, snr, f, low=THRESHOLD, high=1e6):
    """Of f(g) over low < g < high, by Gauss's rule on panels of 0.1 in ln g, or 0.5 where no bit is wrong."""
    cuts = np.concatenate([np.arange(1, 6.5, 0.1), np.arange(6.5, 14, 0.5)])
    cuts = [np.log(low), *cuts[(cuts > np.log(low)) & (cuts < np.log(high))], np.log(high)]
    nodes, weights = np.polynomial.legendre.leggauss(12)
    at = lambda g: density(g / snr) * g / snr * f(g)
    return float(sum((b - a) / 2 * w * at(np.exp((a + b + (b - a) * x) / 2)) for a, b in zip(cuts, cuts[1:]) for x, w in zip(nodes, weights)))


def ideal_bands(handshake):
    worth = lambda rate, g: success(rate, data_time(rate), g) / (DIFS + 7.5 * SLOT + handshake + data_time(rate) + answer_time(rate))
    grid = np.geomspace(THRESHOLD, 1000, 200)
    best = [max(RATES, key=lambda rate: (worth(rate, g), rate)) for g in grid]
    changes = [i for i in range(1, len(grid)) if best[i] != best[i - 1]]
    cuts = [optimize.brentq(lambda g: float(worth(best[i], g) - worth(best[i - 1], g)), grid[i - 1], grid[i], xtol=1e-13) for i in changes]
    return list(zip([best[0]] + [best[i] for i in changes], [THRESHOLD] + cuts, cuts + [1e6]))


def stepped(control, state, passed):
    rate, successes, failures, timer, probing, need, limit = state
    timer += 1
    if passed:
        successes, failures, probing = successes + 1, 0, False
        if rate == len(RATES) - 1:
            return rate, 0, 0, 0, False, need, limit
        if successes == need or timer == limit:
            return rate + 1, 0, 0, 0, True, need, limit
        return rate, successes, 0, min(timer, limit), False, need, limit
    failures += 1
    if probing and failures == 1:
        rate -= 1
        if control == "aarf":
            need, limit = min(2 * need, 60), min(2 * limit, MOST_LIMIT)
    elif not probing and failures % 2 == 0:
        rate, need, limit = max(rate - 1, 0), 10, 15
    timer = 0 if probing or failures > 1 else min(timer, limit)
    return rate, 0, failures if failures < 4 else 2, timer, probing, need, limit


def solve(density, snr_db, keys):
    snr, control, kept = 10 ** (snr_db / 10), keys.get("rateControl", "constant"), 1 - keys.get("errorRate", 0)
    rts, most, most_data = keys.get("access") == "rts-cts", keys["maxAttempts"], keys.get("maxDataAttempts")
    handshake = air_time(20, 6) + air_time(14, 6) + 2 * SIFS if rts else 0
    opened = mean(density, snr, lambda g: success(6, air_time(20, 6), g)) if rts else 1
    passing = lambda rate, *band: kept * mean(density, snr, lambda g: success(rate, data_time(rate), g), *band)
    # For each rate that a state can hold: the rates at which data then goes, how often, and how often it arrives.
    if control == "ideal":
        sends = [(rate, mean(density, snr, lambda g: 1, *band), passing(rate, *band)) for rate, *band in ideal_bands(handshake)]
        options = [sends + [(54, 1 - sum(chosen for _, chosen, _ in sends), 0)]]
    else:
        options = [[(rate, 1, passing(rate))] for rate in ([keys["dataRate"]] if control == "constant" else RATES)]

    states, moves, rewards = [((0, 0, 0, 0, False, 10, 15), 0, 0)], [], []
    places = {states[0]: 0}
    for place, (state, stage, lost) in enumerate(states):
        sends = options[state[0]]
        good = opened * sum(arrives for *_, arrives in sends)
        after = lambda passed: stepped(control, state, passed) if "arf" in control else state
        ends, drop = [(good, (after(True), 0, 0))], 0
        for chance, then, losses in (1 - opened, state, lost), (opened - good, after(False), lost + bool(most_data)):
            dropped = stage + 1 == most or losses == most_data
            drop += chance * dropped
            ends.append((chance, (then, 0, 0) if dropped else (then, min(stage + 1, 6), losses)))
        for chance, end in ends:
            if chance > 0:
                if end not in places:
                    places[end] = len(states)
                    states.append(end)
                moves.append((chance, places[end], place))
        data = sum(chosen * (handshake + data_time(rate) + TIMEOUT) + arrives * (answer_time(rate) - TIMEOUT) for rate, chosen, arrives in sends)
        time = DIFS + SLOT * (16 * 2**stage - 1) / 2 + opened * data + (1 - opened) * (air_time(20, 6) + TIMEOUT)
        rewards.append((time, good, drop, opened * sum(8 * PAYLOAD * arrives / rate for rate, _, arrives in sends), sum(rate * chosen for rate, chosen, _ in sends)))
    chances, to, start = zip(*moves)
    matrix, law = sparse.csr_matrix((chances, (to, start)), shape=(len(states),) * 2), np.eye(1, len(states))[0]
    while abs((moved := matrix @ law) - law).sum() > 1e-13:
        law = 0.1 * law + 0.9 * moved
    time, good, drop, carrying, rate = law @ np.array(rewards)
    metrics = {"throughput": carrying / time, "throughputMbps": 8 * PAYLOAD * good / time, "failureProbability": 1 - good, "dropProbability": drop / (drop + good)}
    return metrics | ({} if control == "constant" else {"meanRateMbps": rate})


LAWS = {"alpha-mu(alpha=1.5, mu=0.8)": alpha_mu(1.5, 0.8), "kappa-mu(kappa=4, mu=1.5)": kappa_mu(4, 1.5), "eta-mu(eta=0.3, mu=0.7)": eta_mu(0.3, 0.7)}
RTS = {"access": "rts-cts", "maxDataAttempts": 3}
STATIONS = [
    (17, {"dataRate": 36, "maxAttempts": 7}),
    (9, {"dataRate": 12, "maxAttempts": "unlimited", "errorRate": 0.1, **RTS}),
    (18, {"rateControl": "ideal", "maxAttempts": "unlimited"}),
    (10, {"rateControl": "ideal", "maxAttempts": 5, "errorRate": 0.2, **RTS}),
    (22, {"rateControl": "arf", "maxAttempts": 3}),
    (13, {"rateControl": "arf", "maxAttempts": 5, "errorRate": 0.05, **RTS}),
    (16, {"rateControl": "arf", "maxAttempts": "unlimited", "access": "rts-cts"}),
    (19, {"rateControl": "aarf", "maxAttempts": 4, "errorRate": 0.05}),
]
for fading, density in LAWS.items():
    for snr_db, keys in STATIONS:
        experiment = {"fading": fading, "snr": f"{snr_db} dB", **keys}
        print(json.dumps({"experiment": experiment, "metrics": solve(density, snr_db, keys)}), flush=True)
