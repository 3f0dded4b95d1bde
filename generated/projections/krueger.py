# @generated; change the generator, not this file. Command:
#     tmerc table --projection --order 6 --format python
#
# Variable: the third flattening, n = f / (2 - f)
# Order:    6; higher powers of n are dropped
# Names:    those of Karney (2011); each formula gives the signs
# Literals: exact fractions, each rounded once, to the nearest f64
#
# The projection is Krueger's series as in C. F. F. Karney, "Transverse
# Mercator with an accuracy of a few nanometers", J. Geodesy 85, 475-485
# (2011); numbers in comments are its equations. Angles are in degrees.
# Lengths are in the unit of the radius, and the origin is on the equator.
# A point is refused where the estimated truncation error passes 0.001, or
# ten times the error on the central meridian if that is more.
"""Series of order 6 for the transverse Mercator projection and the latitudes."""

import cmath
import math
from typing import NamedTuple

ORDER = 6


def radius(n: float) -> float:
    """The rectifying radius A, from the equatorial radius a.

    A = a / (1 + n) * radius
    """
    n2 = n * n
    return (
        1.0
        + n2 * (1.0 / 4.0
        + n2 * (1.0 / 64.0
        + n2 * (1.0 / 256.0)))
    )


def alpha(n: float) -> list[float]:
    """Forward, from the spherical transverse Mercator to (northing + i easting)/(k0 A).

    zeta = zeta' + sum over j of alpha_j sin(2 j zeta')
    Element j - 1 belongs to harmonic j.
    """
    n2 = n * n
    n3 = n2 * n
    n4 = n3 * n
    n5 = n4 * n
    n6 = n5 * n
    return [
        # j = 1
        n * (1.0 / 2.0
        + n * (-2.0 / 3.0
        + n * (5.0 / 16.0
        + n * (41.0 / 180.0
        + n * (-127.0 / 288.0
        + n * (7891.0 / 37800.0)))))),
        # j = 2
        n2 * (13.0 / 48.0
        + n * (-3.0 / 5.0
        + n * (557.0 / 1440.0
        + n * (281.0 / 630.0
        + n * (-1983433.0 / 1935360.0))))),
        # j = 3
        n3 * (61.0 / 240.0
        + n * (-103.0 / 140.0
        + n * (15061.0 / 26880.0
        + n * (167603.0 / 181440.0)))),
        # j = 4
        n4 * (49561.0 / 161280.0
        + n * (-179.0 / 168.0
        + n * (6601661.0 / 7257600.0))),
        # j = 5
        n5 * (34729.0 / 80640.0
        + n * (-3418889.0 / 1995840.0)),
        # j = 6
        n6 * (212378941.0 / 319334400.0),
    ]


def beta(n: float) -> list[float]:
    """Reverse, from (northing + i easting)/(k0 A) to the spherical transverse Mercator.

    zeta' = zeta - sum over j of beta_j sin(2 j zeta)
    Element j - 1 belongs to harmonic j.
    """
    n2 = n * n
    n3 = n2 * n
    n4 = n3 * n
    n5 = n4 * n
    n6 = n5 * n
    return [
        # j = 1
        n * (1.0 / 2.0
        + n * (-2.0 / 3.0
        + n * (37.0 / 96.0
        + n * (-1.0 / 360.0
        + n * (-81.0 / 512.0
        + n * (96199.0 / 604800.0)))))),
        # j = 2
        n2 * (1.0 / 48.0
        + n * (1.0 / 15.0
        + n * (-437.0 / 1440.0
        + n * (46.0 / 105.0
        + n * (-1118711.0 / 3870720.0))))),
        # j = 3
        n3 * (17.0 / 480.0
        + n * (-37.0 / 840.0
        + n * (-209.0 / 4480.0
        + n * (5569.0 / 90720.0)))),
        # j = 4
        n4 * (4397.0 / 161280.0
        + n * (-11.0 / 504.0
        + n * (-830251.0 / 7257600.0))),
        # j = 5
        n5 * (4583.0 / 161280.0
        + n * (-108847.0 / 3991680.0)),
        # j = 6
        n6 * (20648693.0 / 638668800.0),
    ]


