//! Python. A fit takes NumPy arrays as well as numbers.

use super::spelling::Spelling;
use super::{ByFloat, Language, Layout};

pub(super) const PYTHON: Language = Language {
    name: "python",
    extension: "py",
    reserved: "False None True and as assert async await break class continue def del elif else except finally float \
        for from global if import in is lambda list nonlocal not or pass raise return try while with yield",
    real: ByFloat { double: "float", single: "" },
    spelling: Spelling {
        comment: "#",
        long: "($1)",
        nan: ByFloat::both("_NAN"),
        and: "and",
        every: "&",
        select: "$2 if $1 else $3",
        select_in_fits: Some("where($1, $2, $3)"),
        elementary: "math.$1($2)",
        irregular: &[
            ("abs", "abs($1)"),
            ("round", "round($1)"),
            ("min", "min($1, $2)"),
            ("max", "max($1, $2)"),
        ],
        helper: "_$1",
        parameter: "$1: $T",
        field: "self._$1",
        constant: "$1 = $2",
        test: "$1 = $2",
        variable: "$1 = $2",
        assign: "$1 = $2",
        require: "if not ($1):\n\traise ValueError(\"$2\")",
        repeat: "for _ in range($1):",
        count_down: "for j in range($1, 0, -1):",
        end_loop: "",
        break_if: "if $1:\n\tbreak",
        ..Spelling::USUAL
    },
    series_frame: SERIES,
    projection_frame: PROJECTION,
    fit_frame: FIT,
    numerators: Layout { limit: None, suffix: "", frame: NUMERATORS },
    ..Language::USUAL
};

const SERIES: &str = r#"# «>header»
«#projection»
#
# Use:
#     projection = Projection(«^grid»6378137.0, 1 / 298.257223563, k0=0.9996, lon0=15.0«/grid»)
#     point = projection.forward(latitude, longitude)  # or .reverse(easting, northing)
«/projection»
"""«summary»."""
«#projection»

import math
from typing import NamedTuple
«/projection»

ORDER = «order»
«#functions»


def «function»(«signature») -> «#scalar»float«/scalar»«^scalar»list[float]«/scalar»:
    """«purpose».

    «formula»
«#layout»
    «layout»
«/layout»
    """
«^scalar»
    c = [0.0] * «length»
«/scalar»
    «>lines»
    return c
«/functions»
«#projection»
«>projection»
«/projection»
"#;

const PROJECTION: &str = r#"«#helpers»


def «function»(«signature») -> float:
    """«purpose»."""
    «>lines»
    return «returned»
«/helpers»


class Point(NamedTuple):
    """A position on the ellipsoid and on the grid, with the factors there."""

«#point»
    «id»: float
«/point»


class Projection:
    """A transverse Mercator projection. Every method raises ValueError for bad input."""
«#init»

    def __init__(self«^grid», a: float, f: float, k0: float = 1.0, lon0: float = 0.0«/grid») -> None:
        """«purpose»."""
«^grid»
        a, f, k0, lon0 = float(a), float(f), float(k0), float(lon0)
«/grid»
        «>lines»
«#state»
        self._«id» = «id»
«/state»
«#arrays»
        self._«id» = «function»(n)
«/arrays»
«/init»
«#directions»

    def «direction»(self, «signature») -> Point:
        """«purpose»."""
        # NumPy's float32 would carry its precision through every sum.
        «arguments» = «#parameters»float(«id»)«^last», «/last»«/parameters»
        «>lines»
        return Point(«returned»)
«/directions»
«#grid»


_PROJECTION = Projection()
forward = _PROJECTION.forward
reverse = _PROJECTION.reverse
«/grid»
"#;

const FIT: &str = r#"# «>fit-header»
"""The transverse Mercator projection of one region. It takes numbers, or arrays if NumPy is there."""

from collections.abc import Callable
from numbers import Real
from typing import Any

#: «bound_purpose»
«upper_stem»ERROR_M = «error_m»

_NAN = float("nan")
_Where = Callable[[Any, Any, Any], Any]


def _apply(steps: Callable[[Any, Any, _Where], tuple[Any, Any]], first: Any, second: Any) -> tuple[Any, Any]:
    """In doubles, whatever the type of the input."""
    if isinstance(first, (float, Real)) and isinstance(second, (float, Real)):
        try:
            return steps(float(first), float(second), lambda test, yes, no: yes if test else no)
        except ZeroDivisionError:
            return _NAN, _NAN
    numpy = __import__("numpy")
    first, second = (numpy.ma.filled(numpy.ma.asarray(one, dtype="float64"), _NAN) for one in (first, second))
    with numpy.errstate(all="ignore"):
        return steps(first, second, numpy.where)
«#directions»


def «function»(«in0»: Any, «in1»: Any) -> tuple[Any, Any]:
    """«purpose»; NaN outside the region."""
    return _apply(_«function», «arguments»)


def _«function»(«in0»: Any, «in1»: Any, where: _Where) -> tuple[Any, Any]:
    «>lines»
    return «returned»
«/directions»
"#;

const NUMERATORS: &str = r"# «>numerators-header»
«#series»

# «formula»
«upper_array»: tuple[int, ...] = (
«#rows»
    # «words»
«#lines»
    «line»,
«/lines»
«/rows»
)
«/series»
";
