"""Rasters and wide batches, which take shortcuts, against their points one by one."""

import warnings

import numpy as np
import pytest

import tmerc


def told(call, *given, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        found = np.array(call(*given, **options))
    return found, [str(warning.message) for warning in caught]


def assert_as_spelled_out(call, easts, norths, **options):
    row, column = np.asarray(easts), np.asarray(norths)[:, np.newaxis]
    expected = told(call, *np.meshgrid(easts, norths), **options)
    for given in (row, column), np.meshgrid(easts, norths, copy=False):
        found = told(call, *given, **options)
        np.testing.assert_array_equal(found[0], expected[0])
        assert found[1] == expected[1]
    return expected[1]


@pytest.mark.parametrize(
    ("easts", "norths", "warning"),
    [
        ((4e5, 6e5), (5.9e6, 5.7e6), None),
        ((-3e5, 1.3e6), (6.4e6, 7.9e6), "far outside"),
        # Only the middle of the top row is far.
        ((4.6e5, 5.4e5), (9.5e6, 9.63e6), "far outside"),
        ((5.7e6, 5.9e6), (4e5, 6e5), "swapping"),
        ((33.4e6, 33.6e6), (5.7e6, 5.9e6), "zone prefix"),
        ((12, 18), (40, 60), "degrees"),
    ],
)
def test_a_raster_in_reverse(easts, norths, warning):
    said = assert_as_spelled_out(tmerc.Projection(32633).reverse, np.linspace(*easts, 131), np.linspace(*norths, 150))
    assert any(warning in one for one in said) if warning else not said


def test_a_raster_forward_with_holes_and_other_types():
    zone, lons, lats = tmerc.Projection(32633), np.linspace(9, 21, 67, dtype="f4")[::-1], np.arange(40, 92)
    lons[5] = np.nan
    assert_as_spelled_out(lambda lon, lat, **more: zone.forward(lat=lat, lon=lon, **more), lons, lats, threads=2)
    with pytest.raises(tmerc.PointError) as caught:
        zone.forward(lat=lats[:, np.newaxis], lon=lons[6:], errors="raise", as_given=True)
    assert caught.value.index == (51, 0) and "91" in str(caught.value)


def test_a_long_raster_goes_into_out():
    zone, easts, norths = tmerc.Projection(32633), np.linspace(4e5, 6e5, 700), np.linspace(5e6, 6e6, 800)
    out = np.empty((800, 700)), np.empty((800, 700), order="F")
    zone.reverse(easts, norths[:, np.newaxis], out=out)
    np.testing.assert_array_equal(out, zone.reverse(*np.meshgrid(easts, norths)))


@pytest.mark.parametrize(
    ("source", "target", "easts", "norths"),
    [
        (32633, 4326, (4e5, 6e5), (5.9e6, 5.7e6)),
        (4326, 32633, (3, 27), (40, 91)),
        (3857, 32633, (1e6, 3e6), (5e6, 8e6)),
        (32611, 26711, (2e5, 8e5), (2e6, 8e6)),
        (4326, 23030, (-10, 4), (30, 64)),
    ],
)
def test_a_raster_through_a_transformer(source, target, easts, norths):
    move = tmerc.Transformer.from_crs(source, target, always_xy=True)
    easts, norths = np.linspace(*easts, 90), np.linspace(*norths, 110)
    assert_as_spelled_out(move.transform, easts, norths)
    notes = move.notes
    told(move.transform, *np.meshgrid(easts, norths))
    assert move.notes == notes


@pytest.mark.parametrize(
    ("code", "reverse", "first", "second", "strays"),
    [
        (25833, False, (58, 71), (4.5, 31), [(15, 60), (np.nan, 10), (60, 9999)]),
        (25833, True, (-8e4, 1.1e6), (6.4e6, 7.9e6), [(6.6e6, 5e5), (33.5e6, 6.6e6), (15, 60), (np.inf, 0)]),
        (31467, True, (2.9e6, 4.1e6), (5.2e6, 6.1e6), [(5e5, 5.5e6), (5.5e6, 3.5e6), (9.5e6, 5.5e6)]),
    ],
)
def test_a_wide_batch_is_judged_as_its_points_are(code, reverse, first, second, strays):
    grid, seeded = tmerc.Projection(code, shift="none"), np.random.default_rng(33)
    call = grid.reverse if reverse else lambda lat, lon: grid.forward(lat=lat, lon=lon)
    given = np.array([seeded.uniform(*first, 300), seeded.uniform(*second, 300)])
    singly = [told(call, *point) for point in given.T.tolist()]
    far = sum(bool(said) for _, said in singly)
    for stray in [given[:, 0][:0], *strays]:
        found, said = told(call, *np.column_stack([given, stray]) if len(stray) else given)
        alone, own = told(call, *map(float, stray)) if len(stray) else (found[:, -1], [])
        np.testing.assert_array_equal(found[:, :300].T, [point for point, _ in singly])
        np.testing.assert_array_equal(found[:, -1], alone)
        is_far = any("far outside" in one for one in own)
        assert far > 20 and said[-1].startswith(f"{far + is_far} points are far outside")
        assert said[:-1] == ([] if is_far else own)


def test_the_shifts_of_a_batch_are_counted_point_by_point():
    move, seeded = tmerc.Transformer.from_crs(4326, 26711, always_xy=True), np.random.default_rng(33)
    lon, lat = seeded.uniform(-120, -114, 700), seeded.uniform(10, 80, 700)
    lat[::50] = np.nan
    found, _ = told(move.transform, lon, lat)
    notes, counts = "\n".join(move.notes), {}
    for point, together in zip(zip(lon.tolist(), lat.tolist(), strict=True), found.T, strict=True):
        np.testing.assert_array_equal(told(move.transform, *point)[0], together)
        if np.isfinite(together[0]):
            counts[move.operation] = counts.get(move.operation, 0) + 1
    assert len(counts) > 3
    for operation, count in counts.items():
        assert f"the datum shift for {count} point{'s' * (count > 1)} is {operation}" in notes
