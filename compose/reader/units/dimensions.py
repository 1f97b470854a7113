"""The dimension of an expression, as far as its quantities tell."""

from collections.abc import Callable
from fractions import Fraction

from compose.errors import ModelError
from compose.messages import Message
from compose.model import units as u
from compose.model.loads import ACCELERATION, DENSITY, PER_VOLUME
from compose.model.units import PURE, Dimension, Units
from compose.reader.expressions.tree import (
    Call,
    Inverse,
    Negative,
    Numeral,
    Power,
    Product,
    Sum,
    Symbol,
    Tree,
    UnitFactor,
)

_NAMES = {
    PURE: Message("a pure number"),
    u.LENGTH: Message("a length"),
    u.FORCE: Message("a force"),
    u.MOMENT: Message("a moment"),
    u.PER_LENGTH: Message("a force per length"),
    u.STRESS: Message("a stress"),
    u.AREA: Message("an area"),
    u.FLEXURAL: Message("a bending stiffness"),
    u.CURVATURE: Message("a curvature"),
    u.INERTIA: Message("a second moment of area"),
    PER_VOLUME: Message("a weight per volume"),
    ACCELERATION: Message("an acceleration"),
    u.TEMPERATURE: Message("a temperature"),
}
_MASSES = {
    Dimension(length=-1, force=1, time=2): Message("a mass"),
    Dimension(length=-2, force=1, time=2): Message("a mass per length"),
    DENSITY: Message("a density"),
}
BARE_MEND = Message("Give it a unit, or add a [units] table with the length and force of bare numbers.")


def describe(dimension: Dimension, units: Units = u.METRIC) -> Message:
    if dimension in _MASSES:
        return _MASSES[dimension]
    name = _NAMES.get(dimension, Message("a quantity"))
    if dimension == PURE:
        return name
    return Message("{name} ({unit})", name=name, unit=units.name(dimension))


def dimension(tree: Tree, of_symbol: Callable[[str], Dimension | None], declared: bool) -> Dimension | None:
    """None if a symbol leaves it open. With `declared` units a bare number may be added to anything."""
    parts = [dimension(part, of_symbol, declared) for part in tree.parts]
    match tree, parts:
        case UnitFactor(unit), _:
            return u.dimension_of(unit)
        case Symbol(name), _:
            return of_symbol(name)
        case Sum(), terms:
            return _of_sum(terms, declared)
        case Call(function), [argument]:
            return _of_call(function, argument, declared)
        case Power(_, exponent), [base, _]:
            if base == PURE:
                return PURE
            return _raised(_of_product(parts), _constant(exponent))
        case Inverse(), [divisor]:
            return _raised(divisor, Fraction(-1))
    return _of_product(parts)


def _of_sum(terms: list[Dimension | None], declared: bool) -> Dimension | None:
    known = {term for term in terms if term is not None}
    if declared or u.TEMPERATURE in known:
        known.discard(PURE)  # A bare number is taken in the units of the other terms.
    match sorted(known):
        case [only]:
            return only
        case [first, second, *_]:
            mend = BARE_MEND if PURE in known else Message("Check the units of each term.")
            raise ModelError(
                Message(
                    "It adds {first} to {second}. {mend}", first=describe(first), second=describe(second), mend=mend
                )
            )
    if None in terms:
        return None
    return PURE


def _of_call(function: str, argument: Dimension | None, declared: bool) -> Dimension | None:
    if function == "abs":
        return argument
    if function == "sqrt":
        return _raised(argument, Fraction(1, 2))
    takes_any_dimension = declared or function == "Heaviside"
    if argument is not None and argument != PURE and not takes_any_dimension:
        raise ModelError(
            Message(
                "{function} takes a pure number, not {argument}. Divide by a like quantity.",
                function=function,
                argument=describe(argument),
            )
        )
    return PURE


def _of_product(factors: list[Dimension | None]) -> Dimension | None:
    product = PURE
    for factor in factors:
        if factor is None:
            return None
        product = product.times(factor)
    return product


def _raised(base: Dimension | None, exponent: Fraction | None) -> Dimension | None:
    if base is None or exponent is None:
        return None
    return base.raised(exponent)


def _constant(exponent: Tree) -> Fraction | None:
    """The value of an exponent such as 2, -1 or (3/2). None for any that is less plain."""
    if isinstance(exponent, Numeral):
        return Fraction(int(exponent.value.p), int(exponent.value.q))
    parts = []
    for part in exponent.parts:
        value = _constant(part)
        if not value:
            return None
        parts.append(value)
    match exponent, parts:
        case Sum(), terms:
            return sum(terms, Fraction())
        case Product(), [first, second]:
            return first * second
        case Negative(), [term]:
            return -term
        case Inverse(), [divisor]:
            return 1 / divisor
    return None
