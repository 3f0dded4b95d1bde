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

const SERIES: &str = r#"«header|margin('# ')»
%% if projection
#
# Use:
#     projection = Projection(«% if not projection.grid %»6378137.0, 1 / 298.257223563, k0=0.9996, lon0=15.0«% endif %»)
#     point = projection.forward(latitude, longitude)  # or .reverse(easting, northing)
%% endif
"""«summary»."""
%% if projection

import math
from typing import NamedTuple
%% endif

ORDER = «order»
%% for function in functions


def «function.name»(«function.signature») -> «% if function.scalar %»float«% else %»list[float]«% endif %»:
    """«function.purpose».

    «function.formula»
%% if function.layout
    «function.layout»
%% endif
    """
%% if not function.scalar
    c = [0.0] * «function.length»
%% endif
%% for line in function.lines
    «line»
%% endfor
    return c
%% endfor
%% if projection
«projection.code|margin("")»
%% endif
"#;

const PROJECTION: &str = r#"%% for function in helpers


def «function.name»(«function.signature») -> float:
    """«function.purpose»."""
%% for line in function.lines
    «line»
%% endfor
    return «function.returned»
%% endfor


class Point(NamedTuple):
    """A position on the ellipsoid and on the grid, with the factors there."""

%% for id in point
    «id»: float
%% endfor


class Projection:
    """A transverse Mercator projection. Every method raises ValueError for bad input."""
%% with function = init

    def __init__(self«% if not grid %», a: float, f: float, k0: float = 1.0, lon0: float = 0.0«% endif %») -> None:
        """«function.purpose»."""
%% if not grid
        a, f, k0, lon0 = float(a), float(f), float(k0), float(lon0)
%% endif
%% for line in function.lines
        «line»
%% endfor
%% for id in state
        self._«id» = «id»
%% endfor
%% for array in arrays
        self._«array.id» = «array.function»(n)
%% endfor
%% endwith
%% for function in directions

    def «function.direction»(self, «function.signature») -> Point:
        """«function.purpose»."""
        # NumPy's float32 would carry its precision through every sum.
        «function.arguments» = «% for id in function.parameters %»float(«id»)«% if not loop.last %», «% endif %»«% endfor %»
%% for line in function.lines
        «line»
%% endfor
        return Point(«function.returned»)
%% endfor
%% if grid


_PROJECTION = Projection()
forward = _PROJECTION.forward
reverse = _PROJECTION.reverse
%% endif
"#;

const FIT: &str = r#"«header|margin('# ')»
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
%% for function in directions


def «function.name»(«function.in0»: Any, «function.in1»: Any) -> tuple[Any, Any]:
    """«function.purpose»; NaN outside the region."""
    return _apply(_«function.name», «function.arguments»)


def _«function.name»(«function.in0»: Any, «function.in1»: Any, where: _Where) -> tuple[Any, Any]:
%% for line in function.lines
    «line»
%% endfor
    return «function.returned»
%% endfor
"#;

const NUMERATORS: &str = r#"«header|margin('# ')»
%% for table in series

# «table.formula»
«table.array|upper»: tuple[int, ...] = (
%% for row in table.rows
    # «row.words»
%% for line in row.lines
    «line»,
%% endfor
%% endfor
)
%% endfor
"#;
