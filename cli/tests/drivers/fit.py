"""Reads lines of latitude, longitude, easting and northing, and prints the results of both directions."""

import sys

import numpy
from fit import forward, reverse

given = numpy.loadtxt(sys.stdin)
results = numpy.array([*forward(given[:, 0], given[:, 1]), *reverse(list(given[:, 2]), given[:, 3])]).T
for row, result in zip(given.tolist(), results):
    numpy.testing.assert_array_equal([*forward(*row[:2]), *reverse(*row[2:])], result)
    print(*result)
narrow = given[:, :2].T.astype("float32")
numpy.testing.assert_array_equal(forward(*narrow), forward(*narrow.astype("float64")))
assert numpy.isnan(forward(numpy.ma.array(given[:1, 0], mask=True), given[0, 1])).all()
