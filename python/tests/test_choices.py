"""The shift that each place gets, beside the choice of the PROJ that has the same version of the EPSG Dataset."""

import collections
import json
import math
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import tmerc

ROOT = Path(__file__).parents[2]
PROJ = ROOT / "target/conda"
pytestmark = pytest.mark.filterwarnings("ignore::tmerc.ProjectionWarning")


def ask_proj(systems):
    environment = {**os.environ, "PROJ_DATA": str(PROJ / "share/proj"), "PROJ_NETWORK": "OFF"}
    command = [sys.executable, Path(__file__).with_name("ask_proj.py"), PROJ]
    done = subprocess.run(command, input=json.dumps(systems), text=True, capture_output=True, env=environment, check=True)
    return json.loads(done.stdout)


@pytest.fixture(scope="module")
def answers():
    rows = [line.split("\t") for line in (ROOT / "crs/data/systems.txt").read_text(encoding="utf-8").splitlines()[2:]]
    systems = [(int(row[0]), [float(side) for side in row[4].split(",")]) for row in rows if row[1] == "grid" and row[4]]
    with ThreadPoolExecutor(2) as pool:
        return [answer for half in pool.map(ask_proj, [systems[::2], systems[1::2]]) for answer in half]


def outcomes(definition, points):
    """For each point: its coordinates and its operation, or no coordinates and the cause."""
    try:
        move = tmerc.Transformer.from_crs(4326, definition, always_xy=True)
    except ValueError as error:
        return [(None, str(error))] * len(points)
    found = []
    for lon, lat, *_ in points:
        try:
            found.append((move.transform(lon, lat, errcheck=True), move.description))
        except tmerc.PointError as error:
            found.append((None, str(error)))
    return found


# Where PROJ has an operation and we do not agree with it: each reason, with the words that PROJ's operation has.
REASONS = {
    "PROJ falls into a trap, and lands far from the other operations for the place": [
        "MGI 1901 to WGS 84 (14)", "Indian 1975 to WGS 84 (4)",
    ],
    "PROJ leaves out operations between geocentric systems": ["ONGD14 to WGS 84 (2)"],
    "on another prime meridian, PROJ takes only the chain that the registry spells out": ["(Ferro)", "(Rome)"],
    "the operation has a method that we do not have": [
        "Anguilla 1957", "Sint Eustatius", "Saba", "Bonaire", "Tokyo 1892",
    ],
    "the operation is PROJ's own, for a datum that the registry has withdrawn": ["RRAFG"],
    "the first operation in the list stays, and PROJ lists them in another order": [
        "NAD27 to WGS 84 (8", "Batavia to WGS 84", "ED50 to WGS 84 (6)", "ED50 to WGS 84 (2)", "Aratu to WGS 84 (20)",
    ],
}
# Esri's text names the datum that has replaced the withdrawn one of these records, and only that one has a shift.
REPLACED = {2550, 2979, 2989}


def test_each_place_gets_the_shift_that_proj_chooses(answers):
    compared, differing = 0, collections.defaultdict(list)
    for answer in answers:
        for (*_, x, y, theirs), (found, ours) in zip(answer["points"], outcomes(answer["code"], answer["points"]), strict=True):
            if "Ballpark" in theirs:
                # PROJ has no operation here, and leaves the datum shift out. We refuse, or name one.
                assert found is None or "EPSG:" in ours or "within about 3 m" in ours, (answer["code"], ours)
                continue
            compared += 1
            if found is None or not math.dist(found, (x, y)) < 0.01:
                reasons = [reason for reason, names in REASONS.items() if any(name in theirs for name in names)]
                assert reasons, (answer["code"], theirs, ours)
                differing[reasons[0]].append(answer["code"])
    assert compared > 14000
    assert sum(map(len, differing.values())) <= 0.01 * compared
    assert differing.keys() == REASONS.keys()


def test_every_form_of_a_system_gives_the_result_of_its_code(answers):
    differing = set()
    for answer in answers:
        by_code = [found for found, _ in outcomes(answer["code"], answer["points"])]
        for form, text in answer["forms"].items():
            for expected, (found, _) in zip(by_code, outcomes(text, answer["points"]), strict=True) if text else ():
                if (found is None) != (expected is None) or (found and not math.dist(found, expected) < 1e-3):
                    differing.add((answer["code"], form))
    assert differing == {(code, "Esri") for code in REPLACED}


def test_a_point_does_not_depend_on_its_batch():
    move = tmerc.Transformer.from_crs(4326, 23030, always_xy=True)
    seeded = np.random.default_rng(29)
    lon, lat = seeded.uniform(-10, 4, 9000), seeded.uniform(30, 64, 9000)
    together = np.array(move.transform(lon, lat))
    assert move.operation.count("EPSG:") > 5 and np.isinf(together).any()
    np.testing.assert_array_equal(together.T, [move.transform(*point) for point in zip(lon.tolist(), lat.tolist(), strict=True)])
