"""Random expressions agree with `sympy.lambdify`."""

import os
import random

import haggies
import numpy as np
import pytest
import symengine
import sympy as sp

SYMBOLS = sp.symbols("x y z")
ROUNDS = range(int(os.environ.get("ROUNDS", "4")))
ANALYTIC = [sp.sin, sp.cos, sp.tan, sp.exp, sp.log, sp.sqrt, sp.sinh, sp.cosh, sp.tanh, sp.atan, sp.asinh, sp.sec]
REAL = [sp.Abs, sp.asin, sp.acos, sp.erf, sp.erfc, sp.gamma, sp.sign, sp.floor, sp.ceiling, sp.cbrt, sp.acot]


def expression(rng, depth, is_real):
    def part():
        return expression(rng, depth - 1, is_real)

    if depth == 0:
        numbers = [sp.Integer(rng.randint(2, 5)), sp.Rational(rng.randint(-9, 9), 7), sp.Float(rng.random()), sp.pi]
        return rng.choice(SYMBOLS) * rng.choice([1, 1, -1, *numbers]) + rng.choice([0, 0, *numbers])
    kinds = [
        lambda: part() + part() - part(),
        lambda: part() * part(),
        lambda: part() / part(),
        lambda: part() ** rng.choice([2, 3, -1, -2, sp.Rational(3, 2), sp.Rational(-1, 2), 0.3, SYMBOLS[0]]),
        lambda: rng.choice(ANALYTIC)(part()),
    ]
    if is_real:
        kinds += [
            lambda: rng.choice(REAL)(part(), evaluate=False),
            lambda: sp.atan2(part(), part(), evaluate=False),
            lambda: sp.Piecewise((part(), condition(rng)), (part(), condition(rng)), (part(), True)),
        ]
    else:
        kinds += [
            lambda: sp.I * part(),
            lambda: rng.choice([sp.re, sp.im, sp.Abs, sp.conjugate])(part(), evaluate=False),
        ]
    return rng.choice(kinds)()


def condition(rng):
    first, second = (rng.choice([sp.Lt, sp.Ge])(rng.choice(SYMBOLS), rng.uniform(-1, 2)) for _ in range(2))
    return rng.choice([first, first & second, first | second, ~(first & second), sp.Lt(*rng.sample(SYMBOLS, 2))])


def expressions(seed, is_real):
    rng = random.Random(seed)
    drawn = (expression(rng, rng.randint(1, 3), is_real) for _ in range(30))
    return [it for it in drawn if not it.has(sp.zoo, sp.nan, sp.oo) and not (is_real and it.has(sp.I))]


def values(function, points):
    with np.errstate(all="ignore"):
        return np.array(np.broadcast_arrays(points[0], *function(*points))[1:])


def assert_agreement(ours, theirs, points):
    """Where SymPy's value is finite and well conditioned."""
    expected, actual = values(theirs, points), values(ours, points)
    with np.errstate(all="ignore"):
        scale = np.abs(expected) + 1e-3
        is_steady = np.abs(values(theirs, points * (1 + 1e-12)) - expected) < 1e-9 * scale
        is_wrong = is_steady & ~(np.abs(actual - expected) < 1e-9 * scale)
    assert is_steady.mean() > 0.4
    assert not is_wrong.any(), [
        (row, points[:, at], actual[row, at], expected[row, at]) for row, at in np.argwhere(is_wrong)
    ]
    for at in range(3):
        np.testing.assert_allclose(
            np.array(ours(*points[:, at]))[is_steady[:, at]], expected[is_steady[:, at], at], 1e-8, 1e-11
        )


@pytest.mark.parametrize("seed", ROUNDS)
@pytest.mark.parametrize("is_real", [True, False])
def test_values(seed, is_real):
    drawn = expressions(seed, is_real)
    real, imaginary = np.random.default_rng(seed).uniform(-1, 2, (2, 3, 50))
    ours = haggies.lambdify(SYMBOLS, drawn, level=seed % 3, effort=0.1)
    assert_agreement(ours, sp.lambdify(SYMBOLS, drawn), real if is_real else real + 1j * imaginary)


@pytest.mark.parametrize("seed", ROUNDS[:2])
def test_symengine(seed):
    drawn = [symengine.sympify(it) for it in expressions(100 + seed, True)]
    ours = haggies.lambdify(symengine.symbols("x y z"), drawn, level=1)
    theirs = sp.lambdify(SYMBOLS, [sp.sympify(it) for it in drawn])
    assert_agreement(ours, theirs, np.random.default_rng(seed).uniform(-1, 2, (3, 50)))


@pytest.mark.parametrize("seed", ROUNDS[:2])
def test_derivatives(seed):
    drawn = [it for it in expressions(200 + seed, True) if not it.has(sp.Abs, sp.sign, sp.floor, sp.ceiling)][:12]
    jacobian = haggies.lambdify(SYMBOLS, drawn, level=1).jacobian()
    theirs = sp.lambdify(SYMBOLS, list(sp.Matrix(drawn).jacobian(SYMBOLS)))
    points = np.random.default_rng(seed).uniform(-1, 2, (3, 50))
    assert_agreement(lambda *point: list(np.concatenate(jacobian(*point))), theirs, points)
