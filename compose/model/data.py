"""The numbers and formulas that a model was given."""

from collections.abc import Iterator

from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.model.joints import Spring
from compose.model.segments import Spot
from compose.model.structure import Model


def data_of(model: Model) -> Iterator[Number]:
    """The numbers that a user may have typed."""
    yield from model.symbols.values.values()
    for segment in model.segments.values():
        yield from (segment.length, *segment.start.point, *segment.end.point, *segment.stiffness.values())
        yield from (held.stiffness for held in (*segment.start_joint, *segment.end_joint) if isinstance(held, Spring))
        for factors in segment.factors.values():
            yield factors.modulus
            if not factors.is_from_section:
                yield factors.size
        if segment.section:
            yield from (size for key, size in segment.section.sizes.items() if key != "parts")
    for restraint in model.restraints:
        yield restraint.settlement
        if isinstance(restraint.connection, Spring):
            yield restraint.connection.stiffness
    for where, force in model.loading.points:
        yield from force
        if isinstance(where, Spot):
            yield where.s
    for load in model.loading.spans:
        yield from (load.a, load.b, *load.law.coefficients)


def uses_default_stiffness(model: Model) -> bool:
    """Whether the symbol EI can reach a result."""
    loaded = {load.segment for load in model.loading.spans if load.key != "strain"}
    loaded |= {where.segment for where, _ in model.loading.points if isinstance(where, Spot)}
    unbent = {segment for segment in model.segments.values() if segment.bar and segment not in loaded}
    in_unbent = sum("EI" in symbols_of(segment.stiffness.get("EI", 0)) for segment in unbent)
    return sum("EI" in symbols_of(x) for x in data_of(model)) > in_unbent
