"""The functions of generated Python. Like the other targets, they give infinity or NaN where Python's own raise."""

import cmath as _cmath
import math as _math
import typing as _typing

_Value: "_typing.TypeAlias" = _typing.Any

_Function: "_typing.TypeAlias" = _typing.Callable[..., _Value]


def _numpy() -> _Value:
    """Only arrays need NumPy."""
    import numpy

    return numpy


def _elementwise(
    array_name: str,
    of_real: _Function,
    of_complex: "_Function | None" = None,
    at_fault: _Function = lambda *_: _math.nan,
) -> _Function:
    """One function for numbers and for arrays. Without `array_name`, NumPy applies it to each element."""

    def apply(*arguments: _Value) -> _Value:
        function = of_real
        for argument in arguments:
            if isinstance(argument, complex):
                function = of_complex or of_real
            elif not isinstance(argument, float):
                return of_arrays(_numpy(), arguments)
        try:
            return function(*arguments)
        except (ArithmeticError, ValueError):
            return at_fault(*arguments)

    def of_arrays(numpy: _Value, arguments: _Value) -> _Value:
        with numpy.errstate(all="ignore"):
            if array_name:
                return getattr(numpy, array_name)(*arguments)
            kind = numpy.result_type(1.0, *arguments)
            wide = [numpy.asarray(argument) * numpy.float64(1) for argument in arguments]
            return numpy.vectorize(apply, otypes=[kind])(*wide)

    return apply


def _select(condition: _Value, chosen: _Value, other: _Value) -> _Value:
    if isinstance(condition, (float, int)):
        return chosen if condition else other
    return _numpy().where(condition, chosen, other)


def _quotient(dividend: _Value, divisor: _Value) -> _Value:
    try:
        return dividend / divisor
    except ZeroDivisionError:
        inverse = _math.copysign(_math.inf, divisor.real)
        if isinstance(dividend, complex) or isinstance(divisor, complex):
            return complex(dividend.real * inverse, dividend.imag * inverse)
        return dividend * inverse


def _overflow(function: _Function) -> _Function:
    """What an exponential function gives where it is too large: infinity, in the direction that it has at 700."""

    def at_fault(z: _Value) -> _Value:
        hyperbolic = function not in (_cmath.sin, _cmath.cos)
        growing, turning = (z.real, z.imag) if hyperbolic else (z.imag, z.real)
        if not _math.isfinite(turning):
            return z * _math.nan
        growing = _math.copysign(700.0, growing)
        near = function(complex(growing, turning) if hyperbolic else complex(turning, growing))
        value = complex(near.real * _math.inf, near.imag and near.imag * _math.inf)
        return value if isinstance(z, complex) else value.real

    return at_fault


def _pole(place: complex, value: complex) -> _Function:
    """For a function that is infinite at `place`, and undefined wherever else Python's own raises."""
    return lambda z: value + 0 * z if z == place else z * _math.nan


def _odd_pole(place: complex, value: complex) -> _Function:
    return lambda z: _pole(-place, -value)(z) if z == -place else _pole(place, value)(z)


def _is_complex(z: _Value) -> _Value:
    return not isinstance(z, float) and (isinstance(z, complex) or _numpy().iscomplexobj(z))


def _with_cut(function: _Function, side: _Function = lambda z: z + 0j) -> _Function:
    """Gives the zeros in a complex argument the signs that put it on the usual side of a cut."""
    return lambda z: function(side(z) if _is_complex(z) else z)


def _below_if_positive(z: _Value) -> _Value:
    return _select(z.real > 0, -(-z + 0j), z + 0j)


def _left_if_below(z: _Value) -> _Value:
    return _select(z.imag < 0, -(-z + 0j), z + 0j)


_sqrt = _with_cut(_elementwise("sqrt", _math.sqrt, _cmath.sqrt))

_exp = _elementwise("exp", _math.exp, _cmath.exp, _overflow(_cmath.exp))

_expm1 = _elementwise("expm1", _math.expm1, None, lambda _: _math.inf)

_log = _with_cut(_elementwise("log", _math.log, _cmath.log, _pole(0, -_math.inf)))

_log2 = _with_cut(_elementwise("log2", _math.log2, lambda z: _cmath.log(z) / _math.log(2), _pole(0, -_math.inf)))

_log10 = _with_cut(_elementwise("log10", _math.log10, _cmath.log10, _pole(0, -_math.inf)))

