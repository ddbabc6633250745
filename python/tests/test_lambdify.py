"""`haggies.lambdify` takes and returns what `sympy.lambdify` does."""

import copy
import inspect
import math
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import haggies
import numpy as np
import pytest
import symengine
import sympy as sp
from numpy.testing import assert_allclose, assert_array_equal
from scipy.integrate import solve_ivp
from scipy.optimize import curve_fit, least_squares, minimize
from sympy.codegen import cfunctions

x, y, z, t, k = sp.symbols("x y z t k")
f = sp.Function("f")
a = sp.IndexedBase("a")
M = sp.MatrixSymbol("M", 2, 2)
v = sp.DeferredVector("v")
first, second = sp.Dummy("d"), sp.Dummy("d")
awkward = sp.symbols(r"E I pi gamma lambda input pi_ result shared \alpha x' x_{1} α _ 2 sin if Catalan")
ROW = np.array([0.5, 1.5, 2.5])
SQUARE = np.array([[1.0, 2.0], [3.0, 5.0]])


def assert_same(actual, expected):
    if isinstance(expected, list | tuple | dict):
        assert type(actual) is type(expected) and len(actual) == len(expected)
        for at in expected if isinstance(expected, dict) else range(len(expected)):
            assert_same(actual[at], expected[at])
    else:
        assert np.shape(actual) == np.shape(expected)
        assert np.iscomplexobj(actual) == np.iscomplexobj(expected)
        assert (np.asarray(actual).dtype == bool) == (np.asarray(expected).dtype == bool)
        assert_allclose(actual, expected, rtol=1e-13, atol=1e-15)


@pytest.mark.parametrize(
    "args, expr, call",
    [
        (x, x**2, (3,)),
        ([], sp.pi, ()),
        (x, [], (1.0,)),
        ("x, y", x - y, (1.0, 2.5)),
        (["x", "y"], "x**2 - y", (3.0, 2.5)),
        ((x, y), (x + y, [x * y, (x / y,)], 7), (2.0, 4.0)),
        (x, {1: x + 1, 2: (x, 2 * x)}, (2.0,)),
        ((x, (y, (z,))), x + y * z, (1.0, [2.0, (3.0,)])),
        ((t, [x, y, z]), [t * x, y - z], (2.0, ROW)),
        ((t, [x, y]), t * x / y, (2.0, SQUARE)),
        ([[(x, y), (z, t)]], x * t - y * z, (SQUARE,)),
        ([sp.Matrix([x, y, z])], x * y + z, (ROW[::-1],)),
        (sp.Matrix([x, y]), x / y, (1, 2)),
        ((x, y), sp.Matrix([[x, 1], [x * y, sp.sin(y)], [0, y]]), (2.0, 3.0)),
        ((x, y), sp.ImmutableMatrix([x + y, x * y]), (ROW, 2 * ROW)),
        ((x, y), sp.Array([[[x, y]], [[x * y, 1]]]), (2.0, 3.0)),
        ((x, y), x * sp.exp(y), (ROW[:, None], np.arange(4))),
        ((x, y), x + y, (np.arange(12.0).reshape(3, 4).T, ROW)),
        ((x, y), x + y, (np.zeros((0, 3)), ROW)),
        ((x, y), x + y, (np.array(1.0), np.float32(0.5))),
        ((x, y), x + y, (np.array([1.0]), ROW.astype(">f8"))),
        ((x, y), x**2, (3.0, None)),
        ((x, y), x**2, (ROW, np.ones(5))),
        (x, sp.sqrt(x), (-4 + 0j,)),
        ((x, y), [x * y, sp.Abs(x), y**2], (ROW + 1j, ROW)),
        ((x, y), sp.Matrix([x * sp.I, y]), (ROW, ROW)),
        ((x, y), sp.Matrix([x * sp.I, y]), (1.0, 2.0)),
        ((t, (x, y)), [sp.Piecewise((x, t < 1), (y, True)), x * y], (0.5, np.array([1j, 2.0]))),
        (x, [x > 1, sp.And(x > 1, x < 2), sp.Eq(x, 1.5), sp.Xor(x > 1, x > 2)], (ROW,)),
        (x, x > 1, (2.0,)),
        (x, sp.Piecewise((sp.log(x - 1), x > 2), (-sp.oo, x < 1)), (ROW,)),
        ((f(t), f(t).diff(t), t), f(t).diff(t) ** 2 * t + sp.sin(f(t)), (1.0, 2.0, 3.0)),
        ((a[0], a[k]), a[0] - a[k], (1.0, 4.0)),
        (a, a[0] * a[2], (ROW,)),
        (a, a[0, 1] * a[1, 0], (SQUARE,)),
        (a, a[0] - a[1], (SQUARE,)),
        ((v, x), v[0] * v[2] + x, ([1.0, 2.0, 3.0], 1.0)),
        ((M, x), M[0, 1] * x, (SQUARE, 2.0)),
        (M, M * M.T + M, (SQUARE,)),
        (M, M.inv(), (SQUARE,)),
        ((first, second), first - second, (5.0, 3.0)),
        (x, sp.Symbol("x", positive=True) ** 2, (3.0,)),
        ((a, x), sp.Sum(a[k] * x**k, (k, 0, 2)), (ROW, 2.0)),
    ],
    ids=str,
)
def test_as_sympy(args, expr, call):
    with np.errstate(all="ignore"):
        expected = sp.lambdify(args, expr)(*call)
    assert_same(haggies.lambdify(args, expr)(*call), expected)


