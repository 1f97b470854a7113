"""Tells an imposed strain or curvature that comes from heat, by the usual names of its symbols."""

import re
from typing import NamedTuple

from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.model.loads import SpanLoad
from compose.model.structure import Model
from compose.studies.profile import Profile

_EXPANSION = re.compile(r"(alpha|alfa|α).*")
_TEMPERATURE = re.compile(r"(d|D|[dD]elta|Δ)?_?[Tt].{0,4}")
_DEPTH = re.compile(r"[hHd](\d|_.+)?")


class Heat(NamedTuple):
    """A strain α·T, or a curvature α·ΔT/h."""

    expansion: str
    temperatures: list[str]
    depth: str | None = None
    change: Number | None = None  # the rise, or the difference between the faces, if the law has just that form


def heat_of(model: Model, load: SpanLoad) -> Heat | None:
    law = Profile(model, load.law.coefficients, load.law.curve)
    names = sorted(symbols_of(law.expression))
    expansion = next(filter(_EXPANSION.fullmatch, names), None)
    temperatures = list(filter(_TEMPERATURE.fullmatch, names))
    if not (expansion and temperatures):
        return None
    heat = Heat(expansion, temperatures)
    if not law.is_constant:
        return heat
    change = law.expression / model.ring.symbol(expansion)
    if load.key == "curvature":
        # A letter that is also a length of the structure is not the depth of its section.
        depth = next((name for name in names if _DEPTH.fullmatch(name) and name not in model.geometric_symbols), None)
        if not depth:
            return heat
        heat, change = heat._replace(depth=depth), change * model.ring.symbol(depth)
    if symbols_of(change) <= set(temperatures):
        return heat._replace(change=change)
    return Heat(expansion, temperatures)
