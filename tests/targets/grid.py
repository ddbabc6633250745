"""Compares every function of generated code with mpmath, in the tails, beside poles and on cuts.

    grid.py HAGGIES LANGUAGE:SCALAR...

It runs in an empty folder, and prints what is wrong.
"""

import ctypes
import functools
import math
import runpy
import subprocess
import sys

import mpmath as mp
import numpy as np

mp.mp.prec = 160

# The bits of the significand and of the exponent.
FORMATS = {"f32": (24, 8), "f64": (53, 11), "f128": (113, 15)}

SIZES = [
    2.0**-100,
    2.0**-30,
    2.0**-10,
    0.125,
    0.4375,
    0.5,
    0.75,
    1 - 2.0**-20,
    1,
    1 + 2.0**-20,
    1.25,
    1.461632251739502,
]
SIZES += [1.875, 2, 2 + 2.0**-20, 2.625, 3.25, 5, 8.5, 20.75, 26.25, 27, 33.5, 87.75, 170.25, 709.5, 800.5, 1000]
SIZES += [2.0**20 + 0.25, 2.0**40, 2.0**100, 2.0**600, 2.0**-600]
REALS = [math.inf, -math.inf, math.nan, 0.0, -0.0, *SIZES, *(-size for size in SIZES)]
PARTS = [(0, 0), (0.5, 0), (1, 0), (1.25, 0), (3, 0), (0, 0.5), (0, 1), (0, 3), (0.25, 0.125), (0.625, 0.75), (1.5, 1)]
PARTS += [(1, 2.0**-30), (3, 2.0**-60), (2.0**-60, 3), (2.0**-70, 2.0**-72), (30, 2), (2, 30), (400, 1), (1, 400)]
PARTS += [(710, 0.75), (2.0**30, 1), (2.0**70, 2.0**69), (2.0**600, 2.0**599), (2.0**-600, 2.0**-601)]
COMPLEXES = [complex(a * float(x), b * float(y)) for x, y in PARTS for a in (1, -1) for b in (1, -1)]


def near_origin(function, limit=1001):
    """mpmath is slow far out, where these functions have nothing new to show."""
    return lambda x: function(x) if x.real > -limit else None


CIRCULAR = ["sin", "cos", "tan", "asin", "acos", "atan"]
USUAL = ["sqrt", "exp", "log", "log10", "arg", *CIRCULAR, *(name + "h" for name in CIRCULAR)]
BOTH = {f"{name}(x)": getattr(mp, name) for name in USUAL} | {
    "log2(x)": lambda x: mp.log(x, 2),
    "abs(x)": abs,
    "x^(3/8)": lambda x: mp.power(x, 0.375),
    "3/x": lambda x: 3 / x,
    **{f"polylog({n}, x)": functools.partial(mp.polylog, n) for n in (1, 2, 3, 6)},
}
OF_REAL = BOTH | {
    **{f"{name}(x)": getattr(mp, name) for name in ["expm1", "log1p", "sign", "floor", "ceil", "erf", "gamma"]},
    "erfc(x)": lambda x: mp.erfc(min(max(x, -200), 200)),
    "cbrt(x)": lambda x: mp.sign(x) * mp.cbrt(abs(x)),
    "lgamma(x)": lambda x: mp.loggamma(x).real,
    "digamma(x)": near_origin(mp.digamma),
    "zeta(x)": near_origin(mp.zeta),
    "polygamma(1, x)": near_origin(functools.partial(mp.psi, 1), 40),
    "polygamma(4, x)": near_origin(functools.partial(mp.psi, 4), 40),
    "hypot(x, 3)": lambda x: mp.hypot(x, 3),
    "atan2(3, x)": lambda x: mp.atan2(3, x),
    "min(sqrt(x), 2)": lambda x: 2 if x < 0 else min(mp.sqrt(x), 2),
    "max(2, sqrt(x))": lambda x: 2 if x < 0 else max(mp.sqrt(x), 2),
}
OF_COMPLEX = BOTH | {"x^x": lambda x: mp.power(x, x) if abs(x) < 40 else None, "conj(x)/x": lambda x: mp.conj(x) / x}

