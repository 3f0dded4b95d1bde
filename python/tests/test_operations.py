"""Every datum shift of the registry, beside the PROJ that has the same version of the EPSG Dataset."""

import contextlib
import os
import sqlite3
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import tmerc

ROOT = Path(__file__).parents[2]
PROJ = ROOT / "target/conda"
# What differs, and why.
EXCEPTIONS = {}
QUERY = """SELECT h.code, source_crs_code, target_crs_code, west_lon, south_lat, east_lon, north_lat
    FROM helmert_transformation_table h JOIN usage u ON (object_auth_name, object_code) = (h.auth_name, h.code)
    JOIN extent e ON (e.auth_name, e.code) = (extent_auth_name, extent_code)
    WHERE h.auth_name = 'EPSG' AND object_table_name = 'helmert_transformation' GROUP BY h.code"""


def by_proj(code, points, flags):
    command = [PROJ / "bin/cct", "-d", "13", *flags, f"urn:ogc:def:coordinateOperation:EPSG::{code}"]
    lines = "".join(f"{lat} {lon} 0 2020\n" for lat, lon in points.T)
    environment = {**os.environ, "PROJ_DATA": str(PROJ / "share/proj"), "PROJ_NETWORK": "OFF"}
    printed = subprocess.run(command, input=lines, text=True, capture_output=True, env=environment, check=True).stdout
    return np.array([line.split()[:2] for line in printed.splitlines()], float).T


def difference(row):
    code, source, target, west, south, east, north = row
    try:
        ours = tmerc.Transformer.from_crs(source, target, shift=code)
    except ValueError as error:
        return str(error)
    points = np.array([np.linspace(south, north, 5).clip(-80, 80), np.linspace(west, east + 360 * (east < west), 5)])
    points[1] = (points[1] + 179) % 358 - 179
    for direction, flags in ("FORWARD", []), ("INVERSE", ["-I"]):
        gap = ours.transform(*points, direction=direction) - by_proj(code, points, flags)
        metres = 111.7e3 * np.hypot(gap[0], ((gap[1] + 180) % 360 - 180) * np.cos(np.radians(points[0]))).max()
        if not metres < 1e-4:
            return f"{direction}: {metres:.4f} m"
    return None


@pytest.mark.filterwarnings("ignore::tmerc.AreaWarning")
def test_every_operation_is_within_a_tenth_of_a_millimetre_both_ways():
    lines = (ROOT / "crs/data/operations.txt").read_text(encoding="utf-8").splitlines()
    codes = {int(fields[0]) for fields in (line.split("\t") for line in lines[2:]) if "," in fields[7]}
    with contextlib.closing(sqlite3.connect(PROJ / "share/proj/proj.db")) as database:
        rows = [row for row in database.execute(QUERY) if row[0] in codes]
    assert len(rows) == len(codes) > 1400
    with ThreadPoolExecutor(2) as pool:
        differing = {row[0]: found for row, found in zip(rows, pool.map(difference, rows), strict=True) if found}
    assert differing.keys() == EXCEPTIONS.keys(), differing
