"""SymPy's search for an integral that no rule of ours gives.

The search has no bound of its own, so it runs in a fresh process that counts its calls and stops at a limit.
Nothing that ran before, and no load on the machine, can then change whether it succeeds.
"""

from __future__ import annotations

import os
import sys
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from compose.algebra.calculus import moving_functions, moving_generators, moving_of_kind
from compose.algebra.derivatives import SIMPLER_DERIVATIVE
from compose.algebra.exact import Exact
from compose.algebra.polynomials import Generator

if TYPE_CHECKING:
    import sympy

MAX_CALLS = 1_500_000
_WORKER = Path(__file__).with_name("search_worker.py")
_WAVES = {"sin", "cos", "exp"}


def is_promising(shape: Exact) -> bool:
    """Leaves out the kinds whose moments are not elementary, such as sin(s²), eˢ/s, tan(s) and sˢ."""
    functions = [shape.ring.generators[index] for index in moving_functions(shape)]
    kinds = {function.kind for function in functions}
    inner_kinds = _kinds_inside(functions)
    exponents = [function.exponent for function in functions if function.kind == "pow"]
    if inner_kinds & _WAVES or any(map(moving_generators, exponents)):
        return False
    if "erf" in kinds or len(moving_of_kind(shape, SIMPLER_DERIVATIVE)) > 1:
        return False
    if not kinds & _WAVES:
        return True
    # The rules have had a wave of a polynomial. What is left to hope for is a change of variable.
    return bool(inner_kinds) or {"sqrt", "exp"} <= kinds


def _kinds_inside(functions: list[Generator]) -> set[str]:
    """Of the functions of s in their arguments."""
    kinds: set[str] = set()
    for function in functions:
        for argument in function.args:
            if isinstance(argument, Exact):
                kinds.update(argument.ring.generators[index].kind for index in moving_functions(argument))
    return kinds


@lru_cache(maxsize=256)
def bounded_search(integrand: sympy.Expr, variable: sympy.Symbol) -> sympy.Expr | None:
    """None if the search reaches its limit."""
    import pickle
    import subprocess

    # SymPy walks through sets, so its path depends on the seed of Python's hashes.
    environment = os.environ | {"PYTHONHASHSEED": "0", "PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    try:
        done = subprocess.run(
            [sys.executable, "-P", str(_WORKER)],
            input=pickle.dumps((integrand, variable, MAX_CALLS)),
            capture_output=True,
            env=environment,
        )
    except OSError:
        return None  # This platform starts no processes.
    if done.returncode != 0:
        return None
    return pickle.loads(done.stdout)
