"""`haggies.generate`, long jobs and the command."""

import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import haggies
import numpy as np
import pytest
import sympy as sp
from numpy.testing import assert_allclose
from sympy.codegen import Assignment, CodeBlock

x, y, t, r = sp.symbols("x y t r")
COMMAND = Path(sys.executable).with_name("haggies")
# With this effort, its search would take days.
ENDLESS = "y = " + " + ".join(f"{n}*a^{n % 5}*b^{n % 7}*c^{n % 3}" for n in range(1, 60))
PATIENCE = 60


def generated(expressions, **options):
    module = {}
    exec(haggies.generate(expressions, "python", name="kernel", **options), module)  # noqa: S102
    return module["kernel"]


def test_text_and_files_give_what_the_command_does(tmp_path):
    path = tmp_path / "kernel.txt"
    path.write_text("y = a*x^3 + b*x^2; z = 1;")
    flags = "--emit c --parameters a,b --outputs y --batch --part-size 50 --limit terms=99 -o kernel.c kernel.txt"
    subprocess.run([COMMAND, *flags.split()], cwd=tmp_path, check=True)
    options = {
        "parameters": ["a", "b"],
        "outputs": "y",
        "batch": True,
        "part_size": 50,
        "limit": {"terms": 99},
        "seed": None,
    }
    for source in (path, [path], path.read_text()):
        code = haggies.generate(source, "c", **options)
        assert (code, code.header) == (path.with_suffix(".c").read_text(), path.with_suffix(".h").read_text())
    assert code.operations_after == 4 < code.operations_before


def test_native_fortran_comes_with_its_c_file():
    code = haggies.generate(x * y + 1, "fortran", native=True)
    assert "module kernel" in code and "asm" in code.companion and code.header is None


def test_symbolic_expressions():
    shared = sp.sin(x + y)
    result = generated({"u": shared * x, "m": sp.Matrix([[shared, 1], [0, y]])}, jacobian=[x])(x=1.0, y=2.0)
    assert result._fields == ("u", "m", "du_dx", "dm_dx")
    assert_allclose(result.m, [[np.sin(3), 1], [0, 2]])
    assert_allclose(result.du_dx, np.sin(3) + np.cos(3))

    assert_allclose(generated([x * y, x - y])(x=3.0, y=2.0).value, [6, 1])
    assert generated([sp.Eq(r, x * y), sp.Eq(t, r + 1)], outputs=[t])(x=3.0, y=2.0) == (7,)
    assert generated(CodeBlock(Assignment(r, x + 1), Assignment(x, r * x)))(x=3.0) == (4, 12)


def test_symbolic_inputs():
    f, a, m = sp.Function("f")(t), sp.IndexedBase("a"), sp.MatrixSymbol("m", 2, 2)
    value = f.diff(t) * a[2] + f * m[0, 1] + sp.Symbol("E") * sp.E
    kernel = generated(value, args=[f, f.diff(t)])
    result = kernel(f_t=2.0, Derivative_f_t_t=3.0, a=[0, 0, 5.0], m=[[0, 7.0], [0, 0]], E=1.0)
    assert_allclose(result.value, 29 + np.e)
    assert generated(f + t, as_inputs=["f"])(f_t=1.0, t=2.0).value == 3
    code = haggies.generate(sum(sp.symbols("x10 x2 y")), "rust", args=[y])
    assert code.index("pub y:") < code.index("pub x2:") < code.index("pub x10:")


def test_a_template_in_any_language(tmp_path):
    config = tmp_path / "lisp.in"
    config.write_text("@language form -> lisp; @type R; @operator R * R -> R; @define ... : R;")
    template = "[% @with args %][% head %][% @end @with %][% @for instructions %] [% expression %][% @end @for %]"
    assert haggies.generate("y = a*b;", config=config, template_text=template, define={"head": 7}) == "7 (* a b)"


def test_faults_are_exceptions_and_warnings(tmp_path):
    with pytest.raises(haggies.Error, match=r"(?s)kernel:2:8.*2 \| z = 2 \+"):
        haggies.generate("y = 1;\nz = 2 +", "c")
    with pytest.raises(haggies.Error, match="cannot read"):
        haggies.generate(tmp_path / "absent.txt", "c")
    with pytest.raises(TypeError, match="unknown option `levle`"):
        haggies.generate("y = x", "c", levle=1)
    with pytest.raises(TypeError, match="pathlib.Path"):
        haggies.generate(__file__, "c")
    with pytest.warns(haggies.JobWarning) as warnings:
        haggies.generate("y = 1e-60*x", "c", scalar="f32")
    assert warnings[0].filename == __file__


def wait_until(holds):
    deadline = time.monotonic() + PATIENCE
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.01)


@pytest.mark.skipif(sys.platform != "linux", reason="counts threads in /proc")
def test_ctrl_c_stops_a_search_and_its_threads():
    def threads():
        return len(os.listdir("/proc/self/task"))

    def interrupt(progress):
        if progress.share and progress.share > 0.1:
            threading.Timer(0.1, signal.raise_signal, [signal.SIGINT]).start()
            wait_until(lambda: threading.active_count() == 1)

    before = threads()
    with pytest.raises(KeyboardInterrupt):
        haggies.generate(ENDLESS, "c", effort=1e8, jobs=2, progress=interrupt)
    wait_until(lambda: threads() <= before)


def test_other_threads_run_during_an_evaluation_and_can_interrupt_it():
    # To finish would take many minutes.
    function = haggies.lambdify(x, sp.Add(*[sp.gamma(x + n / 7) for n in range(1, 500)]), level=0)
    points, start = np.zeros(100_000_000), time.monotonic()
    function(points[:2])
    threading.Timer(0.1, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        function(points)
    assert time.monotonic() - start < PATIENCE


def test_a_long_job_shows_a_bar_and_clears_it(capsys):
    def interrupt():
        wait_until(lambda: "operations" in sys.stderr.getvalue())
        signal.raise_signal(signal.SIGINT)

    threading.Thread(target=interrupt).start()
    with pytest.raises(KeyboardInterrupt):
        haggies.generate(ENDLESS, "c", effort=1e8, jobs=1, progress=True)
    shown = capsys.readouterr().err
    assert shown.startswith("\rhaggies: ") and shown.endswith(" \r")


def test_the_command_has_its_status_and_its_streams():
    def run(*arguments, text=""):
        return subprocess.run([COMMAND, *arguments], input=text, check=False, capture_output=True, text=True)

    assert run("--version").stdout == f"haggies ({haggies.__version__.rpartition('.')[0]})\n"
    assert "def kernel(" in run("--emit", "python", text="y = x").stdout
    failed = run("--emit", "c", text="y = x +;")
    assert failed.returncode == 1 and "<stdin>:1:8" in failed.stderr


def test_ctrl_c_stops_the_command():
    arguments = [COMMAND, "--emit", "c", "--effort", "1e8", "-V4"]
    with subprocess.Popen(arguments, stdin=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        process.stdin.write(ENDLESS)
        process.stdin.close()
        next(line for line in process.stderr if "optimise" in line)
        process.send_signal(signal.SIGINT)
        try:
            assert process.wait(PATIENCE) == -signal.SIGINT
        finally:
            process.kill()
