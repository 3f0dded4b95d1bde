"""Reads lines of latitude, longitude, easting and northing, and prints the results of both directions.

It follows the conventions that the JSON states, and nothing else.
"""

import json
import math
import sys
from pathlib import Path

FIT = json.loads(Path("fit.json").read_text(encoding="utf-8"))
assert (FIT["format"], FIT["format_version"]) == ("tm-fit", 2 if FIT.keys() & {"from", "factors"} else 1)


def value(polynomial, u, v):
    rows = zip(polynomial["rows"], polynomial["v_powers"])
    terms = [c * u**i * v**j for row, j in rows for c, i in zip(row, polynomial["u_powers"])]
    return math.fsum([polynomial["offset"], *terms])


def run(stage, north, east, outputs):
    u = (north - stage["u"]["centre"]) * stage["u"]["factor"]
    if divisor := stage["divisor"]:
        east = (east - divisor["meridian"]) / value(divisor["polynomial"], u, 0)
    v = (east - stage["v"]["centre"]) * stage["v"]["factor"]
    within = abs(u) <= stage["u"]["reach"] and abs(v) <= stage["v"]["reach"]
    return [value(stage[name], u, v) if within else math.nan for name in outputs]


def inside(lat, lon, slack):
    (west, east), origin = FIT["longitudes"], FIT["origin"]
    south, north = FIT["bounds"][1::2]
    return south - slack <= lat + origin["lat"] <= north + slack and west - slack <= lon + origin["lon"] <= east + slack


for line in sys.stdin:
    lat, lon, x, y = map(float, line.split())
    lon += 360 * round((FIT["longitudes"][0] - FIT["origin"]["lon"] - lon) / 360)
    there, back = run(FIT["forward"], lat, lon, ["easting", "northing"]), run(FIT["reverse"], y, x, ["lat", "lon"])
    print(*(there if inside(lat, lon, 1e-12) else [math.nan] * 2), *(back if inside(*back, 1e-5) else [math.nan] * 2))