def test_every_function():
    names = "sin cos tan cot sec csc sinh cosh tanh coth sech csch atan acot asinh acsch exp log sqrt cbrt Abs sign"
    names += " floor ceiling frac erf erfc gamma loggamma digamma factorial sinc re im arg conjugate"
    listed = [getattr(sp, name)(x) for name in names.split()]
    listed += [function(x / 3) for function in (sp.asin, sp.acos, sp.atanh, sp.asech, sp.trigamma)]
    listed += [function(x + 1) for function in (sp.asec, sp.acsc, sp.acosh, sp.acoth)]
    listed += [function(x, y) for function in (sp.atan2, sp.Mod, sp.beta, sp.binomial, sp.rf, sp.KroneckerDelta)]
    listed += [
        sp.Max(x, y, 1),
        sp.Min(x, y, 1),
        sp.Heaviside(x - 1.5),
        sp.sinc(x - 1.5),
        sp.Mod(-x, y),
        sp.polylog(2, -x),
    ]
    listed += [sp.log(x, 3, evaluate=False), sp.binomial(x, 3), sp.UnevaluatedExpr(x + y) * x, sp.Derivative(x**3, x)]
    listed += [x * it for it in (sp.E, sp.EulerGamma, sp.Catalan, sp.GoldenRatio, sp.zeta(3), sp.besselj(0, 1))]
    listed += [sp.Piecewise((1, sp.Contains(x, sp.Interval(1, 2))), (2, sp.Not((x > 2) & (y > 0))), (3, True))]
    listed += [sp.Product(x + k, (k, 1, 3)), sp.Mul(-1, -3, x, evaluate=False), (-2) ** sp.floor(x), x ** -(y**2)]
    exact = [[complex(it.doit().subs({x: sp.Rational(at), y: sp.Rational(3, 2)}).n(25)) for at in ROW] for it in listed]
    assert_allclose(haggies.lambdify((x, y), listed)(ROW, 1.5), exact, rtol=1e-12, atol=1e-15)


def test_scalars_of_a_matrix_symbol():
    assert haggies.lambdify(M, [sp.Trace(M), sp.Determinant(M), (M * M)[0, 1]])(SQUARE.tolist()) == [6, -1, 12]


def test_a_poly_is_an_expression():
    assert haggies.lambdify((x, y), sp.Poly(x**2 * y + 1, x))(2, 3) == 13


def test_the_functions_of_c_keep_their_accuracy():
    listed = [cfunctions.log1p(x), cfunctions.expm1(x), cfunctions.hypot(x, x), cfunctions.Cbrt(-x)]
    assert_allclose(haggies.lambdify(x, listed)(1e-300), [1e-300, 1e-300, math.sqrt(2) * 1e-300, -1e-100], rtol=1e-15)


