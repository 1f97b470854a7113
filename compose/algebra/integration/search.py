"""SymPy's search for an integral that no rule of ours gives.

The search has no bound of its own, so it runs in a fresh process that counts its calls and stops at a limit.
Nothing that ran before, and no load on the machine, can then change whether it succeeds.
"""

import os
import sys
from functools import lru_cache
from pathlib import Path
from typing import Any

from compose.algebra.calculus import S, moving_generators
from compose.algebra.exact import Exact
from compose.algebra.number import Number
from compose.errors import ModelError

MAX_CALLS = 1_500_000
_WORKER = Path(__file__).with_name("search_worker.py")


def searched_integral(shape: Exact) -> Number | None:
    if not (shape.ring.may_search and _is_promising(shape)):
        return None
    from compose.printing.bridge import from_sympy, positive_symbol, to_sympy

    found = _search(to_sympy(shape), positive_symbol(S))
    if found is None:
        return None
    try:
        return from_sympy(shape.ring, found)
    except (NotImplementedError, ZeroDivisionError, ModelError):
        return None


def _is_promising(shape: Exact) -> bool:
    """Leaves out the kinds whose moments are not elementary, such as sin(s²), eˢ/s, tan(s) and sˢ."""
    ring = shape.ring
    generators = [ring.generators[index] for index in moving_generators(shape)]
    inner = [ring.generators[index] for g in generators for arg in g.args for index in moving_generators(arg)]
    waves, nested = {"sin", "cos", "exp"}, {g.kind for g in inner}
    if nested & waves or any(g.kind == "pow" and moving_generators(g.args[1]) for g in generators):
        return False
    kinds = [g.kind for g in generators]
    if "erf" in kinds or sum(kind in ("log", "atan", "asin") for kind in kinds) > 1:
        return False
    # The rules have had a wave of a polynomial. What is left to hope for is a change of variable.
    return not waves.intersection(kinds) or {"sqrt", "exp"} <= set(kinds) or bool(nested - {"symbol"})


@lru_cache(maxsize=256)
def _search(integrand: Any, variable: Any) -> Any:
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
    return pickle.loads(done.stdout) if done.returncode == 0 else None
