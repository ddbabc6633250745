"""`generate`: source code in any target."""

import os
import re
from collections.abc import Mapping
from itertools import product
from pathlib import Path
from typing import Any

from . import _job, _native
from ._job import Listener
from ._native import Error
from ._nodes import Node, as_array, flatten, is_a, is_sequence, key
from ._program import known_shape, parts_of
from ._spelling import Compound, call
from ._translate import Translator, shown

# The options that list inputs.
_OF_INPUTS = ("complex", "real", "parameters", "jacobian")


class Code(str):
    """Generated source code."""

    header: str | None
    """The header that goes with built-in C."""
    companion: str | None
    """The C file that goes with native Fortran."""
    operations_before: int
    """The operations of the input as written."""
    operations_after: int
    """The operations of this code."""


class _Writer(Translator):
    """Every symbol is an input, unless it has been assigned."""

    def __init__(self) -> None:
        super().__init__()
        self.names: dict[str, str] = {}
        # The shape of each input.
        self.inputs: dict[str, list[int]] = {}
        # In the order of their first assignment.
        self.assigned: dict[str, None] = {}

    def name_of(self, node: Node) -> str:
        own = key(node)
        if own not in self.names:
            self.names[own] = self.fresh(own.partition("#")[0])
        return self.names[own]

    def declare(self, node: Node) -> None:
        is_plain = is_a(node, "str", "Symbol", "MatrixSymbol", "IndexedBase")
        self.inputs[self.name_of(node)] = known_shape(node) if is_plain else []
        if not is_plain:
            self.stand_for(node, self.name_of(node))

    def symbol(self, node: Node) -> str:
        name = self.name_of(node)
        if name not in self.assigned:
            self.inputs.setdefault(name, [])
        return name

    def element(self, array: Node, subscripts: tuple[int, ...]) -> str:
        name = self.name_of(array)
        if name not in self.assigned:
            shape = self.inputs.get(name) or known_shape(array) or [0] * len(subscripts)
            if min(subscripts) < 0 or len(shape) != len(subscripts):
                raise Error(f"{shown(array)} has no element {list(subscripts)}")
            self.inputs[name] = [max(length, at + 1) for length, at in zip(shape, subscripts, strict=True)]
        return _subscripted(name, subscripts)

    def unknown_call(self, node: Node) -> Compound | None:
        return call(node.name, node.args) if node.args else None

    def assign(self, left: Node, right: Node) -> None:
        shape, entries = _shaped(right)
        texts = self.translate(entries)
        is_element = is_a(left, "Indexed", "MatrixElement")
        if not is_element and not is_a(left, "str", "Symbol", "MatrixSymbol", "IndexedBase"):
            raise TypeError(f"{shown(left)} cannot be assigned")
        name = self.name_of(left.args[0] if is_element else left)
        start = tuple(map(int, left.args[1:])) if is_element else ()
        # An entry may read the array that is being replaced.
        if shape and (name in self.assigned or name in self.inputs):
            temporaries = [self.fresh("entry") for _ in texts]
            self.statements += [f"{temporary} = {text};" for temporary, text in zip(temporaries, texts, strict=True)]
            texts = temporaries
        for at, text in zip(product(*map(range, shape)), texts, strict=True):
            self.statements.append(f"{_subscripted(name, start + at)} = {text};")
        self.assigned[name] = None


def _subscripted(name: str, subscripts: Any) -> str:
    return name + "".join(f"[{subscript}]" for subscript in subscripts)


def _shaped(node: Node) -> tuple[tuple[int, ...], list[Node]]:
    if not is_sequence(node):
        return as_array(node) or ((), [node])
    parts = [_shaped(part) for part in node]
    if len({shape for shape, _ in parts}) != 1:
        raise Error("a list is an array, so its parts must have one shape; a dictionary gives several outputs")
    return (len(parts), *parts[0][0]), [entry for _, entries in parts for entry in entries]