# For each harmonic, the sizes of its first two terms that this order drops.
_FORWARD_DROPPED = (
    (1.86e-1, 3.74e-1),
    (4.78e-1, 8.50e-1),
    (2.31e0, 9.98e-1),
    (1.95e0, 5.24e0),
    (1.61e0, 4.18e0),
    (2.96e0, 3.01e0),
    (1.10e0, 5.38e0),
    (0.0, 1.92e0),
)
_REVERSE_DROPPED = (
    (1.40e-1, 1.17e-1),
    (4.29e-2, 7.10e-2),
    (1.60e-1, 3.64e-1),
    (1.87e-1, 4.23e-2),
    (1.25e-1, 1.84e-1),
    (3.15e-2, 1.71e-1),
    (3.97e-2, 3.99e-2),
    (0.0, 5.16e-2),
)
_DEGREE = math.pi / 180.0


class Point(NamedTuple):
    """A position on the ellipsoid and on the grid, with the factors there."""

    latitude: float
    longitude: float
    easting: float
    northing: float
    convergence: float
    scale: float


def _sin_cos(degrees: float) -> tuple[float, float]:
    """Reduces in degrees, which is exact."""
    quarters = round(degrees / 90.0)
    rest = (degrees - 90.0 * quarters) * _DEGREE
    s, c = math.sin(rest), math.cos(rest)
    return ((s, c), (c, -s), (-s, -c), (-c, s))[quarters % 4]


def _clenshaw(c: list[float], zeta: complex) -> tuple[complex, complex]:
    """The sum of c_j sin(2 j zeta), and its derivative."""
    twice_cos = 2.0 * cmath.cos(2.0 * zeta)
    y0 = y1 = z0 = z1 = 0j
    for j in range(len(c), 0, -1):
        y0, y1 = twice_cos * y0 - y1 + c[j - 1], y0
        z0, z1 = twice_cos * z0 - z1 + 2 * j * c[j - 1], z0
    return y0 * cmath.sin(2.0 * zeta), z0 * twice_cos / 2.0 - z1


