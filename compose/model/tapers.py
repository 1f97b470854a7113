"""Stiffnesses and sections that change along a segment. Each is an exact expression in s, even on the numeric path."""

import math
from collections.abc import Callable
from dataclasses import replace

from catalog.sections import Section, each_size
from compose.algebra.calculus import S, at, varies
from compose.algebra.evaluate import approximate
from compose.algebra.exact import rational
from compose.algebra.number import Number
from compose.model.curves import Parabola
from compose.model.segments import Factors, Segment
from compose.model.structure import Model

_THIN = 1e-6  # of the stiffness in the middle; a rounded length never quite reaches the zero of a law


def value_at(model: Model, law: Number, s: Number) -> Number:
    """Of a stiffness or a size, whether it varies or not, in the model's arithmetic."""
    if not varies(law):
        return law
    if model.numeric:
        return model.numbers.working(law, {S: rational(s)})
    return at(law, s)


def follows_secant_law(segment: Segment) -> bool:
    return isinstance(segment.shape, Parabola) and segment.shape.secant


def is_thin_at(model: Model, segment: Segment, s: Number) -> bool:
    """Whether some stiffness falls to zero there."""
    if not segment.tapered:
        return False
    return any(_falls_to_zero(model, law, s, segment.length) for law in segment.stiffness.values() if varies(law))


def section_vanishes_at(model: Model, segment: Segment, s: Number) -> bool:
    area = segment.section and segment.section.area
    return bool(area and varies(area) and _falls_to_zero(model, area, s, segment.length))


def _falls_to_zero(model: Model, law: Number, s: Number, length: Number) -> bool:
    if model.numeric:
        there, middle = (approximate(law, {S: rational(x)}) for x in (s, length / 2))
        return math.isnan(there) or there < _THIN * middle
    try:
        return not at(law, s)
    except ZeroDivisionError:
        return False


def section_at(model: Model, section: Section, s: Number) -> Section:
    return section_with(section, lambda size: value_at(model, size, s))


def section_with(section: Section, change: Callable[[Number], Number]) -> Section:
    """With each size and property changed alike: taken at one s, for instance."""
    layers = [replace(layer, **{key: change(size) for key, size in vars(layer).items()}) for layer in section.layers]
    return Section(
        shape=section.shape,
        sizes=each_size(section.sizes, change),
        area=change(section.area),
        inertia=change(section.inertia),
        shear_area=change(section.shear_area),
        below=change(section.below),
        above=change(section.above),
        layers=tuple(layers),
    )


def part_of_segment(model: Model, segment: Segment, a: Number, b: Number) -> Segment:
    """With the shape, the stiffnesses and the section of the stretch from a to b, in an s of its own."""
    part = replace(segment, shape=segment.shape.part(a, b))
    if not (segment.tapered and a):
        return part

    def moved(law: Number) -> Number:
        return at(law, rational(a) + model.ring.symbol(S))

    return replace(
        part,
        stiffness={key: moved(law) for key, law in segment.stiffness.items()},
        factors={key: Factors(moved(E), moved(size), own) for key, (E, size, own) in segment.factors.items()},
        section=segment.section and section_with(segment.section, moved),
    )
