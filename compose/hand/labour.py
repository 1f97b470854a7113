"""How much work a composition is for a reader. The planner keeps the route with the least."""

from compose.hand.composition import Composition, Measure
from compose.model.segments import Node

_FOR_A_BALANCED_TIP = 1  # lines
_FOR_A_MOVED_CLAMP = 2
_FOR_A_LOCKED_HINGE = 6  # its rotation is relative, and undoes one that was carried across it in vain
_FOR_A_TABLE = 2
_IN_A_TABLE = 4  # formulas of one piece


def labour_of(composition: Composition) -> int:
    """About the number of lines that it takes, with some more for what is hard to follow."""
    if composition.is_read_off:
        return len(composition.measures)
    lines = sum(2 + bending.formulas() + len(bending.shares) for bending in composition.bendings)
    if composition.conditions:
        lines += 2 + 2 * len(composition.conditions)
    lines += _FOR_A_TABLE * sum(
        one.formulas() >= _IN_A_TABLE and len(one.components) > 1 for one in composition.bendings
    )
    lines += _FOR_A_BALANCED_TIP * sum(bool(composition.on_tip(one.cantilever).before) for one in composition.bendings)
    lines += _FOR_A_LOCKED_HINGE * composition.has_locked_hinge
    return lines + _FOR_A_MOVED_CLAMP * sum(_moves_a_clamp(composition, one) for one in composition.conditions or ())


def _moves_a_clamp(composition: Composition, condition: Measure) -> bool:
    """Whether a real clamp is let go, and the shape then put back into it."""
    where = condition.unit[0].where
    support = composition.model.supports.get(where.name) if isinstance(where, Node) else None
    return bool(support and support.is_clamp and where not in composition.roots)
