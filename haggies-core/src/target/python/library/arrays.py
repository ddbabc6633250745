"""The arrays and the branches of generated Python."""

import functools as _functools
import sys as _sys

from functions import _Function, _numpy, _select, _Value


def _any_numpy(*values: _Value) -> bool:
    numpy = _sys.modules.get("numpy")
    return numpy is not None and any(isinstance(value, numpy.ndarray) for value in values)


def _elements(name: str, value: _Value, shape: "tuple[int, ...]", kind: str) -> _Value:
    """An input as nested lists of floats. Further axes of a NumPy array hold points, and so do arrays in a list."""
    if not shape:
        if isinstance(value, (list, tuple)):
            raise ValueError(f"{name} is a list, but should be a number or a NumPy array of points")
        return value * 1.0 if kind == "real" else value * 1.0 + 0j if kind == "complex" else value
    if _any_numpy(value):
        value = value.tolist() if value.ndim <= len(shape) else _numpy().asarray(value)
    if not hasattr(value, "__len__") or len(value) != shape[0]:
        raise ValueError(f"{name} should have {shape[0]} elements")
    return [_elements(f"{name}[{index}]", element, shape[1:], kind) for index, element in enumerate(value)]


def _filled(shape: "tuple[int, ...]", zero: complex) -> _Value:
    return [zero] * shape[0] if len(shape) == 1 else [_filled(shape[1:], zero) for _ in range(shape[0])]


def _result(nested: _Value, shape: "tuple[int, ...]", has_numpy: bool) -> _Value:
    """An output as nested lists, or as a NumPy array if an input was one. Its last axes then hold the points."""
    if "numpy" not in _sys.modules:
        return nested
    flat = nested
    for _ in shape[1:]:
        flat = [element for row in flat for element in row]
    numpy = _numpy()
    vectors = [element for element in flat if isinstance(element, numpy.ndarray)]
    if not vectors:
        return numpy.array(nested) if has_numpy else nested
    points = numpy.broadcast_shapes(*{vector.shape for vector in vectors})
    kind = numpy.result_type(*{vector.dtype for vector in vectors}, 0j if complex in map(type, flat) else 0.0)
    result = numpy.empty((len(flat), *points), kind)
    for index, element in enumerate(flat):
        result[index] = element
    return result.reshape(shape + points)


def _choose(condition: _Value, chosen: _Function, other: _Function) -> _Value:
    """Evaluates only the branches that some point takes."""
    if isinstance(condition, bool):
        return chosen() if condition else other()
    return _select(condition, _where_needed(condition, chosen), _where_needed(~condition, other))


def _where_needed(condition: _Value, value: _Function) -> _Value:
    return value() if (condition if isinstance(condition, bool) else condition.any()) else 0.0


def _quiet(function: _Function) -> _Function:
    """Arrays go through both branches of a condition, and NumPy must not warn of the one that is not taken."""

    @_functools.wraps(function)
    def apply(*prepared: _Value, **inputs: _Value) -> _Value:
        if "numpy" not in _sys.modules:
            return function(*prepared, **inputs)
        with _numpy().errstate(all="ignore"):
            return function(*prepared, **inputs)

    return apply
