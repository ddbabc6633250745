"""Writes expressions as an expression file. It visits each shared part once, and does not recurse."""

import re
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterator, Sequence
from typing import TypeAlias

from ._native import Error
from ._nodes import Node, classes, in_sympy, is_a, is_symengine, per_class
from ._rewriting import rewritten
from ._spelling import ATOM, RULES, Compound, Rule, Text

# Deeper parts get a name, so that no text is copied more often than this.
_DEPTH = 50
# So does a longer product that is used twice.
_LENGTH = 200
# What this file writes for constants, and the words that start a statement.
_RESERVED = ("pi_", "ee_", "i_", "em_", "nan_", "inf_", "input", "if", "else", "for", "while")
_SHOWN = 200

# A compound's identity, the compound, the operands that are yet to be visited, and the indices of the others.
_Frame: TypeAlias = tuple[Hashable, Compound, Iterator[Node], list[int]]


def _same(node: Node) -> Compound:
    return Compound([node], lambda texts: texts[0], True)


def shown(node: Node) -> str:
    text = str(node)
    return f"`{text}`" if len(text) <= _SHOWN else f"`{text[:_SHOWN]}...`"


@per_class
def _head(kind: type) -> tuple[str, Rule | None]:
    """The nearest of a class's bases that means something here, and its rule."""
    for name in classes(kind):
        if name in RULES or name in ("Symbol", "Indexed", "MatrixElement", "AppliedUndef"):
            return name, RULES.get(name)
    return kind.__name__, None


class Translator(ABC):
    """A subclass says what the symbols stand for."""

    def __init__(self) -> None:
        self.statements: list[str] = []
        self._taken = set(_RESERVED)
        self._serials: dict[str, int] = {}
        # Inputs such as f(t), which take the place of a whole subexpression.
        self._whole: dict[Node, str] = {}
        self._whole_heads: set[str] = set()

    @abstractmethod
    def symbol(self, node: Node) -> str:
        """The name of a symbol."""

    @abstractmethod
    def element(self, array: Node, subscripts: tuple[int, ...]) -> str:
        """The text for an element of an array."""

    def unknown_call(self, node: Node) -> Compound | None:
        """How to call a function that SymPy knows nothing about."""
        return None

    def fresh(self, wanted: str) -> str:
        """A legal name that is like `wanted` and not yet in use."""
        stem = re.sub(r"[^\w]+", "_", wanted).strip("_") if not wanted.isidentifier() else wanted.lstrip("_")
        stem = "".join(letter if letter.isalpha() or letter.isascii() else "_" for letter in stem)
        name = stem = stem if stem[:1].isalpha() else f"v{stem}"
        while name in self._taken:
            self._serials[stem] = self._serials.get(stem, 0) + 1
            name = f"{stem}_{self._serials[stem]}"
        self._taken.add(name)
        return name

    def stand_for(self, node: Node, name: str) -> None:
        """Makes `name` take the place of `node`, which is no symbol."""
        self._whole[in_sympy(node)] = name
        self._whole_heads |= {_head(type(node))[0], _head(type(in_sympy(node)))[0]}

    def translate(self, roots: Sequence[Node]) -> list[str]:
        """The text of each root. It adds the statements that they need."""
        parts, operands, tops = self._graph(roots)
        uses = [0] * len(parts)
        for index in tops:
            uses[index] += 1
        for part, own, index in zip(reversed(parts), reversed(operands), reversed(range(len(parts))), strict=True):
            weight = 2 if uses[index] > 1 and isinstance(part, Compound) and part.is_transparent else 1
            for operand in own:
                uses[operand] += weight

        texts: list[Text] = []
        depths: list[int] = []
        for part, own, count in zip(parts, operands, uses, strict=True):
            if isinstance(part, Compound):
                text, depth = part.spell([texts[operand] for operand in own]), 1 + max([depths[it] for it in own])
                if depth > _DEPTH or (count > 1 and (not part.is_transparent or len(text[0]) > _LENGTH)):
                    name = self.fresh("shared")
                    self.statements.append(f"{name} = {text[0]};")
                    text, depth = (name, ATOM), 0
            else:
                text, depth = part, 0
            texts.append(text)
            depths.append(depth)
        return [texts[index][0] for index in tops]

    def _graph(self, roots: Sequence[Node]) -> tuple[list[Text | Compound], list[list[int]], list[int]]:
        """The distinct parts, each after its operands, the indices of those, and the indices of the roots."""
        parts: list[Text | Compound] = []
        operands: list[list[int]] = []
        # SymPy compares by recursion, so its nodes go by identity. SymEngine makes new objects for the same node.
        indices: dict[Hashable, int] = {}
        alive = []
        tops: list[int] = []
        stack: list[_Frame] = [(None, _same(None), iter(roots), tops)]
        while stack:
            identity, compound, remaining, done = stack[-1]
            for node in remaining:
                own = (node,) if is_symengine(type(node)) else id(node)
                index = indices.get(own)
                if index is None:
                    alive.append(node)
                    part = self._part(node)
                    if isinstance(part, Compound):
                        stack.append((own, part, iter(part.operands), []))
                        break
                    index = indices[own] = len(parts)
                    parts.append(part)
                    operands.append([])
                done.append(index)
            else:
                stack.pop()
                if stack:
                    indices[identity] = len(parts)
                    stack[-1][3].append(len(parts))
                    parts.append(compound)
                    operands.append(done)
        return parts, operands, tops

    def _part(self, node: Node) -> Text | Compound:
        head, rule = _head(type(node))
        if head in self._whole_heads and (name := self._whole.get(in_sympy(node))):
            return name, ATOM
        if rule and (part := rule(node)):
            return part
        if head == "Symbol":
            return self.symbol(node), ATOM
        if head == "Indexed" or (head == "MatrixElement" and is_a(node.parent, "MatrixSymbol")):
            array, *subscripts = node.args
            if not all(subscript.is_Integer for subscript in subscripts):
                raise Error(f"the subscripts of {shown(node)} are not integers; make it an argument of its own")
            return self.element(array, tuple(map(int, subscripts))), ATOM
        if head == "AppliedUndef" and not is_symengine(type(node)) and (part := self.unknown_call(node)):
            return part
        other = rewritten(node)
        if other is not None:
            return _same(other)
        if not is_a(node, "Basic"):
            raise TypeError(f"{shown(node)}, of type {type(node).__name__}, is not an expression")
        raise Error(f"haggies cannot compute {shown(node)}; rewrite it, or make it an argument of its own")
