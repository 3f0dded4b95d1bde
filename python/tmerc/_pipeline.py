"""Series, tables, advice and fits.

The keywords are the options of the `tmerc` command, with `_` for `-`. An ellipsoid is a name, or `a` and `f`.
"""

import json
import warnings
from collections.abc import Iterable
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

from . import _native, _results
from ._projection import Definition, definition_text
from ._transformer import shift_text

Exact = int | float | str | Fraction


class Term(NamedTuple):
    """`value` times the variable to the `power`, in the coefficient of one harmonic."""

    harmonic: int
    power: int
    value: Fraction


def _keywords(options: dict[str, Any]) -> dict[str, str]:
    def text(name: str, value: Any) -> str:
        if name in ("crs", "from_crs"):
            return definition_text(value)
        if name == "shift":
            return shift_text(value)
        return ",".join(map(str, value)) if isinstance(value, Iterable) and not isinstance(value, str) else str(value)

    given = {name.replace("-", "_"): value for name, value in options.items()}
    return {name: text(name, value) for name, value in given.items() if value is not None and value is not False}


def _told(reply: tuple[str, list[tuple[str, str]]]) -> str:
    text, notes = reply
    for category, message in notes:
        warnings.warn(message, getattr(_results, category), stacklevel=3)
    return text


def _delivered(text: str, output_file: str | Path | None, settings: dict[str, str]) -> str:
    if output_file is None:
        return text
    _native.save(output_file, text, [settings[name] for name in ("crs", "from_crs", "shift") if name in settings])
    return ""


def series(
    name: str, order: int = 8, *, variable: str = "n",
    ellipsoid: str | None = None, a: Exact | None = None, f: Exact | None = None,
) -> list[Term]:
    """The exact terms of one series, such as `alpha`, `meridian-arc` or `geographic-to-conformal`.

    >>> series("alpha", 2)[1]
    Term(harmonic=1, power=2, value=Fraction(-2, 3))

    For an ellipsoid, each harmonic has one term: the exact value of its polynomial.

    >>> series("alpha", 1, a=6378388, f="1/297")
    [Term(harmonic=1, power=0, value=Fraction(1, 1186))]
    """
    keywords = _keywords({"order": order, "variable": variable, "ellipsoid": ellipsoid, "a": a, "f": f})
    return [
        Term(harmonic, power, Fraction(int(numerator, 16), int(denominator, 16)))
        for harmonic, power, (numerator, denominator) in _native.terms(name, keywords)
    ]


def table(*names: str, output_file: str | Path | None = None, **options: Any) -> str:
    """What `tmerc table` prints.

    >>> print(table("alpha", order=1, format="csv"), end="")
    series,harmonic,power,numerator,denominator
    alpha,1,1,1,2
    """
    keywords = _keywords(options)
    return _delivered(_told(_native.table(names, keywords)), output_file, keywords)


def advise(**options: Any) -> dict[str, Any]:
    """What `tmerc advise --format json` prints, as a dictionary. A missed tolerance raises `ValueError`.

    >>> advise(tolerance="1 mm", distance="1000 km")["order"]
    3
    >>> advise(tolerance="0.1 mm", series="conformal-to-geographic")["order"]
    4
    """
    advice: dict[str, Any] = json.loads(_told(_native.advise(_keywords({**options, "format": None}))))
    return advice


def fit(
    crs: Definition, *, tolerance: str | float, format: str = "python",
    output_file: str | Path | None = None, **options: Any,
) -> str:
    """What `tmerc fit` prints: a projection for one region and tolerance, as source code or JSON.

    `from_crs` stands for `--from`.

    >>> "def forward(" in fit(32633, tolerance="1 m", bounds=(13, 52, 14, 53))
    True
    """
    keywords = _keywords({"tolerance": tolerance, "format": format, **options})
    definition = definition_text(crs)
    return _delivered(_told(_native.fit(definition, keywords)), output_file, {**keywords, "crs": definition})
