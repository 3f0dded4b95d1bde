"""From one system to another, with a datum shift."""

import array
import math
import os
import tempfile
from collections.abc import Iterable, Iterator
from numbers import Integral
from pathlib import Path
from typing import Any, NamedTuple, final

import numpy as np

from . import _native
from ._arrays import Array, real, through
from ._projection import Definition, definition_text

Shift = str | int | os.PathLike[str] | Iterable[float]
_IS_REVERSE = {"FORWARD": False, "INVERSE": True, "IDENT": None}


def shift_text(shift: Shift) -> str:
    if isinstance(shift, (str, os.PathLike)):
        return os.fspath(shift)
    if isinstance(shift, (int, Integral)):
        return f"EPSG:{shift}"
    return ",".join(map(str, shift))


class _GridFile(NamedTuple):
    """What a pickle holds of a grid file, so that it does not change or fail when the file does."""

    name: str
    contents: bytes


def _unpickled(source: str, target: str, always_xy: bool, shift: str | _GridFile | None, as_given: bool) -> "Transformer":
    if not isinstance(shift, _GridFile):
        return Transformer(source, target, always_xy, shift, as_given)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, Path(shift.name).name)
        path.write_bytes(shift.contents)
        return Transformer(source, target, always_xy, str(path), as_given)


