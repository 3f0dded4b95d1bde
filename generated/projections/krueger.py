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
# A point is refused where a bound on the truncation error passes 0.001, or
# ten times that on the central meridian if that is more.
# The bound is proved for |f| <= 1/100 and |n| exp(2 |eta|) <= 0.22. Elsewhere
# it is an estimate.
# Round-off adds up to 5 nm on the Earth, as measured, and the spacing of large
# coordinates.
#
# Use:
#     projection = Projection(6378137.0, 1 / 298.257223563, k0=0.9996, lon0=15.0)
#     point = projection.forward(latitude, longitude)  # or .reverse(easting, northing)
"""Series for the transverse Mercator projection and the latitudes."""

import math
from typing import NamedTuple

ORDER = 6


def radius(n: float) -> float:
    """The rectifying radius A, from the equatorial radius a.

    A = a / (1 + n) * radius
    """
    n2 = n * n
    c = (
        1.0
        + n2 * (1.0 / 4.0
        + n2 * (1.0 / 64.0
        + n2 * (1.0 / 256.0))))
    return c


def alpha(n: float) -> list[float]:
    """Forward, from the spherical transverse Mercator to (northing + i easting)/(k0 A).

    zeta = zeta' + sum over j of alpha_j sin(2 j zeta')
    The first element belongs to harmonic 1.
    """
    c = [0.0] * 6
    n2 = n * n
    n3 = n2 * n
    n4 = n3 * n
    n5 = n4 * n
    n6 = n5 * n
    # j = 1
    c[0] = (
        n * (1.0 / 2.0
        + n * (-2.0 / 3.0
        + n * (5.0 / 16.0
        + n * (41.0 / 180.0
        + n * (-127.0 / 288.0
        + n * (7891.0 / 37800.0)))))))
    # j = 2
    c[1] = (
        n2 * (13.0 / 48.0
        + n * (-3.0 / 5.0
        + n * (557.0 / 1440.0
        + n * (281.0 / 630.0
        + n * (-1983433.0 / 1935360.0))))))
    # j = 3
    c[2] = (
        n3 * (61.0 / 240.0
        + n * (-103.0 / 140.0
        + n * (15061.0 / 26880.0
        + n * (167603.0 / 181440.0)))))
    # j = 4
    c[3] = (
        n4 * (49561.0 / 161280.0
        + n * (-179.0 / 168.0
        + n * (6601661.0 / 7257600.0))))
    # j = 5
    c[4] = (
        n5 * (34729.0 / 80640.0
        + n * (-3418889.0 / 1995840.0)))
    # j = 6
    c[5] = (
        n6 * (212378941.0 / 319334400.0))
    return c


def beta(n: float) -> list[float]:
    """Reverse, from (northing + i easting)/(k0 A) to the spherical transverse Mercator.

    zeta' = zeta - sum over j of beta_j sin(2 j zeta)
    The first element belongs to harmonic 1.
    """
    c = [0.0] * 6
    n2 = n * n
    n3 = n2 * n
    n4 = n3 * n
    n5 = n4 * n
    n6 = n5 * n
    # j = 1
    c[0] = (
        n * (1.0 / 2.0
        + n * (-2.0 / 3.0
        + n * (37.0 / 96.0
        + n * (-1.0 / 360.0
        + n * (-81.0 / 512.0
        + n * (96199.0 / 604800.0)))))))
    # j = 2
    c[1] = (
        n2 * (1.0 / 48.0
        + n * (1.0 / 15.0
        + n * (-437.0 / 1440.0
        + n * (46.0 / 105.0
        + n * (-1118711.0 / 3870720.0))))))
    # j = 3
    c[2] = (
        n3 * (17.0 / 480.0
        + n * (-37.0 / 840.0
        + n * (-209.0 / 4480.0
        + n * (5569.0 / 90720.0)))))
    # j = 4
    c[3] = (
        n4 * (4397.0 / 161280.0
        + n * (-11.0 / 504.0
        + n * (-830251.0 / 7257600.0))))
    # j = 5
    c[4] = (
        n5 * (4583.0 / 161280.0
        + n * (-108847.0 / 3991680.0)))
    # j = 6
    c[5] = (
        n6 * (20648693.0 / 638668800.0))
    return c


def _wrap(degrees: float) -> float:
    """An angle from -180 to 180 degrees, with no rounding."""
    wrapped = degrees if abs(degrees) <= 180.0 else degrees - 360.0 * round(degrees / 360.0)
    return wrapped


