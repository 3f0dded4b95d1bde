"""Measures `tmerc audit` on the code that `fetch` unpacks: python3 measure.py TMERC FOLDER/unseen, or tuned.

It counts the files that are read in full, the seeded typos that are found, and the false alarms.
"""

import json
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

SUFFIXES = {".py", ".js", ".mjs", ".ts", ".rs", ".c", ".h", ".cpp", ".hpp", ".ipp", ".java", ".m", ".for"}
TYPOS_PER_FILE = 20
NUMBER = re.compile(r"(?<![\w.\[])(?<!\*\*)(\d+\.?\d*|\.\d+)(?![\w.\]])")

# The size of a table, as PyGeodesy gives it, is no coefficient.
COUNT = re.compile(r"(_Rdict\(|Aux\.\w+, *)\d+$")

# Nor are the degrees in π, a central scale and a false easting.
PARAMETERS = {180, 0.9996, 500000}
Report = dict[str, Any]


def audit(tmerc: str, paths: list[Path]) -> list[Report]:
    reports: list[Report] = []
    for start in range(0, len(paths), 500):
        command = [tmerc, "audit", "--format", "json", *map(str, paths[start : start + 500])]
        reports += json.loads(subprocess.run(command, capture_output=True, check=False).stdout)["files"]
    return reports


def faults(report: Report) -> set[tuple[int, str]]:
    return {(fault["line"], fault["found"]) for row in report.get("rows", []) for fault in row["faults"]}


def is_read(report: Report) -> bool:
    return bool(report.get("rows")) and not report["unread_lines"] and not report["other_lines"]


def listed(corpus: Path, name: str) -> list[list[str]]:
    lines = (Path(__file__).parent / corpus.name / name).read_text(encoding="utf-8").splitlines()
    return [line.split() for line in lines if line and not line.startswith("#")]


def mistyped(number: str, chance: random.Random) -> str:
    """One of its first six significant digits is another."""
    first = len(number) - len(number.lstrip("0."))
    place = chance.choice([at for at in range(first, len(number.rstrip("0.") or number)) if number[at] != "."][:6])
    return number[:place] + chance.choice("123456789".replace(number[place], "")) + number[place + 1 :]


def seed_typos(source: Path, ranges: list[str], folder: Path, chance: random.Random) -> list[tuple[Path, int]]:
    """Copies with one typo each, in a number of two digits or more, and the line of each typo."""
    lines = source.read_text(encoding="utf-8").split("\n")
    spans = [range(int(span.split("-")[0]), int(span.split("-")[-1]) + 1) for span in ranges]
    numbers = [
        (line, found)
        for span in spans
        for line in span
        for found in NUMBER.finditer(re.split(r"//|/\*|#(?! *define)", lines[line - 1])[0])
        if len(re.sub(r"\.0*$|\.", "", found[0]).lstrip("0")) > 1 and not COUNT.search(found.string[: found.end()])
        and float(found[0]) not in PARAMETERS
    ]
    copies: list[tuple[Path, int]] = []
    for line, found in chance.sample(numbers, min(TYPOS_PER_FILE, len(numbers))):
        text = lines[line - 1]
        changed = text[: found.start()] + mistyped(found[0], chance) + text[found.end() :]
        copy = folder / f"{len(copies)}{source.suffix}"
        copy.write_text("\n".join([*lines[: line - 1], changed, *lines[line:]]), encoding="utf-8")
        copies.append((copy, line))
    return copies


def main(tmerc: str, root: Path) -> int:
    paths = sorted(path for path in root.rglob("*") if path.suffix in SUFFIXES and path.is_file())
    reports = {str(path.relative_to(root)): report for path, report in zip(paths, audit(tmerc, paths), strict=True)}
    reported = {(name, found) for name, report in reports.items() for _, found in faults(report)}
    known = {(name, found) for name, found in listed(root, "faults.txt")}
    files = listed(root, "series.txt")
    partly = [name for name, *_ in files if not is_read(reports[name])]

    chance, seeded, missed, silent = random.Random(1), 0, 0, []
    named_in_full: list[bool] = []
    for name, *ranges in files:
        with tempfile.TemporaryDirectory() as folder:
            copies = seed_typos(root / name, ranges, Path(folder), chance)
            for (copy, line), report in zip(copies, audit(tmerc, [copy for copy, _ in copies]), strict=True):
                seeded += 1
                is_named = line in {at for at, _ in faults(report) - faults(reports[name])}
                missed += not is_named
                named_in_full += [is_named] * (name not in partly)
                if report["status"] == "clean":
                    silent.append(f"{name}:{line}: {copy.read_text(encoding='utf-8').splitlines()[line - 1].strip()[:150]}")

    refused = [name for name, report in reports.items() if report["status"] == "error"]
    print(f"Read in full: {len(files) - len(partly)} of {len(files)} files. Not: {partly}")
    print(f"Seeded typos named on their line: {seeded - missed} of {seeded}.")
    print(f"Seeded typos that leave a report clean: {len(silent)}.", *silent, sep="\n  ")
    print(f"Known faults found: {len(known & reported)} of {len(known)}.")
    print(f"False alarms in {len(paths)} files: {sorted(reported - known)}. Refused: {refused}")
    # A row that is not wholly understood is never called wrong, so only files that are read in full must name typos.
    names_too_few = sum(named_in_full) < 0.95 * len(named_in_full)
    # Only the code that the rules were made for is held to that.
    return int(reported != known or (root.name == "tuned" and (bool(silent) or names_too_few)))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], Path(sys.argv[2])))