def _as_given_back(given: Any, result: Any, inplace: bool) -> Any:
    """pyproj gives a list for a list, and so on. With `inplace`, only an array that can hold the result is overwritten."""
    if type(result) is float:
        return result
    if isinstance(given, array.array) and result.shape == (len(given),):
        doubles = array.array("d", result.tobytes())
        if not inplace or given.typecode != "d":
            return doubles
        given[:] = doubles
        return given
    if inplace and isinstance(given, np.ndarray) and given.flags.writeable and (given.dtype, given.shape) == (float, result.shape):
        given[...] = result
        return given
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

    __slots__ = ("_angles", "_are_plain", "_arguments", "_as_given", "_small", "_swaps", "_transformation")

    def __init__(self, source: str, target: str, always_xy: bool, shift: str | None, as_given: bool = False) -> None:
        self._transformation = _native.Transformation(source, target, shift, as_given)
        held: str | _GridFile | None = shift
        if shift is not None and self._transformation.has_grid_file:
            held = _GridFile(os.path.basename(shift.strip()), Path(shift.strip()).read_bytes())
        self._arguments = _native.definition_in(source), _native.definition_in(target), always_xy, held, as_given
        self._as_given = as_given
        self._small = self._transformation.mapping.small
        ends = self._transformation.ends
        # The mapping has the latitude first, and the easting first.
        self._swaps = [(is_north_first and not always_xy) == (angles is None) for is_north_first, angles in ends]
        self._angles = [angles for _, angles in ends]
        self._are_plain = all(angles in (None, [0.0, 1.0]) for angles in self._angles)

    @classmethod
    def from_crs(
        cls, crs_from: Definition, crs_to: Definition, always_xy: bool = False, *,
        shift: Shift | None = None, as_given: bool = False,
    ) -> "Transformer":
        """Each system is geographic, a transverse Mercator grid, or Web Mercator.

        Coordinates are in each system's own order, or with `always_xy` the longitude or the easting is first.
        Each point gets the EPSG operation for its place. `shift` names one for all: an EPSG code, the 3 or 7 numbers of
        `+towgs84`, an NTv2 or GeoTIFF file, or "none". `as_given` takes the numbers of a shift, and the points of every
        call, as they are written.
        """
        text = None if shift is None else shift_text(shift)
        return cls(definition_text(crs_from), definition_text(crs_to), bool(always_xy), text, bool(as_given))

    @property
    def operation(self) -> str | None:
        """The name and the code of each datum shift that the latest call used, or `None` on one datum.

        Before any call, it is the shift for the middle of the area of use.
        """
        return "; ".join(title for title, _ in self._transformation.operations) or None

    @property
    def description(self) -> str:
        """The operation, under pyproj's name for it."""
        return self.operation or "no datum shift"

    @property
    def accuracy(self) -> float:
        """The worst that EPSG states for those operations, in metres: 0 on one datum, and -1 if it is not known."""
        stated = [-1.0 if metres is None else metres for _, metres in self._transformation.operations]
        return -1.0 if -1.0 in stated else max(stated, default=0.0)

    @property
    def notes(self) -> list[str]:
        """Those operations as sentences, and any better one that needs a file."""
        return self._transformation.notes

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, self._arguments

    def __repr__(self) -> str:
        accuracy = f", good to {self.accuracy:g} m" if self.accuracy > 0 else ""
        return f"<Transformer: {self.description}{accuracy}>"

    def transform(
        self, xx: Any, yy: Any, zz: Any = None, tt: Any = None, radians: bool = False, errcheck: bool = False,
        direction: Any = "FORWARD", inplace: bool = False, *, threads: int | None = None, as_given: bool = False,
    ) -> tuple[Any, ...]:
        """Transforms numbers, lists or arrays. `direction="INVERSE"` goes back. `tt` passes unchanged.

        A point that fails becomes `inf`, or with `errcheck` raises `PointError`. NaN stays NaN. A point that a usual slip
        explains, such as swapped coordinates, fails unless `as_given`.

        `zz` passes unchanged, unless both systems have heights. Then it is converted if only their unit or direction
        differs, and is otherwise refused.
        """
        reverse = False if direction == "FORWARD" else _is_reverse(direction)
        if reverse is None:
            return tuple(value for value in (xx, yy, zz, tt) if value is not None)
        factor = 1.0 if zz is None else self._transformation.height_factor()
        first, second = (yy, xx) if self._swaps[reverse] else (xx, yy)
        is_usual = self._are_plain and not radians and not inplace and threads is None
        pair = is_usual and self._small(reverse, first, second)
        shapes = None
        if not pair:
            given = [real("xx", first), real("yy", second)]
            # pyproj pairs the numbers of two arrays in order, whatever their shapes.
            if given[0].size == given[1].size and given[0].shape != given[1].shape:
                shapes, given = (np.shape(xx), np.shape(yy)), [values.reshape(-1) for values in given]
            pair = self._general(reverse, given, radians, errcheck, threads, as_given or self._as_given)
        x, y = pair[::-1] if self._swaps[not reverse] else pair
        if shapes:
            x, y = (values.reshape(shape) if shape else values.item() for values, shape in zip((x, y), shapes, strict=True))
        if type(x) is not float or type(y) is not float:
            x, y = _as_given_back(xx, x, inplace), _as_given_back(yy, y, inplace)
        if zz is None and tt is None:
            return x, y
        if factor != 1.0:
            heights = real("zz", zz).astype(float)
            heights = heights / factor if reverse else heights * factor
            zz = _as_given_back(zz, heights if heights.shape else float(heights), inplace)
        return x, y, *(value for value in (zz, tt) if value is not None)

    def itransform(
        self, points: Iterable[Iterable[float]], switch: bool = False, **options: Any,
    ) -> Iterator[tuple[float, ...]]:
        """Transforms rows one by one, with the options of `transform`. `switch` turns each pair, in and out."""
        for x, y, *rest in points:
            xx, yy = (y, x) if switch else (x, y)
            first, second, *height = self.transform(xx, yy, rest[0] if rest else None, **options)
            yield (*((second, first) if switch else (first, second)), *height, *rest[1:])

    def _general(
        self, reverse: bool, given: list[Array], radians: bool, errcheck: bool, threads: int | None, as_given: bool,
    ) -> tuple[Any, Any]:
        start, end = self._angles[reverse], self._angles[not reverse]
        if start and (radians or start != [0.0, 1.0]):
            lat, lon = (values.astype(float) * (180 / math.pi if radians else start[1]) for values in given)
            given = [np.asanyarray(lat), np.asanyarray(lon + start[0])]
        first, second = through(
            self._transformation.mapping, reverse, given, errors="raise" if errcheck else "nan",
            as_given=as_given, like_pyproj=True, threads=threads, depth=4,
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
