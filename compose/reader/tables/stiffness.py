"""Reads one stiffness, of a segment or of a spring."""

from typing import Literal, TypeAlias

from compose.algebra.calculus import S, varies
from compose.algebra.number import Number
from compose.errors import ModelError, Path
from compose.messages import Message
from compose.model.joints import FREE, RIGID, Connection, Hold, Spring
from compose.model.units import Dimension
from compose.reader.keywords import RIGID_WORD
from compose.reader.quantities import Quantities

FiniteOrRigid: TypeAlias = Number | Literal[Hold.RIGID]


def read_stiffness(quantities: Quantities, raw: object, needed: Dimension, path: Path, role: str) -> FiniteOrRigid:
    if RIGID_WORD.find(raw):
        return RIGID
    if isinstance(raw, list | tuple):
        raise ModelError(
            Message(
                'A stiffness is one value, or a law in s such as "EI*(2 - s/L)". '
                "Only the sizes of a section may be given as [first, last]."
            ),
            path,
        )
    if type(raw) is not int and S in quantities.tree(raw, path).symbols():
        law = quantities.law_of_stiffness(raw, needed, path, role)
        if varies(law):
            return law  # It is checked once the segment's length is known.
        return _positive(quantities, quantities.numbers.working(law), raw, path)
    return _positive(quantities, quantities.number(raw, needed, path, role), raw, path)


def read_connection(quantities: Quantities, raw: object, needed: Dimension, path: Path) -> Connection:
    """A spring, which is free if its stiffness is zero."""
    if RIGID_WORD.find(raw):
        return RIGID
    stiffness = quantities.number(raw, needed, path, "spring")
    if not stiffness:
        return FREE
    return Spring(_positive(quantities, stiffness, raw, path))


def _positive(quantities: Quantities, stiffness: Number, raw: object, path: Path) -> Number:
    if not quantities.is_positive(stiffness):
        raise ModelError(
            Message('A stiffness must be positive, and {text} is not. Correct it, or write "rigid".', text=raw), path
        )
    return stiffness
