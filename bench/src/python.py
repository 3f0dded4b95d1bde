"""The Python package beside `pyproj` and `utm`."""

import functools
import timeit
import tracemalloc
import warnings
from collections.abc import Callable

import numpy as np
import pyproj
import utm  # type: ignore[import-untyped]
from pyproj.transformer import TransformerGroup

import tmerc

COUNT = 1_000_000
INVERSE = pyproj.enums.TransformDirection.INVERSE
#: Where Debian's PROJ keeps its grid files.
GRID_FILES = "/usr/share/proj"

Span = tuple[float, float]


def row(label: str, ours: Callable[[], object], theirs: Callable[[], object], calls: int = 1, points: int = 1) -> None:
    rounds = [[timeit.timeit(run, number=calls) / calls / points * 1e9 for run in (ours, theirs)] for _ in range(9)]
    own, other = np.min(rounds, axis=0)
    unit, size = ("ns", 1) if own < 10_000 else ("µs", 1000)
    print(f"| {label} | {own / size:,.1f} {unit} | {other / size:,.0f} {unit} | {other / own:.1f}× |")


def system(code: int, lats: Span, lons: Span, *, short_calls: bool = False) -> None:
    chance = np.random.default_rng(1)
    lat, lon = chance.uniform(*lats, COUNT), chance.uniform(*lons, COUNT)
    ours = tmerc.Projection(code, shift="none")
    peer = pyproj.Transformer.from_crs(pyproj.CRS(code).geodetic_crs, code, always_xy=True)
    x, y = ours.forward(lat=lat, lon=lon)
    label = f"EPSG:{code}"
    row(f"{label}, forward", lambda: ours.forward(lat=lat, lon=lon, threads=1), lambda: peer.transform(lon, lat), 1, COUNT)
    row(f"{label}, reverse", lambda: ours.reverse(x, y, threads=1), lambda: peer.transform(x, y, direction=INVERSE), 1, COUNT)
    if not short_calls:
        return
    north, east = float(lat[0]), float(lon[0])
    row(f"{label}, one point", lambda: ours.forward(lat=north, lon=east), lambda: peer.transform(east, north), 20_000)

    for length in 2, 10, 1000:
        few = lat[:length].copy(), lon[:length].copy()
        calls = functools.partial(ours.forward, lat=few[0], lon=few[1]), functools.partial(peer.transform, few[1], few[0])
        row(f"{label}, an array of {length}", *calls, 2000)


def shifted() -> None:
    chance = np.random.default_rng(3)
    lat, lon = chance.uniform(50, 60, COUNT), chance.uniform(-8, 1.9, COUNT)
    ours = tmerc.Transformer.from_crs(4326, 27700)
    peer = next(one for one in TransformerGroup(4326, 27700).transformers if "WGS 84 (6)" in one.description)
    row("GPS to EPSG:27700", lambda: ours.transform(lat, lon, threads=1), lambda: peer.transform(lat, lon), 1, COUNT)
    row("GPS to EPSG:27700, one point", lambda: ours.transform(52.0, -1.0), lambda: peer.transform(52.0, -1.0), 20_000)


def both_ways(label: str, source: int, target: int, first: Span, second: Span, shift: str | None = None) -> None:
    """Each pair has the longitude or the easting first. With a grid file, PROJ finds the same one by itself."""
    chance = np.random.default_rng(4)
    given = chance.uniform(*first, COUNT), chance.uniform(*second, COUNT)
    ours = tmerc.Transformer.from_crs(source, target, always_xy=True, shift=shift)
    peer = pyproj.Transformer.from_crs(source, target, always_xy=True)
    east, north = ours.transform(*given)
    assert np.median(np.hypot(*np.subtract((east, north), peer.transform(*given)))) < 1e-3, f"{label}: pyproj does something else"
    row(f"{label}, forward", lambda: ours.transform(*given, threads=1), lambda: peer.transform(*given), 1, COUNT)
    back = functools.partial(ours.transform, east, north, direction="INVERSE", threads=1)
    row(f"{label}, reverse", back, lambda: peer.transform(east, north, direction=INVERSE), 1, COUNT)


def raster() -> None:
    eastings, northings = np.linspace(400e3, 600e3, 1000), np.linspace(5900e3, 5700e3, 1000)[:, np.newaxis]
    ours, peer = tmerc.Projection(32633), pyproj.Transformer.from_crs(32633, 4326, always_xy=True)
    out, whole = (np.empty((1000, 1000)), np.empty((1000, 1000))), np.meshgrid(eastings, northings)
    run = functools.partial(ours.reverse, eastings, northings, out=out, threads=1)
    row("A raster, in reverse, into `out`", run, lambda: peer.transform(whole[0], whole[1]), 1, COUNT)


def main() -> None:
    print("| | `tmerc` | Peer | Speed-up |\n|---|---:|---:|---:|")
    warnings.simplefilter("ignore")
    system(31467, (47.5, 55), (7.5, 10.5), short_calls=True)
    system(2193, (-47, -35), (167, 178), short_calls=True)
    system(3067, (59.8, 70), (19.5, 31.5))
    system(25833, (58, 71), (4.5, 31))
    raster()
    shifted()
    pyproj.datadir.append_data_dir(GRID_FILES)
    both_ways("Web Mercator to EPSG:32633", 3857, 32633, (1.34e6, 2e6), (5e6, 8e6))
    both_ways("BETA2007 to EPSG:31467", 4258, 31467, (7.5, 10.5), (47.5, 55), f"{GRID_FILES}/BETA2007.gsb")
    both_ways("GPS to EPSG:26711", 4326, 26711, (-120, -114), (27, 70))
    chance = np.random.default_rng(2)
    lat, lon = chance.uniform(0, 55, COUNT), chance.uniform(12, 18, COUNT)
    row("UTM, automatic zones", lambda: tmerc.utm.forward(lat=lat, lon=lon, threads=1), lambda: utm.from_latlon(lat, lon), 1, COUNT)
    row("From a code to its projection", lambda: tmerc.Projection(32633), lambda: pyproj.Transformer.from_crs(4326, 32633), 100)
    single = np.full(10 * COUNT, 15, np.float32)
    tracemalloc.start()
    results = tmerc.Projection(32633).forward(lat=single, lon=single)
    extra = tracemalloc.get_traced_memory()[1] - 2 * results.easting.nbytes
    print(f"\nTen million points in `float32` take {extra / 1e6:.0f} MB beyond the results.")


main()
