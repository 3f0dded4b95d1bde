"""Turns arrays of any shape and type into contiguous blocks of doubles."""

import decimal
import itertools
import math
import numbers
import os
import warnings
from collections.abc import Callable, Iterator, Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._results import AreaWarning, PointError

Array = NDArray[Any]
Errors = Literal["nan"] | Literal["raise"]  # noqa: PYI030 - stubtest takes it in no other form
# Takes the inputs, the outputs and the number of threads, and returns the number of points that failed. The inputs of a
# mesh are a row and a column, with two dimensions each.
Kernel = Callable[[list[Array], list[Array], int], int]

# The points that are converted at a time, and that a thread takes between two looks for Ctrl-C.
BLOCK = 1 << 18
# Shorter rows have too little in common to be taken as a mesh.
LEAST_ROW = 32
# The doubles in one of Linux's huge pages.
HUGE_PAGE = 1 << 18


def _number(name: str, item: Any) -> float:
    if isinstance(item, (numbers.Real, decimal.Decimal, np.bool_)):
        try:
            return float(item)
        except (OverflowError, ValueError):
            return math.nan
    # pandas has two marks of a missing value, and need not be installed.
    if item is None or type(item).__name__ in ("NAType", "NaTType"):
        return math.nan
    if hasattr(item, "__float__") and not isinstance(item, (numbers.Complex, str, bytes, np.ndarray)):
        return float(item)
    raise TypeError(f"{name} must hold real numbers, not {type(item).__name__}")


def real(name: str, value: Any, kinds: str = "fiu") -> Array:
    """The value as an array of real numbers, masked if it was, and not copied if it is one. What is missing is NaN."""
    array = value if isinstance(value, np.ma.MaskedArray) else np.asarray(value)
    if array.dtype == object:
        data = np.fromiter((_number(name, item) for item in np.asarray(array).flat), float).reshape(array.shape)
        if isinstance(array, np.ma.MaskedArray):
            return np.ma.MaskedArray(data, array.mask)  # type: ignore[no-untyped-call,unused-ignore]
        return data
    if array.dtype.kind not in kinds:
        raise TypeError(f"{name} must hold real numbers, not {array.dtype}")
    return array


def _thread_count(threads: int | None) -> int:
    if threads is None:
        return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if not isinstance(threads, (int, np.integer)) or threads < 1:
        raise ValueError(f"threads must be None or a whole number from 1 up, not {threads!r}")
    return min(int(threads), 1024)


def _checked(out: Sequence[Array], shape: tuple[int, ...], count: int) -> list[Array]:
    arrays = list(out)
    if len(arrays) != count or not all(isinstance(array, np.ndarray) for array in arrays):
        raise TypeError(f"out must be a sequence of {count} arrays")
    for array in arrays:
        if array.shape != shape or array.dtype.kind != "f" or array.dtype.itemsize != 8:
            raise ValueError(f"out must hold float64 arrays of shape {shape}, not {array.dtype} of {array.shape}")
        if not array.flags.writeable:
            raise ValueError("out holds an array that is read-only")
    repeats = any(0 in (step for step, size in zip(a.strides, a.shape, strict=True) if size > 1) for a in arrays)
    if (repeats and arrays[0].size) or any(np.shares_memory(*pair) for pair in itertools.combinations(arrays, 2)):
        raise ValueError("the arrays of out overlap, so one result would replace another")
    return arrays


