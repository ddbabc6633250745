"""Random hand-sized expressions at awkward points: wherever the input as written is accurate, so is the generated C.

floating.py [FIRST END]      the seeds to try
"""

import ctypes
import math
import random
import re
import struct
import subprocess
import sys
from pathlib import Path

import mpmath

mpmath.mp.prec = 2400
NAMES = "abcdef"
POINTS = 48
NUMBERS = ["1", "1", "2", "3", "7", "49", "1000", "0.1", "1e-9", "1e9", "1e-20"]
NUMBER = r"(?<![\w^.])\d[\d.]*(e-?\d+)?"
FUNCTIONS = ["sqrt", "log", "exp", "sin", "cos", "floor", "acos", "atan", "abs"]


class Author:
    """Writes as a person does: short sums and products, some in brackets, some with a name."""

    def __init__(self, rng):
        self.rng, self.lines, self.names, self.products = rng, [], [], []

    def plain(self, depth):
        rng = self.rng
        if depth > 0 and rng.random() < 0.2:
            return f"{rng.choice(FUNCTIONS)}({self.sum(depth - 1)})"
        return rng.choice(NAMES) + rng.choice(["", "", "", "", "^2", "^3"])

    def factor(self, depth):
        rng = self.rng
        if depth == 0 or rng.random() < 0.6:
            return self.plain(depth)
        if self.names and rng.random() < 0.3:
            return rng.choice(self.names)
        inner = rng.choice([self.sum, self.sum, self.quotient])(depth - 1)
        power = rng.choice(["", "", "", "^2", "^12"])
        if rng.random() < 0.75:
            return f"({inner}){power}"
        self.names.append(f"t{len(self.names)}")
        self.lines.append(f"{self.names[-1]} = {inner};")
        return self.names[-1] + power

    def quotient(self, depth):
        pair = [self.factor(depth), self.factor(depth) if self.rng.random() < 0.5 else self.rng.choice(NUMBERS[2:])]
        self.rng.shuffle(pair)
        return "/".join(pair)

    def term(self, depth):
        rng = self.rng
        factors = [f"*{rng.choice(NUMBERS[2:])}"] * (rng.random() < 0.15) + [f"*{self.factor(depth)}"]
        factors += [rng.choice("**/") + self.factor(depth) for _ in range(rng.choice([0, 0, 0, 1, 1, 2]))]
        self.products.append(factors)
        return "".join(factors)[1:]

    def sum(self, depth):
        rng = self.rng
        terms = [self.term(depth) for _ in range(rng.choice([1, 2, 2, 2, 3]))]
        if rng.random() < 0.3:
            terms.insert(rng.randint(0, len(terms)), rng.choice(NUMBERS))
        return terms[0] + "".join(f" {rng.choice('+-')} {term}" for term in terms[1:])


class Precision:
    def __init__(self, scalar, c_type, code, bits, decades):
        self.scalar, self.c_type, self.code, self.unit, self.decades = scalar, c_type, code, 2.0**-bits, decades
        self.suffix = "f" * (code == "f")
        self.ctype = ctypes.c_float if code == "f" else ctypes.c_double

    def round(self, x):
        return struct.unpack(self.code, struct.pack(self.code, x))[0]


PRECISIONS = [Precision("f64", "double", "d", 53, 150), Precision("f32", "float", "f", 24, 18)]


def as_python(text):
    return re.sub(NUMBER, r"mpf('\g<0>')", text).replace("^", "**").replace("; ", "\n")


def rounded(x):
    """Without the reference's own rounding error, so that what is exactly 0 or 1 comes out so."""
    return mpmath.nint(x * 2**2200) / 2**2200


def checked(function):
    def call(x):
        is_huge = abs(x) > (1e5 if function is mpmath.exp else 1e308)
        if is_huge or not isinstance(value := function(rounded(x)), mpmath.mpf) or not mpmath.isfinite(value):
            raise ArithmeticError
        return value

    return call


