"""Replaces every pasted table of three real libraries by our output, and runs their own tests.

Usage: python3 libraries.py TMERC. The libraries go into a temporary folder, and nothing of theirs is kept.
"""

import itertools
import json
import math
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TMERC = Path(sys.argv[1]).resolve()
GEOGRAPHICLIB = "2.1"
CRATES = {"geographiclib-rs": "0.2.7", "geodesy": "0.15.0"}

#: A geodesic leaves the equator of a flat body at this azimuth, and covers this arc of the auxiliary sphere.
RADIUS, FLATTENING, AZIMUTH, ARC = 6.4e6, 1 / 5, math.radians(30), 1.0
SOLVER = """
use geographiclib_rs::{Geodesic, capability};
fn main() {
    let given: Vec<f64> = std::env::args().skip(1).map(|word| word.parse().unwrap()).collect();
    let end = Geodesic::new(given[0], given[1])._gen_direct(0.0, 0.0, given[2], false, given[3], capability::ALL);
    println!("{} {} {}", end.1, end.2, end.8);
}
"""


def run(folder: Path, *command: object) -> str:
    words = [str(word) for word in command]
    done = subprocess.run(words, cwd=folder, text=True, capture_output=True, check=False)
    if done.returncode != 0:
        sys.exit(f"`{' '.join(words)}` failed:\n{done.stdout[-3000:]}{done.stderr[-3000:]}")
    return done.stdout + done.stderr


def replace(path: Path, pattern: str, replacements: list[str]) -> None:
    """Puts each replacement in place of one match, and fails unless their numbers agree."""
    text, left = path.read_text("utf-8"), list(replacements)
    if len(re.findall(pattern, text, re.DOTALL)) != len(left):
        sys.exit(f"{path.name} does not have {len(left)} of `{pattern}`")
    path.write_text(re.sub(pattern, lambda match: match.expand(left.pop(0)), text, flags=re.DOTALL), "utf-8")


def append(path: Path, text: str) -> None:
    path.write_text(path.read_text("utf-8") + text, "utf-8")


def passed(report: str) -> int:
    count = sum(int(found) for found in re.findall(r"(?:test result: ok\.|Ran) (\d+)", report))
    if count == 0:
        sys.exit(f"no test ran:\n{report}")
    return count


def fetch_crates(folder: Path) -> None:
    (folder / "lib.rs").touch()
    pins = "".join(f'{name} = {{ version = "={version}", default-features = false }}\n' for name, version in CRATES.items())
    manifest = f'[package]\nname = "pins"\nedition = "2024"\n[lib]\npath = "lib.rs"\n[dependencies]\n{pins}'
    (folder / "Cargo.toml").write_text(manifest)
    for package in json.loads(run(folder, "cargo", "metadata", "--quiet", "--format-version=1"))["packages"]:
        if package["name"] in CRATES:
            shutil.copytree(Path(package["manifest_path"]).parent, folder / package["name"])
    (folder / "Cargo.toml").unlink()


def by_a_committed_file(folder: Path) -> None:
    run(folder, sys.executable, "-m", "pip", "install", "--quiet", "--target", ".", f"geographiclib=={GEOGRAPHICLIB}")
    package = folder / "geographiclib"
    table = ["geodesic", "--order", 6, "--numerators", "--format", "python", "--output-file", "series.py"]
    run(package, TMERC, "table", *table)
    names = ["A1", "C1", "C1P", "A2", "C2", "A3", "C3", "C4"]
    replace(package / "geodesic.py", r"coeff = \[.*?\]", [f"coeff = series.GEODESIC_{name}_NUMERATORS" for name in names])
    replace(package / "geodesic.py", r"\nimport math\n", ["\nimport math\nfrom geographiclib import series\n"])
    report = run(folder, sys.executable, "-m", "unittest", "discover", "-s", package / "test", "-t", ".")
    print(f"geographiclib {GEOGRAPHICLIB}: 8 tables replaced, {passed(report)} tests pass")


def by_a_template(crate: Path) -> None:
    pairs = [(f"geographic-to-{kind}", f"{kind}-to-geographic") for kind in ("rectifying", "conformal", "authalic")]
    pairs.append(("conformal-to-rectifying", "rectifying-to-conformal"))
    square = ROOT / "examples/templates/square.jinja"
    run(crate, TMERC, "table", *sum(pairs, ()), "--order", 6, "--template", square, "--output-file", "src/series.rs")
    (crate / "radius.jinja").write_text(
        'pub const RADIUS: [f64; 5] = [{{ series[0].terms|powers(0, order, step=2)|map("literal")|join(", ") }}];'
    )
    append(crate / "src/series.rs", run(crate, TMERC, "table", "radius", "--order", 8, "--template", "radius.jinja"))
    (crate / "snyder.jinja").write_text(
        "{% for t in series[0].terms %}#[cfg(test)] "
        "pub const P{{ t.harmonic - 1 }}{{ t.power - t.harmonic }}: f64 = {{ t|literal }};{% endfor %}"
    )
    snyder = ["authalic-to-geographic", "--variable", "e2", "--order", 3, "--template", "snyder.jinja"]
    append(crate / "src/series.rs", run(crate, TMERC, "table", *snyder))
    append(crate / "src/lib.rs", "\nmod series;\n")

    def both_ways(pair: tuple[str, str]) -> str:
        forward, inverse = (f"crate::series::{name.replace('-', '_').upper()}" for name in pair)
        return f"= PolynomialCoefficients {{ fwd: {forward}, inv: {inverse} }};"

    tables, constants = r"= PolynomialCoefficients \{.*?\n\};", crate / "src/ellipsoid/constants.rs"
    replace(constants, tables, [both_ways(pair) for pair in pairs[:3]])
    replace(crate / "src/inner_op/tmerc.rs", tables, [both_ways(pairs[3])])
    replace(constants, r"(MERIDIAN_ARC_COEFFICIENTS: \[f64; 5\] =).*?;", [r"\1 crate::series::RADIUS;"])
    replace(crate / "src/ellipsoid/latitudes.rs", r"(?<!// )const (P\d\d): f64 = .*?;", [r"use crate::series::\1;"] * 6)
    report = run(crate, "cargo", "test", "--lib", "--no-default-features", "--features=with_plain")
    print(f"geodesy {CRATES['geodesy']}: 10 tables replaced, {passed(report)} tests pass")


