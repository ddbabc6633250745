"""Turns the arguments and the expressions of `lambdify` into text, and into the plan of a call."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import product
from typing import Any, NamedTuple, TypeAlias

from ._native import Error
from ._nodes import Node, as_array, is_a, is_sequence, key
from ._translate import Translator, shown

# How an argument is unpacked: it fills a slot, it has parts, or its elements at these subscripts fill slots.
Pattern: TypeAlias = "int | list[Pattern] | dict[Any, int]"
# The nesting of the results: the index of a block, or a list, tuple or dictionary of layouts.
Layout: TypeAlias = Any

_ARRAYS = ("MatrixSymbol", "IndexedBase", "DeferredVector", "ArraySymbol")


class Block(NamedTuple):
    """Results that become one number or one array."""

    first: int
    shape: tuple[int, ...]
    is_boolean: bool = False


@dataclass(frozen=True)
class Program:
    """It holds nothing of SymPy's but the keys of dictionaries, so it can be unpickled without."""

    statements: list[str]
    # The names of the inputs and of the results in the statements.
    slots: list[str]
    results: list[str]
    # The statements read this many of the slots; the others follow.
    slots_read: int
    arguments: list[Pattern]
    parameters: list[str]
    blocks: list[Block]
    layout: Layout
    # The names of all that an argument stands for, by its key. An element that is never read has none.
    variables: dict[str, list[str | None]]
    # Those of the first argument that has parts, or else all.
    unknowns: list[str | None]

    def text(self) -> str:
        return "\n".join([f"input {name};" for name in self.slots[: self.slots_read]] + self.statements)

    def names_of(self, arguments: Node) -> list[str | None]:
        parts = parts_of(arguments)
        if parts is not None:
            return [name for part in parts for name in self.names_of(part)]
        own = key(arguments)
        if own in self.variables:
            return self.variables[own]
        if own.endswith("]") and own.partition("[")[0] in self.variables:
            return [None]
        raise Error(f"{shown(arguments)} is not among the arguments")

    def jacobian(self, variables: list[str | None]) -> "Program":
        stem = "derivative"
        while any(name.startswith(stem) for name in self.slots + self.results):
            stem += "_"
        read = set(self.slots[: self.slots_read])
        pairs = list(product(self.results, variables))
        results = [f"{stem}{index}" for index in range(len(pairs))]
        statements = [
            f"{name} = {f'diff({result}, {variable})' if variable in read else 0};"
            for name, (result, variable) in zip(results, pairs, strict=True)
        ]
        is_scalar = self.layout == 0 and not self.blocks[0].shape
        block = Block(0, (len(variables),) if is_scalar else (len(self.results), len(variables)))
        return replace(self, statements=self.statements + statements, results=results, blocks=[block], layout=0)


def parts_of(arguments: Node) -> list[Node] | None:
    """What a nest of arguments holds, or `None` for a single one."""
    if isinstance(arguments, set | frozenset):
        raise TypeError("a set of arguments has no order; give a list")
    if isinstance(arguments, str):
        names = arguments.replace(",", " ").split()
        return None if names == [arguments] else names
    if is_a(arguments, *_ARRAYS):
        return None
    array = as_array(arguments)
    if array:
        return list(arguments.tolist()) if is_a(arguments, "ndarray", "NDimArray") else array[1]
    return list(arguments) if is_sequence(arguments) or isinstance(arguments, Iterable) else None


@dataclass
class _Argument:
    node: Node
    # The slot of the argument as a whole, and those of its elements.
    slot: int | None = None
    elements: dict[tuple[int, ...], int] = field(default_factory=dict)


_Nest: TypeAlias = "_Argument | list[_Nest]"


