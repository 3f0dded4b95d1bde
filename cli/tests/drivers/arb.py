"""Checks samples of the proofs in Arb's ball arithmetic, which shares no code or method with ours.

The mapping is the meridian arc at a complex latitude: Newton's method finds that, and Arb integrates the arc.
"""

import json
import subprocess

from flint import acb, arb, ctx

ctx.prec = 120
A, F = arb(6378137), 1 / arb("298.257223563")
E2 = F * (2 - F)
DEGREE = arb.pi() / 180


def tmerc(arguments, given=None):
    return subprocess.run(["tmerc", *arguments.split()], input=given, capture_output=True, text=True, check=True).stdout


def isometric(phi):
    return phi.tan().asinh() - E2.sqrt() * (E2.sqrt() * phi.sin()).atanh()


def arc(phi):
    return A * (1 - E2) * acb.integral(lambda x, analytic: (1 - E2 * x.sin() ** 2).pow(-1.5, analytic), 0, phi)


def exact(lat, lon):
    """The northing plus i times the easting, with a scale of 1, and the scale there."""
    w = isometric(acb(lat * DEGREE)) + acb(0, lon * DEGREE)
    phi = w.sinh().atan().mid()
    for _ in range(8):
        phi = (phi - (isometric(phi) - w) * phi.cos() * (1 - E2 * phi.sin() ** 2) / (1 - E2)).mid()
    assert abs(isometric(phi) - w) < 1e-25
    radius = lambda at: at.cos() / (1 - E2 * at.sin() ** 2).sqrt()
    return arc(phi), abs(radius(phi) / radius(acb(lat * DEGREE)))


def polynomial(stored, u, v):
    rows = zip(stored["rows"], stored["v_powers"])
    return sum((arb(c) * u**i * v**j for row, j in rows for c, i in zip(row, stored["u_powers"])), arb(stored["offset"]))


def check_fit(tolerance):
    text = tmerc(f"fit --crs EPSG:32633 --bounds 12,40,18,72 --tolerance {tolerance} --format json")
    stage, proof = json.loads(text)["forward"], json.loads(tmerc("prove - --format json", text))["forward"]
    bound, worst = sum(proof["budget_m"][line] for line in ("polynomials", "interpolation", "mapping")), 0
    for lat, lon in ((arb(40 + 2 * i), arb(12 + 0.75 * j)) for i in range(17) for j in range(9)):
        u, v = ((given - stage[name]["centre"]) * stage[name]["factor"] for given, name in ((lat, "u"), (lon, "v")))
        found = acb(polynomial(stage["northing"], u, v), polynomial(stage["easting"], u, v) - 500000)
        truth, scale = exact(lat, lon - 15)
        error = abs(found / arb("0.9996") - truth) / scale
        assert error < bound, (lat, lon, error, bound)
        worst = max(worst, float(error))
    assert worst > bound / 2, (worst, bound)


def check_truncation(order, kilometres):
    advice = json.loads(tmerc(f"advise --order {order} --distance {kilometres}km --format json"))
    series = json.loads(tmerc(f"table alpha radius --order {order} --format json"))["series"]
    n = F / (2 - F)
    value = lambda term: arb(term["numerator"]) / arb(term["denominator"]) * n ** term["power"]
    radius, worst = A / (1 + n) * sum(map(value, series[1]["terms"])), 0
    assert advice["truncation_status"] == "proved"
    # The points on the sphere of the polar radius of curvature lie just within the distance.
    angle = arb(kilometres) / 6400
    for foot in (arb(step) / 12 for step in range(18)):
        lat, lon = (foot.sin() * angle.cos()).asin(), arb.atan2(angle.tan(), foot.cos())
        sphere = (isometric(acb(lat)) + acb(0, lon)).sinh().atan()
        found = radius * (sphere + sum(value(term) * (2 * term["harmonic"] * sphere).sin() for term in series[0]["terms"]))
        truth, scale = exact(lat / DEGREE, lon / DEGREE)
        error = abs(found - truth) / scale
        assert error < advice["truncation_m"], (order, lat, lon, error)
        worst = max(worst, float(error))
    assert worst > 0.7 * advice["truncation_m"], (order, worst, advice["truncation_m"])


for tolerance in "1m", "1mm", "1um":
    check_fit(tolerance)
for order, kilometres in (2, 500), (4, 1000), (6, 3900), (12, 5000):
    check_truncation(order, kilometres)
