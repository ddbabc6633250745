"""Turns the arguments of a call into columns of doubles, by NumPy's rules of broadcasting."""

from collections.abc import Sized
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._program import Pattern


def unpack(pattern: Pattern, value: Any, slots: list[Any]) -> None:
    if isinstance(pattern, int):
        slots[pattern] = value
    elif isinstance(pattern, dict):
        array = np.asanyarray(value) if isinstance(value, list | tuple) and _has_rows(pattern) else value
        for subscript, slot in pattern.items():
            slots[slot] = value if subscript is ... else array[subscript]
    else:
        parts = value if isinstance(value, Sized) else list(value)
        if len(parts) != len(pattern):
            raise ValueError(f"an argument has {len(parts)} parts, where {len(pattern)} are expected")
        for inner, part in zip(pattern, parts, strict=True):  # type: ignore[call-overload]
            unpack(inner, part, slots)


def _has_rows(pattern: dict[Any, int]) -> bool:
    return any(isinstance(subscript, tuple) for subscript in pattern)


def numbers(value: Any, name: str) -> NDArray[Any]:
    """An array of real or complex numbers, of any precision."""
    if isinstance(value, np.ndarray) and type(value) is not np.ndarray and np.ma.is_masked(value):
        raise TypeError(f"`{name}` has masked values; fill them, with NaN for instance")
    array = np.asarray(value)
    if array.dtype.kind in "fciub":
        return array
    # NumPy would take None for NaN, and read numbers from text.
    if array.dtype.kind == "O" and not any(entry is None or isinstance(entry, str | bytes) for entry in array.flat):
        for kind in (np.float64, np.complex128):
            with suppress(TypeError):
                return array.astype(kind)
    raise TypeError(f"`{name}` must be a number or an array of numbers, not {value!r}")


def common_shape(read: list[NDArray[Any]], unread: list[Any]) -> tuple[int, ...]:
    """Arrays that are never read count too where they fit, so that a constant has a value for each point."""
    shapes = {array.shape for array in read}
    shape = shapes.pop() if len(shapes) == 1 else np.broadcast_shapes(*shapes)
    for value in unread:
        with suppress(ValueError):
            shape = np.broadcast_shapes(shape, np.shape(value))
    return shape


def column(array: NDArray[Any], shape: tuple[int, ...], is_complex: bool) -> NDArray[np.float64]:
    """The reals of one point or of all, without a copy where they already lie in a row."""
    if array.size != 1 and array.shape != shape:
        array = np.broadcast_to(array, shape)
    flat = np.ascontiguousarray(array, np.complex128 if is_complex else np.float64).reshape(-1)
    return (flat if flat.flags.aligned else flat.copy()).view(np.float64)