_log1p = _elementwise("log1p", _math.log1p, None, _pole(-1, -_math.inf))

_sin = _elementwise("sin", _math.sin, _cmath.sin, _overflow(_cmath.sin))

_cos = _elementwise("cos", _math.cos, _cmath.cos, _overflow(_cmath.cos))

_tan = _elementwise("tan", _math.tan, _cmath.tan)

_sinh = _elementwise("sinh", _math.sinh, _cmath.sinh, _overflow(_cmath.sinh))

_cosh = _elementwise("cosh", _math.cosh, _cmath.cosh, _overflow(_cmath.cosh))

_tanh = _elementwise("tanh", _math.tanh, _cmath.tanh)

_asin = _with_cut(_elementwise("arcsin", _math.asin, _cmath.asin), _below_if_positive)

_acos = _with_cut(_elementwise("arccos", _math.acos, _cmath.acos), _below_if_positive)

_atan = _with_cut(_elementwise("arctan", _math.atan, _cmath.atan, _odd_pole(1j, _cmath.infj)), _left_if_below)

_asinh = _with_cut(_elementwise("arcsinh", _math.asinh, _cmath.asinh), _left_if_below)

_acosh = _with_cut(_elementwise("arccosh", _math.acosh, _cmath.acosh))

_atanh = _with_cut(_elementwise("arctanh", _math.atanh, _cmath.atanh, _odd_pole(1, _math.inf)), _below_if_positive)

_atan2 = _elementwise("arctan2", _math.atan2)

_hypot = _elementwise("hypot", _math.hypot, None, lambda *_: _math.inf)

_fmod = _elementwise("fmod", _math.fmod)

_abs = _elementwise("abs", _math.fabs, complex.__abs__, lambda _: _math.inf)

_sign = _elementwise("sign", lambda x: 1.0 if x > 0 else -1.0 if x < 0 else x)

_floor = _elementwise("floor", lambda x: float(_math.floor(x)), None, float)

_ceil = _elementwise("ceil", lambda x: float(_math.ceil(x)), None, float)

_min = _elementwise("fmin", lambda x, y: y if y < x or _math.isnan(x) else x)

_max = _elementwise("fmax", lambda x, y: y if y > x or _math.isnan(x) else x)

_erf = _elementwise("", _math.erf)

_erfc = _elementwise("", _math.erfc)


def _conj(z: _Value) -> _Value:
    return z.conjugate()


def _re(z: _Value) -> _Value:
    return z.real


def _im(z: _Value) -> _Value:
    return z.imag


def _arg(z: _Value) -> _Value:
    return _atan2(z.imag + 0.0, z.real + 0.0)


def _power_at_fault(x: float, y: float) -> float:
    if x < 0 and y % 1 != 0:
        return _math.nan
    return _math.copysign(_math.inf, x) if y % 2 == 1 else _math.inf


_real_power = _elementwise("power", _math.pow, None, _power_at_fault)


def _pow(x: _Value, y: _Value) -> _Value:
    if not (_is_complex(x) or _is_complex(y)):
        return _real_power(x, y)
    size, angle = _real_power(_abs(x), y.real), y.real * _arg(x)
    polar = _select(angle == 0, size + 0j, size * _exp(angle * 1j))
    return _select((y.imag == 0) | (x == 0), polar, _exp(y * _log(x + 0j))) if _is_complex(y) else polar


_rough_cbrt = _elementwise("cbrt", lambda x: _math.copysign(_math.fabs(x) ** (1 / 3), x))


def _cbrt(x: _Value) -> _Value:
    """One step of Halley's method from a short estimate, which makes the root of a cube exact."""
    is_ordinary = (_abs(x) < _math.inf) & (x != 0)
    cube = _select(is_ordinary, x, 1.0)
    rough = _rough_cbrt(cube)
    spread = rough + rough * (2.0**27 if getattr(rough, "itemsize", 8) == 8 else 2.0**12)
    root = spread - (spread - rough)
    quotient = cube / (root * root)
    return _select(is_ordinary, root + root * ((quotient - root) / (root + root + quotient)), x)


def _gamma_at_fault(x: float) -> float:
    return _math.copysign(_math.inf, x) if x > -1 else _math.nan


_gamma = _elementwise("", _math.gamma, None, _gamma_at_fault)

