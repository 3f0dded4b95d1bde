"""Writes areas.txt and datums.txt from PROJ's copy of the EPSG Dataset.

usage: python3 extract.py /usr/share/proj/proj.db

No crate that we may ship has the areas of use, or tells how far every datum is from WGS84.
"""

import math
import re
import sqlite3
import sys
from collections import defaultdict
from pathlib import Path

NEAR_METRES = 3.0
# A shift of zero with a wider margin than this says only that the true shift is unknown.
ACCURACY_METRES = 5.0
EARTH_METRES = 6.4e6
WGS84, ETRS89 = 6326, 6258

SYSTEMS = """
    SELECT p.code, p.geodetic_crs_code FROM projected_crs p
    JOIN conversion_table c ON (c.auth_name, c.code) = (p.conversion_auth_name, p.conversion_code)
    WHERE p.auth_name = 'EPSG' AND c.method_code IN (9807, 9808, 1111)"""
AREAS = f"""
    SELECT u.object_code, e.west_lon, e.south_lat, e.east_lon, e.north_lat FROM usage u
    JOIN extent e ON (e.auth_name, e.code) = (u.extent_auth_name, u.extent_code)
    WHERE u.object_table_name = 'projected_crs' AND u.object_auth_name = 'EPSG' AND e.west_lon IS NOT NULL
    AND u.object_code IN (SELECT code FROM ({SYSTEMS}))"""
SHIFTS = """
    SELECT s.datum_code, t.datum_code, h.accuracy, tx * l.conv_factor, ty * l.conv_factor, tz * l.conv_factor,
        rx * r.conv_factor, ry * r.conv_factor, rz * r.conv_factor
    FROM helmert_transformation_table h
    JOIN geodetic_crs s ON (s.auth_name, s.code) = (h.source_crs_auth_name, h.source_crs_code)
    JOIN geodetic_crs t ON (t.auth_name, t.code) = (h.target_crs_auth_name, h.target_crs_code)
    JOIN unit_of_measure l ON l.code = h.translation_uom_code
    LEFT JOIN unit_of_measure r ON r.code = h.rotation_uom_code
    WHERE h.auth_name = 'EPSG' AND NOT h.deprecated AND h.accuracy IS NOT NULL"""
ON_A_GLOBAL_ELLIPSOID = """
    SELECT d.code FROM geodetic_datum d
    JOIN ellipsoid e ON (e.auth_name, e.code) = (d.ellipsoid_auth_name, d.ellipsoid_code)
    WHERE d.auth_name = 'EPSG' AND abs(e.semi_major_axis - 6378137) < 1.5"""
NAMES = """
    SELECT name FROM geodetic_datum WHERE auth_name = 'EPSG' AND code = ?1 UNION
    SELECT alt_name FROM alias_name WHERE table_name = 'geodetic_datum' AND auth_name = 'EPSG' AND code = ?1"""


def areas(database: sqlite3.Connection) -> list[str]:
    """Each box with its codes. A system with several uses gets the box around them all."""
    boxes: dict[int, tuple[float, ...]] = {}
    for code, west, south, east, north in database.execute(AREAS):
        was = boxes.get(code, (west, south, east, north))
        boxes[code] = (min(was[0], west), min(was[1], south), max(was[2], east), max(was[3], north))
    codes = defaultdict(list)
    for code, box in sorted(boxes.items()):
        codes[box].append(str(code))
    return [f"{','.join(f'{side:g}' for side in box)} {' '.join(listed)}" for box, listed in codes.items()]


def near_datums(database: sqlite3.Connection) -> set[int]:
    """Those that a chain of published shifts, 3 m in all, joins to WGS84."""
    links = [
        (ensemble, member, 0.0)
        for ensemble, member in database.execute("SELECT ensemble_code, member_code FROM geodetic_datum_ensemble_member")
        if ensemble in (WGS84, ETRS89)
    ]
    for source, target, accuracy, *parameters in database.execute(SHIFTS):
        sizes = [value or 0.0 for value in parameters]
        if accuracy <= ACCURACY_METRES:
            links.append((source, target, math.hypot(*sizes[:3]) + EARTH_METRES * math.hypot(*sizes[3:])))
    eligible = {code for (code,) in database.execute(ON_A_GLOBAL_ELLIPSOID)}
    distance: dict[int, float] = defaultdict(lambda: math.inf, {WGS84: 0.0})
    for _ in range(4):
        for one, other, metres in links:
            if {one, other} <= eligible:
                distance[one] = min(distance[one], distance[other] + metres)
                distance[other] = min(distance[other], distance[one] + metres)
    return {code for code, metres in distance.items() if metres <= NEAR_METRES}


def plain(name: str) -> str:
    """As src/datum.rs compares names."""
    return re.sub("[^a-z0-9]", "", name.lower().removeprefix("d_").removesuffix(" ensemble"))


def datums(database: sqlite3.Connection) -> list[str]:
    """Each near datum's code and its names, less any that a far datum has too."""
    near = near_datums(database)
    every = [code for (code,) in database.execute("SELECT code FROM geodetic_datum WHERE auth_name = 'EPSG'")]
    names = {code: {plain(name) for (name,) in database.execute(NAMES, [code])} for code in every}
    far = set().union(*(names[code] for code in every if code not in near))
    return [" ".join([str(code), *sorted(names[code] - far - {""})]) for code in sorted(near)]


def main(path: str) -> None:
    database = sqlite3.connect(f"file:{path}?mode=ro", uri=True)
    (version,) = database.execute("SELECT value FROM metadata WHERE key = 'EPSG.VERSION'").fetchone()
    for name, what, lines in [
        ("areas.txt", "West,south,east,north, then the codes with that area of use", areas(database)),
        ("datums.txt", "The code and the names of each datum within 3 m of WGS84", datums(database)),
    ]:
        head = [f"# @generated by extract.py from the IOGP's EPSG Dataset {version}; see NOTICE.", f"# {what}."]
        Path(__file__).with_name(name).write_text("\n".join([*head, *lines]) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1])
