"""The GeoTIFF grids that PROJ ships, beside PROJ."""

import os
import pickle
import shutil
import struct
import subprocess
from pathlib import Path

import numpy as np
import pytest

import tmerc

ROOT = Path(__file__).parents[2]
PROJ = ROOT / "target/conda"
GRIDS = ROOT / "target/grids/share/proj"
pytestmark = pytest.mark.filterwarnings("ignore::tmerc.AreaWarning")


def by_proj(name, flags, lon, lat):
    step = ["+proj=gridshift", "+no_z_transform"] if "nadcon5" in name else ["+proj=hgridshift"]
    printed = subprocess.run(
        [PROJ / "bin/cct", "-d", "13", *flags, *step, f"+grids={GRIDS / name}"],
        input="".join(f"{x} {y} 0 0\n" for x, y in zip(lon, lat, strict=True)),
        env={**os.environ, "PROJ_DATA": str(PROJ / "share/proj"), "PROJ_NETWORK": "OFF"},
        text=True, capture_output=True, check=True,
    )
    return np.loadtxt(printed.stdout.splitlines(), usecols=(0, 1)).T


@pytest.mark.parametrize(
    ("name", "source", "target", "bounds"),
    [
        ("uk_os_OSTN15_NTv2_OSGBtoETRS.tif", 4277, 4258, (-7, 50, 1.5, 60)),
        ("uk_os_OSTN15_NTv2_OSGBtoETRS.tif", 4277, 4326, (-7, 50, 1.5, 60)),
        ("de_adv_BETA2007.tif", 4314, 4258, (6, 47.5, 15, 55)),
        ("us_noaa_conus.tif", 4267, 4269, (-124, 25, -67, 49)),
        ("us_noaa_alaska.tif", 4267, 4269, (-179, 52, -130, 71)),
        ("us_noaa_nadcon5_nad27_nad83_1986_conus.tif", 4267, 4269, (-124, 25, -67, 49)),
        ("us_noaa_nadcon5_nad27_nad83_1986_alaska.tif", 4267, 4269, (-179, 52, -131, 71)),
        ("us_noaa_nadcon5_nad83_2007_nad83_2011_conus.tif", 4759, 6318, (-124, 25, -67, 49)),
        # These have grids within grids.
        ("ca_nrc_ntv2_0.tif", 4267, 4269, (-115, 49, -112, 54)),
        ("ca_nrc_ntv2_0.tif", 4267, 4269, (-80.5, 43, -79, 44)),
        ("es_ign_SPED2ETV2.tif", 4230, 4258, (-9, 36, 4, 43)),
        ("au_icsm_A66_National_13_09_01.tif", 4202, 4283, (141, -38, 151, -28)),
        ("nz_linz_nzgd2kgrid0005.tif", 4272, 4167, (167, -47, 178, -35)),
        ("fr_ign_ntf_r93.tif", 4275, 4171, (-4, 43, 7, 50)),
        ("ch_swisstopo_CHENyx06a.tif", 4149, 4150, (6.5, 46, 10, 47.5)),
    ],
)
def test_a_grid_agrees_with_proj_both_ways(name, source, target, bounds):
    west, south, east, north = bounds
    seeded = np.random.default_rng(29)
    lon, lat = seeded.uniform(west, east, 400), seeded.uniform(south, north, 400)
    there = tmerc.Transformer.from_crs(source, target, always_xy=True, shift=GRIDS / name)
    back = tmerc.Transformer.from_crs(target, source, always_xy=True, shift=GRIDS / name)
    for move, flags in (there, []), (back, ["-I"]):
        gap = np.array(move.transform(lon, lat)) - by_proj(name, flags, lon, lat)
        assert 111.7e3 * np.hypot(gap[0] * np.cos(np.radians(lat)), gap[1]).max() < 2e-4
        # Some of these are beyond the edge of the grid.
        wider = [(values - values.mean()) * 1.4 + values.mean() for values in (lon, lat)]
        singly = [move.transform(*point) for point in np.transpose(wider).tolist()]
        np.testing.assert_array_equal(np.transpose(move.transform(*wider)), singly)


def test_every_file_that_a_note_can_advise_is_shipped_and_is_taken():
    rows = [line.split("\t") for line in (ROOT / "crs/data/operations.txt").read_text(encoding="utf-8").splitlines()[2:]]
    systems = [line.split("\t") for line in (ROOT / "crs/data/systems.txt").read_text(encoding="utf-8").splitlines()[2:]]
    geographic = {row[3]: int(row[0]) for row in reversed(systems) if row[1] == "geographic"}
    advised = {row[7].split("|")[0]: row for row in rows if ".tif" in row[7] and len(row) == 8}
    assert len(advised) > 140
    refused = {}
    for name, (_, source, target, *_) in advised.items():
        try:
            tmerc.Transformer.from_crs(geographic[source], geographic[target], shift=GRIDS / name)
        except ValueError as error:
            refused[name] = str(error)
    assert not refused


