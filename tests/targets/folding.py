"""Folds the constants of random assignments, compares their values with mpmath's, and prints what is wrong.

    folding.py HAGGIES SEED

The exact check starts from the folded tree, so it cannot see a fault in the folding.
"""

import random
import re
import runpy
import subprocess
import sys

import mpmath as mp

mp.mp.dps = 60
random.seed(int(sys.argv[2]))

CONSTANTS = [
    "pi",
    "pi^2",
    "log(2)",
    "log(3)",
    "sqrt(2)",
    "zeta(3)",
    "I",
    "exp(1/3)",
    "gamma(4)",
    "3",
    "7",
    "(2/5)",
    "c",
]
VARIABLES = ["x", "x", "z", "x^2", "log(z)", "v"]
POINT = {"x": 0.625, "z": 1.75}


def factor(depth, leaves):
    if depth == 0 or random.random() < 0.7:
        return random.choice(leaves)
    shape = random.choice(["({})", "({})", "({})", "(-({}))", "({})^2", "abs({})"])
    return shape.format(total(depth - 1, leaves))


def term(depth, leaves):
    text = factor(depth, leaves)
    for _ in range(random.randrange(3)):
        divisor = f"/({random.choice(leaves)}*{random.choice(leaves)})"
        text += divisor if random.random() < 0.2 else "*" + factor(depth, leaves)
    return text


def total(depth, leaves):
    return term(depth, leaves) + "".join(random.choice("+-") + term(depth, leaves) for _ in range(random.randint(1, 6)))


# `c` is constant and `v` is not, and both change on the way.
lines = ["c = 2", "v = x"]
for index in range(60):
    lines.append(f"y{index} = {total(2, CONSTANTS + VARIABLES)}")
    if index % 10 == 0:
        lines += [f"c = 1 + abs({total(0, CONSTANTS)})/100", f"v = 1 + abs({total(0, CONSTANTS + VARIABLES)})/100"]
with open("k.txt", "w") as file:
    file.writelines(line + ";\n" for line in lines)

values = {**vars(mp), "I": mp.j, **{name: mp.mpf(value) for name, value in POINT.items()}}
for line in lines:
    name, text = line.split(" = ")
    values[name] = eval(re.sub(r"\d+", r"mpf(\g<0>)", text.replace("^", "**")), values)

for level in ("-O0", "-O1"):
    subprocess.run([sys.argv[1], level, "--emit", "python", "-o", "k.py", "k.txt"], check=True)
    for name, found in runpy.run_path("k.py")["k"](**POINT)._asdict().items():
        if not abs(found - values[name]) <= 1e-11 * (1 + abs(values[name])):
            print(f"{level}: {name} is {found}, not {mp.nstr(values[name], 17)}")