def test_numbers_keep_all_their_digits():
    listed = [0.1 + 0.2, sp.Float(0.1 + 0.2), sp.Float("0.1", 40), Fraction(1, 3), np.int8(3), np.float32(0.1), 5e-324]
    listed += [
        sp.Float(5e-324),
        sp.Float(1.7976931348623157e308),
        sp.Rational(10**5000 + 1, 10**5000),
        math.inf,
        1 + 2j,
    ]
    assert haggies.lambdify([], listed)() == [complex(it) for it in listed]


def test_any_symbol_is_just_an_argument():
    total = sum(symbol * 2**index for index, symbol in enumerate(awkward)) + sp.pi * sp.sin(awkward[2]) + sp.E
    point = [float(index) for index in range(len(awkward))]
    assert_allclose(haggies.lambdify(awkward, total)(*point), float(total.subs(dict(zip(awkward, point)))))


def test_every_result_has_a_value_for_each_point():
    assert_array_equal(haggies.lambdify(x, 2)(ROW), [2, 2, 2])
    assert_array_equal(haggies.lambdify(x, sp.Matrix([[x, 1]]))(ROW), [[ROW, [1, 1, 1]]])
    assert_array_equal(haggies.lambdify(x, 2 * x)([1, Fraction(1, 2), sp.Integer(3)]), [2, 1, 6])


def test_long_arrays_are_done_in_parts():
    function = haggies.lambdify((x, y), sp.Matrix([sum(sp.sin(x + n) for n in range(100)) * sp.I, x * y]), level=0)
    points = np.linspace(0, 1, 120_001)
    assert_allclose(
        function(points, 2.0)[:, 0], [sum(np.sin(points + n) for n in range(100)) * 1j, 2 * points], atol=1e-11
    )


def test_arguments_by_name_and_declared_complex():
    function = haggies.lambdify((x, (y, z)), sp.sqrt(x) + y, "numpy", cse=True, complex=[x])
    assert str(inspect.signature(function)) == "(x, _1)"
    assert function(_1=(1, 0), x=-4.0) == 1 + 2j
    assert_array_equal(function(np.array([-4.0, 9.0]), (1, 0)), [1 + 2j, 4])


def test_symengine_with_functions_and_matrices():
    s, g = symengine.Symbol("t"), symengine.Function("f")
    expr = symengine.Matrix(
        [[g(s).diff(s) * s, (2 + 3 * symengine.I) * g(s)], [symengine.exp(s), symengine.Max(s, 1.5)]]
    )
    for args in [(s, g(s), g(s).diff(s)), (t, f(t), f(t).diff(t))]:
        assert_allclose(haggies.lambdify(args, expr)(1.0, 2.0, 3.0), [[3, 4 + 6j], [math.e, 1.5]])


@pytest.mark.parametrize("engine", [sp, symengine])
def test_shared_parts_are_visited_once(engine):
    # As a tree it has 2**1200 leaves.
    node, value = engine.Symbol("x"), 0.5
    hold = {"evaluate": False} if engine is sp else {}
    for _ in range(1200 if engine is sp else 200):
        node = engine.Add(engine.sin(node, **hold), engine.cos(node, **hold), **hold)
        value = math.sin(value) + math.cos(value)
    assert_allclose(haggies.lambdify("x", node, level=1)(0.5), value)


