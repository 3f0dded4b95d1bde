"""The size of forward fits on Cortex-M, and their instructions as an emulator counts them."""

# The emulator has no types.
# mypy: disable-error-code="no-untyped-call,attr-defined"

import struct
import subprocess
import sys
import tempfile
from pathlib import Path

import unicorn  # type: ignore[import-untyped,unused-ignore]
from unicorn import arm_const

CORES = {"M4F": "-mcpu=cortex-m4 -mfloat-abi=hard -mfpu=fpv4-sp-d16", "M0": "-mcpu=cortex-m0"}
# The options of each fit, the types of its input and its output, and a point.
BRITAIN = "--from EPSG:4326 --crs EPSG:27700"
FITS = {
    "Integers, 1 cm": (f"{BRITAIN} --tolerance 1cm --integer", "int32_t", "int64_t", struct.pack("<ii", 525_000_000, -15_000_000)),
    "`f64`, 1 cm": (f"{BRITAIN} --tolerance 1cm", "double", "double", struct.pack("<dd", 52.5, -1.5)),
    "`f32`, 30 cm": (f"{BRITAIN} --tolerance 30cm --float f32", "float", "float", struct.pack("<ff", -2.5, 1.5)),
    "Integers, 1 cm, all of EPSG:32618": (
        "--crs EPSG:32618 --tolerance 1cm --integer", "int32_t", "int64_t", struct.pack("<ii", 407_000_000, -740_000_000),
    ),
}
CODE, DATA, STOP = 0x1000, 0x2000_0000, 0x100


def count(image: bytes, entry: int, point: bytes) -> int:
    core = unicorn.Uc(unicorn.UC_ARCH_ARM, unicorn.UC_MODE_THUMB | unicorn.UC_MODE_MCLASS)
    core.mem_map(0, 0x10_0000)
    core.mem_map(DATA, 0x1000)
    core.mem_write(CODE, image)
    core.mem_write(DATA, point)
    registers = {"R0": DATA, "R1": DATA + 16, "SP": DATA + 0x1000, "LR": STOP | 1}
    for name, value in registers.items():
        core.reg_write(getattr(arm_const, f"UC_ARM_REG_{name}"), value)
    steps: list[int] = []
    core.hook_add(unicorn.UC_HOOK_CODE, lambda _core, address, _size, _data: steps.append(address))
    core.emu_start(entry | 1, STOP)
    assert core.reg_read(arm_const.UC_ARM_REG_R0) == 1, "the point is outside"
    return len(steps)


def measure(folder: Path, flags: str, point: bytes) -> str:
    link = f"-nostdlib -Wl,--gc-sections,-Ttext={CODE:#x},-e,run main.c -lgcc -o main"
    subprocess.run(f"arm-none-eabi-gcc -Os -mthumb {flags} {link}".split(), cwd=folder, check=True)
    subprocess.run(["arm-none-eabi-objcopy", "-O", "binary", "main", "image"], cwd=folder, check=True)
    image, (entry,) = (folder / "image").read_bytes(), struct.unpack_from("<I", (folder / "main").read_bytes(), 24)
    return f"{len(image):,} | {count(image, entry, point):,}"


print("| |", *(f"{core}, bytes | {core}, instructions |" for core in CORES), end="\n|---|" + "---:|" * 4 + "\n")
for title, (options, given, found, point) in FITS.items():
    with tempfile.TemporaryDirectory() as name:
        fit = f"fit --format c --output-file {name}/fit.h {options}"
        subprocess.run([sys.argv[1], *fit.split()], check=True, capture_output=True)
        main = f"int run(const {given} *at, {found} *to) {{ return tm_forward(at[0], at[1], to, to + 1); }}"
        Path(name, "main.c").write_text(f'#include "fit.h"\n{main}\n', encoding="utf-8")
        print(f"| {title} |", *(f"{measure(Path(name), flags, point)} |" for flags in CORES.values()))