# Units in the last place. The second group has zeros or large exponents, and may also be off by what rounding x does.
ULPS = {"polylog": 24, "zeta": 12, "gamma": 8, "": 5}
SENSITIVE = ("lgamma", "digamma", "polygamma", "zeta", "x^x")
EXACT = {"cbrt(x)": (27, 1000, -1000, 0.125, 2.0**600), "log2(x)": (0.125, 2.0**40, 2.0**-100), "gamma(x)": (1, 2, 5)}


@functools.cache
def expected(text, x, is_complex):
    """None if it is not to be tested, and else a number, infinity for a pole, or NaN."""
    with mp.workprec(160 + 2 * max(0, -min(math.frexp(x.real)[1], math.frexp(x.imag)[1]))):
        try:
            value = (OF_COMPLEX if is_complex else OF_REAL)[text](mp.mpmathify(x))
        except (ZeroDivisionError, ValueError):
            return mp.inf
    if value is None or mp.isinf(value):
        return value and mp.inf
    return value if is_complex else mp.nan if abs(mp.im(value)) > 1e-40 * abs(value) else mp.re(value)


# Where the argument is not finite, mpmath is no judge, and the targets must agree with the first.
FIRST_FOUND = {}


def is_right(text, x, found, scalar):
    if not mp.isfinite(x):
        first = FIRST_FOUND.setdefault((text, repr(x)), found)
        return mp.isnan(found) if mp.isnan(first) else found == first or abs(found - first) < 1e-6
    bits, exponent_bits = FORMATS[scalar]
    is_complex, top = isinstance(x, complex), 2 ** (exponent_bits - 1)
    value = expected(text, x, is_complex)
    if value is None or not mp.isfinite(value):
        return value is None or (mp.isnan(found) if mp.isnan(value) else not mp.isfinite(found))
    if max(abs(mp.re(value)), abs(mp.im(value))) >= mp.ldexp(1, top):
        return mp.isinf(found) and (is_complex or (found > 0) == (value > 0))
    if not is_complex and x in EXACT.get(text, ()):
        return found == mp.nint(value * 8) / 8
    unit = next(ulps for name, ulps in ULPS.items() if name in text) * mp.ldexp(1, 1 - bits)
    allowed = unit * (abs(value) + mp.ldexp(1, 2 - top))
    if abs(found - value) > allowed and text.startswith(SENSITIVE) and (is_complex or x < 0):
        moved = (OF_COMPLEX if is_complex else OF_REAL)[text](x * (1 + mp.ldexp(1, -bits)))
        allowed += 4 * abs(moved - value) + unit * text.startswith("lgamma")
    return abs(found - value) <= allowed


