"""Turns arrays of any shape and type into contiguous blocks of doubles."""

import itertools
import os
from collections.abc import Callable, Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from ._results import PointError

Array = NDArray[Any]
Errors = Literal["nan", "raise"]
# Takes the inputs, the outputs and the number of threads, and returns the number of points that failed.
Kernel = Callable[[list[Array], list[Array], int], int]

# The points that are converted at a time, and that a thread takes between two looks for Ctrl-C.
BLOCK = 1 << 18


def real(name: str, value: Any) -> Array:
    """The value as an array of real numbers, masked if it was, and not copied if it is one."""
    array = value if isinstance(value, np.ma.MaskedArray) else np.asarray(value)
    if array.dtype == object and not any(isinstance(item, (str, bytes)) for item in array.flat):
        array = value.to_numpy(dtype=float, na_value=np.nan) if hasattr(value, "to_numpy") else array.astype(float)
    if array.dtype.kind not in "fiu":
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
) -> list[Any]:
    """Broadcasts the inputs, and gives `count` results in doubles and then one of each type in `labels`."""
    if errors not in ("nan", "raise"):
        raise ValueError(f'errors must be "nan" or "raise", not {errors!r}')
    workers = _thread_count(threads)
    shape = np.broadcast_shapes(*(array.shape for array in inputs))
    results = [np.empty(shape) for _ in range(count)] if out is None else _checked(out, shape, count)
    results += [np.empty(shape, dtype) for dtype in labels]
    masks = [np.asarray(array.mask) for array in inputs if isinstance(array, np.ma.MaskedArray)]
    sources = [*map(np.asarray, inputs), *masks]
    access: list[Any] = [["readonly", "contig", "aligned"]] * len(sources)
    access += [["writeonly", "contig", "aligned"]] * len(results)
    blocks = np.nditer(
        [*sources, *map(np.asarray, results)],
        flags=["external_loop", "buffered", "grow_inner", "zerosize_ok", "copy_if_overlap"],
        op_flags=access,
        op_dtypes=[np.float64] * len(inputs) + [np.bool_] * len(masks) + [np.float64] * count + list(labels),
        order="C",
        casting="same_kind",
        buffersize=max(1, min(BLOCK, results[0].size)),
    )
    done, step = 0, BLOCK if masks else BLOCK * workers
    with blocks:
        for block in blocks:
            for start in range(0, len(block[0]), step):
                columns = [column[start : start + step] for column in block]
                given, made = columns[: len(inputs)], columns[len(sources) :]
                hidden = np.logical_or.reduce(columns[len(inputs) : len(sources)]) if masks else np.False_
                if masks:
                    given[0] = np.where(hidden, np.nan, given[0])
                if kernel(given, made, workers) and errors == "raise":
                    for first in np.flatnonzero(np.isnan(made[0]) & ~hidden)[:1]:
                        index = tuple(map(int, np.unravel_index(done + first, shape)))
                        raise PointError(index, cause([float(column[first]) for column in given]))
                done += len(given[0])
    if not shape and out is None:
        return [result.item() for result in results]
    return [_masked(result, masks) for result in results]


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
