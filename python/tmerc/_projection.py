"""One coordinate system."""

import os
import warnings
from collections.abc import Sequence
from numbers import Integral
from typing import Any, Literal, NoReturn, Protocol, final

import numpy as np
from numpy.typing import ArrayLike

from . import _native, _results
from ._arrays import Array, Errors, real, through
from ._results import GridPoint, GridPointWithFactors, LatLon, LatLonWithFactors

_GRID = {
    "origin_latitude": 0.0,
    "central_meridian": 0.0,
    "scale": 1.0,
    "false_easting": 0.0,
    "false_northing": 0.0,
}
_PARAMETERS = (*_GRID, "unit", "a", "f", "south_orientated")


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
class Projection(_native.Projector):
    """A transverse Mercator grid. It is immutable, picklable and safe to share between threads.

    `definition` is an EPSG code, a PROJ string, WKT, PROJJSON, a file that holds one, or an object with `to_wkt()`.

    >>> Projection(32633).forward(lat=0.0, lon=15.0)
    GridPoint(easting=500000.0, northing=0.0)

    Where the grid's datum is not that of GPS, `shift="none"` must say that latitudes and longitudes are on that datum.
    For GPS positions on such a grid, use `Transformer`.

    Or give the parameters: `central_meridian` and `origin_latitude` in degrees, `scale`, `false_easting` and
    `false_northing` in the grid's `unit` (so many metres, or a name such as "us-ft"), and an `ellipsoid` by name or as `a` and `f`.
    The defaults are WGS84, metres, a scale of 1 and zeros.

    >>> Projection(central_meridian=15, scale=0.9996, false_easting=500e3).reverse(easting=500e3, northing=0)
    LatLon(lat=0.0, lon=15.0)

    Each parameter is an attribute. Projections are equal if their parameters are, whatever their datums.

    >>> Projection(32633).central_meridian
    15.0
    """

    __slots__ = (*_PARAMETERS, "_arguments", "_grid")
    origin_latitude: float
    central_meridian: float
    scale: float
    false_easting: float
    false_northing: float
    unit: float
    a: float
    f: float
    south_orientated: bool
    _arguments: tuple[str | None, dict[str, Any]]
    _grid: _native.Grid

    def __new__(
        cls,
        definition: Definition | None = None,
        *,
        shift: Literal["none"] | None = None,
        central_meridian: float | None = None,
        origin_latitude: float | None = None,
        scale: float | None = None,
        false_easting: float | None = None,
        false_northing: float | None = None,
        unit: float | str | None = None,
        ellipsoid: str | None = None,
        a: float | None = None,
        f: float | None = None,
    ) -> "Projection":
        values = (origin_latitude, central_meridian, scale, false_easting, false_northing, unit, ellipsoid, a, f)
        named = zip((*_GRID, "unit", "ellipsoid", "a", "f"), values, strict=True)
        parameters = {name: value for name, value in named if value is not None}
        if (definition is None) != bool(parameters):
            raise TypeError("give either a definition, such as 'EPSG:2193', or a grid's parameters by keyword")
        if shift is not None and str(shift).lower() != "none":
            raise ValueError(f'a Projection takes only shift="none"; for the shift {shift!r}, use tmerc.Transformer')
        self = cls._made(None if definition is None else definition_text(definition), parameters, shift)
        for category, message in self._grid.notes if definition is not None else ():
            warnings.warn(message, getattr(_results, category), stacklevel=2)
        return self

    @classmethod
    def _made(cls, text: str | None, parameters: dict[str, Any], shift: str | None = "none") -> "Projection":
        if text is not None:
            if text.strip().lower() == "utm":
                raise ValueError("`utm` is sixty grids; use tmerc.utm.forward, or a zone's code such as 32633")
            grid = _native.Grid(text, shift)
            text = _native.definition_in(text)
        else:
            shape = {"ellipsoid", "a", "f"} & parameters.keys()
            if shape not in (set(), {"ellipsoid"}, {"a", "f"}):
                raise TypeError("give either an ellipsoid's name, or both a and f")
            body = (parameters["a"], parameters["f"]) if "a" in shape else parameters.get("ellipsoid", "WGS84")
            values = [parameters.get(*entry) for entry in _GRID.items()]
            grid = _native.Grid.from_parameters(body, values, parameters.get("unit", 1.0))
        self = _native.Projector.__new__(cls, grid.mapping, GridPoint, LatLon)
        numbers, south_orientated = grid.parameters
        fields = (*numbers, south_orientated, (text, parameters), grid)
        for name, value in zip(Projection.__slots__, fields, strict=True):
            object.__setattr__(self, name, value)
        return self

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("a Projection is immutable")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError("a Projection is immutable")

    def __reduce__(self) -> tuple[Any, ...]:
        return self._made, self._arguments

    @property
    def parameters(self) -> dict[str, float]:
        """By the names of the keywords. `south_orientated` is there only if the axes point west and south."""
        return {name: getattr(self, name) for name in _PARAMETERS[: None if self.south_orientated else -1]}

    def __eq__(self, other: object) -> bool:
        return self.parameters == other.parameters if isinstance(other, Projection) else NotImplemented

    def __hash__(self) -> int:
        return hash(tuple(self.parameters.values()))

    def __repr__(self) -> str:
        text, _ = self._arguments
        values = ", ".join(f"{name}={value!r}" for name, value in self.parameters.items())
        label = f" {self._grid.definition}" if text and self._grid.definition.startswith("EPSG:") else ""
        return f"<Projection{label}: {values}>" if text else f"Projection({values})"

    def to_wkt(self) -> str:
        """The system as WKT 1, with longitudes from Greenwich."""
        return self._grid.to_wkt()

    def _pair(
        self, reverse: bool, first: ArrayLike, second: ArrayLike, factors: bool,
        errors: Errors, out: Sequence[Array] | None, threads: int | None, as_given: bool,
    ) -> tuple[Any, ...]:
        """The calls that `forward` and `reverse` pass on.

        >>> Projection(32633).forward(lat=[0, 91], lon=15).easting
        array([500000.,     nan])
        >>> round(Projection(32633).reverse(easting=500e3, northing=0, factors=True).scale, 12)
        0.9996
        """
        names = ("easting", "northing") if reverse else ("lat", "lon")
        inputs = [real(names[0], first), real(names[1], second)]
        results = self._project(reverse, inputs, factors, errors, out, threads, as_given)
        if reverse:
            return LatLonWithFactors(*results) if factors else LatLon(*results)
        return GridPointWithFactors(*results) if factors else GridPoint(*results)

    def forward_xy(
        self, points: ArrayLike, *, errors: Errors = "nan", threads: int | None = None, as_given: bool = False,
    ) -> Array:
        """Rows of longitude and latitude to rows of easting and northing, as `shapely.transform` wants.

        A third column is a height, and is copied.

        >>> Projection(32633).forward_xy([[15, 0]])
        array([[500000.,      0.]])
        """
        given, result = _rows(points)
        out = [result[..., 0], result[..., 1]]
        self._project(False, [given[..., 1], given[..., 0]], False, errors, out, threads, as_given)
        return result

    def reverse_xy(
        self, points: ArrayLike, *, errors: Errors = "nan", threads: int | None = None, as_given: bool = False,
    ) -> Array:
        """Rows of easting and northing to rows of longitude and latitude."""
        given, result = _rows(points)
        out = [result[..., 1], result[..., 0]]
        self._project(True, [given[..., 0], given[..., 1]], False, errors, out, threads, as_given)
        return result

    def _project(
        self, reverse: bool, inputs: list[Array], factors: bool,
        errors: Errors, out: Sequence[Array] | None, threads: int | None, as_given: bool,
    ) -> list[Any]:
        return through(
            self._grid.mapping, reverse, inputs, count=4 if factors else 2, errors=errors, as_given=as_given,
            out=out, threads=threads, depth=4,
        )


def _rows(points: ArrayLike) -> tuple[Array, Array]:
    given = real("points", points)
    if given.ndim == 0 or given.shape[-1] not in (2, 3):
        raise ValueError(f"points must have rows of 2 or 3 numbers, not the shape {given.shape}")
    result = np.empty(given.shape)
    result[..., 2:] = np.where(np.broadcast_to(getattr(given, "mask", False), given.shape)[..., 2:], np.nan, given[..., 2:])
    return given, result
