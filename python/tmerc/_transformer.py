"""From one system to another, with a datum shift."""

import math
import os
from collections.abc import Iterable, Iterator
from numbers import Integral
from pathlib import Path
from typing import Any, TypeVar, cast, final

import numpy as np

from . import _native
from ._arrays import Array, real, through
from ._projection import Definition, definition_text

Shift = str | int | os.PathLike[str] | Iterable[float]
Frame = TypeVar("Frame")
_IS_REVERSE = {"FORWARD": False, "INVERSE": True, "IDENT": None}


def shift_text(shift: Shift) -> str:
    if isinstance(shift, (str, os.PathLike)):
        return os.fspath(shift)
    if isinstance(shift, (int, Integral)):
        return f"EPSG:{shift}"
    return ",".join(map(str, shift))


def _like(given: object, result: Any) -> Any:
    """pyproj gives a list for a list, and a tuple for a tuple."""
    kind = type(given)
    return kind(result.tolist()) if kind is list or kind is tuple else result


@final
class Transformer:
    """Takes positions from one system to another, as `pyproj.Transformer` does. Make one with `from_crs`.

    >>> move = Transformer.from_crs(4326, 27700, always_xy=True)
    >>> [round(value) for value in move.transform(-0.0015, 51.4778)]
    [538883, 177320]
    >>> move.operation, move.accuracy
    ('the inverse of OSGB36 to WGS 84 (6), EPSG:1314', 2.0)
    """

    __slots__ = ("_angles", "_are_plain", "_arguments", "_passage", "_small", "_swaps")

    def __init__(self, source: str, target: str, always_xy: bool, shift: str | None) -> None:
        self._arguments = source, target, always_xy, shift
        self._passage = _native.Passage(source, target, shift)
        self._small = self._passage.mapping.small
        ends = self._passage.ends
        # The mapping has the latitude first, and the easting first.
        self._swaps = [(is_north_first and not always_xy) == (angles is None) for is_north_first, angles in ends]
        self._angles = [angles for _, angles in ends]
        self._are_plain = all(angles in (None, [0.0, 1.0]) for angles in self._angles)

    @classmethod
    def from_crs(
        cls, crs_from: Definition, crs_to: Definition, always_xy: bool = False, *, shift: Shift | None = None,
    ) -> "Transformer":
        """Each system is geographic, a transverse Mercator grid, or Web Mercator.

        Coordinates are in each system's own order, or with `always_xy` the longitude or the easting is first.
        `shift` is an EPSG code, the 3 or 7 numbers of `+towgs84`, an NTv2 file or "none". By default it is the
        EPSG operation that covers most of the area. One operation serves every point.
        """
        text = None if shift is None else shift_text(shift)
        return cls(definition_text(crs_from), definition_text(crs_to), bool(always_xy), text)

    @property
    def operation(self) -> str | None:
        """The name and the code of the datum shift, or `None` on one datum."""
        return self._passage.operation

    @property
    def description(self) -> str:
        """The operation, under pyproj's name for it."""
        return self.operation or "no datum shift"

    @property
    def accuracy(self) -> float:
        """What EPSG states for the operation, in metres: 0 on one datum, and -1 if it is not known."""
        return -1.0 if self._passage.accuracy is None else self._passage.accuracy

    @property
    def notes(self) -> list[str]:
        """The operation as a sentence, and any better one that needs a file."""
        return self._passage.notes

    def __reduce__(self) -> tuple[Any, ...]:
        return Transformer, self._arguments

    def __repr__(self) -> str:
        accuracy = f", good to {self.accuracy:g} m" if self.accuracy > 0 else ""
        return f"<Transformer: {self.description}{accuracy}>"

    def transform(
        self, xx: Any, yy: Any, zz: Any = None, tt: Any = None, radians: bool = False, errcheck: bool = False,
        direction: Any = "FORWARD", inplace: bool = False, *, threads: int | None = None,
    ) -> tuple[Any, ...]:
        """Transforms numbers, lists or arrays. `direction="INVERSE"` goes back. `zz` and `tt` pass unchanged.

        A point that fails becomes `inf`, or with `errcheck` raises `PointError`. NaN stays NaN.
        """
        reverse = False if direction == "FORWARD" else _is_reverse(direction)
        rest = () if zz is None and tt is None else tuple(value for value in (zz, tt) if value is not None)
        if reverse is None:
            return xx, yy, *rest
        first, second = (yy, xx) if self._swaps[reverse] else (xx, yy)
        is_usual = self._are_plain and not radians and not inplace and threads is None
        pair = (is_usual and self._small(reverse, first, second)) or self._general(
            reverse, [real("xx", first), real("yy", second)], radians, errcheck, threads
        )
        x, y = pair[::-1] if self._swaps[not reverse] else pair
        if type(x) is not float:
            x, y = (_into(xx, x), _into(yy, y)) if inplace else (x, y)
            x, y = _like(xx, x), _like(yy, y)
        return (x, y, *rest) if rest else (x, y)

    def itransform(
        self, points: Iterable[Iterable[float]], switch: bool = False, **options: Any,
    ) -> Iterator[tuple[float, ...]]:
        """Transforms rows one by one, with the options of `transform`. `switch` turns each pair, in and out."""
        for x, y, *rest in points:
            found = self.transform(*((y, x) if switch else (x, y)), **options)
            yield (*(found[::-1] if switch else found), *rest)

    def _general(
        self, reverse: bool, given: list[Array], radians: bool, errcheck: bool, threads: int | None,
    ) -> tuple[Any, Any]:
        start, end = self._angles[reverse], self._angles[not reverse]
        if start and (radians or start != [0.0, 1.0]):
            lat, lon = (values.astype(float) * (180 / math.pi if radians else start[1]) for values in given)
            given = [np.asanyarray(lat), np.asanyarray(lon + start[0])]
        first, second = through(
            self._passage.mapping, reverse, given, errors="raise" if errcheck else "nan",
            marks_failures=not errcheck, threads=threads, depth=4,
        )
        if end and (radians or end != [0.0, 1.0]):
            second = second - end[0]
            second = second - 360.0 * (second > 180) + 360.0 * (second < -180)
            first, second = (values / (180 / math.pi if radians else end[1]) for values in (first, second))
        return first, second


