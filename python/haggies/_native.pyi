from collections.abc import Callable, Sequence
from os import PathLike
from typing import Any, TypeAlias, final

import numpy as np
from numpy.typing import NDArray
from typing_extensions import Self, disjoint_base

__all__ = ["VERSION", "Caller", "Error", "Job", "Kernel", "command", "settings"]

_Input: TypeAlias = tuple[str, str] | PathLike[str]
_Report: TypeAlias = Callable[[str, float | None, int | None], object]

VERSION: str

class Error(ValueError):
    """Why a job failed, as the command would say it."""

@final
class Kernel:
    def __new__(cls, program: bytes, slots: Sequence[str], results: Sequence[str]) -> Self: ...
    @property
    def operations(self) -> int: ...
    @property
    def backend(self) -> str: ...
    @property
    def inputs(self) -> list[tuple[int, bool]]: ...

@final
class Job:
    def __new__(
        cls,
        inputs: Sequence[_Input],
        options: Sequence[tuple[str, str]],
        config: _Input | None = None,
        template: _Input | None = None,
    ) -> Self: ...
    def generate(self, report: _Report) -> tuple[bytes, bytes | None, bytes | None, int, int, list[str]]: ...
    def compile(self, slots: Sequence[str], results: Sequence[str], report: _Report) -> tuple[Kernel, list[str]]: ...

@disjoint_base
class Caller:
    def __new__(
        cls, kernel: Kernel, slots: int, arguments: object, blocks: Sequence[object], layout: object
    ) -> Self: ...
    def __call__(self, *args: Any, **kwargs: Any) -> Any: ...
    def _call_on_columns(
        self, kernel: Kernel, points: Sequence[int], slots: Sequence[NDArray[np.float64] | None]
    ) -> Any: ...

def command(arguments: Sequence[str]) -> int: ...
def settings() -> list[tuple[str, bool]]: ...