def _assignments(expressions: Node) -> list[tuple[Node, Node]]:
    if isinstance(expressions, Mapping) or is_a(expressions, "Dict"):
        return list(expressions.items())
    listed = list(expressions.args) if is_a(expressions, "CodeBlock") else list(flatten(expressions))
    if listed and all(is_a(entry, "Equality", "Assignment") for entry in listed):
        return [entry.args for entry in listed]
    return [("value", expressions)]


def _natural(name: str) -> list[tuple[str, int]]:
    return [(letters, int(digits or -1)) for letters, digits in re.findall(r"(\D+)(\d*)", name)]


def _written(expressions: Node, args: Node, options: dict[str, Any]) -> str:
    """The expression file. It puts the names that the inputs and outputs have there into `options`."""
    writer = _Writer()
    for argument in _leaves(args):
        writer.declare(argument)
    given = list(writer.inputs)
    assignments = _assignments(expressions)
    for left, _ in assignments:
        writer.name_of(left.args[0] if is_a(left, "Indexed", "MatrixElement") else left)
    for left, right in assignments:
        writer.assign(left, right)
    for option in _OF_INPUTS:
        if options.get(option) is not None:
            options[option] = [writer.name_of(node) for node in _leaves(options[option])]
    wanted = options.get("outputs")
    options["outputs"] = (
        [writer.names.get(key(it), key(it)) for it in _leaves(wanted)] if wanted else [*writer.assigned]
    )
    options["syntax"] = "form"
    order = given + sorted(writer.inputs.keys() - given, key=_natural)
    declarations = [f"input {_subscripted(name, writer.inputs[name])};" for name in order]
    return "\n".join(declarations + writer.statements)


def _leaves(nest: Node) -> list[Node]:
    parts = parts_of(nest)
    return [nest] if parts is None else [leaf for part in parts for leaf in _leaves(part)]


def _source(name: str, file: str | os.PathLike[str] | None, text: str | None) -> tuple[str, str] | Path | None:
    if file is not None and text is not None:
        raise TypeError(f"give `{name}` or `{name}_text`, not both")
    return (f"<{name}>", text) if text is not None else None if file is None else Path(file)


def generate(
    expressions: Node,
    emit: str | None = None,
    *,
    args: Node = (),
    config: str | os.PathLike[str] | None = None,
    config_text: str | None = None,
    template: str | os.PathLike[str] | None = None,
    template_text: str | None = None,
    progress: Listener = None,
    **options: object,
) -> Code:
    """Returns optimised source code in the language `emit`: rust, c, fortran or python.

    `expressions` is the text of an expression file, a `pathlib.Path` or a list of them, or it comes from SymPy or
    SymEngine: a dictionary of outputs, a list of `Eq` or `Assignment`, or one expression, matrix or list, whose output
    is `value`. For these, `args` puts inputs first in the interface, and may hold `f(t)` and derivatives.

    The `options` are those of the command, with `_` for `-`. `progress` is as for `lambdify`.
    """
    sources = list(expressions) if isinstance(expressions, list | tuple) else [expressions]
    inputs: list[tuple[str, str] | os.PathLike[str]]
    if sources and all(isinstance(source, str | os.PathLike) for source in sources):
        if _leaves(args):
            raise TypeError("`args` is for symbolic expressions; in text, write `input a, b;`")
        for text in sources:
            if isinstance(text, str) and os.path.splitext(text)[1] and os.path.isfile(text):
                raise TypeError(f"a string is taken for expressions; for the file, give pathlib.Path({text!r})")
        inputs = [("kernel", source) if isinstance(source, str) else source for source in sources]
    else:
        inputs = [("kernel", _written(expressions, args, options))]
    own = _source("config", config, config_text), _source("template", template, template_text)
    job = _native.Job(inputs, _job.settings({"emit": emit, **options}), *own)
    with _job.reporting(progress) as report:
        text, header, companion, before, after, warnings = job.generate(report)
    _job.warn(warnings, stacklevel=2)
    code = Code(text.decode(errors="surrogateescape"))
    code.header, code.companion = (None if file is None else file.decode() for file in (header, companion))
    code.operations_before, code.operations_after = before, after
    return code
