"""Fails if a public item of a release is gone. It reads what `cargo doc --workspace --all-features` wrote.

usage: released.py DOCS [--add]

`--add` takes the items in DOCS into released.txt, which is how a release is recorded.
"""

import re
import sys
from pathlib import Path

LIST = Path(__file__).with_name("released.txt")
CRATES = ["tm", "tm_crs", "tm_generator", "tm_macros"]
MEMBER = re.compile(r'id="(?:method|tymethod|structfield|variant|associatedconstant|associatedtype)\.([\w.]+)"')


def members(page: str) -> set[str]:
    """Its own members, and the traits that it has by a derive or by hand."""
    own, _, rest = page.partition('id="trait-implementations"')
    traits = re.split('id="(?:synthetic|blanket)-implementations"', rest)[0]
    own = re.split('id="(?:synthetic-implementations|blanket-implementations|implementors|foreign-impls)"', own)[0]
    return set(MEMBER.findall(own)) | {f"impl-{name}" for name in re.findall(r'id="impl-(\w+)', traits)}


def items(docs: Path) -> dict[str, set[str]]:
    found: dict[str, set[str]] = {}
    for folder in (docs / crate for crate in CRATES if (docs / crate).is_dir()):
        for link, name in re.findall(r'<li><a href="([^"#]+)">([\w:]+)</a>', (folder / "all.html").read_text("utf-8")):
            found[f"{folder.name}::{name}"] = members((folder / link).read_text("utf-8"))
    return found


def main() -> int:
    now = items(Path(sys.argv[1]))
    released = {line.split()[0]: set(line.split()[1:]) for line in LIST.read_text("utf-8").splitlines()}
    if "--add" in sys.argv:
        both = {name: released.get(name, set()) | now.get(name, set()) for name in released | now}
        LIST.write_text("".join(" ".join([name, *sorted(both[name])]) + "\n" for name in sorted(both)), "utf-8")
        return 0
    gone = [name for name in released if name not in now]
    gone += [f"{name}::{member}" for name in released if name in now for member in sorted(released[name] - now[name])]
    print(*gone, f"{len(gone)} of the released items are gone.", sep="\n")
    return int(bool(gone) or not released)


sys.exit(main())
