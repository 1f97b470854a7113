"""The data of a model that can be compared: lengths with lengths, and loads or stiffnesses among themselves."""

from collections.abc import Iterator, Sequence, Set
from contextlib import suppress
from typing import NamedTuple

from compose.algebra.calculus import varies
from compose.algebra.evaluate import finite_float
from compose.algebra.exact import ONE, Exact
from compose.algebra.functions import substitute
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.errors import ModelError
from compose.model.curves import Arc
from compose.model.joints import Spring
from compose.model.segments import Segment
from compose.model.structure import Model
from compose.model.tapers import value_at
from compose.studies.profile import Profile

_USUAL = {"force": 0.5, "couple": 0.15, "curvature": 0.1, "strain": 0.02, "settlement": 0.025}


class Size(NamedTuple):
    """A datum, and what turns it into a length, a force or an EI, so that it compares with the others of its list."""

    value: Number
    factor: Number = ONE
    usual: float = 1.0  # of a load: at this size, as a force, it moves a beam about as much as a load spread over it


def comparable(model: Model, span: Number | None = None) -> list[list[Size]]:
    """The lengths, the loads and the stiffnesses. They are compared over the `span`, or else over the first length."""
    segments = list(model.segments.values())
    angles = model.angle_symbols
    names = [name for name, role in model.symbols.roles.items() if role in ("length", "place") and name not in angles]
    names.sort(key=lambda name: name not in ("L", "l"))
    lengths = [model.ring.symbol(name) for name in names]
    lengths[:0] = [size for size in map(_telling_length, segments) if not symbols_of(size)][:1]
    if span is None:
        span = lengths[0] if lengths else model.one
    bending = next(_values_of(model, "EI"), None)
    if bending is None:
        bending = next(_values_of(model, "EA"), model.one) * span**2
    return [list(map(Size, lengths)), list(_loads(model, span, bending)), list(_stiffnesses(model, span))]


def _telling_length(segment: Segment) -> Number:
    return segment.shape.radius if isinstance(segment.shape, Arc) else segment.length


def _values_of(model: Model, key: str) -> Iterator[Number]:
    """Each segment's stiffness. One that varies is taken at both ends, unless it vanishes or has no value there."""
    for segment in model.segments.values():
        law = segment.stiffness.get(key)
        if law is None:
            continue
        if varies(law):
            for end in map(segment.end_at, segment.nodes):
                with suppress(ZeroDivisionError, ModelError):
                    yield from filter(None, [value_at(model, law, end.s)])
        else:
            yield law


def _loads(model: Model, span: Number, bending: Number) -> Iterator[Size]:
    """Each as a force."""
    as_force = {"curvature": bending / span, "strain": bending / span**2, "qm": model.one}
    for load in sorted(model.loading.spans, key=lambda load: load.is_imposed):
        if not load.law.curve:
            law = Profile(model, load.law.coefficients)
            usual = _USUAL.get(load.key, 1.0)
            yield from (Size(law.at(s), as_force.get(load.key, span), usual) for s in (load.a, load.b))
    for _where, force in model.loading.points:
        yield from (Size(part, ONE, _USUAL["force"]) for part in (force.x, force.y))
        yield Size(force.couple, 1 / span, _USUAL["couple"])
    for held in model.restraints:
        yield Size(held.settlement, bending / span ** (2 if held.holds_rotation else 3), _USUAL["settlement"])


def _stiffnesses(model: Model, span: Number) -> Iterator[Size]:
    """Each as an EI."""
    segments = model.segments.values()
    for key, factor in (("EI", model.one), ("EA", span**2), ("GAs", span**2)):
        yield from (Size(value, factor) for value in _values_of(model, key))
    connections = [(held.connection, held.holds_rotation) for held in model.restraints]
    for joint in (joint for segment in segments for joint in (segment.start_joint, segment.end_joint)):
        connections += [(joint.along, False), (joint.across, False), (joint.turn, True)]
    for connection, turns in connections:
        if isinstance(connection, Spring):
            yield Size(connection.stiffness, span if turns else span**3)


def against_the_first(alike: Sequence[Size], free: Set[str], absent: Set[str]) -> Iterator[tuple[Number, Number]]:
    """Each datum that brings a new symbol into the figure, with the multiple of the first that it is measured by."""
    sizes = [size for size in alike if size.value and not symbols_of(size.value) & absent]
    sizes.sort(key=lambda size: bool(symbols_of(size.value) & free))  # a given one leads, for it is not assumed
    if not sizes:
        return
    first, *others = sizes
    seen = set(symbols_of(first.value))
    for size in others:
        if symbols_of(size.value) & free - seen:
            yield size.value, first.value * first.factor / size.factor
        seen |= symbols_of(size.value)


def without_factor(x: Number) -> Number:
    """qL for −3qL/2. A sum stays as it is."""
    if isinstance(x, Exact) and (len(x.n) > 1 or len(x.d) > 1):
        return x
    factor = finite_float(x, dict.fromkeys(symbols_of(x), ONE))
    if not factor:  # as for log(a), or a root of a difference
        return x
    return x / substitute(x, dict.fromkeys(symbols_of(x), ONE))
