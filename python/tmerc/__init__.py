"""The transverse Mercator projection on NumPy arrays, to a few nanometres.

>>> import tmerc
>>> nztm = tmerc.Projection("EPSG:2193")
>>> easting, northing = nztm.forward(lat=-41.0, lon=173.0)
>>> round(easting), round(northing)
(1600000, 5461243)

A `Projection` keeps to its system's own datum. A `Transformer` starts from GPS positions or from another grid.
"""

from . import utm
from ._frames import to_crs
from ._native import EPSG_NOTICE
from ._native import VERSION as _VERSION
from ._pipeline import GeodesicTerm, Term, advise, annex, fit, series, table
from ._projection import Projection
from ._results import (
    AreaWarning,
    DatumWarning,
    GridPoint,
    GridPointWithFactors,
    LatLon,
    LatLonWithFactors,
    PointError,
    ProjectionWarning,
)
from ._transformer import Transformer

__version__ = _VERSION
__all__ = [
    "EPSG_NOTICE",
    "AreaWarning",
    "DatumWarning",
    "GeodesicTerm",
    "GridPoint",
    "GridPointWithFactors",
    "LatLon",
    "LatLonWithFactors",
    "PointError",
    "Projection",
    "ProjectionWarning",
    "Term",
    "Transformer",
    "advise",
    "annex",
    "fit",
    "series",
    "table",
    "to_crs",
    "utm",
]
