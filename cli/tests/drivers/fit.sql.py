"""Reads lines of latitude, longitude, easting and northing, and prints the results of both directions.

The argument names the database. PostgreSQL is reached through `psql`, with its usual variables.
"""

import sqlite3
import subprocess
import sys
from pathlib import Path

DATABASE = sys.argv[1]
SOURCE = Path("fit.sql").read_text(encoding="utf-8")
GIVEN = [",".join(f"{float(word):.17e}" for word in line.split()) for line in sys.stdin]
# Numbers at which PostgreSQL raises an error if a step underflows or overflows.
WILD = ["1e-170,1e-170,1e-170,1e-170", "1e300,-1e300,1e300,-1e300", "NULL,0e0,0e0,NULL"]
ROWS = ",".join(f"({number},{row})" for number, row in enumerate(GIVEN + WILD))
SETUP = f"""CREATE TABLE places (id INTEGER, lat DOUBLE PRECISION, lon DOUBLE PRECISION, easting DOUBLE PRECISION,
    northing DOUBLE PRECISION); INSERT INTO places VALUES {ROWS};"""

if "CREATE VIEW tm_forward" in SOURCE:
    SETUP += "CREATE VIEW tm_geographic AS SELECT id, lat, lon FROM places;"
    SETUP += "CREATE VIEW tm_grid AS SELECT id, easting, northing FROM places;"
    QUERY = "SELECT f.easting, f.northing, r.lat, r.lon FROM tm_forward f JOIN tm_reverse r USING (id) ORDER BY id"
elif DATABASE == "duckdb":
    QUERY = """SELECT unnest(f), unnest(r)
        FROM (SELECT id, tm_forward(lat, lon) AS f, tm_reverse(easting, northing) AS r FROM places) ORDER BY id"""
else:
    QUERY = "SELECT f.*, r.* FROM places p, tm_forward(p.lat, p.lon) f, tm_reverse(p.easting, p.northing) r ORDER BY id"

if DATABASE == "sqlite":
    connection = sqlite3.connect(":memory:")
    connection.executescript(SETUP + SOURCE)
    rows = connection.execute(QUERY).fetchall()
    connection.execute("UPDATE places SET lat = 'unknown'")
    assert connection.execute("SELECT count(easting) FROM tm_forward").fetchone() == (0,)
elif DATABASE == "duckdb":
    import duckdb

    rows = duckdb.connect().execute(SETUP + SOURCE + QUERY).fetchall()
else:
    script = f"BEGIN; {SETUP} {SOURCE} {QUERY}; ROLLBACK;"
    command = ["psql", "--no-psqlrc", "--quiet", "--tuples-only", "--no-align", "--set=ON_ERROR_STOP=1"]
    printed = subprocess.run(command, input=script, text=True, stdout=subprocess.PIPE, check=True).stdout
    rows = [[cell or None for cell in line.split("|")] for line in printed.splitlines()]

assert all(value is None for row in rows[-2:] for value in row), rows[-2:]
for row in rows[: len(GIVEN)]:
    print(*("NaN" if value is None else value for value in row))
