"""Prints, as JSON, what the PROJ in a prefix makes of each grid of the registry: its texts, and points from GPS.

It runs in a process of its own, because pyproj brings another PROJ.
"""

import ctypes
import json
import random
import sys

WGS84, POINTS = b"EPSG:4326", 4
FORMS = {"WKT 1": 4, "Esri": 5, "WKT 2": 2}


class Coordinates(ctypes.Structure):
    _fields_ = [(name, ctypes.c_double) for name in "xyzt"]


def declared(library):
    pointer, text, number = ctypes.c_void_p, ctypes.c_char_p, ctypes.c_int
    for name, result, arguments in [
        ("proj_create", pointer, [pointer, text]),
        ("proj_create_crs_to_crs", pointer, [pointer, text, text, pointer]),
        ("proj_normalize_for_visualization", pointer, [pointer, pointer]),
        ("proj_trans", Coordinates, [pointer, number, Coordinates]),
        ("proj_trans_get_last_used_operation", pointer, [pointer]),
        ("proj_get_name", text, [pointer]),
        ("proj_as_wkt", text, [pointer, pointer, number, pointer]),
        ("proj_log_level", number, [pointer, number]),
    ]:
        function = getattr(library, name)
        function.restype, function.argtypes = result, arguments
    return library


def answer(proj, code, bounds):
    west, south, east, north = bounds
    name, seeded = f"EPSG:{code}".encode(), random.Random(code)
    system = proj.proj_create(None, name)
    forms = {form: (proj.proj_as_wkt(None, system, kind, None) or b"").decode() for form, kind in FORMS.items()}
    move = proj.proj_create_crs_to_crs(None, WGS84, name, None)
    move = move and proj.proj_normalize_for_visualization(None, move)
    points = []
    for _ in range(POINTS if move else 0):
        lon, lat = (seeded.uniform(west, east + 360 * (east < west)) + 180) % 360 - 180, seeded.uniform(south, north)
        found = proj.proj_trans(move, 1, Coordinates(lon, lat, 0, float("inf")))
        used = proj.proj_trans_get_last_used_operation(move)
        points.append([lon, lat, found.x, found.y, proj.proj_get_name(used).decode() if used else ""])
    return {"code": code, "forms": forms, "points": points}


if __name__ == "__main__":
    library = declared(ctypes.CDLL(f"{sys.argv[1]}/lib/libproj.so"))
    library.proj_log_level(None, 0)
    json.dump([answer(library, code, bounds) for code, bounds in json.load(sys.stdin)], sys.stdout)
