"""Measures the rounding error of generated code against exact arithmetic, beside that of the input as written."""

import itertools
import math
import random
import re
import runpy
import statistics
import subprocess
from fractions import Fraction

UNIT = Fraction(1, 2**53)
POINTS = 60
# In rounding units of the input's magnitude. New cancellation at the widely spread points would cost millions.
BOUND = 16
rng = random.Random(1)


def polynomial():
    def term():
        factors = "*".join(f"{name}^{rng.randint(1, 3)}" for name in rng.sample("abcdef", rng.randint(1, 4)))
        return f"{rng.choice('+-')} {rng.randint(1, 9)}/{rng.randint(1, 7)}*{factors}"

    return "1 " + " ".join(term() for _ in range(150))


def determinant(size):
    def term(columns):
        is_odd = sum(a > b for a, b in itertools.combinations(columns, 2)) % 2
        return "+-"[is_odd] + "*".join(f"m{row}{column}" for row, column in enumerate(columns))

    return " ".join(map(term, itertools.permutations(range(size))))


def rotations(count):
    x, y = "x", "y"
    for n in range(count):
        x, y = f"(c{n}*{x} - s{n}*{y})", f"(s{n}*{x} + c{n}*{y})"
    return f"{x}*u + {y}*v"


def spread():
    return rng.choice([-1, 1]) * 10 ** rng.uniform(-4, 4)


def close():
    return 1 + rng.uniform(-1e-3, 1e-3)


EXPANDED = " ".join(f"{'+-'[n % 2]} {math.comb(4, n)}*x^{n}" for n in range(5))
DISTANCES = " + ".join(f"({a} - {b})^2" for a, b in itertools.combinations("abcdef", 2))
CASES = [
    ("Polynomial, 150 terms", polynomial(), spread, ""),
    ("Determinant, 5×5", determinant(5), spread, ""),
    ("Five rotations, factored", rotations(5), spread, ""),
    ("Quotients", "(a - b)/(c^2 + 1) + a*b/(c^2 + 1)^2 - (a - c)*(b + c)/(a^2 + 3)/7", spread, ""),
    ("Squared differences of six close values", DISTANCES, close, ""),
    ("Squared differences of six close values", DISTANCES, close, "-e"),
    ("`(x - 1)^4` near 1", "(x - 1)^4", close, ""),
    ("`(x - 1)^4` near 1, multiplied out beforehand", EXPANDED, close, ""),
]


def compiled(text):
    """A function of the inputs and of the type of numbers."""
    code = compile(re.sub(r"(?<![\w^])\d+", r"number(\g<0>)", text).replace("^", "**"), "input", "eval")
    return lambda point, number: eval(code, {"number": number} | {name: number(x) for name, x in point.items()})


def generated(text, options):
    command = ["haggies", "--emit", "python", "--name", "kernel", "-o", "kernel.py", *options.split()]
    subprocess.run(command, input=f"r = {text};", text=True, check=True)
    module = runpy.run_path("kernel.py")
    return lambda point: float(module["kernel"](**point).r)


def main():
    print("| Input | As written | `-O0` | `-O1` | `-O2` | `-O3` |\n|---|---|---|---|---|---|")
    for title, text, draw, options in CASES:
        rng.seed(title)
        written, unsigned = compiled(text), compiled(text.replace("-", "+"))
        points = [{name: draw() for name in sorted(set(re.findall(r"[a-z]\w*", text)))} for _ in range(POINTS)]
        exact = [written(point, Fraction) for point in points]
        magnitudes = [unsigned({name: abs(x) for name, x in point.items()}, Fraction) for point in points]
        results = [[written(point, float) for point in points]]
        for level in ["-O0", "-O1", "-O2", "-O3 --effort 0.05"]:
            results.append(list(map(generated(text, f"{level} {options}"), points)))
        cells, digits = [], []
        for values in results:
            errors = [abs(Fraction(value) - right) / UNIT for value, right in zip(values, exact)]
            worst = max(error / magnitude for error, magnitude in zip(errors, magnitudes))
            assert worst <= BOUND, f"{title} {options}: {float(worst)} units of the magnitude"
            relative = statistics.median(float(error / abs(right)) for error, right in zip(errors, exact))
            digits.append(-math.log10(max(relative, 0.5) * UNIT))
            cells.append(f"{digits[-1]:.1f} ({float(worst):.1f})")
        assert options == "-e" or min(digits) > digits[0] - 1, f"{title}: {digits} digits"
        print(f"| {title}{options and f', `{options}`'} | {' | '.join(cells)} |")


main()
