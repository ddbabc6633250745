"""`lambdify`, and the functions that it returns."""

import inspect
import keyword
from collections.abc import Iterable
from functools import cached_property
from typing import Any, final

from . import _job, _native
from ._job import Listener
from ._nodes import Node
from ._program import Program, build

_OPTIONS = ("level", "effort", "seed", "jobs", "expand", "horner", "fma", "limit")
_MODULES = ("numpy", "scipy", "math", "cmath")

# By the slots that are complex.
_Kernels = dict[frozenset[int], _native.Kernel]


def _compile(
    program: Program, settings: list[tuple[str, str]], complex_slots: Iterable[int], progress: Listener
) -> _native.Kernel:
    settings = [*settings, ("syntax", "form"), ("outputs", ",".join(program.results))]
    settings += [("complex", program.slots[slot]) for slot in sorted(complex_slots)]
    job = _native.Job([("<lambdify>", program.text())], settings)
    with _job.reporting(progress) as report:
        kernel, warnings = job.compile(program.slots, program.results, report)
    _job.warn(warnings if program.results else [], stacklevel=3)
    return kernel


@final
class Function(_native.Caller):
    """Compiled expressions, as `lambdify` returns them. Any thread may call it, and it can be pickled."""

    __name__ = "lambdified"
    _program: Program
    _settings: list[tuple[str, str]]
    _complex_slots: frozenset[int]
    _kernels: _Kernels
    _progress: Listener = None

    def __new__(
        cls, program: Program, settings: list[tuple[str, str]], complex_slots: frozenset[int], kernels: _Kernels
    ) -> "Function":
        plan = len(program.slots), program.arguments, program.blocks, program.layout
        self = super().__new__(cls, kernels[complex_slots], *plan)
        self._program, self._settings, self._complex_slots, self._kernels = program, settings, complex_slots, kernels
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Function, (self._program, self._settings, self._complex_slots, self._kernels)

    def __repr__(self) -> str:
        return f"<haggies.Function{self.__signature__}: {self.operations} operations, {self.backend}>"

    @cached_property
    def __signature__(self) -> inspect.Signature:
        """SciPy's `curve_fit` counts the parameters."""
        names = list(self._program.parameters)
        for index, name in enumerate(names):
            if not name.isidentifier() or keyword.iskeyword(name):
                name = f"_{index}"
                while name in names:
                    name += "_"
                names[index] = name
        return inspect.Signature([inspect.Parameter(name, inspect.Parameter.POSITIONAL_OR_KEYWORD) for name in names])

    @property
    def operations(self) -> int:
        """The operations for one point, after optimisation."""
        return self._kernels[self._complex_slots].operations

    @property
    def backend(self) -> str:
        """What runs them: machine code for this processor, or the interpreter."""
        return self._kernels[self._complex_slots].backend

    def jacobian(self, variables: Node = None) -> "Function":
        """A function of the same arguments that gives the derivatives, with a row for each result.

        `variables` are arguments or their names. By default they are the parts of the first argument that has any, as
        SciPy's solvers want, or else all arguments. A single expression gives its gradient.
        """
        names = self._program.unknowns if variables is None else self._program.names_of(variables)
        program = self._program.jacobian(names)
        kernel = _compile(program, self._settings, self._complex_slots, self._progress)
        function = Function(program, self._settings, self._complex_slots, {self._complex_slots: kernel})
        function._progress = self._progress
        return function

    def _kernel_for(self, complex_slots: Iterable[int]) -> _native.Kernel:
        slots = self._complex_slots.union([slot for slot in complex_slots if slot < self._program.slots_read])
        if slots not in self._kernels:
            self._kernels[slots] = _compile(self._program, self._settings, slots, self._progress)
        return self._kernels[slots]

    def _call_in_general(self, args: tuple[Any, ...], kwargs: dict[str, Any] | None) -> Any:
        # Not at the top, so that the command starts without NumPy.
        from . import _arrays

        program = self._program
        if kwargs or len(args) != len(program.arguments):
            return self(*self.__signature__.bind(*args, **kwargs or {}).args)
        values: list[Any] = [None] * len(program.slots)
        _arrays.unpack(program.arguments, args, values)
        read = list(map(_arrays.numbers, values[: program.slots_read], program.slots))
        shape = _arrays.common_shape(read, values[program.slots_read :])
        kernel = self._kernel_for([slot for slot, array in enumerate(read) if array.dtype.kind == "c"])
        columns: list[Any] = [None] * len(read)
        for slot, is_complex in kernel.inputs:
            columns[slot] = _arrays.column(read[slot], shape, is_complex)
        return self._call_on_columns(kernel, shape, columns)


def lambdify(
    args: Node,
    expr: Node,
    modules: object = None,
    printer: None = None,
    use_imps: bool = True,
    dummify: bool = False,
    cse: object = False,
    docstring_limit: int | None = 1000,
    *,
    complex: Node = (),
    progress: Listener = None,
    **options: object,
) -> Function:
    """Optimises and compiles expressions of SymPy or SymEngine, in place of `sympy.lambdify`.

    `args` is a symbol or a nest of them, and may hold `f(t)`, derivatives, indexed symbols and matrix symbols.
    `expr` is an expression, a matrix, an array, or a list, tuple or dictionary of these. The function takes numbers or
    NumPy arrays in the nesting of `args`, and returns them in that of `expr`.

    `modules` may name NumPy, SciPy, math or cmath; it and the other parameters of SymPy's have no effect.
    `complex` lists arguments that are complex even when they are given as reals. `progress` is a function that takes a
    `Progress`, or says whether to show a bar. The `options` are level, effort, seed, jobs, expand, horner, fma and limit.
    """
    listed = modules if isinstance(modules, list | tuple) else [] if modules is None else [modules]
    if printer is not None or any(getattr(module, "__name__", module) not in _MODULES for module in listed):
        raise TypeError(
            f"haggies has functions of its own: give no `printer`, and no `modules` but {', '.join(_MODULES)}"
        )
    for name in options.keys() - _OPTIONS:
        raise TypeError(f"`{name}` is no option of lambdify; they are {', '.join(_OPTIONS)}, complex and progress")
    program, settings = build(args, expr), _job.settings(options)
    names = set(program.names_of(complex))
    slots = frozenset(slot for slot in range(program.slots_read) if program.slots[slot] in names)
    function = Function(program, settings, slots, {slots: _compile(program, settings, slots, progress)})
    function._progress = progress
    return function
