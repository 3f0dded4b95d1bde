"""Every datum shift of the registry, beside the PROJ that has the same version of the EPSG Dataset."""

import contextlib
import functools
import os
import re
import sqlite3
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pyproj
import pytest

import tmerc

ROOT = Path(__file__).parents[2]
PROJ = ROOT / "target/conda"
# What differs, by the words that `difference` has for it.
EXCEPTIONS = {
    # Withdrawn, with mistyped numbers. We refuse them.
    "may move a point by 20 km": {1471, 1508, 1534},
    # Withdrawn, and they move nothing. We refuse a shift within one datum.
    "are on one datum": {
        1098, 1591, 1611, 1648, 1878, 4076, 5584, 6710, 7896, 8889, 8891, 8892, 8893, 8895, 9703, 9789, 9790, 10330,
        10706, 15898, 15966, 15977,
    },
    # Null shifts between geocentric systems on WGS84 and GRS80. We leave the angles alone, as PROJ does between
    # geographic systems, and so leave out the 0.105 mm between those ellipsoids.
    "FORWARD: 0.1 mm": {7666, 7669, 7670, 7671, 7672, 8887, 9076, 9757, 10608},
}
# For each geodetic system: whether it is geocentric or has the longitude first, and a geographic one on its datum.
SYSTEMS = """SELECT c.code, c.type = 'geocentric', x.orientation = 'east', (
        SELECT g.code FROM geodetic_crs g WHERE (g.auth_name, g.datum_code) = ('EPSG', c.datum_code)
        AND g.coordinate_system_code IN (6422, 6423) ORDER BY g.deprecated, g.type)
    FROM geodetic_crs c JOIN axis x ON (x.auth_name, x.coordinate_system_code) = ('EPSG', c.coordinate_system_code)
    WHERE c.auth_name = 'EPSG' AND x.coordinate_system_order = 1"""
QUERY = """SELECT h.code, source_crs_code, target_crs_code, west_lon, south_lat, east_lon, north_lat
    FROM helmert_transformation_table h JOIN usage u ON (object_auth_name, object_code) = (h.auth_name, h.code)
    JOIN extent e ON (e.auth_name, e.code) = (extent_auth_name, extent_code)
    WHERE h.auth_name = 'EPSG' AND object_table_name = 'helmert_transformation' GROUP BY h.code"""


class End:
    """One end of an operation. Its latitudes and longitudes are those of the system `code`."""

    def __init__(self, own, is_geocentric, is_east_first, geographic):
        self.code = geographic if is_geocentric or is_east_first else own
        self.order = [1, 0, 2] if is_east_first else [0, 1, 2]
        self.cartesian = None
        if is_geocentric:
            command = [PROJ / "bin/projinfo", "-q", "-o", "PROJ", f"EPSG:{own}"]
            shape = re.search(r"\+(ellps|datum|a)=\S+( \+(rf|b)=\S+)?", run(command))[0]
            self.cartesian = pyproj.Transformer.from_pipeline(f"+proj=cart {shape.replace('datum', 'ellps')}")

    def written(self, lat, lon):
        return self.cartesian.transform(lon, lat, 0 * lat) if self.cartesian else np.array([lat, lon, 0 * lat])[self.order]

    def read(self, columns):
        return self.cartesian.transform(*columns, direction="INVERSE")[1::-1] if self.cartesian else columns[self.order[:2]]


def run(command, lines=""):
    environment = {**os.environ, "PROJ_DATA": str(PROJ / "share/proj"), "PROJ_NETWORK": "OFF"}
    return subprocess.run(command, input=lines, text=True, capture_output=True, env=environment, check=True).stdout


def by_proj(code, points, flags, ends):
    command = [PROJ / "bin/cct", "-d", "13", *flags, f"urn:ogc:def:coordinateOperation:EPSG::{code}"]
    printed = run(command, "".join(f"{x} {y} {z} 2020\n" for x, y, z in zip(*ends[0].written(*points), strict=True)))
    return np.array(ends[1].read(np.loadtxt(printed.splitlines(), usecols=(0, 1, 2)).T))


def difference(systems, row):
    code, source, target, west, south, east, north = row
    ends = [End(*systems[source]), End(*systems[target])]
    try:
        ours = tmerc.Transformer.from_crs(ends[0].code, ends[1].code, shift=code)
    except ValueError as error:
        return str(error)
    points = np.array([np.linspace(south, north, 5).clip(-80, 80), np.linspace(west, east + 360 * (east < west), 5)])
    points[1] = (points[1] + 179) % 358 - 179
    for direction, flags, way in ("FORWARD", [], ends), ("INVERSE", ["-I"], ends[::-1]):
        gap = ours.transform(*points, direction=direction) - by_proj(code, points, flags, way)
        metres = 111.7e3 * np.hypot(gap[0], ((gap[1] + 180) % 360 - 180) * np.cos(np.radians(points[0]))).max()
        if not metres < 1e-4:
            return f"{direction}: {metres * 1e3:.1f} mm"
    return None


@pytest.mark.filterwarnings("ignore::tmerc.AreaWarning")
def test_every_operation_is_within_a_tenth_of_a_millimetre_both_ways():
    lines = (ROOT / "crs/data/operations.txt").read_text(encoding="utf-8").splitlines()
    codes = {int(fields[0]) for fields in (line.split("\t") for line in lines[2:]) if "," in fields[7]}
    with contextlib.closing(sqlite3.connect(PROJ / "share/proj/proj.db")) as database:
        rows = [row for row in database.execute(QUERY) if row[0] in codes]
        systems = {row[0]: row for row in database.execute(SYSTEMS)}
    assert len(rows) == len(codes) > 1400
    with ThreadPoolExecutor(2) as pool:
        causes = pool.map(functools.partial(difference, systems), rows)
        differing = {row[0]: cause for row, cause in zip(rows, causes, strict=True) if cause}
    expected = {code: words for words, codes in EXCEPTIONS.items() for code in codes}
    assert differing.keys() == expected.keys(), differing
    assert all(words in differing[code] for code, words in expected.items()), differing