@pytest.mark.parametrize(
    ("name", "cause"),
    [("us_nga_egm96_15.tif", "no horizontal datum shift"), ("us_noaa_conus.tif", "not for the datums")],
)
def test_a_grid_for_something_else_is_refused(name, cause):
    with pytest.raises(ValueError, match=cause):
        tmerc.Transformer.from_crs(4277, 4326, shift=GRIDS / name)


def test_a_damaged_grid_is_refused_or_gives_small_shifts(tmp_path):
    whole, path = (GRIDS / "de_adv_BETA2007.tif").read_bytes(), tmp_path / "a.tif"
    seeded, refusals = np.random.default_rng(29), 0
    for _ in range(600):
        damaged = bytearray(whole[: seeded.integers(len(whole))] if seeded.random() < 0.1 else whole)
        damaged[seeded.integers(min(len(damaged), 1600))] = seeded.integers(256)
        path.write_bytes(damaged)
        try:
            lat, lon = tmerc.Transformer.from_crs(4314, 4258, shift=path).transform(51, 10)
        except ValueError:
            refusals += 1
            continue
        assert lat == np.inf or max(abs(lat - 51), abs(lon - 10)) <= 1
    assert refusals > 60


def test_a_pickle_holds_its_grid(tmp_path):
    path = Path(shutil.copy(GRIDS / "de_adv_BETA2007.tif", tmp_path))
    move = tmerc.Transformer.from_crs(4258, 31467, shift=path)
    held = pickle.dumps(move)
    path.unlink()
    assert pickle.loads(held).transform(51, 10) == move.transform(51, 10)


def tiff(path, nodes, metadata, *, size=None, raster_type=2):
    """A grid of 16-bit integers, with both samples of a node together, whose first node or corner is at 9° E, 52° N."""
    height, width = size or nodes.shape[:2]
    text, data = f"<GDALMetadata>{metadata}</GDALMetadata>\0".encode(), nodes.astype("<i2").tobytes()
    short, long, double = (3, "H"), (4, "I"), (12, "d")
    tags = [
        (256, long, [width]), (257, long, [height]), (258, short, [16, 16]), (259, short, [1]), (262, short, [1]),
        (273, long, [8]), (277, short, [2]), (278, long, [height]), (279, long, [len(data)]), (338, short, [0]),
        (339, short, [2, 2]), (33550, double, [1, 0.5, 0]), (33922, double, [0, 0, 0, 9, 52, 0]),
        (34735, short, [1, 1, 1, 3, 1024, 0, 1, 2, 1025, 0, 1, raster_type, 2048, 0, 1, 4314]), (42112, (2, "B"), text),
    ]
    entries = b""
    for tag, (kind, letter), values in tags:
        packed = struct.pack(f"<{len(values)}{letter}", *values)
        entries += struct.pack("<HHI", tag, kind, len(values))
        entries += packed.ljust(4, b"\0") if len(packed) <= 4 else struct.pack("<I", 8 + len(data))
        data += packed if len(packed) > 4 else b""
    path.write_bytes(b"II*\0" + struct.pack("<I", 8 + len(data)) + data + struct.pack("<H", len(tags)) + entries + bytes(4))
    return path


@pytest.mark.parametrize("raster_type", [1, 2])
def test_integers_with_a_scale_and_longitudes_to_the_west(tmp_path, raster_type):
    items = [
        ("DESCRIPTION", 0, "longitude_offset"), ("DESCRIPTION", 1, "latitude_offset"), ("positive_value", 0, "west"),
        ("SCALE", 0, 0.001), ("OFFSET", 0, 2), ("SCALE", 1, 0.002), ("OFFSET", 1, -1),
    ]
    metadata = "".join(f'<Item name="{name}" sample="{sample}" role="{name.lower()}">{value}</Item>' for name, sample, value in items)
    metadata += '<Item name="target_crs_epsg_code">4258</Item><Item name="TYPE">HORIZONTAL_OFFSET</Item>'
    seeded = np.random.default_rng(29)
    path = tiff(tmp_path / "own.tif", seeded.integers(-900, 900, (5, 4, 2)), metadata, raster_type=raster_type)
    lon, lat = seeded.uniform(9.6, 11.9, 50), seeded.uniform(50.1, 51.7, 50)
    found = tmerc.Transformer.from_crs(4314, 4258, always_xy=True, shift=path).transform(lon, lat)
    np.testing.assert_allclose(found, by_proj(str(path), [], lon, lat), rtol=0, atol=1e-9)


def test_the_limit_holds_for_the_size_after_unpacking(tmp_path):
    path = tiff(tmp_path / "vast.tif", np.zeros((2, 2, 2)), "", size=(20000, 20000))
    with pytest.raises(ValueError, match="once unpacked, it would pass the limit"):
        tmerc.Transformer.from_crs(4314, 4258, shift=path)
