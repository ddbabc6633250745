"""Times `haggies.lambdify` beside SymPy, SymEngine and CasADi, and prints the tables of docs/python.md.

Arguments choose inputs by name. Each program gets its own kind of expression and its own layout of points for free.
"""

import sys
import time
import timeit
from collections.abc import Callable
from functools import cache
from itertools import combinations
from typing import Any, NamedTuple

import casadi
import haggies
import numpy as np
import symengine
import sympy
from numpy.typing import NDArray

POINTS = 20_000
Array = NDArray[np.float64]
# The symbols and the expressions.
Input = tuple[list[Any], list[Any]]


def expanded_determinant(rows: list[list[Any]]) -> Any:
    @cache
    def minor(columns: tuple[int, ...]) -> Any:
        row = rows[len(rows) - len(columns)] if columns else []
        others = [(at, column) for at, column in enumerate(columns) if row[column]]
        terms = [(-1) ** at * row[column] * minor(columns[:at] + columns[at + 1 :]) for at, column in others]
        return sum(terms) if columns else 1

    return minor(tuple(range(len(rows)))).as_expr()


def resultant(m: int, n: int) -> Input:
    ring, *x = sympy.ring(f"x:{m + n + 2}", sympy.ZZ)
    rows = [[0] * shift + x[: m + 1] + [0] * (n - 1 - shift) for shift in range(n)]
    rows += [[0] * shift + x[m + 1 :] + [0] * (m - 1 - shift) for shift in range(m)]
    return list(ring.symbols), [expanded_determinant(rows)]


def determinant(n: int) -> Input:
    ring, *x = sympy.ring(f"x:{n * n}", sympy.ZZ)
    return list(ring.symbols), [expanded_determinant([x[row * n : row * n + n] for row in range(n)])]


def arm(joints: int) -> Input:
    """The position of a robot's hand, and its Jacobian."""
    angles, lengths = sympy.symbols(f"q:{joints}"), sympy.symbols(f"l:{joints}")
    hand = sympy.zeros(3, 1)
    for index in reversed(range(joints)):
        turn = (sympy.rot_axis3, sympy.rot_axis2, sympy.rot_axis1)[index % 3]
        hand = turn(angles[index]) * (hand + sympy.Matrix([lengths[index], 0, sympy.Rational(1, 10)]))
    return [*angles, *lengths], [*hand, *hand.jacobian(angles)]


def morse(atoms: int) -> Input:
    """The energy of a cluster, and its gradient."""
    places = [sympy.symbols(f"x{index} y{index} z{index}") for index in range(atoms)]
    distances = [sympy.sqrt(sum((u - v) ** 2 for u, v in zip(a, b))) for a, b in combinations(places, 2)]
    energy = sympy.Add(*[(1 - sympy.exp(2 * (1 - distance))) ** 2 for distance in distances])
    symbols = [symbol for place in places for symbol in place]
    return symbols, [energy, *map(energy.diff, symbols)]


def peaks(count: int) -> Input:
    """A model to fit, and its derivatives."""
    x, *parameters = sympy.symbols(f"x a:{count} m:{count} s:{count}")
    triples = [parameters[index::count] for index in range(count)]
    model = sympy.log(sympy.Add(*[a * sympy.exp(-((x - m) ** 2) / (2 * s**2)) for a, m, s in triples]))
    return [x, *parameters], [model, *map(model.diff, parameters)]


INPUTS: dict[str, Callable[[], Input]] = {
    "resultant-7-4": lambda: resultant(7, 4),
    "determinant-7": lambda: determinant(7),
    "arm-6": lambda: arm(6),
    "morse-6": lambda: morse(6),
    "peaks-4": lambda: peaks(4),
}


class Ready(NamedTuple):
    seconds: float
    at_point: Callable[[], Any]
    on_arrays: Callable[[], Any]
    # Whether that gives a row for each point instead of one for each result.
    is_transposed: bool = False


