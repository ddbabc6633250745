"""Tells what an object of SymPy or SymEngine is, without importing either."""

import importlib.util
import numbers
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any, TypeAlias, TypeVar

# An expression of SymPy or SymEngine, or a Python number.
Node: TypeAlias = Any

_Fact = TypeVar("_Fact")
_MATRICES = frozenset({"MatrixBase", "NDimArray", "ndarray"})


def per_class(function: Callable[[type], _Fact]) -> Callable[[type], _Fact]:
    """`functools.cache`, in a form that type checkers accept for classes."""
    return cache(function)


@per_class
def classes(kind: type) -> tuple[str, ...]:
    """The names of a class and its bases. Those that a user has chosen are left out, since they mean nothing here."""
    ours = ("sympy.", "symengine.", "builtins", "numpy", "fractions", "decimal")
    names = tuple(base.__name__ for base in kind.__mro__ if (base.__module__ or "").startswith(ours))
    if "AppliedUndef" in names:
        return ("AppliedUndef", "Basic")
    return ("int",) if issubclass(kind, numbers.Integral) and {"Basic", "bool"}.isdisjoint(names) else names


def is_a(node: Node, *names: str) -> bool:
    own = classes(type(node))
    return any(name in own for name in names)


@per_class
def is_symengine(kind: type) -> bool:
    return any((base.__module__ or "").startswith("symengine.") for base in kind.__mro__)


@cache
def _has_sympy() -> bool:
    return importlib.util.find_spec("sympy") is not None


def in_sympy(node: Node) -> Node:
    """The same expression in SymPy, if that is installed."""
    return node._sympy_() if is_symengine(type(node)) and _has_sympy() else node


def key(node: Node) -> str:
    """What an argument goes by. As in `sympy.lambdify`, symbols of one name are one, unless they are dummies."""
    if is_a(node, "Dummy"):
        return f"{node.name}#{node.dummy_index}"
    return node.name if is_a(node, "Symbol") else str(in_sympy(node))


def is_sequence(node: Node) -> bool:
    return is_a(node, "list", "tuple", "Tuple")


def as_array(node: Node) -> tuple[tuple[int, ...], list[Node]] | None:
    """The shape and the entries, row by row, if it is a matrix or an array."""
    if _MATRICES.isdisjoint(classes(type(node))):
        if not is_a(node, "MatrixExpr"):
            return None
        node = node.as_explicit()
    shape = tuple(map(int, node.shape))
    return shape, list(flatten(node.tolist())) if shape else [node[()]]


def flatten(nest: Node) -> Iterator[Node]:
    if is_sequence(nest):
        for part in nest:
            yield from flatten(part)
    else:
        yield nest
