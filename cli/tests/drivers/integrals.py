"""Holds the geodesic series at order 64, and those of areas at order 100, against their definitions.

The variables are so small that the first dropped power is far below the last kept one. So every term counts. A periodic
integrand's harmonics come from equally spaced samples, whose error is that of a power beyond twice the order.
"""

import csv
import subprocess
from collections import defaultdict

from mpmath import asinh, atan, atanh, cos, expj, fdot, mp, mpf, pi, sin, sqrt, tan, tanh

mp.dps = 820
N, EPS = mpf("2e-8"), mpf("3e-8")


def summed(names, order, size):
    """By series, the value of each harmonic and that of its last term."""
    text = subprocess.check_output(["tmerc", "table", *names, "--order", str(order), "--format", "csv"], text=True)
    values = defaultdict(dict)
    for term in csv.DictReader(text.splitlines()):
        row, harmonic = values[term["series"]], int(term["harmonic"])
        value = size(term) * int(term["numerator"]) / int(term["denominator"])
        row[harmonic] = row.get(harmonic, (0, 0))[0] + value, value
    return values


def check(name, found, expected):
    """What is left must be far smaller than the last term."""
    assert found.keys() == expected.keys(), name
    for harmonic, (value, last) in found.items():
        assert abs(value - expected[harmonic]) < abs(last) * 1e-3, (name, harmonic)


class Samples:
    """Midpoints over a quarter turn."""

    def __init__(self, count):
        self.odd = range(1, 2 * count, 2)
        self.turn = 8 * count
        self.cosines = [cos(2 * pi * step / self.turn) for step in range(self.turn)]
        self.angles = [2 * pi * step / self.turn for step in self.odd]

    def cosine(self, values, multiple, lag=0):
        """The factor of cos(multiple x), or with a lag of a quarter turn that of the sine."""
        weights = [self.cosines[(multiple * step - lag) % self.turn] for step in self.odd]
        return fdot(values, weights) * (2 if multiple else 1) / len(values)

    def sine(self, values, multiple):
        return self.cosine(values, multiple, self.turn // 4)

    def sines(self, step, harmonics):
        """sin 2jx at one sample."""
        return [self.cosines[(2 * j * step - self.turn // 4) % self.turn] for j in harmonics]

    def integral(self, values, order):
        """A and the Cj of A(x + sum of Cj sin 2jx)."""
        mean = self.cosine(values, 0)
        return mean, {j: self.cosine(values, 2 * j) / (2 * j * mean) for j in range(1, order + 1)}


def t(x):
    return x + sqrt(1 + 1 / x) * asinh(sqrt(x))


def geodesics(order):
    powers = [[base**power for power in range(order + 1)] for base in (EPS, N)]
    found = summed(["geodesic"], order, lambda term: powers[0][int(term["eps_power"])] * powers[1][int(term["n_power"])])
    samples = Samples(order + 4)
    f, second = 2 * N / (1 + N), 4 * N / (1 - N) ** 2
    ys = [4 * EPS / (1 - EPS) ** 2 * sin(x) ** 2 for x in samples.angles]
    ws = [sqrt(1 + y) for y in ys]

    a1, c1 = samples.integral(ws, order)
    a2, c2 = samples.integral([1 / w for w in ws], order)
    a3, c3 = samples.integral([(2 - f) / (1 + (1 - f) * w) for w in ws], order - 1)
    area = [(t(second) - t(y)) / (second - y) * sin(x) / 2 for x, y in zip(samples.angles, ys)]
    c4 = {j: samples.sine(area, 2 * j + 1) / (2 * j + 1) for j in range(order)}
    # By parts, C'j is the mean of cos(2j tau) over sigma, divided by j.
    taus = [x + fdot(c1.values(), samples.sines(step, c1)) for x, step in zip(samples.angles, samples.odd)]
    turns = [expj(2 * tau) for tau in taus]
    c1p = {j: sum((turn**j).real for turn in turns) / len(turns) / j for j in range(1, order + 1)}

    means = {"a1": {0: (1 - EPS) * a1}, "a2": {0: (1 + EPS) * a2}, "a3": {0: a3}}
    for name, expected in {**means, "c1": c1, "c1p": c1p, "c2": c2, "c3": c3, "c4": c4}.items():
        check(name, found[f"geodesic-{name}"], expected)


def areas(order):
    found = summed(["rhumb-area", "authalic-radius"], order, lambda term: EPS ** int(term["power"]))
    b = (1 - EPS) / (1 + EPS)
    e = sqrt(1 - b * b)
    check("radius", found["authalic-radius"], {0: (1 + b * b * atanh(e) / e) / (1 + b)})

    def zone(sine):
        return sine / (1 - (e * sine) ** 2) + atanh(e * sine) / e

    def slope(beta):
        sine = sin(atan(tan(beta) / b))
        conformal = tanh(atanh(sine) - e * atanh(e * sine))
        return (zone(sine) / zone(1) - conformal) * sqrt(1 - (e * cos(beta)) ** 2) / cos(beta)

    samples = Samples(order + 4)
    slopes = [slope(beta) for beta in samples.angles]
    check("rhumb", found["rhumb-area"], {j: -samples.sine(slopes, 2 * j) / (2 * j) for j in range(1, order + 1)})


geodesics(64)
areas(100)
