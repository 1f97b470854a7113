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

from compose.algebra.calculus import SIMPLER_DERIVATIVE, moving_generators
from compose.algebra.exact import Exact

if TYPE_CHECKING:
    import sympy

MAX_CALLS = 1_500_000
_WORKER = Path(__file__).with_name("search_worker.py")
_WAVES = {"sin", "cos", "exp"}


def is_promising(shape: Exact) -> bool:
    """Leaves out the kinds whose moments are not elementary, such as sin(s²), eˢ/s, tan(s) and sˢ."""
    generators = shape.ring.generators
    outer = [generators[index] for index in moving_generators(shape)]
    inner_kinds: set[str] = set()
    for generator in outer:
        for argument in generator.args:
            inner_kinds.update(generators[index].kind for index in moving_generators(argument))
    kinds = [generator.kind for generator in outer]

    exponents = [generator.args[1] for generator in outer if generator.kind == "pow"]
    if inner_kinds & _WAVES or any(map(moving_generators, exponents)):
        return False
    logarithms_and_arcs = [kind for kind in kinds if kind in SIMPLER_DERIVATIVE]
    if "erf" in kinds or len(logarithms_and_arcs) > 1:
        return False
    if _WAVES.isdisjoint(kinds):
        return True
    # The rules have had a wave of a polynomial. What is left to hope for is a change of variable.
    has_inner_function = bool(inner_kinds - {"symbol"})
    return has_inner_function or ("sqrt" in kinds and "exp" in kinds)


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