def encoded(x, scalar):
    bits, exponent_bits = FORMATS[scalar]
    fraction, exponent = math.frexp(abs(x))
    if not math.isfinite(x):
        fraction, exponent = 0.75 if math.isnan(x) else 0.5, 2 ** (exponent_bits - 1) + 1
    size = x and ((exponent + 2 ** (exponent_bits - 1) - 3) << bits - 1) + int(math.ldexp(fraction, bits))
    sign = (math.copysign(1, x) < 0) << bits + exponent_bits - 1
    return (sign + int(size)).to_bytes((bits + exponent_bits) // 8, sys.byteorder)


def decoded(data, scalar):
    bits, exponent_bits = FORMATS[scalar]
    high, fraction = divmod(int.from_bytes(data, sys.byteorder), 2 ** (bits - 1))
    sign, exponent = divmod(high, 2**exponent_bits)
    if exponent == 2**exponent_bits - 1:
        return mp.nan if fraction else (-1) ** sign * mp.inf
    power = max(exponent, 1) - 2 ** (exponent_bits - 1) + 2 - bits
    return (-1) ** sign * mp.ldexp(fraction + (exponent > 0) * 2 ** (bits - 1), power)


# It stands in for the crate, whose functions generated code does not call.
NUM_COMPLEX = """extern crate self as num_complex;
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C)]
pub struct Complex<T> { pub re: T, pub im: T }
impl<T: Copy + std::ops::Neg<Output = T>> Complex<T> {
    pub fn new(re: T, im: T) -> Self { Self { re, im } }
    pub fn conj(&self) -> Self { Self::new(self.re, -self.im) }
}
include!("k.rs");
#[unsafe(no_mangle)]
pub extern "C" fn k_eval(input: &k::Input, output: &mut k::Output) { k::eval_into(input, output) }
"""
COMPILERS = {
    "c": "gcc -std=c99 -Wall -Wextra -pedantic -Werror -shared -fPIC k.c -lm",
    "fortran": "gfortran -std=f2008 -Wall -Werror -shared -fPIC k.f90",
    "rust": "rustc --edition 2024 --crate-type cdylib -C prefer-dynamic=no main.rs",
}


def compiled(language, scalar, complex_outputs):
    """A function from a real and a complex number to the outputs."""
    with open("main.rs", "w") as file:
        file.write(NUM_COMPLEX)
    path = f"./{language}_{scalar}.so"
    subprocess.run([*COMPILERS[language].split(), "-o", path], check=True)
    library, size = ctypes.CDLL(path), sum(FORMATS[scalar]) // 8
    evaluate = getattr(library, "k_eval", None) or library.__k_MOD_k_eval

    def function(x, z):
        inputs = ctypes.create_string_buffer(b"".join(encoded(part, scalar) for part in (x, z.real, z.imag)))
        outputs = ctypes.create_string_buffer(2 * size * len(complex_outputs))
        evaluate(inputs, outputs)
        reals = (decoded(outputs[start : start + size], scalar) for start in range(0, len(outputs), size))
        return [mp.mpc(next(reals), next(reals)) if is_complex else next(reals) for is_complex in complex_outputs]

    return function


def faults(haggies, language, scalar):
    outputs = [(text, False) for text in OF_REAL] + [(text, True) for text in OF_COMPLEX]
    with open("k.txt", "w") as file:
        for index, (text, is_complex) in enumerate(outputs):
            print(f"f{index} = {text.replace('x', 'z').replace('ezp', 'exp') if is_complex else text};", file=file)
    emit = language.replace("numpy", "python")
    ending = {"rust": "rs", "c": "c", "fortran": "f90", "python": "py"}[emit]
    flags = f"-O0 --emit {emit} --scalar {scalar} --complex z -o k.{ending} k.txt"
    subprocess.run([haggies, *flags.split()], check=True)

    def fits(x):
        return (
            scalar != "f32"
            or not mp.isfinite(x)
            or all(part == 0 or 2.0**-120 < abs(part) < 2.0**120 for part in (x.real, x.imag))
        )

    reals, complexes = [float(x) for x in REALS if fits(x)], [z for z in COMPLEXES if fits(z)]
    points = [(reals[index % len(reals)], z) for index, z in enumerate(complexes)]
    assert len(points) >= len(reals)
    if emit == "python":
        module = runpy.run_path("k.py")
        if language == "numpy":
            xs, zs = map(np.array, zip(*points))
            with np.errstate(all="ignore"):
                results = zip(*(column.tolist() for column in module["k"](x=xs, z=zs)))
        else:
            results = [module["k"](x=x, z=z) for x, z in points]
    else:
        function = compiled(language, scalar, [z and not text.startswith(("abs", "arg")) for text, z in outputs])
        results = [function(x, z) for x, z in points]
    for point, result in zip(points, results, strict=True):
        for (text, is_complex), found in zip(outputs, result, strict=True):
            if not is_right(text, point[is_complex], mp.mpmathify(found), scalar):
                x = point[is_complex]
                value = expected(text, x, is_complex) if mp.isfinite(x) else FIRST_FOUND[text, repr(x)]
                yield f"{text} at {x} is {mp.nstr(found, 36)}, not {mp.nstr(value, 36)}"


if __name__ == "__main__":
    for target in sys.argv[2:]:
        for fault in faults(sys.argv[1], *target.split(":")):
            print(f"{target}: {fault}")
