"""Writes systems.txt, datums.txt and operations.txt from PROJ's copy of the EPSG Dataset.

usage: python3 extract.py /usr/share/proj/proj.db

All three come from one version of the Dataset. Fields are separated by tabs; each file's second line names them.
"""

import math
import re
import sqlite3
import sys
from collections import defaultdict
from fractions import Fraction
from pathlib import Path
from typing import Any

Row = sqlite3.Row
Box = tuple[float, float, float, float]

NEAR_METRES = 3.0
# A shift of zero with a wider margin than this says only that the true shift is unknown.
ACCURACY_METRES = 5.0
EARTH_METRES = 6.4e6
WGS84, ETRS89 = 6326, 6258
GREENWICH = 8901
TRANSVERSE_MERCATOR, SOUTH_ORIENTATED, WEB_MERCATOR = (9807, 9808, 1111), 9808, 1024
SEXAGESIMAL, LONGITUDE_ROTATION = 9110, 9601
# NTv2, NTv1, NADCON and the two forms of NADCON5.
GRID_METHODS = (9615, 9614, 9613, 1074, 1075)
POSITION_VECTOR, COORDINATE_FRAME = (1031, 1033, 1061, 1063, 9603, 9606), (1032, 1034, 9607, 9636)
# The Dataset defines these as ratios, which PROJ's copy has rounded.
UNITS = {9003: Fraction(1200, 3937), 9102: Fraction(1), 9105: Fraction(9, 10), 9122: Fraction(1)}


def exact(value: float) -> Fraction:
    return Fraction(repr(value))


def written(value: Fraction) -> str:
    """As a short decimal where it is one."""
    short = f"{float(value):.15g}"
    return short if Fraction(short) == value else str(value)


def plain(name: str) -> str:
    """As src/registry/datums.rs compares names."""
    return re.sub("[^a-z0-9]", "", name.lower().removeprefix("d_").removesuffix(" ensemble"))