class _Builder(Translator):
    def __init__(self) -> None:
        super().__init__()
        self.slots: list[str] = []
        self.arguments: dict[str, _Argument] = {}
        self.roots: list[Node] = []
        self.blocks: list[Block] = []

    def new_slot(self, name: str) -> int:
        self.slots.append(self.fresh(name))
        return len(self.slots) - 1

    def declare(self, node: Node) -> _Nest:
        parts = parts_of(node)
        if parts is not None:
            return [self.declare(part) for part in parts]
        if not is_a(node, "str", "Basic") or is_a(node, "Number"):
            raise TypeError(f"{shown(node)} cannot be an argument")
        argument = _Argument(node)
        if self.arguments.setdefault(key(node), argument) is not argument:
            raise Error(f"the argument {shown(node)} is given twice")
        if not is_a(node, "str", "Symbol", *_ARRAYS):
            argument.slot = self.new_slot(key(node))
            self.stand_for(node, self.slots[-1])
        return argument

    def symbol(self, node: Node) -> str:
        argument = self.arguments.get(key(node))
        if argument is None:
            # An element of a DeferredVector is a symbol.
            if (element := re.fullmatch(r"(.+)\[(\d+)\]", node.name)) and element[1] in self.arguments:
                return self.element(element[1], (int(element[2]),))
            raise Error(f"{shown(node)} occurs in the expressions, but is not among the arguments")
        return self.slots[self.slot_of(argument)]

    def slot_of(self, argument: _Argument) -> int:
        if argument.slot is None:
            argument.slot = self.new_slot(key(argument.node).partition("#")[0])
        return argument.slot

    def element(self, array: Node, subscripts: tuple[int, ...]) -> str:
        text = _element_key(key(array), subscripts)
        if text in self.arguments:
            return self.slots[self.slot_of(self.arguments[text])]
        argument = self.arguments.get(key(array))
        if argument is None:
            raise Error(f"`{text}` occurs in the expressions, but is not among the arguments")
        if subscripts not in argument.elements:
            argument.elements[subscripts] = self.new_slot(text)
        return self.slots[argument.elements[subscripts]]

    def lay_out(self, node: Node) -> Layout:
        if isinstance(node, Mapping) or is_a(node, "Dict"):
            return {label: self.lay_out(part) for label, part in node.items()}
        if is_sequence(node):
            parts = [self.lay_out(part) for part in node]
            return parts if isinstance(node, list) else tuple(parts)
        if isinstance(node, str):
            from sympy import Symbol, sympify

            names = {name: Symbol(name) for name in self.arguments if name.isidentifier()}
            return self.lay_out(sympify(node, locals=names))
        shape, entries = as_array(node) or ((), [node])
        is_boolean = bool(entries) and all(map(_is_boolean, entries))
        self.blocks.append(Block(len(self.roots), shape, is_boolean))
        self.roots += entries
        return len(self.blocks) - 1

    def pattern(self, nest: _Nest) -> Pattern:
        if isinstance(nest, list):
            return [self.pattern(part) for part in nest]
        if not nest.elements and not is_a(nest.node, *_ARRAYS):
            return self.slot_of(nest)
        whole: dict[Any, int] = {} if nest.slot is None else {...: nest.slot}
        return whole | {at[0] if len(at) == 1 else at: slot for at, slot in nest.elements.items()}

    def names(self, nest: _Nest) -> list[str | None]:
        if isinstance(nest, list):
            return [name for part in nest for name in self.names(part)]
        if nest.slot is not None:
            return [self.slots[nest.slot]]
        shape = known_shape(nest.node) or [max(extent) + 1 for extent in zip(*nest.elements, strict=False)] or [0]
        slots = map(nest.elements.get, product(*map(range, shape)))
        return [None if slot is None else self.slots[slot] for slot in slots]


def known_shape(array: Node) -> list[int]:
    shape = getattr(array, "shape", None) or ()
    return list(map(int, shape)) if all(length.is_Integer for length in shape) else []


def _element_key(array: str, subscripts: tuple[int, ...]) -> str:
    return f"{array}[{', '.join(map(str, subscripts))}]"


def _is_boolean(node: Node) -> bool:
    return is_a(node, "bool", "Boolean") and not is_a(node, "Symbol")


def build(args: Node, expressions: Node) -> Program:
    builder = _Builder()
    parts = parts_of(args)
    nests = [builder.declare(part) for part in ([args] if parts is None else parts)]
    layout = builder.lay_out(expressions)
    texts = builder.translate(builder.roots)
    slots_read = len(builder.slots)
    patterns = [builder.pattern(nest) for nest in nests]
    results = [builder.fresh("result") for _ in texts]
    statements = builder.statements + [f"{name} = {text};" for name, text in zip(results, texts, strict=True)]

    variables: dict[str, list[str | None]] = {}
    for own, argument in builder.arguments.items():
        variables |= {_element_key(own, at): [builder.slots[slot]] for at, slot in argument.elements.items()}
        variables[own] = builder.names(argument)
    with_parts = [nest for nest, pattern in zip(nests, patterns, strict=True) if not isinstance(pattern, int)]
    unknowns = builder.names(with_parts[0] if with_parts else nests)
    parameters = ["" if isinstance(nest, list) else key(nest.node) for nest in nests]
    return Program(
        statements,
        builder.slots,
        results,
        slots_read,
        patterns,
        parameters,
        builder.blocks,
        layout,
        variables,
        unknowns,
    )
