"""Fails if the modules of a crate import each other in a circle, or the command's against the order of its layers.

The compiler holds the order of the crates. Within one, modules are compared with their siblings, folder by folder. A name
that a parent re-exports counts as the module that it comes from.
"""

import re
import sys
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

Module = tuple[str, ...]

#: Each may use only those before it.
LAYERS = {"cli": ["io", "read", "project", "commands"]}


def leaves(tree: str) -> Iterator[list[str]]:
    """The paths in a tree such as `a::{b, c::d}`."""
    stem, brace, rest = tree.partition("{")
    start = [part for part in stem.split(" as ")[0].strip().split("::") if part]
    if not brace:
        yield start
        return
    depth, branch = 0, ""
    for letter in rest[: rest.rindex("}")] + ",":
        depth += (letter == "{") - (letter == "}")
        if letter == "," and depth == 0:
            yield from (start + leaf for leaf in leaves(branch) if branch.strip())
            branch = ""
        else:
            branch += letter


def paths(source: str) -> list[list[str]]:
    code = re.sub(r"//.*", "", source.split("#[cfg(test)]\nmod ")[0])
    used = [leaf for tree in re.findall(r"(?m)^ *(?:pub\S* )?use ([^;]+);", code) for leaf in leaves(tree)]
    return used + [path.split("::") for path in re.findall(r"(?<![$\w:])(?:crate|super)(?:::\w+)+", code)]


def resolved(modules: dict[Module, list[list[str]]], at: Module, path: list[str]) -> Module:
    """The module that a path leads to."""
    for index, part in enumerate(path):
        if part in ("crate", "super"):
            at = at[:-1] if part == "super" else ()
        elif (*at, part) in modules:
            at = (*at, part)
        else:
            origins = (one for one in modules[at] if one[-1:] == [part] and (*at, one[0]) in modules)
            origin = next(origins, None) if index else None
            return resolved(modules, at, origin + path[index + 1 :]) if origin else at
    return at


def faults(crate: Path) -> Iterator[str]:
    modules: dict[Module, list[list[str]]] = {}
    for file in (crate / "src").rglob("*.rs"):
        parts = file.relative_to(crate / "src").with_suffix("").parts
        modules[parts[:-1] if parts[-1] in ("mod", "lib", "main") else parts] = paths(file.read_text("utf-8"))
    uses: dict[str, set[str]] = {}
    for module, named in modules.items():
        for target in (resolved(modules, module, path) for path in named):
            fork = next((at + 1 for at, (a, b) in enumerate(zip(module, target)) if a != b), None)
            if fork:
                uses.setdefault("::".join(module[:fork]), set()).add("::".join(target[:fork]))
    left = {module: set(used) for module, used in uses.items()}
    while True:
        try:
            TopologicalSorter(left).prepare()
            break
        except CycleError as error:
            circle = error.args[1]
            yield "a circle of imports: " + " <- ".join(circle)
            left[circle[1]].remove(circle[0])
    order = LAYERS.get(crate.name, [])
    upwards = [(low, high) for at, low in enumerate(order) for high in order[at + 1 :]]
    for user, used in upwards:
        if used in uses.get(user, ()):
            yield f"{user} uses {used}"


if __name__ == "__main__":
    root = Path(__file__).parent.parent
    crates = sorted(source.parent for pattern in ("*/src", "generator/*/src") for source in root.glob(pattern))
    found = [f"{crate.name}: {fault}" for crate in crates for fault in faults(crate)]
    sys.exit("\n".join(found) or None)