_ZETA_FROM_TWO = (
    1.6449340668482264,
    1.2020569031595942,
    1.0823232337111381,
    1.03692775514337,
    1.0173430619844492,
    1.008349277381923,
    1.0040773561979444,
    1.0020083928260821,
    1.000994575127818,
    1.0004941886041194,
    1.000246086553308,
    1.0001227133475785,
    1.0000612481350588,
    1.000030588236307,
    1.0000152822594086,
    1.0000076371976379,
    1.000003817293265,
    1.0000019082127165,
    1.0000009539620338,
    1.0000004769329869,
    1.0000002384505027,
    1.000000119219926,
    1.000000059608189,
    1.0000000298035034,
    1.0000000149015549,
    1.0000000074507118,
    1.000000003725334,
    1.0000000018626598,
    1.0000000009313275,
    1.0000000004656628,
)


def _zeta_at(k: int) -> float:
    return _ZETA_FROM_TWO[k - 2] if k < 32 else 1.0


def _lgamma_near_two(x: float) -> float:
    """log Gamma(2 + x), for |x| up to 1/2."""
    total, k = 0.0, 27
    while k > 1:
        total, k = (_zeta_at(k) - 1) / k - x * total, k - 1
    return x * (0.42278433509846713 + x * total)


def _real_lgamma(x: float) -> float:
    """Python's own loses its digits beside the zeros at 1 and 2."""
    if 0.5 <= x < 1.5:
        return _lgamma_near_two(x - 1) - _math.log(x)
    if 1.5 <= x < 2.5:
        return _lgamma_near_two(x - 2)
    if 2.5 <= x < 3.5:
        return _lgamma_near_two(x - 3) + _math.log(x - 1)
    return _math.log(_math.fabs(_math.gamma(x))) if 1e-20 < _math.fabs(x) < 24 else _math.lgamma(x)


_lgamma = _elementwise("", _real_lgamma, None, lambda _: _math.inf)


def _positive_digamma(x: float) -> float:
    """psi(x) - psi(root) by the recurrence and the asymptotic series. Each term has the factor x - root."""
    root = 1.4616321449683622
    distance, far, far_root = (x - root) - 9.549995429965697e-17, x + 10, root + 10
    first, ratio = -distance / far * (1 + far_root / far), (_math.tau * far_root) ** -2
    total, term, change = 0.0, -2 * ratio, first
    for k in (2, 4, 6, 8, 10, 12, 14, 16):
        total += term * _zeta_at(k) * change
        term *= -ratio * k * (k + 1)
        change += first + change * first
    total += distance / far / (2 * far_root)
    for k in (9, 8, 7, 6, 5, 4, 3, 2, 1, 0):
        total += _quotient(distance, x + k) / (root + k)
    return x if x == _math.inf else total + _math.log1p(distance / far_root)


def _real_digamma(x: float) -> float:
    if x >= 0:
        return _positive_digamma(x)
    part = _math.remainder(x, 1)
    if _math.fabs(part) < 0.25:
        cotangent = 1 / _math.tan(_math.pi * part)
    else:
        cotangent = _math.tan(_math.pi * (_math.copysign(0.5, part) - part))
    return _positive_digamma(1 - x) - _math.pi * cotangent


_digamma = _elementwise("", _real_digamma)


def _hurwitz(s: float, x: float) -> _Value:
    """The sum of (x + k)^-s over all k from 0, by the formula of Euler and Maclaurin."""
    steps = _math.ceil(s + 16 - x) if x < s + 16 else 0
    far = x + steps
    ratio = 1 / (_math.tau * _math.tau * far * far)
    total, term = 0.0, 2 * s * ratio
    for k in (2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24):
        total += term * _zeta_at(k)
        term *= -ratio * (s + k - 1) * (s + k)
    total = (total + 0.5 / far + 1 / (s - 1)) * far ** (1 - s)
    while steps > 0:
        steps -= 1
        total += _real_power(x + steps, -s)
    return total


def _real_polygamma(order: float, x: float) -> _Value:
    if order == 0:
        return _real_digamma(x)
    s, sign = order + 1, 1 if order % 2 else -1
    if x > 0:
        return sign * _math.gamma(s) * _hurwitz(s, x)
    gap = _math.ceil(x) - x
    if gap == 0:
        return _math.inf if sign > 0 else _math.nan
    return sign * _math.gamma(s) * (_hurwitz(s, 1 - gap) + sign * _hurwitz(s, gap) - sign * _hurwitz(s, 1 - x))


