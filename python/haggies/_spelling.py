"""How each kind of node is written in the syntax `form`."""

import math
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import NamedTuple, TypeAlias

from ._nodes import Node, is_a

# How tightly a text holds together. A RECIPROCAL starts with `1/`, and a NUMBER has a sign or is a fraction.
SUM, PRODUCT, RECIPROCAL, NUMBER, POWER, ATOM = range(6)

Text: TypeAlias = tuple[str, int]


class Compound(NamedTuple):
    operands: Sequence[Node]
    spell: Callable[[list[Text]], Text]
    # Whether it is written out wherever it is used, so that the optimiser sees whole terms.
    is_transparent: bool = False


Rule: TypeAlias = Callable[[Node], Text | Compound | None]

NAN = "nan_"
INFINITY = "inf_"


def _closed(text: Text, least: int = ATOM) -> str:
    return text[0] if text[1] >= least else f"({text[0]})"


def _number(text: str) -> Text:
    return text, NUMBER if text[0] == "-" or "/" in text else ATOM


def _integer(value: int) -> str:
    # `str` refuses more than 4,300 digits.
    return f"{Decimal(value):f}"


def _fraction(numerator: int, denominator: int) -> Text:
    return _number(_integer(numerator) + ("" if denominator == 1 else f"/{_integer(denominator)}"))


def _real(value: float) -> Text:
    return _number(NAN if math.isnan(value) else repr(value).replace("inf", INFINITY))


def _float(node: Node) -> Text:
    """A double is written so that it reads back as itself."""
    value = float(node)
    is_double = getattr(node, "_prec", None) == 53 and 0 < abs(value) < math.inf
    return _real(value) if is_double or is_a(node, "RealDouble") else _number(str(node))


def _sum(terms: list[Text]) -> Text:
    return " + ".join([text if level > SUM else f"({text})" for text, level in terms]), SUM


def _product(factors: list[Text]) -> Text:
    above, below = [], ""
    for text, level in factors:
        if level > NUMBER:
            above.append(text)
        elif level <= PRODUCT:
            above.append(f"({text})")
        else:
            numerator, slash, denominator = text.partition("/")
            above += [numerator] if numerator != "1" else []
            below += slash + denominator
    if len(above) > 1 and above[0] == "-1" and above[1][0] != "-":
        above[:2] = ["-" + above[1]]
    return ("*".join(above) or "1") + below, PRODUCT


def _power(node: Node) -> Compound:
    base, exponent = node.args
    if is_a(exponent, "Integer"):
        size = abs(int(exponent))
        suffix = "" if size == 1 else f"^{_integer(size)}"
        start, level = ("1/", RECIPROCAL) if int(exponent) < 0 else ("", POWER)
        return Compound([base], lambda texts: (start + _closed(texts[0]) + suffix, level), True)
    if is_a(base, "Exp1"):
        return call("exp", [exponent])
    return Compound([base, exponent], lambda texts: ("^".join(map(_closed, texts)), POWER))


def call(name: str, operands: Sequence[Node]) -> Compound:
    return Compound(operands, lambda texts: (f"{name}({', '.join(text for text, _ in texts)})", ATOM))


def _formula(pattern: str, operands: Sequence[Node]) -> Compound:
    # An operand that is written twice is listed twice, so that it gets a name.
    repeated = [operand for index, operand in enumerate(operands) if pattern.count(f"{{{index}}}") > 1]
    return Compound([*operands, *repeated], lambda texts: (f"({pattern.format(*map(_closed, texts))})", ATOM))


def _piecewise(node: Node) -> Compound:
    pairs = [part.args for part in node.args] if is_a(node.args[0], "ExprCondPair") else _pairs(node.args)
    operands = [part for value, condition in pairs for part in (condition, value)]
    if is_a(operands[-2], "BooleanTrue"):
        del operands[-2]
    else:
        operands.append(math.nan)

    def spell(texts: list[Text]) -> Text:
        branches = "".join(f"{condition} ? {value} : " for (condition, _), (value, _) in _pairs(texts))
        return f"({branches}{texts[-1][0]})", ATOM

    return Compound(operands, spell)


def _pairs(flat: Sequence[Node]) -> list[tuple[Node, Node]]:
    return list(zip(flat[::2], flat[1::2], strict=False))


