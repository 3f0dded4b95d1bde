"""GeoPandas frames in another system."""

import struct
from collections.abc import Iterator
from typing import Any, TypeVar, cast

import numpy as np

from . import _native
from ._arrays import Array
from ._projection import Definition, definition_text
from ._results import PointError
from ._transformer import Shift, Transformer

Frame = TypeVar("Frame")
_POINT, _LINE, _POLYGON = 1, 2, 3


class _Wkb:
    """One geometry as little-endian ISO WKB, whose vertices can be overwritten."""

    def __init__(self, data: bytes) -> None:
        self.data = bytearray(data)
        self._at = 0
        self.vertices = list(self._geometry())

    def _count(self) -> int:
        (count,) = struct.unpack_from("<I", self.data, self._at)
        self._at += 4
        return int(count)

    def _rows(self, count: int, width: int) -> Array:
        rows = np.frombuffer(self.data, "<f8", count * width, self._at).reshape(count, width)
        self._at += rows.nbytes
        return rows

    def _geometry(self) -> Iterator[Array]:
        self._at += 1
        dimensions, kind = divmod(self._count(), 1000)
        width = (2, 3, 3, 4)[dimensions]
        if kind == _POINT:
            yield self._rows(1, width)
        elif kind == _LINE:
            yield self._rows(self._count(), width)
        elif kind == _POLYGON:
            for _ in range(self._count()):
                yield self._rows(self._count(), width)
        else:
            for _ in range(self._count()):
                yield from self._geometry()


def _move(rows: Array, owners: Array, move: Transformer, *, has_z: bool) -> None:
    """Transforms vertices in place. `owners` has the frame's row for each."""
    try:
        moved = move.transform(rows[:, 0], rows[:, 1], rows[:, 2] if has_z else None, errcheck=True)
    except PointError as error:
        raise PointError((int(owners[error.index[0]]),), error.cause) from None
    for axis, column in enumerate(moved):
        rows[:, axis] = column


def _moved(shapes: Array, move: Transformer) -> Array:
    import shapely  # type: ignore[import-untyped]

    has_z = shapely.has_z(shapes)
    has_m = shapely.has_m(shapes) if hasattr(shapely, "has_m") and shapely.geos_version >= (3, 12) else has_z & False
    for include_z in (True, False):
        places = np.flatnonzero((has_z == include_z) & ~has_m)
        rows, owners = shapely.get_coordinates(shapes[places], include_z=include_z, return_index=True)
        if len(rows):
            _move(rows, places[owners], move, has_z=include_z)
            shapes[places] = shapely.set_coordinates(shapes[places], rows)
    # Shapely cannot set the coordinates of a geometry that has M without losing M and Z.
    for place in np.flatnonzero(has_m):
        wkb = _Wkb(shapely.to_wkb(shapes[place], output_dimension=4, byte_order=1, flavor="iso"))
        for rows in wkb.vertices:
            _move(rows, np.full(len(rows), place), move, has_z=bool(has_z[place]))
        shapes[place] = shapely.from_wkb(bytes(wkb.data))
    return shapes


def to_crs(frame: Frame, crs: Definition, *, shift: Shift | None = None, as_given: bool = False) -> Frame:
    """A GeoDataFrame or a GeoSeries in another system. M, the index and the other columns stay as they are.

    Heights are treated as in `Transformer.transform`. A point that cannot be transformed raises `PointError`, whose
    index is the position of its row.
    """
    import geopandas  # type: ignore[import-untyped]

    if not isinstance(frame, (geopandas.GeoDataFrame, geopandas.GeoSeries)):
        raise TypeError(f"frame must be a GeoDataFrame or a GeoSeries, not {type(frame).__name__}")
    if frame.crs is None:
        raise ValueError("the frame has no coordinate system; give it one with set_crs")
    move = Transformer.from_crs(frame.crs, crs, always_xy=True, shift=shift, as_given=as_given)
    shapes = _moved(np.array(frame.geometry.array), move)
    system = _native.definition_in(definition_text(crs))
    series = geopandas.GeoSeries(shapes, index=frame.index, crs=system, name=frame.geometry.name)
    result: Any = series
    if isinstance(frame, geopandas.GeoDataFrame):
        result = frame.copy()
        result.set_geometry(series.array, inplace=True)
    return cast(Frame, result)
