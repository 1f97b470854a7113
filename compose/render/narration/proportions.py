"""The ratios of lengths, loads and stiffnesses that a figure assumes, where other ratios would give another shape."""

import math
from collections.abc import Iterator, Sequence, Set
from typing import NamedTuple

from compose.algebra.evaluate import approximate
from compose.algebra.exact import ONE, Exact
from compose.algebra.functions import substitute
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.engine.solution import Solution
from compose.model.joints import Spring
from compose.model.structure import Model
from compose.printing.formula import Formula, Ratio, relation
from compose.printing.significant import count_digits
from compose.render.document import Span
from compose.render.figures.pictures import Pictures
from compose.render.voice import Voice
from compose.render.wording import joined
from compose.studies.profile import Profile

_MOST_RATIOS = 6  # more would not fit a caption
_DIGITS = 2


class _Size(NamedTuple):
    """A datum, and what turns it into a length, a force or an EI, so that it compares with the others of its list."""

    value: Number
    factor: Number = ONE


def proportions(voice: Voice, pictures: Pictures, solution: Solution, names: Sequence[str]) -> list[Span]:
    """For the caption of a figure of these laws. Empty if other values would give the same picture to another scale."""
    given = voice.model.symbols.values.keys()
    if pictures.values.keys() <= given:
        return []
    lengths, ordinates = _drawn(pictures, solution, names)
    if _in_fixed_ratios(lengths, given) and _in_fixed_ratios(ordinates, given):
        return []
    free = {name for x in (*lengths, *ordinates) for name in symbols_of(x)} - given
    absent = pictures.values.keys() - given - free
    ratios = [
        _ratio(voice, pictures, size, basis)
        for alike in _comparable(voice.model)
        for size, basis in _against_the_first(alike, free, absent)
    ]
    if not ratios or None in ratios or len(ratios) > _MOST_RATIOS:
        return voice.say("figure.for_samples")
    return voice.say("figure.drawn_for", ratios=joined([[ratio] for ratio in ratios if ratio]))


def _drawn(pictures: Pictures, solution: Solution, names: Sequence[str]) -> tuple[list[Number], list[Number]]:
    """The lengths of a figure, and the terms of its laws."""
    lengths = [segment.length for segment in solution.model.segments.values()]
    ordinates = []
    for along in pictures.laws(solution).values():
        for stretch in along:
            lengths.append(stretch.b)
            for law in (stretch.laws[name] for name in names):
                ordinates += [c * stretch.b**power for power, c in enumerate(law.coefficients) if c]
                if law.curve:
                    ordinates.append(law.curve)
    return lengths, ordinates


def _in_fixed_ratios(numbers: Sequence[Number], given: Set[str]) -> bool:
    return all(symbols_of(number / numbers[0]) <= given for number in numbers)


def _comparable(model: Model) -> list[list[_Size]]:
    """The lengths, the loads and the stiffnesses."""
    segments = list(model.segments.values())
    angles = {name for generator in model.ring.generators if generator.kind == "cos" for name in generator.symbols}
    names = [name for name, role in model.symbols.roles.items() if role in ("length", "place") and name not in angles]
    names.sort(key=lambda name: name not in ("L", "l"))
    lengths = [model.ring.symbol(name) for name in names]
    lengths[:0] = [segment.length for segment in segments if not symbols_of(segment.length)][:1]
    span = lengths[0] if lengths else model.one
    bending = next((segment.stiffness["EI"] for segment in segments if "EI" in segment.stiffness), None)
    if bending is None:
        bending = next((one.stiffness["EA"] for one in segments if "EA" in one.stiffness), model.one) * span**2
    return [list(map(_Size, lengths)), list(_loads(model, span, bending)), list(_stiffnesses(model, span))]


def _loads(model: Model, span: Number, bending: Number) -> Iterator[_Size]:
    """Each as a force."""
    as_force = {"curvature": bending / span, "strain": bending / span**2, "qm": model.one}
    for load in sorted(model.loading.spans, key=lambda load: load.is_imposed):
        if not load.law.curve:
            law = Profile(model, load.law.coefficients)
            yield from (_Size(law.at(s), as_force.get(load.key, span)) for s in (load.a, load.b))
    for _where, force in model.loading.points:
        yield from (_Size(force.x), _Size(force.y), _Size(force.couple, 1 / span))
    for held in model.restraints:
        yield _Size(held.settlement, bending / span ** (2 if held.holds_rotation else 3))


def _stiffnesses(model: Model, span: Number) -> Iterator[_Size]:
    """Each as an EI."""
    segments = model.segments.values()
    for key, factor in (("EI", model.one), ("EA", span**2), ("GAs", span**2)):
        yield from (_Size(segment.stiffness[key], factor) for segment in segments if key in segment.stiffness)
    connections = [(held.connection, held.holds_rotation) for held in model.restraints]
    for joint in (joint for segment in segments for joint in (segment.start_joint, segment.end_joint)):
        connections += [(joint.along, False), (joint.across, False), (joint.turn, True)]
    for connection, turns in connections:
        if isinstance(connection, Spring):
            yield _Size(connection.stiffness, span if turns else span**3)


def _against_the_first(alike: Sequence[_Size], free: Set[str], absent: Set[str]) -> Iterator[tuple[Number, Number]]:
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


def _ratio(voice: Voice, pictures: Pictures, size: Number, basis: Number) -> Formula | None:
    """F ≈ 0.28qL, between sizes that have no sign and no factor of their own."""
    if symbols_of(size / basis) < symbols_of(size):
        size, basis = size / basis, ONE
    size, basis = _without_factor(size), _without_factor(basis)
    ratio = approximate(size, pictures.values) / (approximate(basis, pictures.values) or math.nan)
    if not math.isfinite(ratio):
        return None
    sign = "=" if count_digits(ratio) <= _DIGITS else "≈"
    number = voice.decimal(float(f"{ratio:.{_DIGITS}g}"))
    if not symbols_of(basis):
        return relation(voice.formula(size), sign, number)
    return relation(voice.formula(size), sign, _multiple(number, voice.formula(basis)))


def _multiple(number: Formula, basis: Formula) -> Formula:
    if isinstance(basis, Ratio):
        return Ratio(number * basis.top, basis.bottom)
    return number * basis


def _without_factor(x: Number) -> Number:
    """qL for −3qL/2. A sum stays as it is."""
    if isinstance(x, Exact) and (len(x.n) > 1 or len(x.d) > 1):
        return x
    return x / substitute(x, dict.fromkeys(symbols_of(x), ONE))
