"""The values of a diagram that are worth a label: those at the ends and the peaks."""

from collections.abc import Iterator, Sequence
from enum import Enum, auto
from typing import NamedTuple

from compose.algebra.evaluate import finite_float
from compose.algebra.exact import rational
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.model.segments import Segment, Spot
from compose.model.units import Dimension
from compose.printing.formula import Sym
from compose.printing.text import UNICODE
from compose.render.figures.geometry import MAX_DETAILED, Geometry
from compose.render.figures.parts.frame import is_inner_point
from compose.render.figures.sheet import Sheet
from compose.render.figures.ways import without_noise
from compose.studies.amount import Amount
from compose.studies.profile import Profile
from compose.studies.roots import Root, sign_changes

_NO_HEIGHT = 1e-6  # of the largest ordinate: a lower one is a zero, and gets no label
_MARKED_PEAK = 0.3  # of the largest ordinate of its curve
_LONGEST_PEAK = 40  # characters


class Graphed(NamedTuple):
    """One law, on a segment from s = a to s = b."""

    segment: Segment
    a: Number
    b: Number
    law: Profile
    slope: Profile


class Quantity(NamedTuple):
    """What a diagram shows."""

    letter: str
    dimension: Dimension | None
    positive_below: bool = False  # as a deflection is that counts downward
    has_legend: bool = False  # a long formula may then give way to a name

    @property
    def on_tension_side(self) -> bool:
        """The side then gives the sign, and the labels do not."""
        return self.letter == "M"


class Curve(NamedTuple):
    """A law in floats."""

    part: Graphed
    samples: list[float]
    values: list[float]
    side: int  # +1 if positive values stand on the segment's +n side, −1 if on the other, 0 if they are not drawn

    def top(self, geometry: Geometry, s: float, height: float) -> complex:
        return geometry.along(self.part.segment, s) + self.side * height * geometry.normal(self.part.segment, s)


class Kind(Enum):
    """Why a value is worth a label."""

    CONSTANT = auto()
    END = auto()
    PEAK = auto()
    MIDDLE = auto()  # of a span, in place of a peak that other values of the symbols would not give


class Ordinate(NamedTuple):
    """One value of a curve, at the abscissa s."""

    curve: Curve
    s: float
    value: float
    exact: Amount
    spot: Spot
    kind: Kind
    name: Sym | None = None  # if the label is that, and the legend gives the value


def key_ordinates(sheet: Sheet, curves: Sequence[Curve], quantity: Quantity) -> list[Ordinate]:
    """The largest first. Of a crowded diagram, only the two extremes."""
    is_crowded = len(curves) > MAX_DETAILED
    if is_crowded:
        curves = [max(curves, key=lambda curve: max(curve.values)), min(curves, key=lambda curve: min(curve.values))]
    largest = max((abs(value) for curve in curves for value in curve.values), default=0.0)
    ordinates = [ordinate for curve in curves for ordinate in _key_values(sheet, curve, quantity)]
    if is_crowded:
        ordinates = [max(ordinates, key=lambda one: one.value), min(ordinates, key=lambda one: one.value)]
        ordinates = [one for one, sign in zip(ordinates, (1, -1)) if sign * one.value > 0]
    ordinates = [one for one in ordinates if abs(one.value) > _NO_HEIGHT * largest or not one.curve.side]
    once = _each_once(sheet.geometry, ordinates, quantity)
    return sorted(once, key=lambda one: -without_noise(abs(one.value) / (largest or 1)))


