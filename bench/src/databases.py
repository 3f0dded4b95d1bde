"""A fit to 1 mm for a UTM zone as SQL, in microseconds a row."""

import sqlite3
import subprocess
import time
from collections.abc import Callable

import duckdb

COUNT = 100_000
SETUP = f"""CREATE TABLE places AS WITH RECURSIVE n(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n WHERE id < {COUNT})
SELECT id, CAST(id * 8e-4 AS DOUBLE PRECISION) AS lat, CAST(13 + id * 3e-5 AS DOUBLE PRECISION) AS lon,
  CAST(490000 + id * 0.2 AS DOUBLE PRECISION) AS easting, CAST(id * 80.0 AS DOUBLE PRECISION) AS northing FROM n;
CREATE VIEW tm_geographic AS SELECT id, lat, lon FROM places;
CREATE VIEW tm_grid AS SELECT id, easting, northing FROM places;"""
QUERIES = {
    "sql": ["SELECT sum(easting + northing) FROM tm_forward", "SELECT sum(lat + lon) FROM tm_reverse"],
    "postgresql": [
        "SELECT sum(f.easting + f.northing) FROM places p, tm_forward(p.lat, p.lon) f",
        "SELECT sum(r.lat + r.lon) FROM places p, tm_reverse(p.easting, p.northing) r",
    ],
    "duckdb": [
        "SELECT sum(f.easting + f.northing) FROM (SELECT tm_forward(lat, lon) AS f FROM places)",
        "SELECT sum(r.lat + r.lon) FROM (SELECT tm_reverse(easting, northing) AS r FROM places)",
    ],
}


def postgresql(script: str) -> None:
    subprocess.run(["psql", "--no-psqlrc", "--set=ON_ERROR_STOP=1"], input=script, text=True, capture_output=True, check=True)


def row(database: str, run: Callable[[str], object], form: str) -> None:
    fit = f"tmerc fit --crs EPSG:32633 --tolerance 1mm --format {form}"
    run(SETUP + subprocess.check_output(fit.split(), text=True))
    times = []
    for query in QUERIES[form]:
        start = time.perf_counter()
        run(query)
        times.append(f"{(time.perf_counter() - start) / COUNT * 1e6:.1f} µs")
    print(f"| {database}, `{form}` | {' | '.join(times)} |")


print("\n| A row of SQL | Forward | Reverse |\n|---|---:|---:|")
row("SQLite", sqlite3.connect(":memory:").executescript, "sql")
for form in "sql", "postgresql":
    row("PostgreSQL", postgresql, form)
    postgresql("DROP SCHEMA public CASCADE; CREATE SCHEMA public;")
for form in "sql", "duckdb":
    row("DuckDB", duckdb.connect(config={"threads": 1}).execute, form)
print()