_polygamma = _elementwise("", _real_polygamma)


def _eta(s: float) -> float:
    """The alternating series of zeta(s), accelerated as by Cohen, Villegas and Zagier, for s from 0."""
    total, step, weight, k = 0.0, 1.0, 0.0, 21
    while k >= 0:
        weight += step
        total = weight * _math.pow(k + 1, -s) - total
        step, k = step * ((2 * k + 1) * (k + 1)) / (2 * (22 + k) * (22 - k)), k - 1
    return total / (weight + step)


def _real_zeta(s: float) -> _Value:
    if s > -1e-20:
        return _quotient(_eta(s), 0 - _math.expm1((1 - s) * _math.log(2)))
    part = _math.remainder(s / 2, 1)
    if part == 0:
        return 0.0
    sine, power = _math.sin(_math.pi * part) * (1 - 2 * ((s / 2 - part) % 2)), _math.pi ** max(s / 2, -150)
    mirrored = sine * _eta(1 - s) / (-_math.expm1(s * _math.log(2)) * 5.568327996831708)
    return mirrored * (power * _gamma(0.5 - s / 2)) * (power * _gamma(1 - s / 2))


_zeta = _elementwise("", _real_zeta)


def _small_polylog(order: int, z: complex) -> complex:
    """The defining series, for |z| up to 1/2."""
    total, power, term, k = 0j, z, z, 2
    while term.__abs__() > 1e-17 * z.__abs__():
        power *= z
        term = power / k**order
        total, k = total + term, k + 1
    return total + z


def _middle_polylog(order: int, z: complex) -> complex:
    """The series in log(z) about 1, or that in log(-z) about -1."""
    if z == 1:
        return complex(_math.inf if order == 1 else _zeta_at(order))
    about_one, scale = z.real >= 0, -(_math.tau**-2)
    log = _cmath.log(z if about_one else -z)
    total, power, harmonic, k = 0j, 1 + 0j, 0.0, 1
    while k < order:
        total += power * (_zeta_at(order + 1 - k) * (1 if about_one else 2.0 ** (k - order) - 1))
        power, harmonic, k = power * log / k, harmonic + 1 / k, k + 1
    total += power * (harmonic - _cmath.log(-log + 0j) if about_one else -_math.log(2))
    power *= log / order
    rest, term, k = -power / 2, 1 + 0j, 2
    power *= log * (2 * scale / (order + 1))
    while term.__abs__() > 1e-17:
        term = power * (_zeta_at(k) * (1 if about_one else 2.0**k - 1))
        power *= log * log * (scale * (k * (k + 1)) / ((order + k) * (order + k + 1)))
        rest, k = rest + term, k + 2
    return total + rest


def _complex_polylog(real_order: float, z: complex) -> complex:
    order = int(real_order)
    if _abs(z) <= 0.5:
        return _small_polylog(order, z)
    if _abs(z) < 2:
        return _middle_polylog(order, z)
    log, power, m = _cmath.log(-z + 0j), 1 + 0j, order
    total = _small_polylog(order, 1 / z) * (1 if order % 2 else -1)
    while m > 0:
        if m % 2 == 0:
            total += power * ((4 / 2**m - 2) * _zeta_at(m))
        power, m = power * log / (order + 1 - m), m - 1
    return total - power


def _dilog_series(u: float) -> float:
    """The series in u = -log(1 - x), for x from -1 to 1/2."""
    total, ratio = 0.0, -((u / _math.tau) ** 2)
    for k in (16, 14, 12, 10, 8, 6, 4, 2):
        total = ratio * (total + 2 * _zeta_at(k) / (k + 1))
    return u - u * (u / 4 + total)


def _real_polylog(order: float, x: float) -> float:
    if x > 1:
        return _math.nan
    if x == -_math.inf:
        return x
    if order != 2 or x == 1:
        return _complex_polylog(order, x + 0j).real
    if -1 <= x < 0.5:
        return _dilog_series(-_math.log1p(-x))
    log = _math.log(_math.fabs(x))
    if x > 0:
        return _zeta_at(2) - log * _math.log(1 - x) - _dilog_series(-log)
    return -_zeta_at(2) - log * log / 2 - _dilog_series(-_math.log1p(-1 / x))


_polylog = _elementwise("", _real_polylog, _complex_polylog)
