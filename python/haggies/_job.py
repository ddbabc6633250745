"""What every job has: options, progress and warnings."""

import os
import sys
import time
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import NamedTuple, TypeAlias

from . import _native

# Quicker jobs show nothing.
_DELAY = 1.0
_BAR = 30
_ACCUMULATES = dict(_native.settings())


class JobWarning(UserWarning):
    """Something to know about a job whose result is right all the same."""


class Progress(NamedTuple):
    """How far a job has come. `share`, from 0 to 1, and the fewest `operations` so far are known while it searches."""

    stage: str
    share: float | None
    operations: int | None


Listener: TypeAlias = bool | Callable[[Progress], object] | None
Report: TypeAlias = Callable[[str, float | None, int | None], object]


def settings(options: Mapping[str, object]) -> list[tuple[str, str]]:
    """Keyword arguments as the names and texts that the core takes."""
    pairs = []
    for name, value in options.items():
        if name not in _ACCUMULATES:
            raise TypeError(f"unknown option `{name}`; the options are {', '.join(_ACCUMULATES)}")
        if value is not None:
            pairs += [(name, text) for text in _texts(name, value)]
    return pairs


def _texts(name: str, value: object) -> list[str]:
    if isinstance(value, Mapping):
        return [f"{key}={entry}" for key, entry in value.items()]
    if name == "lines" and isinstance(value, tuple):
        return ["-".join(map(str, value))]
    if isinstance(value, os.PathLike):
        return [os.fsdecode(value)]
    if _ACCUMULATES[name] and isinstance(value, Iterable) and not isinstance(value, str):
        return [str(entry) for entry in value]
    return [str(value)]


def warn(messages: Iterable[str], stacklevel: int) -> None:
    for message in messages:
        warnings.warn(message, JobWarning, stacklevel=stacklevel + 1)


@contextmanager
def reporting(listener: Listener) -> Iterator[Report]:
    """Passes progress on to `listener`, or shows it on a line of standard error that is cleared at the end."""
    if callable(listener):
        yield lambda stage, share, operations: listener(Progress(stage, share, operations))
        return
    is_shown = sys.stderr is not None and (_is_watched() if listener is None else listener)
    start, shown = time.monotonic(), ""

    def show(stage: str, share: float | None, operations: int | None) -> None:
        nonlocal shown
        seconds = time.monotonic() - start
        line = f"haggies: {stage:8} {seconds:3.0f} s"
        if share is not None:
            line += f" [{'=' * round(share * _BAR):{_BAR}}] {operations} operations"
        if is_shown and seconds >= _DELAY and line.ljust(len(shown)) != shown:
            shown = line.ljust(len(shown))
            print(f"\r{shown}", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        if shown:
            print(f"\r{'':{len(shown)}}\r", end="", file=sys.stderr, flush=True)


def _is_watched() -> bool:
    """Whether standard error is a terminal or a notebook."""
    return "ipykernel" in sys.modules or getattr(sys.stderr, "isatty", lambda: False)()