def by_the_macro(crate: Path) -> None:
    def use(name: str) -> str:
        return rf"use crate::series::GEODESIC_{name}_NUMERATORS as \1;"

    table = r"const (COEFF\w*): \[f64; \d+\] = \[.*?\];"
    replace(crate / "src/geomath.rs", table, [use(name) for name in ("A1", "C1", "C1P", "A2", "C2")])
    replace(crate / "src/geodesic.rs", table, [use(name) for name in ("A3", "C3", "C4")])
    replace(crate / "src/geodesic.rs", r"(const GEODESIC_ORDER: usize =) 6", [r"\1 crate::series::ORDER"])
    sizes = [rf"\1 GEODESIC_ORDER * (GEODESIC_ORDER {sign} 1) / 2" for sign in "-+"]
    replace(crate / "src/geodesic.rs", r"(const _nC[34]x_: usize =) \d+", sizes)
    append(crate / "src/lib.rs", "\nmod series;\n")
    # Only its benchmarks, which the package leaves out, use these.
    replace(crate / "Cargo.toml", r"\[dev-dependencies.(?:criterion|geographiclib|geojson)\]\n.*?\n", ["", "", ""])
    append(crate / "Cargo.toml", f"\n[dependencies.tm-macros]\npath = '{ROOT}/tm-macros'\n")
    set_order(crate, 6)
    # The package also leaves out the data file that a few of its tests read.
    report = run(crate, "cargo", "test", "--lib", "--", "--skip", "test_geodtest_")
    print(f"geographiclib-rs {CRATES['geographiclib-rs']}: 8 tables replaced, {passed(report)} tests pass")


def set_order(crate: Path, order: int) -> None:
    arguments = f"order = {order}, series = [geodesic], form = numerators, float = f64"
    (crate / "src/series.rs").write_text(f"tm_macros::coefficients!({arguments});")


def integral(integrand: Callable[[float], float]) -> float:
    """From 0 to the arc, by Simpson's rule with so many steps that only round-off is left."""
    steps = 4000
    weights = [1, *[4, 2] * (steps // 2 - 1), 4, 1]
    return math.fsum(weight * integrand(ARC * step / steps) for step, weight in enumerate(weights)) * ARC / steps / 3


def true_geodesic() -> tuple[float, float, float, float]:
    """Its length, the latitude and the longitude of its end in radians, and the area under it."""
    f, sin, cos = FLATTENING, math.sin(AZIMUTH), math.cos(AZIMUTH)
    e2 = f * (2 - f)
    second = e2 / (1 - e2)

    def w(arc: float) -> float:
        return math.sqrt(1 + second * (cos * math.sin(arc)) ** 2)

    def latitude(arc: float) -> float:
        return math.atan(math.tan(math.asin(cos * math.sin(arc))) / (1 - f))

    def longitude_rate(arc: float) -> float:
        return (1 - f) * w(arc) * sin / (1 - (cos * math.sin(arc)) ** 2)

    def area_rate(arc: float) -> float:
        sine, e = math.sin(latitude(arc)), math.sqrt(e2)
        return (1 - e2) / 2 * (sine / (1 - e2 * sine**2) + math.atanh(e * sine) / e) * longitude_rate(arc)

    return RADIUS * (1 - f) * integral(w), latitude(ARC), integral(longitude_rate), RADIUS**2 * integral(area_rate)


def raise_the_order(crate: Path) -> None:
    length, latitude, longitude, area = true_geodesic()
    (crate / "examples").mkdir()
    (crate / "examples/solve.rs").write_text(SOLVER)
    append(crate / "Cargo.toml", '\n[[example]]\nname = "solve"\n')
    errors = []
    for order in 6, 8, 10, 12:
        set_order(crate, order)
        problem = [RADIUS, FLATTENING, math.degrees(AZIMUTH), length]
        lat, lon, found = map(float, run(crate, "cargo", "run", "--quiet", "--example=solve", "--", *problem).split()[:3])
        miss = math.hypot(math.radians(lat) - latitude, (math.radians(lon) - longitude) * math.cos(latitude))
        errors.append((RADIUS * miss, abs(found - area)))
        print(f"  order {order:2}, f = {FLATTENING}: the end is {errors[-1][0]:.1e} m off, the area {errors[-1][1]:.1e} m2")
    if not all(10 * later < earlier for pair in itertools.pairwise(errors) for earlier, later in zip(*pair)):
        sys.exit("the error does not fall with the order")


with tempfile.TemporaryDirectory() as name:
    scratch = Path(name)
    fetch_crates(scratch)
    by_a_committed_file(scratch)
    by_a_template(scratch / "geodesy")
    by_the_macro(scratch / "geographiclib-rs")
    raise_the_order(scratch / "geographiclib-rs")