def with_lambdify(lambdify: Callable[..., Any], symbols: list[Any], expressions: list[Any], points: Array) -> Ready:
    start = time.process_time()
    function = lambdify(symbols, expressions, cse=True)
    seconds, point = time.process_time() - start, points[:, 0].tolist()
    return Ready(seconds, lambda: function(*point), lambda: function(*points))


def with_symengine(symbols: list[Any], expressions: list[Any], points: Array) -> Ready:
    own = [symengine.sympify(expression) for expression in expressions]
    start = time.process_time()
    function = symengine.Lambdify(symbols, own, backend="llvm", cse=True)
    seconds, rows = time.process_time() - start, np.ascontiguousarray(points.T)
    point = rows[0]
    return Ready(seconds, lambda: function(point), lambda: function(rows), True)


def with_casadi(symbols: list[Any], expressions: list[Any], points: Array) -> Ready:
    x = casadi.SX.sym("x", len(symbols))
    own = sympy.lambdify(symbols, expressions, [casadi], cse=True)(*casadi.vertsplit(x))
    start = time.process_time()
    function: Any = casadi.Function("f", [x], [casadi.vertcat(*own)], {"cse": True})
    seconds, rows = time.process_time() - start, np.ascontiguousarray(points.T)

    def through_buffers(count: int) -> Callable[[], Any]:
        (buffers, run), results = function.map(count).buffer(), np.empty((count, len(expressions)))
        buffers.set_arg(0, rows.data)
        buffers.set_res(0, results.data)
        # CasADi keeps only addresses, so what they point to must live as long as `run`.
        return lambda: (buffers, rows, run(), results)[-1]

    return Ready(seconds, through_buffers(1), through_buffers(len(rows)), True)


PROGRAMS: dict[str, Callable[[list[Any], list[Any], Array], Ready]] = {
    "haggies": lambda *job: with_lambdify(haggies.lambdify, *job),
    "SymPy": lambda *job: with_lambdify(sympy.lambdify, *job),
    "SymEngine": with_symengine,
    "CasADi": with_casadi,
}


def best_seconds(work: Callable[[], Any]) -> float:
    timer = timeit.Timer(work, timer=time.process_time)
    count = max(1, int(0.1 / max(timer.timeit(1), 1e-6)))
    return min(timer.repeat(3, count)) / count


def measure(symbols: list[Any], expressions: list[Any]) -> list[list[float]]:
    """For each program: nanoseconds for each point of arrays, microseconds for one call, and seconds until ready."""
    points = np.random.default_rng(0).uniform(0.5, 1.5, (len(symbols), POINTS))
    figures, expected = [], None
    for name, prepare in PROGRAMS.items():
        ready = prepare(symbols, expressions, points)
        given = ready.on_arrays()
        # SymPy gives a constant only once.
        values = given.reshape(POINTS, -1).T if ready.is_transposed else np.array(np.broadcast_arrays(*given))
        expected = values if expected is None else expected
        np.testing.assert_allclose(values, expected, atol=1e-8 * np.abs(expected).max(), err_msg=name)
        figures.append(
            [1e9 * best_seconds(ready.on_arrays) / POINTS, 1e6 * best_seconds(ready.at_point), ready.seconds]
        )
    return figures


def main() -> None:
    # SymPy prints a long sum as one line, which Python compiles by recursion.
    sys.setrecursionlimit(100_000)
    results = {name: measure(*INPUTS[name]()) for name in sys.argv[1:] or INPUTS}
    for index, (title, digits) in enumerate(
        [("ns for each point", 1), ("µs for one call", 2), ("CPU s until ready", 2)]
    ):
        print(f"| {title} | {' | '.join(PROGRAMS)} |\n|---|{'--:|' * len(PROGRAMS)}")
        for name, figures in results.items():
            print(f"| `{name}` | {' | '.join(f'{own[index]:.{digits}f}' for own in figures)} |")
        print()


if __name__ == "__main__":
    main()