def _gap(e2: float, sin_phi: float) -> float:
    """The isometric latitude of a sphere less that of the ellipsoid; (9)."""
    e = math.sqrt(abs(e2))
    q = -e * math.atan(e * sin_phi) if e2 < 0.0 else e * math.atanh(e * sin_phi)
    return q


def _half_gap(e2: float, sin_phi: float) -> float:
    """tanh(gap / 2)."""
    # On a nearly round body, Taylor's series are quicker than atanh and tanh.
    x = e2 * sin_phi * sin_phi
    later = (((1.0 / 15.0 * x + 1.0 / 13.0) * x + 1.0 / 11.0) * x + 1.0 / 9.0) * x + 1.0 / 7.0
    h = e2 * sin_phi / 2.0 * ((1.0 / 5.0 * x + 1.0 / 3.0) * x + 1.0 + x * x * x * later)
    hh = h * h
    quick = h - h * hh * (1.0 / 3.0 - hh * (2.0 / 15.0 - 17.0 / 315.0 * hh))
    t = quick if abs(e2) <= 0.0125 else math.tanh(_gap(e2, sin_phi) / 2.0)
    return t


def _small_sine(angle: float, square: float) -> float:
    """The sine of a small angle, given its square; with the square negated, the hyperbolic sine."""
    later = 1.0 / 120.0 - square * (1.0 / 5040.0 - square * (1.0 / 362880.0))
    sine = angle - angle * square * (1.0 / 6.0 - square * later)
    return sine


def _versine(square: float) -> float:
    """Likewise 1 less the cosine, or the hyperbolic cosine."""
    later = 1.0 / 720.0 - square * (1.0 / 40320.0 - square * (1.0 / 3628800.0))
    fall = square * (0.5 - square * (1.0 / 24.0 - square * later))
    return fall


def _forward_error(n: float, eta: float) -> float:
    """The bound on the truncation error on the ground, in radii, at eta'."""
    ratio = abs(n) * (2.4675 * math.exp(2.0 * eta) + 0.6)
    later = abs(n) / max(1.0 - ratio, 1e-9)
    # For each harmonic, the sizes of its first two terms that this order drops.
    harmonics = ((0.187 + 0.374 * later) * math.cosh(2.0 * eta)
        + (0.479 + 0.85 * later) * math.cosh(4.0 * eta)
        + (2.32 + 0.999 * later) * math.cosh(6.0 * eta)
        + (1.96 + 5.25 * later) * math.cosh(8.0 * eta)
        + (1.61 + 4.19 * later) * math.cosh(10.0 * eta)
        + (2.96 + 3.02 * later) * math.cosh(12.0 * eta)
        + (1.11 + 5.39 * later) * math.cosh(14.0 * eta)
        + (0.0 + 1.92 * later) * math.cosh(16.0 * eta))
    # The radius multiplies xi, which reaches pi.
    of_radius = 0.00153 * math.pow(abs(n), 8.0) * 3.141592653589793
    total = of_radius + math.pow(abs(n), 7.0) * harmonics / math.cosh(eta)
    bound = total * (1.0 + ratio / 2.0) if ratio < 1.0 else 1e100
    return bound


def _reverse_error(n: float, eta: float) -> float:
    """The bound on the truncation error on the ground, in radii, at eta."""
    ratio = abs(n) * (1.8473 * math.exp(2.0 * eta) + 0.6)
    later = abs(n) / max(1.0 - ratio, 1e-9)
    # For each harmonic, the sizes of its first two terms that this order drops.
    harmonics = ((0.14 + 0.118 * later) * math.cosh(2.0 * eta)
        + (0.0429 + 0.0711 * later) * math.cosh(4.0 * eta)
        + (0.16 + 0.364 * later) * math.cosh(6.0 * eta)
        + (0.187 + 0.0423 * later) * math.cosh(8.0 * eta)
        + (0.126 + 0.184 * later) * math.cosh(10.0 * eta)
        + (0.0316 + 0.171 * later) * math.cosh(12.0 * eta)
        + (0.0398 + 0.04 * later) * math.cosh(14.0 * eta)
        + (0.0 + 0.0516 * later) * math.cosh(16.0 * eta))
    # The radius multiplies xi, which reaches pi.
    of_radius = 0.00153 * math.pow(abs(n), 8.0) * 3.141592653589793
    total = of_radius + math.pow(abs(n), 7.0) * harmonics / math.cosh(eta)
    bound = total * (1.0 + ratio / 2.0) if ratio < 1.0 else 1e100
    return bound


