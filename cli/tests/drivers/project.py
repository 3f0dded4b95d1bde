"""Lines as `tmerc project` reads and writes them, on WGS84 with UTM's scale."""

import sys

from krueger import Projection

projection = Projection(6378137.0, 1 / 298.257223563, 0.9996)
for line in sys.stdin:
    a, b = map(float, line.split())
    try:
        point = projection.reverse(a, b) if "-r" in sys.argv else projection.forward(a, b)
    except ValueError as error:
        print("ERROR:", error)
    else:
        pair = point[:2] if "-r" in sys.argv else point[2:4]
        print(*(f"{value:.20f}" for value in (*pair, point.convergence, point.scale)))
