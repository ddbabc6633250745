"""Print the cost of an expression file after CasADi or SymEngine has shared its subexpressions, and the CPU seconds.

    peers.py casadi|symengine FILE [INPUT...]

The outputs are the left sides that start with `y`, and their derivatives by each INPUT. Costs are as in `cost.rs`.
"""

import importlib
import math
import re
import sys
import time
from pathlib import Path
from typing import Any

DIVISION, CALL, POWER = 8, 40, 80
FUNCTIONS = ("sin", "cos", "exp", "log", "sqrt")


class Reader:
    """Evaluates assignments with a library's symbols and functions. Constants are folded in floating point."""

    def __init__(self, library: Any, symbol: Any) -> None:
        self.library, self.symbol = library, symbol
        self.inputs: dict[str, Any] = {}
        self.values: dict[str, Any] = {"pi": math.pi}
        self.tokens: list[str] = []

    def read(self, text: str) -> list[Any]:
        self.tokens = ["", *reversed(re.findall(r"\w+|\S", text))]
        while name := self.tokens.pop():
            self.tokens.pop()
            self.values[name] = self.sum()
            self.tokens.pop()
        return [value for name, value in self.values.items() if name.startswith("y")]

    def sum(self) -> Any:
        value = self.product()
        while self.tokens[-1] in ("+", "-"):
            value = value + self.product() if self.tokens.pop() == "+" else value - self.product()
        return value

    def product(self) -> Any:
        value = self.power()
        while self.tokens[-1] in ("*", "/"):
            value = value * self.power() if self.tokens.pop() == "*" else value / self.power()
        return value

    def power(self) -> Any:
        token = self.tokens.pop()
        if token == "-":
            return -self.power()
        value = self.operand(token)
        if self.tokens[-1] != "^":
            return value
        self.tokens.pop()
        return value ** self.power()

    def operand(self, token: str) -> Any:
        if token in FUNCTIONS:
            argument = self.operand(self.tokens.pop())
            return getattr(math if isinstance(argument, int | float) else self.library, token)(argument)
        if token == "(":
            value = self.sum()
            self.tokens.pop()
            return value
        if token.isdigit():
            return int(token)
        if token not in self.values:
            self.values[token] = self.inputs[token] = self.symbol(token)
        return self.values[token]


def with_casadi(casadi: Any, text: str, by: list[str]) -> int:
    reader = Reader(casadi, casadi.SX.sym)
    outputs = [casadi.vertcat(*reader.read(text))]
    if by:
        outputs.append(casadi.jacobian(outputs[0], casadi.vertcat(*(reader.inputs[name] for name in by))))
    function = casadi.Function("f", list(reader.inputs.values()), casadi.cse(outputs))
    names = {0: "CONST INPUT OUTPUT NEG", 1: "ADD SUB MUL SQ TWICE", DIVISION: "DIV INV SQRT", POWER: "POW CONSTPOW"}
    costs = {getattr(casadi, f"OP_{name}"): cost for cost, listed in names.items() for name in listed.split()}
    return sum(costs.get(function.instruction_id(index), CALL) for index in range(function.n_instructions()))


def with_symengine(symengine: Any, text: str, by: list[str]) -> int:
    def is_divisor(factor: Any) -> bool:
        return bool(factor.is_Pow and factor.args[1].is_Integer and factor.args[1] < 0)

    def cost(value: Any) -> int:
        if value.is_Pow and value.args[0] == symengine.E:
            return CALL + cost(value.args[1])
        if value.is_Pow:
            base, exponent = value.args
            if not exponent.is_Integer:
                return POWER + cost(base) + cost(exponent)
            times = abs(int(exponent))
            return cost(base) + times.bit_length() + times.bit_count() - 2 + DIVISION * is_divisor(value)
        operands = [operand for operand in value.args if not (value.is_Mul and operand == -1)]
        total = sum(map(cost, operands))
        if value.is_Mul:
            # All divisors of a product take one division, which stands for one of its products.
            divisors = sum(map(is_divisor, operands))
            return total + len(operands) - 1 - DIVISION * max(divisors - 1, 0) - (0 < divisors < len(operands))
        return total + (len(operands) - 1 if value.is_Add else CALL * bool(operands))

    reader = Reader(symengine, symengine.Symbol)
    outputs = [symengine.sympify(output) for output in reader.read(text)]
    outputs += [output.diff(reader.inputs[name]) for output in outputs for name in by]
    temporaries, results = symengine.cse(outputs)
    return sum(map(cost, [value for _, value in temporaries] + results))


def main(peer: str, file: str, *by: str) -> None:
    library, text = importlib.import_module(peer), Path(file).read_text()
    start = time.process_time()
    cost = {"casadi": with_casadi, "symengine": with_symengine}[peer](library, text, list(by))
    print(cost, time.process_time() - start)


if __name__ == "__main__":
    main(*sys.argv[1:])
