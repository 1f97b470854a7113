"""Better stand-ins where there are arcs and tapers: a radius that suits its frame, and a taper with unequal ends."""

import math
from collections.abc import Callable
from itertools import product

from compose.algebra.calculus import S, varies
from compose.algebra.evaluate import Values, approximate
from compose.algebra.exact import rational
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.model.curves import Arc
from compose.model.segments import Node, Segment
from compose.model.structure import Model

Numbers = dict[str, float]

_RADIUS = 0.5  # of the shortest other length
_NEXT_RADIUS = 0.8
_FACTORS = (2, 0.5, 4, 0.25)
_TAPER = 8  # from the stiffness at one end to that at the other
_NO_TAPER = 1.3


def small_radii(model: Model, free: Numbers) -> Numbers:
    """Only of an arc that keeps its angle when its radius shrinks."""
    arcs = [segment.shape for segment in model.segments.values() if isinstance(segment.shape, Arc)]
    if not arcs:
        return {}
    in_angles = {name for arc in arcs for name in symbols_of(arc.angle)}
    in_lines = {name for one in model.segments.values() if one.is_straight for name in symbols_of(one.length)}
    names = {name for arc in arcs if len(symbols_of(arc.radius)) == 1 for name in symbols_of(arc.radius)}
    others = [free[name] for name in (in_lines - names) & free.keys() if model.symbols.roles[name] == "length"]
    radii = sorted((names - in_angles) & free.keys()) if others else []
    return {name: _RADIUS * min(others) * _NEXT_RADIUS**i for i, name in enumerate(radii)}


def unequal_ends(model: Model, free: Numbers, with_given: Callable[[Numbers], Values]) -> Numbers:
    """So that a taper shows, and is deeper where it is better held, if its symbols allow that."""
    found: Numbers = {}
    tapered = [segment for segment in model.segments.values() if segment.tapered]
    settled = set(model.geometric_symbols) if tapered else set()
    for segment in tapered:
        law = next((law for law in segment.stiffness.values() if varies(law)), 0)
        names = sorted(symbols_of(law) & free.keys() - settled)
        settled.update(names)
        if names and _log_of_taper(model, segment, law, with_given(free | found)) < math.log(_NO_TAPER):
            trials = [{}, *({name: free[name] * factor} for name, factor in product(names, _FACTORS))]
            tapers = [_log_of_taper(model, segment, law, with_given(free | found | trial)) for trial in trials]
            misses = [round(abs(taper - math.log(_TAPER)), 6) for taper in tapers]
            best = misses.index(min(misses))
            if tapers[best] > math.log(_NO_TAPER):
                found |= trials[best]
    return found


def _log_of_taper(model: Model, segment: Segment, law: Number, values: Values) -> float:
    """Of the stiffness at the better held end, over that at the other. Zero unless both are positive."""
    ends = sorted(segment.nodes, key=lambda node: -_hold(model, node))
    abscissas = [rational(approximate(segment.end_at(node).s, values)) for node in ends]
    held, other = (approximate(law, {**values, S: s}) for s in abscissas)
    return math.log(held / other) if held > 0 and other > 0 else 0.0


def _hold(model: Model, node: Node) -> int:
    return 2 * model.holds_rotation_at(node) + bool(model.restraints_at(node)) + 2 * len(model.incident[node])