def _is_reverse(direction: Any) -> bool | None:
    name = str(getattr(direction, "value", direction)).upper()
    if name not in _IS_REVERSE:
        raise ValueError(f'direction must be "FORWARD" or "INVERSE", not {direction!r}')
    return _IS_REVERSE[name]


def _into(given: object, result: Array) -> Array:
    """As in pyproj, only an array that can hold the result is overwritten."""
    if isinstance(given, np.ndarray) and given.flags.writeable and (given.dtype, given.shape) == (float, result.shape):
        given[...] = result
        return given
    return result


def to_crs(frame: Frame, crs: Definition, *, shift: Shift | None = None) -> Frame:
    """A GeoDataFrame or a GeoSeries in another system. Heights, the index and the other columns stay as they are.

    A point that cannot be transformed raises `PointError`.
    """
    import geopandas  # type: ignore[import-untyped]
    import shapely  # type: ignore[import-untyped]

    if not isinstance(frame, (geopandas.GeoDataFrame, geopandas.GeoSeries)):
        raise TypeError(f"frame must be a GeoDataFrame or a GeoSeries, not {type(frame).__name__}")
    if frame.crs is None:
        raise ValueError("the frame has no coordinate system; give it one with set_crs")
    move = Transformer.from_crs(frame.crs, crs, always_xy=True, shift=shift)

    def moved(rows: Array) -> Array:
        rows, known = rows.copy(), ~np.isnan(rows[:, 0])
        rows[known, 0], rows[known, 1] = move.transform(rows[known, 0], rows[known, 1], errcheck=True)
        return rows

    shapes = np.array(frame.geometry.array)
    has_z = shapely.has_z(shapes)
    for part, include_z in ((has_z, True), (~has_z, False)):
        shapes[part] = shapely.transform(shapes[part], moved, include_z=include_z)
    text = definition_text(crs)
    system = Path(text).read_text("utf-8-sig", errors="replace") if os.path.isfile(text) else text
    series = geopandas.GeoSeries(shapes, index=frame.index, crs=system, name=frame.geometry.name)
    result: Any = series
    if isinstance(frame, geopandas.GeoDataFrame):
        result = frame.copy()
        result.set_geometry(series.array, inplace=True)
    return cast(Frame, result)
