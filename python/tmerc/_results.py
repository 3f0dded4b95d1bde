"""What a call can give: results, warnings and errors.

Each field of a result is a float for scalar input, and otherwise an array of the inputs' common shape.
"""

from typing import Any, NamedTuple


class GridPoint(NamedTuple):
    """A position in the grid's own unit."""

    easting: Any
    northing: Any


class LatLon(NamedTuple):
    """A position in degrees."""

    lat: Any
    lon: Any


class GridPointWithFactors(NamedTuple):
    """With the bearing of grid north in degrees, clockwise from true north, and the point scale."""

    easting: Any
    northing: Any
    convergence: Any
    scale: Any


class LatLonWithFactors(NamedTuple):
    """With the bearing of grid north in degrees, clockwise from true north, and the point scale."""

    lat: Any
    lon: Any
    convergence: Any
    scale: Any


class ProjectionWarning(UserWarning):
    """The numbers are right for what was asked, but that may not be what was meant."""


class DatumWarning(ProjectionWarning):
    """A definition names no datum, and has a local ellipsoid; or it has its own prime meridian."""


class AreaWarning(ProjectionWarning):
    """Some points lie far outside an area of use, or were refused because a slip explains them or no shift covers them."""


class PointError(ValueError):
    """The first point that could not be projected. Its `index` is empty for scalars."""

    def __init__(self, index: tuple[int, ...], cause: str) -> None:
        super().__init__(index, cause)
        self.index = index
        self.cause = cause

    def __str__(self) -> str:
        place = self.index[0] if len(self.index) == 1 else self.index
        return f"at index {place}: {self.cause}" if self.index else self.cause
