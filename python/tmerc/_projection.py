"""One coordinate system."""

import os
import threading
import warnings
from collections.abc import Sequence
from numbers import Integral
from typing import Any, Literal, NoReturn, Protocol, final, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, _native
from ._arrays import Array, Errors, real
from ._results import AreaWarning, DatumWarning, GridPoint, GridPointWithFactors, LatLon, LatLonWithFactors

_GRID = {
    "origin_latitude": 0.0,
    "central_meridian": 0.0,
    "scale": 1.0,
    "false_easting": 0.0,
    "false_northing": 0.0,
    "unit": 1.0,
}
_new_tuple = tuple.__new__


class HasWkt(Protocol):
    def to_wkt(self) -> str: ...


Definition = str | int | os.PathLike[str] | HasWkt


def definition_text(definition: Definition) -> str:
    if isinstance(definition, (str, os.PathLike)):
        return os.fspath(definition)
    if isinstance(definition, Integral):
        return f"EPSG:{definition}"
    if hasattr(definition, "to_wkt"):
        return definition.to_wkt()
    raise TypeError(f"a definition is text, an EPSG code, a path or an object with to_wkt(), not {definition!r}")


@final
class Projection:
    """A transverse Mercator grid. It is immutable, picklable and safe to share between threads.

    `definition` is an EPSG code, a PROJ string, WKT, PROJJSON, a file that holds one, or an object with `to_wkt()`.

    >>> Projection(32633).forward(lat=0.0, lon=15.0)
    GridPoint(easting=500000.0, northing=0.0)

    Or give the parameters: `central_meridian` and `origin_latitude` in degrees, `scale`, `false_easting` and
    `false_northing` in the grid's `unit` of so many metres, and an `ellipsoid` by name or as `a` and `f`.
    The defaults are WGS84, metres, a scale of 1 and zeros.

    >>> Projection(central_meridian=15, scale=0.9996, false_easting=500e3).reverse(easting=500e3, northing=0)
    LatLon(lat=0.0, lon=15.0)
    """

    __slots__ = ("_arguments", "_mapping", "_warned")
    _arguments: tuple[str | None, dict[str, Any]]
    _mapping: _native.Mapping
    # Whoever takes it gives the area warning.
    _warned: threading.Lock

    def __new__(
        cls,
        definition: Definition | None = None,
        *,
        central_meridian: float | None = None,
        origin_latitude: float | None = None,
        scale: float | None = None,
        false_easting: float | None = None,
        false_northing: float | None = None,
        unit: float | None = None,
        ellipsoid: str | None = None,
        a: float | None = None,
        f: float | None = None,
    ) -> "Projection":
        values = (origin_latitude, central_meridian, scale, false_easting, false_northing, unit, ellipsoid, a, f)
        named = zip((*_GRID, "ellipsoid", "a", "f"), values, strict=True)
        parameters = {name: value for name, value in named if value is not None}
        if (definition is None) != bool(parameters):
            raise TypeError("give either a definition, such as 'EPSG:2193', or a grid's parameters by keyword")
        self = cls._made(None if definition is None else definition_text(definition), parameters)
        for note in self._mapping.notes:
            warnings.warn(note, DatumWarning, stacklevel=2)
        return self

    @classmethod
    def _made(cls, text: str | None, parameters: dict[str, Any]) -> "Projection":
        if text is not None:
            if text.strip().lower() == "utm":
                raise ValueError("`utm` is sixty grids; use tmerc.utm.forward, or a zone's code such as 32633")
            mapping = _native.Mapping(text)
            text = mapping.definition if os.path.isfile(text) else text
        else:
            shape = {"ellipsoid", "a", "f"} & parameters.keys()
            if shape not in (set(), {"ellipsoid"}, {"a", "f"}):
                raise TypeError("give either an ellipsoid's name, or both a and f")
            body = (parameters["a"], parameters["f"]) if "a" in shape else parameters.get("ellipsoid", "WGS84")
            mapping = _native.Mapping.from_parameters(body, [parameters.get(*entry) for entry in _GRID.items()])
        self = object.__new__(cls)
        for name, value in zip(Projection.__slots__, ((text, parameters), mapping, threading.Lock()), strict=True):
            object.__setattr__(self, name, value)
        return self

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("a Projection is immutable")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError("a Projection is immutable")

    def __reduce__(self) -> tuple[Any, ...]:
        return self._made, self._arguments

    def __repr__(self) -> str:
        text, parameters = self._arguments
        arguments = repr(text) if text else ", ".join(f"{name}={value!r}" for name, value in parameters.items())
        return f"Projection({arguments})"

    @overload
    def forward(
        self, *, lat: ArrayLike, lon: ArrayLike, factors: Literal[False] = False,
        errors: Errors = "nan", out: Sequence[Array] | None = None, threads: int | None = None,
    ) -> GridPoint: ...
    @overload
    def forward(
        self, *, lat: ArrayLike, lon: ArrayLike, factors: Literal[True],
        errors: Errors = "nan", out: Sequence[Array] | None = None, threads: int | None = None,
    ) -> GridPointWithFactors: ...
    def forward(
        self, *, lat: ArrayLike, lon: ArrayLike, factors: bool = False,
        errors: Errors = "nan", out: Sequence[Array] | None = None, threads: int | None = None,
    ) -> GridPoint | GridPointWithFactors:
        """Projects degrees to the grid. With `factors`, it adds the convergence and the scale.

        A bad point becomes NaN; with `errors="raise"` it raises `PointError`. `out` is a float64 array for each
        result. Large arrays use all cores, or `threads`.

        >>> Projection(32633).forward(lat=[0, 91], lon=15).easting
        array([500000.,     nan])
        """
        if out is None and threads is None and not factors:
            pair = self._mapping.forward(lat, lon)
            if pair and (errors == "nan" or errors == "raise"):
                return _new_tuple(GridPoint, pair)
        results = self._project(False, [real("lat", lat), real("lon", lon)], factors, errors, out, threads)
        return GridPointWithFactors(*results) if factors else GridPoint(*results)

    @overload
    def reverse(
        self, easting: ArrayLike, northing: ArrayLike, *, factors: Literal[False] = False,
        errors: Errors = "nan", out: Sequence[Array] | None = None, threads: int | None = None,
    ) -> LatLon: ...
    @overload
    def reverse(
        self, easting: ArrayLike, northing: ArrayLike, *, factors: Literal[True],
        errors: Errors = "nan", out: Sequence[Array] | None = None, threads: int | None = None,
    ) -> LatLonWithFactors: ...
    def reverse(
        self, easting: ArrayLike, northing: ArrayLike, *, factors: bool = False,
        errors: Errors = "nan", out: Sequence[Array] | None = None, threads: int | None = None,
    ) -> LatLon | LatLonWithFactors:
        """Takes grid coordinates back to degrees. The options are those of `forward`.

        >>> round(Projection(32633).reverse(easting=500e3, northing=0, factors=True).scale, 12)
        0.9996
        """
        if out is None and threads is None and not factors:
            pair = self._mapping.reverse(easting, northing)
            if pair and (errors == "nan" or errors == "raise"):
                return _new_tuple(LatLon, pair)
        inputs = [real("easting", easting), real("northing", northing)]
        results = self._project(True, inputs, factors, errors, out, threads)
        return LatLonWithFactors(*results) if factors else LatLon(*results)

    def forward_xy(self, points: ArrayLike, *, errors: Errors = "nan", threads: int | None = None) -> Array:
        """Rows of longitude and latitude to rows of easting and northing, as `shapely.transform` wants.

        A third column is a height, and is copied.

        >>> Projection(32633).forward_xy([[15, 0]])
        array([[500000.,      0.]])
        """
        given, result = _rows(points)
        self._project(False, [given[..., 1], given[..., 0]], False, errors, [result[..., 0], result[..., 1]], threads)
        return result

    def reverse_xy(self, points: ArrayLike, *, errors: Errors = "nan", threads: int | None = None) -> Array:
        """Rows of easting and northing to rows of longitude and latitude."""
        given, result = _rows(points)
        self._project(True, [given[..., 0], given[..., 1]], False, errors, [result[..., 1], result[..., 0]], threads)
        return result

    def _project(
        self, reverse: bool, inputs: list[Array], factors: bool,
        errors: Errors, out: Sequence[Array] | None, threads: int | None,
    ) -> list[Any]:
        tally = None if self._warned.locked() else _native.Tally()
        results = _arrays.project(
            lambda given, made, workers: self._mapping.block(reverse, given, made, workers, tally),
            lambda point: self._mapping.cause(reverse, point),
            inputs,
            count=4 if factors else 2,
            errors=errors,
            out=out,
            threads=threads,
        )
        warning = self._mapping.warning(tally) if tally else None
        if warning and self._warned.acquire(blocking=False):
            warnings.warn(warning, AreaWarning, stacklevel=3)
        return results


def _rows(points: ArrayLike) -> tuple[Array, Array]:
    given = real("points", points)
    if given.ndim == 0 or given.shape[-1] not in (2, 3):
        raise ValueError(f"points must have rows of 2 or 3 numbers, not the shape {given.shape}")
    result = np.empty(given.shape)
    result[..., 2:] = np.where(np.broadcast_to(getattr(given, "mask", False), given.shape)[..., 2:], np.nan, given[..., 2:])
    return given, result
