"""Charges the ring for work on exact forces that its own counter would miss, or would see too late."""

from collections.abc import Iterable

from flint import fmpq

from compose.algebra.exact import Exact
from compose.algebra.number import Number
from compose.engine.statics.state import ForceState

_PER_RATIONAL = 8  # units of effort for one pass over a rational, and one more for each 64-bit word of it
_PER_PRINTED_TERM = 50


def charge_for_forces(state: ForceState, passes: int) -> None:
    """Plain rationals pass no counter of effort, yet each force of a long beam has thousands of digits."""
    if state.model.ring.effort.hurried:
        rationals: list[fmpq] = [force for force in state.forces.values() if type(force) is fmpq]
        words = [force.height_bits() // 64 for force in rationals]
        state.model.ring.effort.spend(passes * (_PER_RATIONAL * len(words) + sum(words)))


def charge_for_printing(state: ForceState, forces: Iterable[Number] | None = None) -> None:
    """In advance, since an explanation prints each force a few times when nothing can take over any more.

    It pays for all the forces of the state, unless only some `forces` will be shown.
    """
    if state.model.ring.effort.hurried:
        shown = state.forces.values() if forces is None else forces
        sums = [force for force in shown if type(force) is Exact]
        state.model.ring.effort.spend(_PER_PRINTED_TERM * sum(len(force.n) + len(force.d) for force in sums))