class Projection:
    """A transverse Mercator projection. Every method raises ValueError for bad input."""

    def __init__(self, a: float, f: float, k0: float = 1.0, lon0: float = 0.0) -> None:
        """From the equatorial radius, the flattening, the central scale and the meridian."""
        a, f, k0, lon0 = float(a), float(f), float(k0), float(lon0)
        if not (0.0 < a < 1e50 and 0.0 < k0 < 1e50 and -1.0 < f < 1.0 and abs(lon0) <= 1e9):
            raise ValueError("the radius, flattening, scale or central meridian is out of range")
        self._a, self._lon0, self._e2 = a, math.remainder(lon0, 360.0), f * (2.0 - f)
        n = self._n = f / (2.0 - f)
        # k0 A = size (1 + excess). The small part is kept apart, which saves a rounding.
        self._size, self._excess = k0 * a, (radius(n) - 1.0 - n) / (1.0 + n)
        self._alpha, self._minus_beta = alpha(n), [-c for c in beta(n)]
        on_meridian = max(self._truncation(True, 0.0), self._truncation(False, 0.0))
        if not on_meridian <= 0.02 * a:
            raise ValueError("the series does not converge well enough with this flattening")
        self._limit = max(0.001, 10.0 * on_meridian)

    def _truncation(self, forward: bool, eta: float) -> float:
        """Estimates the error on the ground, before anything is summed."""
        if not abs(eta) < 5.0:
            return 0.0 if self._n == 0.0 and abs(eta) < 50.0 else math.inf
        n, growth = abs(self._n), 2.4674 if forward else 1.8473
        ratio = n * (growth * math.exp(2.0 * abs(eta)) + 0.6)
        if ratio >= 1.0:
            return math.inf
        total = 1.53e-3 * n**8 * math.pi / 2.0
        for j, (first, second) in enumerate(_FORWARD_DROPPED if forward else _REVERSE_DROPPED, 1):
            total += n ** (ORDER + 1) * (first + second * n / (1.0 - ratio)) * math.cosh(2 * j * eta)
        return self._a * total * (1.0 + ratio / 2.0) / math.cosh(eta)

    def _conformal(self, sin_phi: float, cos_phi: float) -> tuple[float, float]:
        """The conformal less the geographic latitude, and cos(chi) / cos(phi); (7) to (9)."""
        e = math.sqrt(abs(self._e2))
        q = e * math.atanh(e * sin_phi) if self._e2 > 0.0 else -e * math.atan(e * sin_phi)
        t = math.tanh(q / 2.0)
        return -2.0 * math.atan2(t * cos_phi, 1.0 - t * sin_phi), 1.0 / (math.cosh(q) - sin_phi * math.sinh(q))

    def _scale(self, sin_phi: float, stretch: float) -> float:
        return self._size / self._a * (1.0 + self._excess) * math.sqrt(1.0 - self._e2 * sin_phi**2) * stretch

    def forward(self, latitude: float, longitude: float) -> Point:
        """From latitude and longitude to the grid."""
        # NumPy's float32 would carry its precision through every sum.
        latitude, longitude = float(latitude), float(longitude)
        if not (abs(latitude) <= 90.0 and abs(longitude) <= 1e9):
            raise ValueError("the latitude or the longitude is out of range")
        sin_phi, cos_phi = _sin_cos(latitude)
        sin_lam, cos_lam = _sin_cos(math.remainder(longitude, 360.0) - self._lon0)
        shift, cos_ratio = self._conformal(sin_phi, cos_phi)
        s, c = sin_phi * math.cos(shift) + cos_phi * math.sin(shift), cos_phi * cos_ratio
        if latitude == 0.0 and cos_lam < 0.0:
            s = -0.0  # The equator on the far side goes to the southern edge of the map.
        r = math.hypot(s, c * cos_lam)
        eta = math.asinh(c * sin_lam / r) if r > 0.0 else math.inf
        if self._truncation(True, eta) > self._limit:
            raise ValueError("the point is too far from the central meridian for this order")
        # xi' - chi, so that the northing is the latitude plus small corrections; (10).
        turn = math.atan2(s * c * (1.0 - cos_lam), s * s + c * c * cos_lam)
        total, slope = _clenshaw(self._alpha, complex(latitude * _DEGREE + shift + turn, eta))
        east, north = eta + total.imag, shift + turn + total.real
        north += (latitude * _DEGREE + north) * self._excess
        gamma = math.atan2(s * sin_lam, cos_lam) - cmath.phase(1.0 + slope)
        return Point(
            latitude,
            longitude,
            self._size * (eta + (total.imag + east * self._excess)),
            self._size * _DEGREE * latitude + self._size * north,
            gamma / _DEGREE,
            self._scale(sin_phi, abs(1.0 + slope) * cos_ratio / r),
        )

    def reverse(self, easting: float, northing: float) -> Point:
        """From the grid to latitude and longitude."""
        easting, northing = float(easting), float(northing)
        shrink = -self._excess / (1.0 + self._excess)
        east, north = easting, northing
        plain = complex(north / self._size, east / self._size)
        zeta = plain + plain * shrink
        if not abs(zeta.real) <= math.pi + 2e-7 or self._truncation(False, zeta.imag) > self._limit:
            raise ValueError("the point is off the map, or too far from the central meridian for this order")
        total, slope = _clenshaw(self._minus_beta, zeta)
        change = plain * shrink + total
        sin_xi, cos_xi = math.sin(plain.real + change.real), math.cos(plain.real + change.real)
        sinh_eta = math.sinh(plain.imag + change.imag)
        r, cosh_eta = math.hypot(sinh_eta, cos_xi), math.hypot(sinh_eta, 1.0)
        # chi - xi'; (18).
        turn = math.atan2(sin_xi * (cos_xi - r), r * cos_xi + sin_xi**2)
        s, c, shift = sin_xi / cosh_eta, r / cosh_eta, 0.0
        for _ in range(6):
            sin_phi = s * math.cos(shift) - c * math.sin(shift)
            found, cos_ratio = self._conformal(sin_phi, c * math.cos(shift) + s * math.sin(shift))
            shift += (found - shift) * (1.0 - self._e2 * sin_phi**2) / ((1.0 - self._e2) * cos_ratio)
        latitude = north / (self._size * _DEGREE) + (change.real + turn - shift) / _DEGREE
        gamma = math.atan2(sin_xi * sinh_eta, cos_xi * cosh_eta) + cmath.phase(1.0 + slope)
        return Point(
            max(-90.0, min(90.0, math.remainder(latitude, 360.0))),
            math.remainder(self._lon0 + math.atan2(sinh_eta, cos_xi) / _DEGREE, 360.0),
            easting,
            northing,
            gamma / _DEGREE,
            self._scale(sin_phi, cosh_eta * cos_ratio / abs(1.0 + slope)),
        )