class Registry:
    def __init__(self, path: str) -> None:
        self.database = sqlite3.connect(f"file:{path}?mode=ro", uri=True)
        self.database.row_factory = Row
        self.factors = {row["code"]: row["conv_factor"] for row in self.rows("unit_of_measure")}
        self.datum_of = {row["code"]: row["datum_code"] for row in self.rows("geodetic_crs")}
        self.areas: dict[tuple[str, int], tuple[Box, str]] = {}
        for table, code, *box, name in self.database.execute(
            """SELECT object_table_name, object_code, west_lon, south_lat, east_lon, north_lat, e.name FROM usage u
            JOIN extent e ON (e.auth_name, e.code) = (u.extent_auth_name, u.extent_code)
            WHERE object_auth_name = 'EPSG' AND west_lon IS NOT NULL ORDER BY e.code"""
        ):
            # One with several uses gets the box around them all.
            was, first = self.areas.get((table, code), (box, name))
            around = min(was[0], box[0]), min(was[1], box[1]), max(was[2], box[2]), max(was[3], box[3])
            self.areas[table, code] = around, first

    def rows(self, table: str) -> list[Row]:
        return self.database.execute(f"SELECT * FROM {table} WHERE auth_name = 'EPSG' ORDER BY code").fetchall()

    def by_code(self, table: str) -> dict[int, Row]:
        return {row["code"]: row for row in self.rows(table)}

    def box(self, table: str, code: int) -> str:
        return ",".join(f"{side:g}" for side in self.areas.get((table, code), ((), ""))[0])

    def measure(self, value: float, unit: int) -> Fraction:
        """In degrees, in metres or as a ratio."""
        if unit == SEXAGESIMAL:
            degrees, rest = divmod(abs(exact(value)) * 10_000, 10_000)
            minutes, seconds = divmod(rest, 100)
            return (degrees + Fraction(minutes, 60) + seconds / 3600) * (-1 if value < 0 else 1)
        return exact(value) * (UNITS.get(unit) or exact(self.factors[unit]))

    def axes(self, system: int) -> tuple[str, str]:
        """The two abbreviations, each after the letter of its direction; and the unit."""
        query = """SELECT * FROM axis WHERE (coordinate_system_auth_name, coordinate_system_code) = ('EPSG', ?)
            ORDER BY coordinate_system_order LIMIT 2"""
        axes = self.database.execute(query, [system]).fetchall()
        unit = axes[0]["uom_code"]
        size = self.measure(1, unit) if self.factors.get(unit) else Fraction(1)
        return ",".join(axis["orientation"][0] + axis["abbrev"] for axis in axes), written(size)

    def systems(self) -> list[list[Any]]:
        conversions, methods = self.by_code("conversion_table"), self.by_code("conversion_method")
        lines = [
            [row["code"], "compound", row["horiz_crs_code"], row["vertical_crs_code"]] for row in self.rows("compound_crs")
        ]
        for row in self.rows("geodetic_crs"):
            if row["type"].startswith("geographic"):
                place = [row["datum_code"], self.box("geodetic_crs", row["code"])]
                kind = "geographic3" if row["type"] == "geographic 3D" else "geographic"
                lines.append([row["code"], kind, row["name"], *place, *self.axes(row["coordinate_system_code"])])
            else:
                lines.append([row["code"], "other", row["name"], "geocentric coordinates"])
        surfaces = self.by_code("vertical_datum")
        for row in self.rows("vertical_crs"):
            surface = surfaces[row["datum_code"]]["name"]
            lines.append([row["code"], "heights", row["name"], surface, "", *self.axes(row["coordinate_system_code"])])
        for row in self.rows("projected_crs"):
            conversion = conversions[row["conversion_code"]]
            method = conversion["method_code"]
            if method not in (*TRANSVERSE_MERCATOR, WEB_MERCATOR):
                lines.append([row["code"], "other", row["name"], methods[method]["name"]])
                continue
            kind = {WEB_MERCATOR: "web", SOUTH_ORIENTATED: "south"}.get(method, "grid")
            place = [self.datum_of[row["geodetic_crs_code"]], self.box("projected_crs", row["code"])]
            parts = {conversion[f"param{k}_code"]: k for k in range(1, 6)}
            keys = [f"param{parts[code]}" for code in (8801, 8802, 8805, 8806, 8807) if kind != "web"]
            values = [self.measure(conversion[f"{key}_value"], conversion[f"{key}_uom_code"]) for key in keys]
            axes = self.axes(row["coordinate_system_code"])
            lines.append([row["code"], kind, row["name"], *place, *axes, ",".join(map(written, values))])
            lines[-1] += ["withdrawn"] * row["deprecated"]
        return sorted(lines)

    def helmert(self, row: Row) -> list[float]:
        """In metres, seconds of arc of the position vector, parts in a million, and metres."""

        def scaled(keys: str, unit: str, per: float) -> list[float]:
            factor = self.factors.get(row[f"{unit}_uom_code"], 0.0) / per
            return [float(f"{(row[key] or 0) * factor:.13g}") + 0.0 for key in keys.split()]

        second = math.radians(1 / 3600) * (-1 if row["method_code"] in COORDINATE_FRAME else 1)
        values = scaled("tx ty tz", "translation", 1) + scaled("rx ry rz", "rotation", second)
        values += scaled("scale_difference", "scale_difference", 1e-6) + scaled("px py pz", "pivot", 1)
        return values[: 10 if any(values[7:]) else 7 if any(values[3:]) else 3]

    def operations(self) -> list[list[Any]]:
        query = "SELECT superseded_code FROM supersession WHERE superseded_auth_name = 'EPSG' AND same_source_target_crs"
        superseded, lines = {code for (code,) in self.database.execute(query)}, []
        shipped = dict(self.database.execute("SELECT original_grid_name, proj_grid_name FROM grid_alternatives"))
        for table in ("helmert_transformation", "grid_transformation"):
            for row in self.rows(table):
                ends = [self.datum_of.get(row[f"{end}_crs_code"]) for end in ("source", "target")]
                if row["method_code"] in GRID_METHODS:
                    # The name that PROJ ships the file under comes first.
                    method = "|".join(filter(None, [shipped.get(row["grid_name"]), row["grid_name"]]))
                elif row["method_code"] in POSITION_VECTOR + COORDINATE_FRAME:
                    method = ",".join(f"{value:.13g}" for value in self.helmert(row))
                else:
                    continue
                status = "withdrawn" if row["deprecated"] else "superseded" if row["code"] in superseded else ""
                area = [self.box(table, row["code"]), self.areas.get((table, row["code"]), ((), ""))[1]]
                accuracy = "" if row["accuracy"] is None else f"{row['accuracy']:g}"
                lines += [[row["code"], *ends, row["name"], accuracy, *area, method, status]] * all(ends)
        return sorted(lines)

    def near_datums(self, ensembles: dict[int, int], eligible: set[int]) -> set[int]:
        """Those that a chain of published shifts, 3 m in all, joins to WGS84."""
        links = [(ensemble, member, 0.0) for member, ensemble in ensembles.items()]
        for row in self.rows("helmert_transformation"):
            if not row["deprecated"] and row["accuracy"] is not None and row["accuracy"] <= ACCURACY_METRES:
                values = self.helmert(row)
                metres = math.hypot(*values[:3]) + EARTH_METRES * math.radians(math.hypot(*values[3:6]) / 3600)
                source, target = (self.datum_of.get(row[f"{end}_crs_code"], 0) for end in ("source", "target"))
                links.append((source, target, metres))
        distance: dict[int, float] = defaultdict(lambda: math.inf, {WGS84: 0.0})
        for _ in range(4):
            for one, other, metres in links:
                if {one, other} <= eligible:
                    distance[one] = min(distance[one], distance[other] + metres)
                    distance[other] = min(distance[other], distance[one] + metres)
        return {code for code, metres in distance.items() if metres <= NEAR_METRES}

    def datums(self) -> list[list[Any]]:
        datums, ellipsoids, meridians = map(self.by_code, ("geodetic_datum", "ellipsoid", "prime_meridian"))
        members = self.database.execute("SELECT member_code, ensemble_code FROM geodetic_datum_ensemble_member")
        ensembles = {member: ensemble for member, ensemble in members if ensemble in (WGS84, ETRS89)}
        # A datum with a prime meridian of its own is its twin on Greenwich under another name.
        twins: dict[int, int] = {}
        for row in self.rows("other_transformation"):
            if row["method_code"] == LONGITUDE_ROTATION and not row["deprecated"]:
                source, target = self.datum_of[row["source_crs_code"]], self.datum_of[row["target_crs_code"]]
                if datums[source]["prime_meridian_code"] != GREENWICH:
                    twins.setdefault(source, target)
        radii = {code: self.measure(row["semi_major_axis"], row["uom_code"]) for code, row in ellipsoids.items()}
        global_ones = {code for code, row in datums.items() if abs(radii[row["ellipsoid_code"]] - 6378137) < 1.5}
        near = self.near_datums(ensembles, global_ones)
        names = {code: {plain(row["name"])} for code, row in datums.items()}
        query = "SELECT code, alt_name FROM alias_name WHERE table_name = 'geodetic_datum' AND auth_name = 'EPSG'"
        for code, name in self.database.execute(query):
            names[code].add(plain(name))
        lines = []
        for code, row in datums.items():
            ellipsoid, meridian = ellipsoids[row["ellipsoid_code"]], meridians[row["prime_meridian_code"]]
            inverse = ellipsoid["inv_flattening"]
            polar = exact(ellipsoid["semi_minor_axis"] or 0) / exact(ellipsoid["semi_major_axis"])
            shape = [written(radii[row["ellipsoid_code"]]), 1 / exact(inverse) if inverse else 1 - polar]
            longitude = written(self.measure(meridian["longitude"], meridian["uom_code"]))
            status = "withdrawn" if row["deprecated"] else ""
            links = [twins.get(code, code), ensembles.get(code, ""), "near" if code in near else ""]
            lines.append([code, row["name"], *shape, longitude, *links, status, " ".join(sorted(names[code] - {""}))])
        return lines


def main(path: str) -> None:
    registry = Registry(path)
    (version,) = registry.database.execute("SELECT value FROM metadata WHERE key = 'EPSG.VERSION'").fetchone()
    for name, fields, lines in [
        ("systems", "code, kind, name, datum, area, axes, unit, parameters, status", registry.systems()),
        ("datums", "code, name, a, f, prime meridian, twin, ensemble, within 3 m of WGS84, status, names", registry.datums()),
        ("operations", "code, from, to, name, accuracy, area, its name, parameters or files, status", registry.operations()),
    ]:
        head = [f"# @generated by extract.py from the IOGP's EPSG Dataset {version}; see NOTICE.", f"# {fields}"]
        text = "\n".join([*head, *("\t".join(map(str, line)).rstrip("\t") for line in lines)])
        Path(__file__).with_name(f"{name}.txt").write_text(text + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1])