class Case:
    def __init__(self, seed):
        self.rng = rng = random.Random(seed)
        self.name, self.precision = f"k{seed}", PRECISIONS[seed % 2]
        while True:
            author = Author(rng)
            outputs = [f"{name} = {author.sum(2)};" for name in "yz"[: rng.randint(1, 2)]]
            self.text = " ".join(author.lines + outputs)
            if 6 <= len(re.findall(r"[-+*/^]", self.text)) <= 30 and not self.divides_by_zero():
                break
        self.products = author.products
        self.outputs = [line[0] for line in outputs]
        self.inputs = sorted(set(re.findall(rf"\b[{NAMES}]\b", self.text)))
        self.flags = ["--scalar", self.precision.scalar, "--outputs", ",".join(self.outputs)]
        if seed % 4 >= 2:
            self.flags += ["--parameters", ",".join(rng.sample(self.inputs, (len(self.inputs) + 1) // 2))]

    def exact(self, point):
        """All left sides; None where there is no real value."""
        scope = {name: checked(getattr(mpmath, name, mpmath.fabs)) for name in FUNCTIONS} | {"mpf": mpmath.mpf}
        scope |= {name: mpmath.mpf(x) for name, x in point.items()}
        try:
            exec(as_python(self.text), scope)  # noqa: S102
        except ArithmeticError:
            return None
        return scope | {name: rounded(scope[name]) for name in "yz" if name in scope}

    def may_leave_the_range(self, scope):
        """The kind that docs/accuracy.md names: a reciprocal, or three factors in another order, would leave the range."""
        for factors in self.products:
            sizes = [abs(eval(as_python("1" + factor), scope)) for factor in factors]
            is_long = len(factors) > 2 or len(factors) == 2 and any(re.search(r"\^\d+$", it) for it in factors)
            large, small = math.prod(it for it in sizes if it > 1), math.prod(it for it in sizes if 0 < it < 1)
            limit = 10 ** (2 * self.precision.decades)
            if max(sizes) > limit or is_long and max(large, 1 / small) > limit:
                return True
        return False

    def divides_by_zero(self):
        return all(self.exact({name: self.rng.random() for name in NAMES}) is None for _ in range(3))

    def as_written(self):
        """The input as a C function, with powers by squaring."""
        real, suffix = self.precision.c_type, self.precision.suffix
        text = re.sub(NUMBER, lambda it: f"{float(it[0])!r}{suffix}", self.text)
        text = re.sub(r"([a-z]+)\(", lambda it: f"{'fabs' if it[1] == 'abs' else it[1]}{suffix}(", text)
        while power := re.search(r"\^(\d+)", text):
            start = end = power.start()
            while (
                text.count("(", start, end) != text.count(")", start, end) or start == end or text[start - 1].isalnum()
            ):
                start -= 1
            text = f"{text[:start]}power{suffix}({text[start:end]}, {power[1]}){text[power.end() :]}"
        inputs = "".join(f"{real} {name} = in[{index}];" for index, name in enumerate(self.inputs))
        outputs = "".join(f"out[{index}] = {name};" for index, name in enumerate(self.outputs))
        body = re.sub(r"(\w+) =", rf"{real} \1 =", text)
        return f"void {self.name}_written(const {real} *in, {real} *out) {{ {inputs} {body} {outputs} }}"

    def point(self, kind):
        rng, precision = self.rng, self.precision
        decades = precision.decades if kind == "extreme" else rng.choice([0.5, 3])
        common = 10 ** rng.uniform(-decades, decades)
        scale = lambda: common if rng.random() < 0.7 else 10 ** rng.uniform(-decades, decades)
        point = {name: rng.choice([1, 1, 1, -1]) * rng.uniform(0.5, 2) * scale() for name in self.inputs}
        for _ in range(rng.randint(1, 2)):
            one, other = rng.choice(self.inputs), rng.choice(self.inputs)
            if kind == "equal":
                point[one] = rng.choice([point[other], point[other], float(rng.choice(NUMBERS[:7]))])
            elif kind == "close":
                point[one] = point[other] * (1 + rng.uniform(-1, 1) * precision.unit * 10 ** rng.uniform(0, 4))
            elif kind == "zero":
                point[one] = 0.0
        return {name: precision.round(x) for name, x in point.items()}

    def run(self, library, function, point):
        inputs = (self.precision.ctype * len(self.inputs))(*point.values())
        outputs = (self.precision.ctype * len(self.outputs))()
        getattr(library, function)(inputs, outputs)
        return list(outputs)

    def faults(self, library):
        """Each fault, and None for each value that was compared and is good."""
        for index in range(POINTS):
            kind = ["equal", "close", "zero", "extreme"][index % 4]
            point = self.point(kind)
            written, ours, reference = (
                self.run(library, self.name + end, point) for end in ["_written", "_eval", "_0_eval"]
            )
            if not all(a == b or math.isnan(a) for a, b in zip(written, reference)):
                yield f"level 0 gives {reference}, not {written}, at {point}"
            exact = None if written == ours else self.exact(point)
            for name, theirs, value in zip(self.outputs, written, ours):
                if theirs == value:
                    yield None
                elif exact and abs(theirs - exact[name]) <= 8 * self.precision.unit * abs(exact[name]):
                    is_good = abs(value - exact[name]) <= 8000 * self.precision.unit * abs(exact[name])
                    is_good = is_good or self.may_leave_the_range(exact)
                    yield None if is_good else f"{kind}: {name} is {value}, not {theirs}, at {point}"


def main(first=0, end=200):
    cases = [Case(seed) for seed in range(first, end)]
    program = ["#include <math.h>"]
    for precision in PRECISIONS:
        real, name = precision.c_type, "power" + precision.suffix
        program.append(
            f"static {real} {name}({real} x, int n) {{ {real} h = n > 1 ? {name}(x, n / 2) : 1; return n % 2 ? h*h*x : h*h; }}"
        )
    for case in cases:
        for name, level in [(case.name, "-O2"), (case.name + "_0", "-O0")]:
            done = subprocess.run(
                ["haggies", "--emit", "c", "--name", name, level, *case.flags],
                input=case.text,
                check=False,
                text=True,
                capture_output=True,
            )
            assert done.returncode == 0 and "fault in haggies" not in done.stderr, f"{case.text}\n{done.stderr}"
            # Each item has its own copy of the helpers.
            program.append(done.stdout.replace("haggies_", f"{name}_haggies_"))
        program.append(case.as_written())
    Path("all.c").write_text("\n".join(program))
    subprocess.run(["gcc", "-ffp-contract=off", "-shared", "-fPIC", "all.c", "-lm", "-o", "all.so"], check=True)
    library = ctypes.CDLL("./all.so")
    compared, reports = 0, []
    for case in cases:
        outcomes = list(case.faults(library))
        compared += len(outcomes)
        if faults := [fault for fault in outcomes if fault]:
            reports.append(f"{case.name}: {case.text}  {' '.join(case.flags)}\n    {len(faults)} such as {faults[0]}")
    print(
        *sorted(reports, key=len),
        f"{compared} values compared; {len(reports)} of {len(cases)} expressions fail",
        sep="\n",
    )
    assert compared > 10 * len(cases)
    sys.exit(bool(reports))


main(*map(int, sys.argv[1:]))
