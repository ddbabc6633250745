"""Compares the 30 digits of `--eval` with mpmath for every built-in function, and prints what is wrong.

digits.py HAGGIES
"""

import functools
import subprocess
import sys

import mpmath as mp

mp.mp.dps = 80

REALS = ["0.3", "-1.4", "2.5", "-10.000000001", "1e-20", "17.5"]
COMPLEXES = ["0.3+2j", "-1.4-1e-20j", "2.5+0j", "-3+0j", "0-3j", "0.6+0.8j"]
CIRCULAR = ["sin", "cos", "tan", "asin", "acos", "atan"]
USUAL = ["sqrt", "exp", "log", "log10", "arg", "conj", *CIRCULAR, *(name + "h" for name in CIRCULAR)]
OF_COMPLEX = {
    **{f"{name}(z)": getattr(mp, name) for name in USUAL},
    **{f"polylog({order}, z)": functools.partial(mp.polylog, order) for order in (1, 2, 5)},
    "log2(z)": lambda z: mp.log(z, 2),
    "abs(z)": abs,
    "z^z": lambda z: z**z,
}
OF_REAL = {
    **{
        f"{name}(x)": getattr(mp, name)
        for name in ["expm1", "erf", "erfc", "gamma", "digamma", "zeta", "sign", "floor", "ceil"]
    },
    "log1p(x^2)": lambda x: mp.log1p(x**2),
    "cbrt(x)": lambda x: mp.sign(x) * mp.cbrt(abs(x)),
    "lgamma(x)": lambda x: mp.loggamma(x).real,
    "polygamma(2, x)": functools.partial(mp.psi, 2),
    "atan2(-2, x)": lambda x: mp.atan2(-2, x),
    "hypot(x, 2)": lambda x: mp.hypot(x, 2),
    "min(x, 1) + 2*max(x, 0)": lambda x: min(x, 1) + 2 * max(x, 0),
    "x*pi + EulerGamma + Catalan*E": lambda x: x * mp.pi + mp.euler + mp.catalan * mp.e,
    "x*polylog(-3, 1/3)": lambda x: x * mp.polylog(-3, mp.mpf(1) / 3),
}

with open("k.txt", "w") as file:
    file.writelines(f"f{index} = {text};\n" for index, text in enumerate(OF_REAL | OF_COMPLEX))
with open("points.csv", "w") as file:
    file.writelines(f"{x},{z}\n" for x, z in [("x", "z"), *zip(REALS, COMPLEXES)])
command = [sys.argv[1], "-O0", "--complex", "z", "--eval", "points.csv", "k.txt"]
rows = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout.splitlines()[1:]
cases = [
    (text, point, function)
    for x, z in zip(REALS, COMPLEXES)
    for table, point in ((OF_REAL, x), (OF_COMPLEX, z))
    for text, function in table.items()
]
for row, (text, point, function) in zip(rows, cases, strict=True):
    found, value = mp.mpmathify(row.split()[2].replace("i", "j")), function(mp.mpmathify(point))
    if any(abs(part(found - value)) > 5.01e-30 * abs(part(value)) + 1e-70 * abs(value) for part in (mp.re, mp.im)):
        print(f"{text} at {point} is {row.split()[2]}, not {mp.nstr(value, 32)}")
