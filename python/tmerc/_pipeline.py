"""Series, tables, advice, fits and annexes.

The keywords are the options of the `tmerc` command, with `_` for `-`. An ellipsoid is a name, or `a` and `f`.
"""

import json
import os
import warnings
from collections.abc import Iterable, Mapping
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypedDict, overload

from . import _native, _results
from ._projection import Definition, definition_text
from ._transformer import Shift, shift_text

if TYPE_CHECKING:
    from typing_extensions import Unpack

    #: The series whose terms are `GeodesicTerm`s.
    _GeodesicName = Literal[
        "geodesic-a1", "geodesic-c1", "geodesic-c1p", "geodesic-a2",
        "geodesic-c2", "geodesic-a3", "geodesic-c3", "geodesic-c4",
    ]

Exact = int | float | str | Fraction
#: In metres, or with a unit, such as "1 mm".
Length = float | str
#: West, south, east and north.
Bounds = Iterable[float | str]


class Term(NamedTuple):
    """`value` times the variable to the `power`, in the coefficient of one harmonic."""

    harmonic: int
    power: int
    value: Fraction


class GeodesicTerm(NamedTuple):
    """`value` times ε to the `eps_power` and n to the `n_power`, in the coefficient of one harmonic."""

    harmonic: int
    eps_power: int
    n_power: int
    value: Fraction


class _Ellipsoid(TypedDict, total=False):
    ellipsoid: str | None
    a: Exact | None
    f: Exact | None


class _Source(TypedDict, total=False):
    float: str | None
    prefix: str | None
    name: str | None
    shift: Shift | None


class _TableOptions(_Ellipsoid, _Source, total=False):
    order: int | None
    variable: str | None
    convention: str | None
    digits: int | None
    converged: bool
    fragment: bool
    numerators: bool
    projection: bool
    template: str | Path | None
    crs: Definition | None


class _AdviceOptions(_Ellipsoid, total=False):
    series: str | Iterable[str] | None
    order: int | None
    tolerance: Length | None
    distance: Length | None
    bounds: Bounds | None
    crs: Definition | None
    central_meridian: float | str | None
    zone: int | str | None
    precision: str | None


class _FitOptions(_Source, total=False):
    from_crs: Definition | None
    bounds: Bounds | None
    as_given: bool
    integer: bool
    factors: bool


class _AnnexOptions(TypedDict, total=False):
    tolerance: Length | None
    order: int | None
    bounds: Bounds | None
    example: Iterable[float | str] | None
    convention: str | None
    fragment: bool


def _keywords(options: Mapping[str, Any]) -> dict[str, Any]:
    """Those that are given, with each coordinate system and shift as its definition."""
    given = {name.replace("-", "_"): value for name, value in options.items()}
    keywords = {name: value for name, value in given.items() if value is not None and value is not False}
    for name in keywords.keys() & {"crs", "from_crs"}:
        keywords[name] = definition_text(keywords[name])
    if "template" in keywords:
        keywords["template"] = os.fspath(keywords["template"])
    if "shift" in keywords:
        keywords["shift"] = shift_text(keywords["shift"])
    return keywords


def _told(reply: tuple[str, list[tuple[str, str]]]) -> str:
    text, notes = reply
    for category, message in notes:
        warnings.warn(message, getattr(_results, category), stacklevel=3)
    return text


def _delivered(text: str, output_file: str | Path | None, settings: dict[str, Any]) -> str:
    if output_file is None:
        return text
    inputs = [settings[name] for name in ("crs", "from_crs", "shift", "template") if name in settings]
    _native.save(output_file, text, inputs)
    return ""