@pytest.mark.parametrize(
    "call, error, message",
    [
        (lambda: haggies.lambdify(x, x + y), haggies.Error, "`y` occurs in the expressions"),
        (lambda: haggies.lambdify((x, x), x), haggies.Error, "given twice"),
        (lambda: haggies.lambdify({x, y}, x), TypeError, "no order"),
        (lambda: haggies.lambdify(x, sp.besselj(0, x)), haggies.Error, r"cannot compute `besselj\(0, x\)`"),
        (lambda: haggies.lambdify(x, sp.Function("sin")(x)), haggies.Error, "cannot compute"),
        (lambda: haggies.lambdify((a, k), a[k]), haggies.Error, "not integers"),
        (lambda: haggies.lambdify(x, sp.zoo * x), haggies.Error, "zoo"),
        (lambda: haggies.lambdify(x, [None]), TypeError, "not an expression"),
        (lambda: haggies.lambdify(x, x, {"sin": abs}), TypeError, "modules"),
        (lambda: haggies.lambdify(x, x, level=7), haggies.Error, "0, 1, 2 or 3"),
        (lambda: haggies.lambdify(x, x, batch=True), TypeError, "no option of lambdify"),
        (lambda: haggies.lambdify(x, x).jacobian(y), haggies.Error, "`y` is not among the arguments"),
        (lambda: haggies.lambdify(x, x)(), TypeError, "missing a required argument: 'x'"),
        (lambda: haggies.lambdify(x, x)(1, 2), TypeError, "too many"),
        (lambda: haggies.lambdify(x, x)(None), TypeError, "`x` must be a number"),
        (lambda: haggies.lambdify(x, x)("1.5"), TypeError, "`x` must be a number"),
        (lambda: haggies.lambdify(x, x)(np.ma.masked_less(ROW, 1)), TypeError, "masked"),
        (lambda: haggies.lambdify([(x, y)], x)(ROW), ValueError, "3 parts, where 2"),
        (lambda: haggies.lambdify((x, y), x + y)(ROW, np.ones(2)), ValueError, "broadcast"),
        (lambda: haggies.lambdify(x, sp.floor(x))(1j), haggies.Error, "floor"),
    ],
)
def test_faults_are_explained(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_a_pickle_needs_no_sympy():
    function = haggies.lambdify((t, (x, y)), sp.Matrix([t * x * y, sp.sin(y)]))
    assert_array_equal(copy.deepcopy(function)(1.0, ROW[:2]), function(1.0, ROW[:2]))
    script = """if True:
        import pickle, sys
        sys.modules["sympy"] = None
        f = pickle.load(sys.stdin.buffer)
        print(f(2, (3, 4))[0], f(1j, (3, 4))[0], f.jacobian("y")(2, (3, 4))[0])"""
    printed = subprocess.run(
        [sys.executable, "-c", script], input=pickle.dumps(function), check=False, capture_output=True
    )
    assert printed.stdout == b"[24.] [0.+12.j] [6.]\n", printed.stderr


def test_threads_share_a_function():
    function = haggies.lambdify(x, sp.exp(x) * x)
    points = [np.linspace(0, n, 10_000) * (1j if n % 2 else 1) for n in range(8)]
    with ThreadPoolExecutor(4) as pool:
        assert_allclose(list(pool.map(function, points)), np.exp(points) * points, rtol=1e-13)


def test_jacobians_by_any_arguments():
    function = haggies.lambdify((t, M, a), t**2 * M[0, 1] * a[2])
    assert_array_equal(function.jacobian()(3, SQUARE, ROW), [0, 22.5, 0, 0])
    assert_array_equal(function.jacobian([t, a, M[1, 1], M[0, 1]])(3, SQUARE, ROW), [30, 0, 0, 18, 0, 22.5])
    hessian = haggies.lambdify((x, y, z), x**2 * y).jacobian().jacobian()
    assert_array_equal(hessian(1, 2, 3), [[4, 2, 0], [2, 0, 0], [0, 0, 0]])
    assert hessian(ROW, 2, 3).shape == (3, 3, 3)


def test_scipy():
    stiff = haggies.lambdify((t, (x, y)), [-1000 * (x - y), -y])
    solution = solve_ivp(stiff, (0, 1), [0, 1], "Radau", jac=stiff.jacobian(), rtol=1e-8, atol=1e-10)
    assert solution.njev > 0
    assert_allclose(solution.y[:, -1], [1000 / 999 / math.e, 1 / math.e], rtol=1e-6)

    turning = haggies.lambdify((t, [x]), [sp.I * x])
    assert_allclose(solve_ivp(turning, (0, math.pi), [1 + 0j], rtol=1e-9, atol=1e-9).y[0, -1], -1, rtol=1e-6)

    residuals = haggies.lambdify([(x, y)], [10 * (y - x**2), 1 - x])
    assert_allclose(least_squares(residuals, [-1.2, 1], residuals.jacobian()).x, [1, 1])
    cost = haggies.lambdify([(x, y)], (x - 1) ** 2 + sp.cosh(y - 2))
    assert_allclose(
        minimize(cost, [0, 0], jac=cost.jacobian(), hess=cost.jacobian().jacobian(), method="trust-exact").x,
        [1, 2],
        rtol=1e-4,
    )
    assert_allclose(curve_fit(haggies.lambdify((t, x, y), x * sp.exp(-y * t)), ROW, 2 * np.exp(-ROW / 2))[0], [2, 0.5])
