"""No input reaches a panic: each gives what its numbers give one by one, or an error that is Python's own."""

import threading
from decimal import Decimal

import numpy as np
import polars
import pyarrow
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays

import tmerc

GRID = tmerc.Projection(scale=0.9996)
MOVE = tmerc.Transformer.from_crs(4326, 27700)
TYPES = ["f8", ">f8", "f4", "f2", "i1", ">i4", "u8", "g", "O", "?", "c16", "U3", "M8[s]"]


@st.composite
def laid_out(draw):
    shape = draw(arrays.array_shapes(min_dims=0, max_dims=3, min_side=0, max_side=4))
    array = np.arange(np.prod(shape, dtype=int)).reshape(shape).astype(draw(st.sampled_from(TYPES)))
    if array.dtype != object and draw(st.booleans()):
        array = np.frombuffer(b"\0" + array.tobytes(), array.dtype, offset=1).reshape(shape)
    steps = tuple(slice(None, None, draw(st.sampled_from([1, 2, -1]))) for _ in shape)
    array = np.asarray(array[steps])
    return draw(st.sampled_from([array, array.T, array.tolist(), np.broadcast_to(array, (2, *array.shape))]))


@pytest.mark.filterwarnings("ignore::tmerc.AreaWarning")
@settings(max_examples=1500, derandomize=True, database=None, deadline=None)
@given(laid_out(), laid_out(), st.booleans())
def test_any_shape_stride_and_type(first, second, is_twice):
    second = first if is_twice else second
    calls = [
        lambda a, b: GRID.forward(lat=a, lon=b)[0],
        lambda a, b: GRID.reverse(a, b)[0],
        lambda a, b: MOVE.transform(a, b)[0],
        lambda a, b: tmerc.utm.forward(lat=a, lon=b)[0],
        lambda a, b: tmerc.utm.reverse(a, b, 31, True)[0],
    ]
    for call in calls:
        try:
            found = np.asarray(call(first, second))
        except (TypeError, ValueError):
            continue
        one, other = np.asarray(first).astype(float), np.asarray(second).astype(float)
        # As pyproj does, a transformer pairs two arrays of one size in order.
        pairs = np.broadcast(one, other.reshape(one.shape) if call is calls[2] and one.size == other.size else other)
        assert found.shape == pairs.shape
        np.testing.assert_array_equal(found.ravel(), [call(float(a), float(b)) for a, b in pairs])
    try:
        assert GRID.forward_xy(first).shape == np.shape(first)
    except (TypeError, ValueError) as error:
        assert "points must" in str(error)


def test_no_rows():
    assert GRID.forward_xy(np.empty((0, 2))).shape == (0, 2)


def test_decimal_columns():
    values = [Decimal("52.5"), None]
    for column in values, polars.Series(values), pyarrow.array(values), pyarrow.chunked_array([values]):
        np.testing.assert_array_equal(GRID.forward(lat=column, lon=1).northing, [GRID.forward(lat=52.5, lon=1)[1], np.nan])


def test_threads_that_share_an_out_get_an_error():
    out, lat, errors = (np.empty(200_000), np.empty(200_000)), np.zeros(200_000), []

    def work():
        for _ in range(50):
            try:
                GRID.forward(lat=lat, lon=lat, out=out, threads=1)
            except BaseException as error:  # noqa: BLE001 - a panic is no Exception
                errors.append(error)

    threads = [threading.Thread(target=work) for _ in range(4)]
    [thread.start() for thread in threads]
    [thread.join() for thread in threads]
    assert errors and all(type(error) is ValueError and "of its own" in str(error) for error in errors)
