"""Where the integrals along a curved or tapered piece have no formula, or no finite value."""

import math

from compose.algebra.calculus import as_powers
from compose.algebra.evaluate import Values, to_float, vanishes
from compose.algebra.exact import Exact
from compose.algebra.functions import substitute
from compose.algebra.number import Number
from compose.algebra.ring import ring_of, symbols_of
from compose.errors import ModelError, NoClosedForm
from compose.messages import Message
from compose.model.segments import Segment
from compose.model.structure import Model

_INFINITY = "∞"  # no user's symbol can have that name


def is_undefined(x: Number, values: Values) -> bool:
    """Whatever the symbols without a value are."""
    number = to_float(x, values)
    if number is not None:
        return math.isnan(number)
    return isinstance(x, Exact) and vanishes(substitute(ring_of(x).number(x.d), values))


def open_exponent(segment: Segment) -> NoClosedForm | None:
    """Whether the integrals converge at a thin end depends on the exponent's value."""
    powers = filter(None, map(as_powers, segment.stiffness.values()))
    names = sorted({name for power in powers for name in symbols_of(power.exponent)})
    if not names:
        return None
    return NoClosedForm(
        Message(
            "The stiffness of {segment} falls to zero at an end, so whether its movement is finite depends on "
            "the exponent. Give {names} a number, with --set NAME=VALUE or under [values].",
            segment=segment.name,
            names=", ".join(names),
        )
    )


class Unbounded(ModelError):
    """An integral along a segment that thins to nothing does not converge."""

    def __init__(self, segment: Segment) -> None:
        super().__init__(
            Message(
                "{segment} would turn or move without bound: its stiffness falls to zero faster than the forces in it "
                "do. Give its thin end a small size, or take the load or the support off that end.",
                segment=segment.name,
            )
        )


def unbounded_turn(model: Model) -> Number:
    """The rotation of a tip that curls without end. Nothing follows that tip, so no other result takes it up."""
    return model.ring.symbol(_INFINITY)


def is_unbounded(x: Number) -> bool:
    return _INFINITY in symbols_of(x)


def refuse_unbounded(x: Number, place: str) -> None:
    if is_unbounded(x):
        raise ModelError(
            Message(
                "The rotation at {place} is infinite, since the stiffness falls to zero there faster than the moment "
                "does. Ask for its displacement, which is finite, or give that end a small size.",
                place=place,
            )
        )


def no_closed_form(segment: Segment) -> NoClosedForm:
    return NoClosedForm(
        Message(
            "No closed form was found for the integrals along {segment}. Give every symbol a number, "
            "with --set NAME=VALUE or under [values], and they are integrated numerically.",
            segment=segment.name,
        )
    )
