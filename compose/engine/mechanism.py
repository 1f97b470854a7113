"""Says what moves in a mechanism, and how."""

from compose.algebra.evaluate import vanishes
from compose.algebra.linear import Echelon, total
from compose.algebra.number import Number
from compose.engine.equilibrium import Equilibrium
from compose.model.parts import Model, Segment, Triple
from compose.printing.messages import typed

_MAX_NAMES = 5


def describe_mechanism(equilibrium: Equilibrium, echelon: Echelon) -> str:
    model = equilibrium.model
    if not model.supports:
        return "it has no supports, so it can move freely"
    free = [
        row for row in range(equilibrium.size) if row not in echelon.position and row not in equilibrium.unused_rows
    ]
    # A movement on which no unknown force does work.
    movements = echelon.solution({free[0]: model.one}, model.zero)
    groups: dict[str, list[Segment]] = {}
    for segment in model.segments.values():
        motion = equilibrium.end_movement(segment, movements)
        if not all(map(vanishes, motion)):
            groups.setdefault(_motion(model, segment, motion), []).append(segment)
    if not groups:
        loose = [node.name for node, i in equilibrium.tree.nodes.items() if movements.keys() & range(3 * i, 3 * i + 3)]
        return f"node {loose[0]} can move on its own" if loose else "a part can move at the release"
    parts = [f"{_names(segments, model)} can {motion}" for motion, segments in list(groups.items())[:_MAX_NAMES]]
    others = f" (one of {len(free)} independent motions)" if len(free) > 1 else ""
    return " while ".join([parts[0], " and ".join(parts[1:])] if parts[1:] else parts) + others


def _names(segments: list[Segment], model: Model) -> str:
    if len(segments) == len(model.segments) > 1:
        return "the whole structure"
    more = len(segments) - _MAX_NAMES
    return ", ".join(segment.name for segment in segments[:_MAX_NAMES]) + (f" and {more} more" if more > 0 else "")


def _motion(model: Model, segment: Segment, motion: Triple) -> str:
    x, y, turn = motion
    if vanishes(turn):
        return "slide " + (
            "horizontally" if vanishes(y) else "vertically" if vanishes(x) else f"in the direction (1, {typed(y / x)})"
        )
    centre = total([segment.start.x, -y / turn], model.zero), total([segment.start.y, x / turn], model.zero)
    for node in (segment.start, segment.end, *(model.incident if len(model.incident) < 200 else ())):
        if all(_coincide(model, a, b) for a, b in zip(centre, (node.x, node.y))):
            return f"turn about {node.name}"
    return f"turn about the point ({typed(centre[0])}, {typed(centre[1])})"


def _coincide(model: Model, a: Number, b: Number) -> bool:
    return abs(a - b) < 1e-8 * model.scale if model.numeric else vanishes(a - b)
