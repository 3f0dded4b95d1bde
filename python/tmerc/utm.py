"""UTM on WGS84, with a zone and a hemisphere for each point.

>>> from tmerc import utm
>>> point = utm.forward(lat=[52.5, -33.9], lon=[13.4, 151.2])
>>> point.zone.tolist(), point.north.tolist()
([33, 56], [True, False])
>>> utm.reverse(*point).lat.round(9).tolist()
[52.5, -33.9]
"""

import warnings
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, _native
from ._arrays import Array, Errors, real
from ._results import AreaWarning, LatLon, LatLonWithFactors

__all__ = ["UtmPoint", "UtmPointWithFactors", "forward", "reverse"]

_AUTOMATIC = np.array(-np.inf)
_BANDS = np.array([*"CDEFGHJKLMNPQRSTUVWXX", ""])
# In degrees: a point on the edge of a band comes back from its grid within this.
_ROUND_OFF = 1e-13


class UtmPoint(NamedTuple):
    """Metres, the zone's number, and whether the grid is the northern one. A bad point has zone 0."""

    easting: Any
    northing: Any
    zone: Any
    north: Any

    @property
    def band(self) -> Any:
        """The letter of the latitude band, or "" for a bad point or one beyond 80° S or 84° N."""
        return _band(self.easting, self.northing, self.zone, self.north)

    @property
    def epsg(self) -> Any:
        """The zone's EPSG code, or 0 for a bad point."""
        return _epsg(self.zone, self.north)


class UtmPointWithFactors(NamedTuple):
    """With the convergence in degrees, and the point scale."""

    easting: Any
    northing: Any
    zone: Any
    north: Any
    convergence: Any
    scale: Any

    @property
    def band(self) -> Any:
        """The letter of the latitude band, or "" for a bad point or one beyond 80° S or 84° N."""
        return _band(self.easting, self.northing, self.zone, self.north)

    @property
    def epsg(self) -> Any:
        """The zone's EPSG code, or 0 for a bad point."""
        return _epsg(self.zone, self.north)


def _zone(zone: ArrayLike) -> Array:
    numbers = real("zone", zone)
    if numbers.ndim == 0 and not isinstance(numbers, np.ma.MaskedArray) and numbers.item() not in range(1, 61):
        raise ValueError(f"UTM zone {zone!r} is outside 1 to 60")
    return numbers


def _north(north: ArrayLike) -> Array:
    try:
        flags = real("north", north, "biuf")
    except TypeError:
        raise TypeError("north must be True or False, or 1 or 0: a letter such as S is ambiguous") from None
    if flags.dtype != bool and np.any((flags != 0) & (flags != 1) & (flags == flags)):  # noqa: PLR0124 - NaN is missing
        raise ValueError("north must be True or False, or 1 or 0")
    return flags


def _warn(tally: _native.Tally) -> None:
    for message in tally.warnings():
        warnings.warn(message, AreaWarning, stacklevel=3)


def _band(*point: Any) -> Any:
    lat, _ = _arrays.project(
        lambda given, made, workers: _native.utm_block(given, made, workers, _native.Tally(True), None),
        str,
        [np.asarray(field) for field in point],
        count=2,
        errors="nan",
        out=None,
        threads=None,
    )
    lat = np.asarray(lat) + _ROUND_OFF
    index = np.where((lat >= -80) & (lat <= 84 + 2 * _ROUND_OFF), np.floor(np.nan_to_num(lat) / 8) + 10, -1)
    letters = _BANDS[index.astype(int)]
    return letters if lat.ndim else str(letters)


def _epsg(zone: Any, north: Any) -> Any:
    return (32700 - 100 * north + zone) * (zone > 0)


def forward(
    *, lat: ArrayLike, lon: ArrayLike, zone: ArrayLike | None = None, north: ArrayLike | None = None,
    factors: bool = False, errors: Errors = "nan", out: Sequence[Array] | None = None, threads: int | None = None,
    as_given: bool = False,
) -> UtmPoint | UtmPointWithFactors:
    """Projects degrees. Each point gets its own zone and hemisphere, unless `zone` or `north` forces one.

    The other options are those of `Projection.forward`; `out` takes the results that are doubles.

    >>> round(forward(lat=-0.01, lon=3, north=True).northing)
    -1105
    """
    if zone is None and north is None and out is None and threads is None and not factors and errors in ("nan", "raise"):
        point = _native.utm_small(lat, lon)
        if point:
            return UtmPoint(*point)
    inputs = [real("lat", lat), real("lon", lon)]
    if zone is not None or north is not None:
        inputs += [_AUTOMATIC if zone is None else _zone(zone), _AUTOMATIC if north is None else _north(north)]
    tally = _native.Tally(bool(as_given))
    easting, northing, *more, zones, norths = _arrays.project(
        lambda given, made, workers: _native.utm_block(given, made[:-2], workers, tally, (made[-2], made[-1])),
        lambda point: _native.utm_cause(False, point, bool(as_given)),
        inputs,
        count=4 if factors else 2,
        labels=(np.int32, np.bool_),
        errors=errors,
        out=out,
        threads=threads,
    )
    _warn(tally)
    if factors:
        return UtmPointWithFactors(easting, northing, zones, norths, *more)
    return UtmPoint(easting, northing, zones, norths)


def reverse(
    easting: ArrayLike, northing: ArrayLike, zone: ArrayLike, north: ArrayLike, *,
    factors: bool = False, errors: Errors = "nan", out: Sequence[Array] | None = None, threads: int | None = None,
    as_given: bool = False,
) -> LatLon | LatLonWithFactors:
    """Takes metres back to degrees. The zone and the hemisphere are one for all points, or one for each."""
    if type(north) is bool and out is None and threads is None and not factors and errors in ("nan", "raise"):
        pair = _native.utm_small_reverse((easting, northing, zone), north)
        if pair:
            return LatLon(*pair)
    tally = _native.Tally(bool(as_given))
    results = _arrays.project(
        lambda given, made, workers: _native.utm_block(given, made, workers, tally, None),
        lambda point: _native.utm_cause(True, point, bool(as_given)),
        [real("easting", easting), real("northing", northing), _zone(zone), _north(north)],
        count=4 if factors else 2,
        errors=errors,
        out=out,
        threads=threads,
    )
    _warn(tally)
    return LatLonWithFactors(*results) if factors else LatLon(*results)