@overload
def series(name: "_GeodesicName", order: int = 8) -> list[GeodesicTerm]: ...  # type: ignore[overload-overlap]
@overload
def series(
    name: str, order: int = 8, *, variable: str = "n",
    ellipsoid: str | None = None, a: Exact | None = None, f: Exact | None = None,
) -> list[Term]: ...
def series(
    name: str, order: int = 8, *, variable: str = "n",
    ellipsoid: str | None = None, a: Exact | None = None, f: Exact | None = None,
) -> list[Term] | list[GeodesicTerm]:
    """The exact terms of one series, such as `alpha`, `meridian-arc` or `geographic-to-conformal`.

    >>> series("alpha", 2)[1]
    Term(harmonic=1, power=2, value=Fraction(-2, 3))

    For an ellipsoid, each harmonic has one term: the exact value of its polynomial.

    >>> series("alpha", 1, a=6378388, f="1/297")
    [Term(harmonic=1, power=0, value=Fraction(1, 1186))]

    A geodesic series has two powers.

    >>> series("geodesic-c4", 2)[1]
    GeodesicTerm(harmonic=0, eps_power=0, n_power=1, value=Fraction(-4, 15))
    """
    keywords = _keywords({"order": order, "variable": variable, "ellipsoid": ellipsoid, "a": a, "f": f})
    terms = [
        (harmonic, powers, Fraction(int(numerator, 16), int(denominator, 16)))
        for harmonic, powers, (numerator, denominator) in _native.terms(name, keywords)
    ]
    if terms and len(terms[0][1]) == 2:
        return [GeodesicTerm(harmonic, eps_power, n_power, value) for harmonic, (eps_power, n_power), value in terms]
    return [Term(harmonic, power, value) for harmonic, (power,), value in terms]


def table(
    *names: str, format: str | None = None, output_file: str | Path | None = None, **options: "Unpack[_TableOptions]",
) -> str:
    """What `tmerc table` prints.

    >>> print(table("alpha", order=1, format="csv"), end="")
    series,harmonic,power,numerator,denominator
    alpha,1,1,1,2
    """
    usual = "text" if options.get("template") is None else "json"
    keywords = _keywords({"format": format or usual, **options})
    return _delivered(_told(_native.table(names, keywords)), output_file, keywords)


def advise(**options: "Unpack[_AdviceOptions]") -> dict[str, Any]:
    """What `tmerc advise --format json` prints, as a dictionary. A missed tolerance raises `ValueError`.

    >>> advise(tolerance="1 mm", distance="1000 km")["order"]
    3
    >>> advise(tolerance="0.1 mm", series="conformal-to-geographic")["order"]
    4
    """
    advice: dict[str, Any] = json.loads(_told(_native.advise(_keywords({**options, "format": None}))))
    return advice


def fit(
    crs: Definition, *, tolerance: Length, format: str = "python",
    output_file: str | Path | None = None, **options: "Unpack[_FitOptions]",
) -> str:
    """What `tmerc fit` prints: a projection for one region and tolerance, as source code or JSON.

    `from_crs` stands for `--from`.

    >>> "def forward(" in fit(32633, tolerance="1 m", bounds=(13, 52, 14, 53))
    True
    """
    keywords = _keywords({"tolerance": tolerance, "format": format, **options})
    definition = definition_text(crs)
    return _delivered(_told(_native.fit(definition, keywords)), output_file, {**keywords, "crs": definition})


def annex(
    crs: Definition, *, format: str = "markdown",
    output_file: str | Path | None = None, **options: "Unpack[_AnnexOptions]",
) -> str:
    """What `tmerc annex` prints: the constants, formulas and test points of one grid, as a document.

    Give a `tolerance` or an `order`. `example` is a latitude and a longitude.

    >>> annex(32633, tolerance="1 mm", example=(52.5, 13.4)).splitlines()[0]
    '# The transverse Mercator projection of WGS 84 / UTM zone 33N (EPSG:32633)'
    """
    keywords = _keywords({"format": format, **options})
    definition = definition_text(crs)
    return _delivered(_told(_native.annex(definition, keywords)), output_file, {"crs": definition})