def _empty(shape: tuple[int, ...], count: int) -> list[Array]:
    """Large arrays start on huge pages, or faults on the small pages at their ends would take a fifth of the time.

    Up to 32 MB they share one buffer: the allocator keeps that for the next call, where it would give two back.
    """
    size = math.prod(shape)
    if size < 2 * HUGE_PAGE:
        return [np.empty(shape) for _ in range(count)]
    stride = (size // HUGE_PAGE + 1) * HUGE_PAGE
    shared = count if count * stride < 15 * HUGE_PAGE else 1
    rooms: list[Array] = [np.empty(shared * stride + HUGE_PAGE) for _ in range(count // shared)]
    rooms = [room[-room.ctypes.data // room.itemsize % HUGE_PAGE :] for room in rooms]
    return [room[at * stride :][:size].reshape(shape) for room in rooms for at in range(shared)]


def _layout(array: Array) -> tuple[object, ...]:
    return array.ctypes.data, array.strides, array.itemsize


def _is_plain(array: Array, dtype: type) -> bool:
    return bool(array.dtype == dtype and array.flags.c_contiguous and array.flags.aligned)


def _column(array: Array, *, copy: bool) -> Array:
    return (array if _is_plain(array, np.float64) and not copy else np.array(array, np.float64, order="C")).reshape(-1)


def _mesh(views: list[Array], east: int) -> list[Array] | None:
    """The inputs as one row and one column, if every row has the same eastings or longitudes, and one of the other."""
    easts, norths = views[east], views[1 - east]
    if easts.ndim < 2 or easts.shape[-1] < LEAST_ROW or norths.strides[-1]:
        return None
    if any(step and size > 1 for step, size in zip(easts.strides[:-1], easts.shape[:-1], strict=True)):
        return None
    row = _column(easts[(0,) * (easts.ndim - 1)], copy=True).reshape(1, -1)
    column = _column(norths[..., 0], copy=True).reshape(-1, 1)
    return [column, row] if east else [row, column]


def _are_nan(given: list[Array]) -> Array:
    """For each point."""
    either: Array = np.isnan(given[0]) | np.isnan(given[1])
    return either.reshape(-1)


def _boxes(shape: tuple[int, ...], limit: int) -> Iterator[tuple[Any, ...]]:
    """Indices that cover the shape in C order, each with at most `limit` points."""
    if 0 in shape:
        return
    axis = next(axis for axis in range(len(shape) + 1) if math.prod(shape[axis:]) <= limit)
    if axis == 0:
        yield (...,)
        return
    step = limit // math.prod(shape[axis:])
    for outer in np.ndindex(*shape[: axis - 1]):
        for start in range(0, shape[axis - 1], step):
            yield (*outer, slice(start, start + step))


def project(
    kernel: Kernel,
    cause: Callable[[list[float]], str],
    inputs: list[Array],
    *,
    count: int,
    labels: Sequence[type] = (),
    errors: Errors,
    out: Sequence[Array] | None,
    threads: int | None,
    passes_nan: bool = False,
    mesh_east: int | None = None,
) -> list[Any]:
    """Broadcasts the inputs, and gives `count` results in doubles and then one of each type in `labels`.

    With `passes_nan`, a point that was NaN already raises nothing. If the kernel takes a mesh, `mesh_east` is the input
    that runs along its rows.
    """
    if errors not in ("nan", "raise"):
        raise ValueError(f'errors must be "nan" or "raise", not {errors!r}')
    workers = _thread_count(threads)
    shapes = {array.shape for array in inputs}
    shape = shapes.pop() if len(shapes) == 1 else np.broadcast_shapes(*(array.shape for array in inputs))
    results = _empty(shape, count) if out is None else _checked(out, shape, count)
    results += [np.empty(shape, dtype) for dtype in labels]
    masks = [np.asarray(array.mask) for array in inputs if isinstance(array, np.ma.MaskedArray)]
    targets = [np.asarray(result) for result in results]
    sources = [array if array.shape == shape else np.broadcast_to(array, shape) for array in map(np.asarray, inputs)]
    # One that is an output too is copied block by block. Any other overlap could be read after it is written.
    overlaps = [[one for one in targets if out is not None and np.may_share_memory(one, source)] for source in sources]
    for place, others in enumerate(overlaps):
        if any(_layout(other) != _layout(sources[place]) for other in others):
            sources[place] = np.broadcast_to(np.array(inputs[place], subok=False), shape)
    is_direct = not masks and out is None and all(_is_plain(source, np.float64) for source in sources)
    done = 0
    for box in _boxes(shape, BLOCK * workers if is_direct else BLOCK):
        parts = [source[box] for source in sources]
        mesh = None if mesh_east is None or masks else _mesh(parts, mesh_east)
        given = mesh or [_column(part, copy=bool(others)) for part, others in zip(parts, overlaps, strict=True)]
        views = [target[box] for target in targets]
        made = [
            view.reshape(-1) if _is_plain(view, view.dtype.type) else np.empty(view.size, view.dtype.type)
            for view in views
        ]
        hidden = np.zeros(len(given[0]) if masks else 1, bool)
        for mask in masks:
            hidden |= np.broadcast_to(mask, shape)[box].reshape(-1)
        if masks:
            given[0] = np.where(hidden, np.nan, given[0])
        if kernel(given, made, workers) and errors == "raise":
            excused = _are_nan(given) if passes_nan else hidden
            for first in np.flatnonzero(np.isnan(made[0]) & ~excused)[:1]:
                index = tuple(map(int, np.unravel_index(done + first, shape))) if shape else ()
                raise PointError(index, cause([float(column.flat[first]) for column in np.broadcast_arrays(*given)]))
        for view, column in zip(views, made, strict=True):
            if not _is_plain(view, view.dtype.type):
                view[...] = column.reshape(view.shape)
        done += len(made[0])
    if not shape and out is None:
        return [result.item() for result in results]
    return [_masked(result, masks) for result in results]


def through(
    mapping: _native.Mapping, reverse: bool, inputs: list[Array], *,
    count: int = 2, errors: Errors, as_given: bool, like_pyproj: bool = False,
    out: Sequence[Array] | None = None, threads: int | None = None, depth: int = 3,
) -> list[Any]:
    """Projects, and gives the warnings of this call to the caller `depth` frames up.

    With `like_pyproj`, NaN stays NaN and raises nothing, and a point that fails is infinite.
    """
    tally = _native.Tally(bool(as_given))

    def kernel(given: list[Array], made: list[Array], workers: int) -> int:
        if given[0].ndim == 2:
            failed = mapping.mesh(reverse, [axis.reshape(-1) for axis in given], made, workers, tally)
        else:
            failed = mapping.block(reverse, given, made, workers, tally)
        if failed and like_pyproj and errors == "nan":
            where = np.isnan(made[0]) & ~_are_nan(given)
            made[0][where] = made[1][where] = np.inf
        return failed

    results = project(
        kernel,
        lambda point: mapping.cause(reverse, point, bool(as_given)),
        inputs,
        count=count,
        errors=errors,
        out=out,
        threads=threads,
        passes_nan=like_pyproj,
        mesh_east=mapping.east_input(reverse) if count == 2 else None,
    )
    for message in mapping.finish(reverse, tally):
        warnings.warn(message, AreaWarning, stacklevel=depth)
    return results


def _masked(result: Array, masks: list[Array]) -> Array:
    if not masks and not isinstance(result, np.ma.MaskedArray):
        return result
    mask = np.zeros(result.shape, bool)
    for one in masks:
        mask |= one
    masked = result if isinstance(result, np.ma.MaskedArray) else result.view(np.ma.MaskedArray)
    masked.mask = mask
    masked.fill_value = np.nan if result.dtype.kind == "f" else 0
    return masked
