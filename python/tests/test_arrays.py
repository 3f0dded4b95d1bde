import multiprocessing
import pickle
import signal
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest
import shapely

import tmerc

ZONE = tmerc.Projection(32633)
LAT, LON = np.arange(40.0, 52.0).reshape(3, 4), np.array([12.0, 14, 16, 18])
EACH = np.array([[ZONE.forward(lat=float(a), lon=float(b)) for a, b in zip(row, LON, strict=True)] for row in LAT])


def assert_same(found, expected):
    np.testing.assert_allclose(found, expected, rtol=0, atol=4e-9)


@pytest.mark.parametrize("dtype", ["f2", "f4", ">f8", "g", "i1", ">u2", "i8", object])
@pytest.mark.parametrize("order", "CF")
def test_any_real_array_is_computed_in_doubles(dtype, order):
    found = ZONE.forward(lat=LAT.astype(dtype, order=order)[::-1], lon=LON.tolist())
    assert found.easting.dtype == np.float64
    assert_same(np.stack(found, -1), EACH[::-1])


@pytest.mark.parametrize("kind", [int, float, np.float64, np.float32, np.int16, np.array])
def test_one_point_has_the_bits_of_an_array(kind):
    assert list(ZONE.forward(lat=kind(40), lon=kind(12))) == [column[0] for column in ZONE.forward(lat=[40], lon=[12])]
    assert list(ZONE.reverse(kind(30_000), kind(9))) == [column[0] for column in ZONE.reverse([30_000], [9])]
    point = tmerc.utm.forward(lat=kind(-40), lon=kind(12))
    assert list(point) == [column[0] for column in tmerc.utm.forward(lat=[-40], lon=[12])]
    assert [type(value) for value in point] == [float, float, int, bool]


def test_scalars_give_floats_and_empty_arrays_stay_empty():
    assert [type(value) for value in ZONE.forward(lat=np.float32(40), lon=12, factors=True)] == [float] * 4
    assert ZONE.forward(lat=np.empty((0, 3)), lon=15).easting.shape == (0, 3)


@pytest.mark.parametrize("bad", ["52", [1j], True, np.array(["52", 1], object)])
def test_what_is_no_real_number_is_refused(bad):
    with pytest.raises(TypeError, match="lat must hold real numbers"):
        ZONE.forward(lat=bad, lon=15)


def test_masked_and_missing_points_are_no_numbers():
    found = ZONE.forward(lat=np.ma.array([40.0, 41.0], mask=[0, 1]), lon=12, errors="raise")
    assert found.easting.mask.tolist() == [False, True] and np.isnan(found.easting.data[1])
    assert np.isnan(ZONE.forward(lat=np.ma.masked, lon=12).easting)
    assert_same(ZONE.forward(lat=pd.Series([40, None], dtype="Int64"), lon=12).easting, [EACH[0, 0, 0], np.nan])


def test_out_may_be_the_input_but_not_overlap_itself():
    lat, lon = LAT[0].copy(), LON.copy()
    assert ZONE.forward(lat=lat, lon=lon, out=(lon, lat)).easting is lon
    assert_same(np.stack([lon, lat], -1), EACH[0])
    shifted = np.concatenate([np.full(300_000, 40.0), np.full(300_000, 44.0)])
    found = ZONE.forward(lat=shifted[:-1], lon=12, out=(shifted[1:], np.empty(599_999)))
    assert_same(found.easting[[0, 299_999, -1]], EACH[[0, 0, 1], 0, 0])
    for out in [(lat, lat), (lat, lon.astype("f4")), (lat, lon[:2])]:
        with pytest.raises(ValueError, match="out"):
            ZONE.forward(lat=LAT[0], lon=LON, out=out)


def test_a_bad_point_is_named():
    lat = np.full((700, 1000), 40, "f4")
    lat[650, 7] = 91
    assert np.isnan(ZONE.forward(lat=lat, lon=15).northing).sum() == 1
    with pytest.raises(tmerc.PointError, match=r"\(650, 7\): latitude 91") as caught:
        ZONE.forward(lat=lat, lon=15, errors="raise")
    assert pickle.loads(pickle.dumps(caught.value)).index == (650, 7)


def test_shapely():
    line = shapely.LineString(np.stack([LON, LAT[0]], -1))
    projected = shapely.transform(line, ZONE.forward_xy)
    assert_same(shapely.get_coordinates(projected), EACH[0])
    assert shapely.transform(projected, ZONE.reverse_xy).equals_exact(line, 1e-12)


def test_conversion_goes_in_blocks():
    lat = np.full(10_000_000, 40, "f4")
    tracemalloc.start()
    ZONE.forward(lat=lat, lon=lat[::-1] / 3)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak - (16 + 4) * lat.size < 50e6


def large(projection):
    return projection.forward(lat=np.full(600_000, 40.0), lon=12).easting[-1]


def test_threads_pickles_and_forks():
    with pytest.raises(AttributeError):
        ZONE._mapping = None
    with ThreadPoolExecutor(4) as threads:
        assert_same(list(threads.map(large, [ZONE] * 4)), EACH[0, 0, 0])
    by_keyword = tmerc.Projection(central_meridian=15, scale=0.9996, false_easting=500e3)
    with multiprocessing.get_context("fork").Pool(2) as children:
        assert_same(children.map_async(large, [ZONE, by_keyword]).get(60), EACH[0, 0, 0])


def test_a_signal_stops_a_long_call():
    out = np.zeros((2, 8_000_000))
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_REAL, 0.05)
    with pytest.raises(KeyboardInterrupt):
        tmerc.Projection(scale=1).forward(lat=np.broadcast_to(1.0, 8_000_000), lon=86, out=out, threads=1)
    signal.signal(signal.SIGALRM, previous)
    assert out[0, -1] == 0
