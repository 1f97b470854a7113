"""Curved segments that are too deep for the theory of thin bars, and loads on arcs that may be misread."""

import math
from collections.abc import Iterator

from compose.algebra.calculus import S
from compose.algebra.evaluate import approximate
from compose.algebra.exact import rational
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.messages import Message
from compose.model.curves import Arc, Parabola
from compose.model.segments import Segment
from compose.model.structure import Model
from compose.reader.reading import Reading

_DEEP = 1 / 5  # of the radius of curvature
_ROUNDING = 1e-9
_STATIONS = 16
_RUNNING_ANGLES = {"phi", "theta", "φ", "θ"}


def constant_angles(reading: Reading) -> Iterator[Message]:
    """Books write a load on an arc as q·sin φ."""
    model, quantities = reading
    suspects = {name for name in _RUNNING_ANGLES - model.symbols.defined if quantities.uses.get(name) == {"law"}}
    if not suspects:
        return
    on_arcs: set[str] = set()
    for load in model.loading.spans:
        if isinstance(load.segment.shape, Arc):
            on_arcs.update(*map(symbols_of, (*load.law.coefficients, load.law.curve)))
    for name in sorted(suspects & on_arcs):
        yield Message(
            "In a load on an arc, {name} is read as a constant. For the angle from the first node write s/R, "
            "where R is the radius.",
            name=name,
        )


def deep_sections(model: Model) -> Iterator[Message]:
    """One warning for the deepest, since the segments of a ring or an arch are usually alike."""
    ratios = {
        segment: _depth_over_radius(model, segment) for segment in model.segments.values() if not segment.is_straight
    }
    deep = [segment for segment, ratio in ratios.items() if ratio > _DEEP + _ROUNDING]
    if not deep:
        return
    segment = max(deep, key=ratios.__getitem__)
    source = Message("its section") if segment.section else Message("a rectangle with its EI and EA")
    yield Message(
        "{segment} is deep beside its radius of curvature: the depth of {source} is {ratio} times that radius. "
        "The theory is that of thin bars, and beyond 0.2 it is only approximate, most of all for the inner stress.",
        segment=segment.name,
        source=source,
        ratio=f"{ratios[segment]:.3g}",
    )


def _depth_over_radius(model: Model, segment: Segment) -> float:
    """Its largest value along the segment. Zero if it has no number."""
    depth_squared, shape, values = _depth_squared(segment), segment.shape, model.symbols.values
    if not depth_squared:
        return 0
    assert isinstance(shape, Arc | Parabola)
    # The product is taken first, so that a depth such as R/3 counts although R has no value.
    sharpest = rational(1 / shape.radius if isinstance(shape, Arc) else shape.bend)
    at_sharpest = depth_squared * sharpest**2
    ratios = []
    is_uniform = isinstance(shape, Arc) and not segment.tapered
    for i in range(1 if is_uniform else _STATIONS + 1):
        s = shape.length * i / _STATIONS
        where = approximate(s, values)
        square = approximate(at_sharpest, values if math.isnan(where) else {**values, S: rational(where)})
        slope = approximate(shape.slope_at(s), values) if isinstance(shape, Parabola) else 0
        ratios.append(math.sqrt(abs(square) / (1 + slope**2) ** 3))
    return max(filter(math.isfinite, ratios), default=0)


def _depth_squared(segment: Segment) -> Number:
    """Without a section, that of a rectangle. Zero if nothing tells it."""
    section, stiffness = segment.section, segment.stiffness
    if section:
        return (rational(section.below) + rational(section.above)) ** 2
    if "EI" in stiffness and "EA" in stiffness:
        return 12 * rational(stiffness["EI"]) / rational(stiffness["EA"])
    return 0