def _exclusive_or(texts: list[Text]) -> Text:
    first, *rest = map(_closed, texts)
    return "(" * len(rest) + first + "".join(f" != {text})" for text in rest), ATOM


def _constant_rule(text: str) -> Rule:
    return lambda node: _number(text)


def _call_rule(name: str, count: int | None) -> Rule:
    return lambda node: call(name, node.args) if count in (None, len(node.args)) else None


def _formula_rule(pattern: str) -> Rule:
    return lambda node: _formula(pattern, node.args)


def _chain_rule(sign: str) -> Rule:
    return lambda node: Compound(node.args, lambda texts: (f"({f' {sign} '.join(map(_closed, texts))})", ATOM))


_CONSTANTS = {
    "Pi": "pi_",
    "Exp1": "ee_",
    "ImaginaryUnit": "i_",
    "EulerGamma": "em_",
    "BooleanTrue": "1",
    "BooleanFalse": "0",
    "NaN": NAN,
    "Infinity": INFINITY,
    "NegativeInfinity": f"-{INFINITY}",
}

_TRIGONOMETRIC = [
    a + name + h for name in ("sin", "cos", "tan", "cot", "sec", "csc") for a in ("", "a") for h in ("", "h")
]
_SAME = "exp floor sign re im arg erf erfc gamma factorial log1p expm1 log2 log10 exp2 digamma"
_OF_ONE = {name: name for name in _TRIGONOMETRIC + _SAME.split()} | {
    "Abs": "abs",
    "ceiling": "ceil",
    "conjugate": "conj",
    "loggamma": "lgamma",
    "Sqrt": "sqrt",
    "Cbrt": "cbrt",
    "UnevaluatedExpr": "keep",
}
_OF_SEVERAL = {name: name for name in ("log", "atan2", "hypot", "fma", "polylog", "polygamma")} | {
    "Mod": "mod",
    "Max": "max",
    "Min": "min",
}

_FORMULAS = {
    "Not": "{0} == 0",
    "Implies": "{0} == 0 || {1}",
    "ITE": "{0} ? {1} : {2}",
    "KroneckerDelta": "{0} == {1}",
    "Heaviside": "{0} < 0 ? 0 : {0} > 0 ? 1 : {0} == 0 ? {1} : {0}",
    "sinc": "{0} == 0 ? 1 : sin({0})/{0}",
    "frac": "{0} - floor({0})",
}

_CHAINS = {
    "And": "&&",
    "Or": "||",
    "Equality": "==",
    "Unequality": "!=",
    "StrictLessThan": "<",
    "LessThan": "<=",
    "StrictGreaterThan": ">",
    "GreaterThan": ">=",
}

# By the name of a class, in SymPy, SymEngine or Python. A rule gives `None` where it does not apply after all.
RULES: dict[str, Rule] = {
    "Add": lambda node: Compound(node.args, _sum),
    "Mul": lambda node: Compound(node.args, _product, True),
    "Pow": _power,
    "Piecewise": _piecewise,
    "Xor": lambda node: Compound(node.args, _exclusive_or),
    "Rational": lambda node: _fraction(int(node.p), int(node.q)),
    "Float": _float,
    "ComplexBase": lambda node: _formula("{0} + {1}*i_", [node.real_part(), node.imaginary_part()]),
    "int": lambda node: _fraction(int(node), 1),
    "bool": lambda node: _fraction(int(node), 1),
    "Fraction": lambda node: _fraction(node.numerator, node.denominator),
    "Decimal": lambda node: _number(str(node)) if node.is_finite() else _real(float(node)),
    **dict.fromkeys(["float", "floating"], lambda node: _real(float(node))),
    **dict.fromkeys(["complex", "complexfloating"], lambda node: _formula("{0} + {1}*i_", [node.real, node.imag])),
    **{name: _constant_rule(text) for name, text in _CONSTANTS.items()},
    **{name: _call_rule(ours, 1) for name, ours in _OF_ONE.items()},
    **{name: _call_rule(ours, None) for name, ours in _OF_SEVERAL.items()},
    **{name: _formula_rule(pattern) for name, pattern in _FORMULAS.items()},
    **{name: _chain_rule(sign) for name, sign in _CHAINS.items()},
}
