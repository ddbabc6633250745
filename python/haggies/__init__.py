"""Optimises large algebraic expressions, and evaluates them or writes them as source code."""

from ._function import Function, lambdify
from ._generate import Code, generate
from ._job import JobWarning, Progress
from ._native import VERSION as __version__
from ._native import Error

__all__ = ["Code", "Error", "Function", "JobWarning", "Progress", "__version__", "generate", "lambdify"]
