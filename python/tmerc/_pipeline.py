"""The commands of `tmerc` that derive, advise and generate.

Each keyword is an option of the command, with `_` for `-`. `True` sets a flag, and a sequence is joined by commas.
"""

import json
import warnings
from collections.abc import Iterable
from fractions import Fraction
from typing import Any, NamedTuple

from . import _native
from ._projection import Definition, definition_text
from ._results import DatumWarning, ProjectionWarning


class Term(NamedTuple):
    """`value` times the variable to the `power`, in the coefficient of one harmonic."""

    harmonic: int
    power: int
    value: Fraction


def _run(command: str, operands: Iterable[str], options: dict[str, Any]) -> str:
    arguments = [command]
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if value is None or value is False:
            continue
        if name == "crs":
            value = definition_text(value)
        elif isinstance(value, Iterable) and not isinstance(value, str):
            value = ",".join(map(str, value))
        arguments.append(flag if value is True else f"{flag}={value}")
    text, notes = _native.command([*arguments, "--", *operands])
    for note in notes:
        warnings.warn(note, DatumWarning if "datum" in note else ProjectionWarning, stacklevel=3)
    return text


def series(name: str, order: int = 8, *, variable: str = "n") -> list[Term]:
    """The exact terms of one series, such as `alpha`, `meridian-arc` or `geographic-to-conformal`.

    >>> series("alpha", 2)[1]
    Term(harmonic=1, power=2, value=Fraction(-2, 3))
    """
    document = json.loads(_run("table", [name], {"order": order, "variable": variable, "format": "json"}))
    if document["format"] != "tm-series" or len(document["series"]) != 1:
        raise ValueError(f'{name} is not one series in one variable; use table("{name}", format="json")')
    return [
        Term(term["harmonic"], term["power"], Fraction(int(term["numerator"]), int(term["denominator"])))
        for term in document["series"][0]["terms"]
    ]


def table(*names: str, **options: Any) -> str:
    """What `tmerc table` prints.

    >>> print(table("alpha", order=1, format="csv"), end="")
    series,harmonic,power,numerator,denominator
    alpha,1,1,1,2
    """
    return _run("table", names, options)


def advise(**options: Any) -> dict[str, Any]:
    """What `tmerc advise --format json` prints, as a dictionary. A missed tolerance raises `ValueError`.

    >>> advise(tolerance="1 mm", distance="1000 km")["order"]
    3
    """
    advice: dict[str, Any] = json.loads(_run("advise", [], {**options, "format": "json"}))
    return advice


def fit(crs: Definition, *, tolerance: str | float, format: str = "python", **options: Any) -> str:
    """What `tmerc fit` prints: a projection for one region and tolerance, as source code or JSON.

    >>> "def forward(" in fit(32633, tolerance="1 m", bounds=(13, 52, 14, 53))
    True
    """
    return _run("fit", [], {"crs": crs, "tolerance": tolerance, "format": format, **options})