def _key_values(sheet: Sheet, curve: Curve, quantity: Quantity) -> Iterator[Ordinate]:
    """A constant in the middle, or else both ends and each peak that is surely between them."""
    geometry, part = sheet.geometry, curve.part
    first, last = curve.samples[0], curve.samples[-1]

    def at(kind: Kind, s: float, exact: Number, rounded: bool = False) -> Ordinate:
        value = part.law.at(exact)
        return Ordinate(curve, s, geometry.number(value), Amount(value, None, rounded), Spot(part.segment, exact), kind)

    if not (part.law.has_formula or sheet.model.numeric):  # Its values hold only for the drawing's samples.
        return
    if not part.slope:
        yield at(Kind.CONSTANT, (first + last) / 2, part.a)
        return
    yield at(Kind.END, first, part.a)
    yield at(Kind.END, last, part.b)
    if curve.values in (sorted(curve.values), sorted(curve.values, reverse=True)):
        return
    peaks = []
    for root in sign_changes(sheet.voice.order, part.slope, part.a, part.b):
        if root.certain and root.s is not None and first < geometry.number(root.s) < last:
            place = _workable(sheet, part, root)
            if place.s is not None:
                peaks.append(at(Kind.PEAK, geometry.number(place.s), place.s, place.rounded))
    peaks = [peak for peak in peaks if _can_be_written(sheet, peak)]
    yield from peaks
    if not peaks and quantity.has_legend and _is_a_span(geometry, part) and _bulges(curve.values):
        yield at(Kind.MIDDLE, (first + last) / 2, (part.a + part.b) / 2)


def _workable(sheet: Sheet, part: Graphed, root: Root) -> Root:
    """In a law with roots or sines, the formula of a peak that moves with the symbols would grow beyond all use."""
    if part.segment.is_prismatic or not part.law.curve or root.s is None or not symbols_of(root.s / part.b):
        return root
    share = finite_float(root.s / part.b, sheet.model.symbols.values)
    return Root(None) if share is None else Root(rational(share) * part.b, rounded=True)


def _can_be_written(sheet: Sheet, ordinate: Ordinate) -> bool:
    """No step derives a peak, so its formula must be one that a reader takes in at a glance."""
    voice, exact = sheet.voice, ordinate.exact.number
    if symbols_of(exact) <= voice.model.symbols.values.keys() or voice.hides_its_size(exact):
        return True
    if voice.is_unwieldy(exact):
        return False
    written = UNICODE.write(voice.whole(exact, ordinate.exact.rounded))
    return voice.style.full or len(written) <= _LONGEST_PEAK and written.count("√") <= 1


def _bulges(values: Sequence[float]) -> bool:
    """Whether it has a peak between its ends that a reader would want a size for."""
    inner = [value for value in (max(values), min(values)) if value not in (values[0], values[-1])]
    return max(map(abs, inner), default=0.0) > _MARKED_PEAK * max(map(abs, values))


def _is_a_span(geometry: Geometry, part: Graphed) -> bool:
    segment = part.segment
    is_whole = not part.a and part.b == segment.length
    return is_whole and not any(is_inner_point(geometry, node) for node in segment.nodes)


def _each_once(geometry: Geometry, ordinates: Sequence[Ordinate], quantity: Quantity) -> Iterator[Ordinate]:
    """Where two curves meet with the same value, one label serves both. That of a constant leads."""
    said: set[tuple[float, float, str]] = set()
    for ordinate in sorted(ordinates, key=lambda ordinate: bool(ordinate.curve.part.slope)):
        curve = ordinate.curve
        value = abs(ordinate.value) if quantity.on_tension_side else ordinate.value
        abscissas = [ordinate.s] if curve.part.slope else [curve.samples[0], curve.samples[-1]]
        # N and V pass unchanged only along a straight line.
        line = 0j if quantity.on_tension_side else geometry.axis(curve.part.segment, ordinate.s) ** 2
        about = f"{value:.9g} {without_noise(line.real) + 0.0} {without_noise(line.imag) + 0.0}"
        points = [geometry.along(curve.part.segment, s) for s in abscissas]
        keys = {(round(without_noise(point.real), 1), round(without_noise(point.imag), 1), about) for point in points}
        if not curve.side or said.isdisjoint(keys):
            yield ordinate
        said |= keys