class Point(NamedTuple):
    """A position on the ellipsoid and on the grid, with the factors there."""

    latitude: float
    longitude: float
    easting: float
    northing: float
    convergence: float
    scale: float


class Projection:
    """A transverse Mercator projection. Every method raises ValueError for bad input."""

    def __init__(self, a: float, f: float, k0: float = 1.0, lon0: float = 0.0) -> None:
        """From the equatorial radius, the flattening, the central scale and the central meridian."""
        a, f, k0, lon0 = float(a), float(f), float(k0), float(lon0)
        if not (0.0 < a and 0.0 < k0 and a + k0 < 1e50):
            raise ValueError("the radius, flattening, scale or central meridian is out of range")
        if not (abs(f) < 1.0 and abs(lon0) <= 1000000000.0):
            raise ValueError("the radius, flattening, scale or central meridian is out of range")
        e2 = f * (2.0 - f)
        n = f / (2.0 - f)
        # k0 A = k0 a (1 + excess). The small part is kept apart, which saves a rounding; (14).
        size = k0 * a
        excess = (radius(n) - 1.0 - n) / (1.0 + n)
        on_meridian = max(_forward_error(n, 0.0), _reverse_error(n, 0.0))
        if not (on_meridian <= 0.02):
            raise ValueError("the series does not converge well enough with this flattening")
        longer_axis = a * max(1.0, 1.0 - f)
        limit = max(0.001, 10.0 * longer_axis * on_meridian)
        # The domain is a strip about the meridian. Bisection finds its width.
        stride = 5.0
        forward_eta = 0.0
        reverse_eta = 0.0
        for _ in range(30):
            stride = stride / 2.0
            forward_eta = forward_eta + (stride if longer_axis * _forward_error(n, forward_eta + stride) <= limit else 0.0)
            reverse_eta = reverse_eta + (stride if longer_axis * _reverse_error(n, reverse_eta + stride) <= limit else 0.0)
        max_sinh = math.sinh(50.0 if abs(n) <= 0.0 else forward_eta)
        max_eta = 50.0 if abs(n) <= 0.0 else reverse_eta
        meridian = _wrap(lon0)
        self._a = a
        self._meridian = meridian
        self._e2 = e2
        self._n = n
        self._size = size
        self._excess = excess
        self._limit = limit
        self._max_sinh = max_sinh
        self._max_eta = max_eta
        self._alpha = alpha(n)
        self._beta = beta(n)

    def forward(self, latitude: float, longitude: float) -> Point:
        """From latitude and longitude to the grid."""
        # NumPy's float32 would carry its precision through every sum.
        latitude, longitude = float(latitude), float(longitude)
        if not (abs(latitude) <= 90.0 and abs(longitude) <= 1000000000.0):
            raise ValueError("the latitude or the longitude is out of range")
        degree = 0.017453292519943295
        # Whole quarters of a turn come off in degrees, which is exact.
        lam = _wrap(_wrap(longitude) - self._meridian)
        phi_quarters = round(latitude / 90.0)
        phi_along = 1.0 - abs(phi_quarters)
        phi_across = phi_quarters * (2.0 - abs(phi_quarters))
        phi_s = math.sin((latitude - 90.0 * phi_quarters) * degree)
        phi_c = math.cos((latitude - 90.0 * phi_quarters) * degree)
        sin_phi = phi_s * phi_along + phi_c * phi_across
        cos_phi = phi_c * phi_along - phi_s * phi_across
        lam_quarters = round(lam / 90.0)
        lam_along = 1.0 - abs(lam_quarters)
        lam_across = lam_quarters * (2.0 - abs(lam_quarters))
        lam_s = math.sin((lam - 90.0 * lam_quarters) * degree)
        lam_c = math.cos((lam - 90.0 * lam_quarters) * degree)
        sin_lam = lam_s * lam_along + lam_c * lam_across
        cos_lam = lam_c * lam_along - lam_s * lam_across
        # The conformal latitude is chi = phi + shift, with sine s and cosine c; (7) to (9).
        t = _half_gap(self._e2, sin_phi)
        shift = -2.0 * math.atan2(t * cos_phi, 1.0 - t * sin_phi)
        pull = 2.0 * t / (1.0 + t * (t - 2.0 * sin_phi))
        s = sin_phi - pull * cos_phi * cos_phi
        c = cos_phi + pull * (sin_phi - t) * cos_phi
        # The projection of the sphere, with xi' = chi + turn; (10).
        along = c * cos_lam
        across = c * sin_lam
        r = math.sqrt(s * s + along * along)
        if not (abs(across) <= self._max_sinh * r):
            raise ValueError("the point is too far from the central meridian for this order")
        eta = math.asinh(across / r)
        # The equator on the far side goes to the southern edge of the map.
        is_cut = abs(latitude) <= 0.0 and cos_lam < 0.0
        turn = -3.141592653589793 if is_cut else math.atan2(s * c * (1.0 - cos_lam), s * s + c * along)
        rr = r * r
        # Clenshaw's sum of alpha_j sin(2 j zeta) as y, and of its derivative as z.
        sin_2xi = 2.0 * s * along / rr
        cos_2xi = (along - s) * (along + s) / rr
        sinh_2eta = 2.0 * across / rr
        cosh_2eta = 1.0 + 2.0 * across * across / rr
        sin_re = sin_2xi * cosh_2eta
        sin_im = cos_2xi * sinh_2eta
        cos_re = cos_2xi * cosh_2eta
        cos_im = -sin_2xi * sinh_2eta
        twice_re = 2.0 * cos_re
        twice_im = 2.0 * cos_im
        y_re = 0.0
        y_im = 0.0
        y_last_re = 0.0
        y_last_im = 0.0
        z_re = 0.0
        z_im = 0.0
        z_last_re = 0.0
        z_last_im = 0.0
        for j in range(6, 0, -1):
            y_next_re = twice_re * y_re - twice_im * y_im + (self._alpha[j - 1] - y_last_re)
            y_next_im = twice_re * y_im + twice_im * y_re - y_last_im
            y_last_re = y_re
            y_last_im = y_im
            y_re = y_next_re
            y_im = y_next_im
            z_next_re = twice_re * z_re - twice_im * z_im + (2.0 * j * self._alpha[j - 1] - z_last_re)
            z_next_im = twice_re * z_im + twice_im * z_re - z_last_im
            z_last_re = z_re
            z_last_im = z_im
            z_re = z_next_re
            z_im = z_next_im
        sum_re = sin_re * y_re - sin_im * y_im
        sum_im = sin_re * y_im + sin_im * y_re
        rate_re = cos_re * z_re - cos_im * z_im - z_last_re
        rate_im = cos_re * z_im + cos_im * z_re - z_last_im
        # (11) and (13).
        slope = 1.0 + rate_re
        small = shift + turn + sum_re
        north = small + (latitude * degree + small) * self._excess
        easting = self._size * (eta + (sum_im + (eta + sum_im) * self._excess))
        northing = self._size * degree * latitude + self._size * north
        bearing = s * sin_lam
        convergence = math.atan2(bearing * slope - cos_lam * rate_im, cos_lam * slope + bearing * rate_im) * 57.29577951308232
        stretch = math.sqrt(slope * slope + rate_im * rate_im) * (1.0 + pull * (sin_phi - t)) / r
        scale = self._size / self._a * (1.0 + self._excess) * math.sqrt(1.0 - self._e2 * sin_phi * sin_phi) * stretch
        return Point(latitude, longitude, easting, northing, convergence, scale)

    def reverse(self, easting: float, northing: float) -> Point:
        """From the grid to latitude and longitude."""
        # NumPy's float32 would carry its precision through every sum.
        easting, northing = float(easting), float(northing)
        degree = 0.017453292519943295
        # (15), with the small part of the radius kept apart.
        shrink = self._excess / (1.0 + self._excess)
        x = easting / self._size
        y = northing / self._size
        xi = y - y * shrink
        eta = x - x * shrink
        if not (abs(xi) <= 3.1415928535897932 and abs(eta) <= self._max_eta):
            raise ValueError("the point is off the map, or too far from the central meridian for this order")
        sin_start = math.sin(xi)
        cos_start = math.cos(xi)
        sinh_start = math.sinh(eta)
        cosh_start = math.sqrt(1.0 + sinh_start * sinh_start)
        # Clenshaw's sum of beta_j sin(2 j zeta) as y, and of its derivative as z.
        sin_2xi = 2.0 * sin_start * cos_start
        cos_2xi = (cos_start - sin_start) * (cos_start + sin_start)
        sinh_2eta = 2.0 * sinh_start * cosh_start
        cosh_2eta = 1.0 + 2.0 * sinh_start * sinh_start
        sin_re = sin_2xi * cosh_2eta
        sin_im = cos_2xi * sinh_2eta
        cos_re = cos_2xi * cosh_2eta
        cos_im = -sin_2xi * sinh_2eta
        twice_re = 2.0 * cos_re
        twice_im = 2.0 * cos_im
        y_re = 0.0
        y_im = 0.0
        y_last_re = 0.0
        y_last_im = 0.0
        z_re = 0.0
        z_im = 0.0
        z_last_re = 0.0
        z_last_im = 0.0
        for j in range(6, 0, -1):
            y_next_re = twice_re * y_re - twice_im * y_im + (self._beta[j - 1] - y_last_re)
            y_next_im = twice_re * y_im + twice_im * y_re - y_last_im
            y_last_re = y_re
            y_last_im = y_im
            y_re = y_next_re
            y_im = y_next_im
            z_next_re = twice_re * z_re - twice_im * z_im + (2.0 * j * self._beta[j - 1] - z_last_re)
            z_next_im = twice_re * z_im + twice_im * z_re - z_last_im
            z_last_re = z_re
            z_last_im = z_im
            z_re = z_next_re
            z_im = z_next_im
        sum_re = sin_re * y_re - sin_im * y_im
        sum_im = sin_re * y_im + sin_im * y_re
        rate_re = cos_re * z_re - cos_im * z_im - z_last_re
        rate_im = cos_re * z_im + cos_im * z_re - z_last_im
        # Back from the sphere, with chi = xi' + turn, whose sine is s and cosine c; (16) and (18).
        slope = 1.0 - rate_re
        change = y * shrink + sum_re
        back = change - (y - xi)
        inward = x * shrink - (x - eta) + sum_im
        # The small changes are summed first, so that each function is rounded once more.
        sin_back = _small_sine(back, back * back)
        sinh_inward = _small_sine(inward, -inward * inward)
        cos_fall = _versine(back * back)
        cosh_fall = _versine(-inward * inward)
        sin_xi = sin_start - (sin_start * cos_fall + cos_start * sin_back)
        cos_xi = cos_start - (cos_start * cos_fall - sin_start * sin_back)
        sinh_eta = sinh_start - (sinh_start * cosh_fall + cosh_start * sinh_inward)
        cosh_eta = math.sqrt(sinh_eta * sinh_eta + 1.0)
        r = math.sqrt(sinh_eta * sinh_eta + cos_xi * cos_xi)
        turn_x = r * cos_xi + sin_xi * sin_xi
        turn_y = sin_xi * (cos_xi - r)
        s = sin_xi / cosh_eta
        c = r / cosh_eta
        # Newton's method for t = tanh(gap(sin phi) / 2), in place of (19) to (21).
        t = self._e2 * s / 2.0 * (1.0 + self._e2 * (1.0 - 2.0 / 3.0 * s * s))
        for _ in range(8):
            trial = s + 2.0 * t * c * c / (1.0 + t * (t + 2.0 * s))
            gain = (1.0 - self._e2 * trial * trial) / (1.0 - self._e2)
            correction = (_half_gap(self._e2, trial) - t) * gain
            t = t + correction
            if abs(self._e2 * correction * correction) < 2e-17:
                break
        # Then phi = chi + shift. Multiplying their directions adds the turn and the shift.
        shift_x = (1.0 + t * (s - c)) * (1.0 + t * (s + c))
        shift_y = 2.0 * t * c * (1.0 + t * s)
        both = math.atan2(turn_y * shift_x + turn_x * shift_y, turn_x * shift_x - turn_y * shift_y)
        push = 1.0 + t * (t + 2.0 * s)
        sin_phi = s + 2.0 * t * c * c / push
        # Far from the meridian, the rounding of y is in the turn too, and cancels here.
        phi = (y + (both - change)) / degree
        latitude = max(-90.0, min(90.0, _wrap(phi)))
        longitude = _wrap(self._meridian + math.atan2(sinh_eta, cos_xi) / degree)
        along = cos_xi * cosh_eta
        across = sin_xi * sinh_eta
        convergence = math.atan2(across * slope - along * rate_im, along * slope + across * rate_im) * 57.29577951308232
        stretch = cosh_eta * push / ((1.0 - t * t) * math.sqrt(slope * slope + rate_im * rate_im))
        scale = self._size / self._a * (1.0 + self._excess) * math.sqrt(1.0 - self._e2 * sin_phi * sin_phi) * stretch
        return Point(latitude, longitude, easting, northing, convergence, scale)
