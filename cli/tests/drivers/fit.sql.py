"""Reads lines of latitude, longitude, easting and northing, and prints the results of both directions."""

import sqlite3
import sys
from pathlib import Path

database = sqlite3.connect(":memory:")
database.executescript("CREATE TABLE tm_geographic (id, lat, lon); CREATE TABLE tm_grid (id, easting, northing);")
database.executescript(Path("fit.sql").read_text(encoding="utf-8"))
for number, line in enumerate(sys.stdin):
    given = [float(word) for word in line.split()]
    database.execute("INSERT INTO tm_geographic VALUES (?, ?, ?)", [number, *given[:2]])
    database.execute("INSERT INTO tm_grid VALUES (?, ?, ?)", [number, *given[2:]])
QUERY = "SELECT f.easting, f.northing, r.lat, r.lon FROM tm_forward f JOIN tm_reverse r USING (id) ORDER BY id"
for row in database.execute(QUERY):
    print(*("NaN" if value is None else value for value in row))
database.execute("UPDATE tm_geographic SET lat = 'unknown'")
assert database.execute("SELECT count(easting) FROM tm_forward").fetchone() == (0,)
