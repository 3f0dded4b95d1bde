"""Holds C and Fortran in the two wide floats against exact fractions: every literal, and every function's value."""

import csv
import re
import subprocess
from collections import defaultdict
from fractions import Fraction
from pathlib import Path

X, N = Fraction(1, 16), Fraction(1, 32)
C_MAIN = """#include <stdio.h>
#include "series.h"
int main(void) { REAL c[LENGTH]; tm_NAME(ARGUMENTS, c); fwrite(c, sizeof c, 1, stdout); return 0; }
"""
FORTRAN_MAIN = """use series
use, intrinsic :: iso_c_binding
use, intrinsic :: iso_fortran_env
open(10, file="values", access="stream", status="replace")
write(10) NAME(ARGUMENTS)
end
"""
FLOATS = {"long-double": ("long double", "c_long_double"), "f128": ("_Float128", "real128")}


def run(line):
    return subprocess.run(line, shell=True, check=True, stdout=subprocess.PIPE).stdout


def decoded(raw, bits):
    """A number of 16 bytes, in the format of x87 or in binary128."""
    whole = int.from_bytes(raw[:10] if bits == 64 else raw, "little")
    fraction_bits = 64 if bits == 64 else 112
    significand = whole % 2**fraction_bits + (2**112 if bits == 113 else 0)
    exponent, sign = (whole >> fraction_bits) % 2**15, whole >> (fraction_bits + 15)
    return (-1) ** sign * significand * Fraction(2) ** (exponent - 16383 - (bits - 1))


def rounded(value, bits):
    exponent = value.numerator.bit_length() - value.denominator.bit_length()
    exponent -= abs(value) < Fraction(2) ** exponent
    unit = Fraction(2) ** (exponent - bits + 1)
    return round(value / unit) * unit


def exact_rows(table):
    rows = defaultdict(list)
    for term in csv.DictReader(run(f"tmerc table {table} --format csv").decode().splitlines()):
        weight = X ** int(term.get("power") or term["eps_power"]) * N ** int(term.get("n_power", 0))
        rows[term["harmonic"]].append(Fraction(int(term["numerator"]), int(term["denominator"])) * weight)
    return list(rows.values())


def check_literals(source):
    pairs = re.findall(r"(-?\d\.\d{30,}e-?\d+)\w+.*(?://|!) (-?\d+/\d+)", source)
    assert len(pairs) > 20
    for literal, fraction in pairs:
        for bits in 53, 64, 113:
            assert rounded(Fraction(literal), bits) == rounded(Fraction(fraction), bits), fraction


def check_values(raw, rows, bits):
    assert len(raw) == 16 * len(rows)
    for index, row in enumerate(rows):
        miss = abs(decoded(raw[16 * index : 16 * index + 16], bits) - sum(row))
        assert miss <= sum(map(abs, row)) * 4 / 2**bits, (index, float(miss / sum(row)))


long_double_bits = int(run("echo __LDBL_MANT_DIG__ | gcc -E -P -"))
for name, order, arguments in ("alpha", 30, [X]), ("geodesic_c4", 24, [X, N]):
    table = f"{name} --order {order}"
    rows = exact_rows(table)
    for flag, (c_type, kind) in FLOATS.items():
        bits = 113 if flag == "f128" else long_double_bits
        run(f"tmerc table {table} --float {flag} --format c --output-file series.h")
        main = C_MAIN.replace("REAL", f"__extension__ {c_type}").replace("LENGTH", str(len(rows))).replace("NAME", name)
        Path("main.c").write_text(main.replace("ARGUMENTS", ", ".join(str(float(x)) for x in arguments)))
        check_values(run("gcc -std=c99 -Wall -Wextra -Wconversion -pedantic -Werror main.c && ./a.out"), rows, bits)
        check_literals(Path("series.h").read_text())

        run(f"tmerc table {table} --float {flag} --format fortran --name series --output-file series.f90")
        main = FORTRAN_MAIN.replace("NAME", name).replace("ARGUMENTS", ", ".join(f"{float(x)}_{kind}" for x in arguments))
        Path("main.f90").write_text(main)
        run("gfortran -std=f2008 -Wall -Wextra -Werror series.f90 main.f90 && ./a.out")
        check_values(Path("values").read_bytes(), rows, bits)
        check_literals(Path("series.f90").read_text())
