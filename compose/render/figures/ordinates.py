"""The values that are written on a diagram: those at the ends and the peaks, as far as there is room."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from compose.algebra.evaluate import finite_float
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.model.segments import Segment
from compose.model.units import Dimension
from compose.printing.formula import NOUGHT, Formula, Measure, Neg, Ratio, negate
from compose.render.figures.geometry import MAX_DETAILED, Geometry
from compose.render.figures.lettering import runs_of, text_size
from compose.render.figures.scene import MOVED, inner
from compose.render.figures.sheet import Sheet
from compose.render.figures.ways import DOWN, LEFT, without_noise
from compose.studies.amount import Amount
from compose.studies.profile import Profile
from compose.studies.roots import sign_changes

_NO_HEIGHT = 1e-6  # of the largest ordinate: a lower one is a zero, and gets no label
_DIGITS = 4
_SHORT = 48.0  # a wider formula gives way to its number, if it has one
_WIDEST = 96.0  # and one that is wider than this is left out
_SHORT_NUMBER = 30.0
_MOST_LONG = 3
_PLACES_ON_A_BAR = (0.5, 0.3, 0.7, 0.4, 0.6, 0.25, 0.75)  # best first
_SLIGHTLY_UP = 1e-3 + 1e-3j
_MOST_WITH_UNITS = 2  # of more numbers, the unit is written once
_UNIT_ASIDE = 4 - 12j  # from the lower right corner of the structure
_ALWAYS_WRITTEN = 6  # the largest ones; the others only where there is room
_MINOR = 0.1  # of the largest: a smaller one counts among those others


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


class Ordinate(NamedTuple):
    """One value of a curve, at the abscissa s."""

    curve: Curve
    s: float
    value: float
    exact: Amount


def write_values(sheet: Sheet, curves: Sequence[Curve], quantity: Quantity, scale: float) -> None:
    """`scale` is in points on the paper for a unit of the quantity."""
    is_crowded = len(curves) > MAX_DETAILED
    if is_crowded:
        curves = [max(curves, key=lambda curve: max(curve.values)), min(curves, key=lambda curve: min(curve.values))]
    largest = max((abs(value) for curve in curves for value in curve.values), default=0.0)
    ordinates = [ordinate for curve in curves for ordinate in _key_values(sheet, curve)]
    if is_crowded:
        ordinates = [max(ordinates, key=lambda one: one.value), min(ordinates, key=lambda one: one.value)]
        ordinates = [one for one, sign in zip(ordinates, (1, -1)) if sign * one.value > 0]
    ordinates = [one for one in ordinates if abs(one.value) > _NO_HEIGHT * largest or not one.curve.side]
    ordinates = list(_each_once(sheet.geometry, ordinates, quantity))
    ordinates.sort(key=lambda one: -without_noise(abs(one.value) / (largest or 1)))
    written = list(_worded(sheet, ordinates, quantity))

    units = sheet.model.symbols.units
    unit = units.name(quantity.dimension) if units and quantity.dimension else None
    unit_once = len(written) > _MOST_WITH_UNITS and all(is_number for _, _, is_number in written)
    for rank, (ordinate, text, is_number) in enumerate(written):
        if unit and is_number and not unit_once:
            text = Measure(text, unit)
        is_minor = rank >= _ALWAYS_WRITTEN or abs(ordinate.value) < _MINOR * largest
        with sheet.showing(ordinate):
            _write(sheet, ordinate, text, scale, optional=is_minor)
    if unit and unit_once:
        corner = complex(2 * sheet.geometry.centre.real, 0)
        words = "".join(run.text for run in runs_of([Measure(NOUGHT, unit)]))
        sheet.label(corner + _UNIT_ASIDE, DOWN + LEFT, [f"[{words.removeprefix('0').strip()}]"], MOVED)


def _key_values(sheet: Sheet, curve: Curve) -> Iterator[Ordinate]:
    """A constant in the middle, or else both ends and each peak between them."""
    geometry, part = sheet.geometry, curve.part
    first, last = curve.samples[0], curve.samples[-1]

    def at(s: float, exact: Number, rounded: bool = False) -> Ordinate:
        value = part.law.at(exact)
        return Ordinate(curve, s, geometry.number(value), Amount(value, None, rounded))

    if not part.slope:
        yield at((first + last) / 2, part.a)
        return
    yield at(first, part.a)
    yield at(last, part.b)
    if curve.values in (sorted(curve.values), sorted(curve.values, reverse=True)):
        return
    for root in sign_changes(sheet.voice.order, part.slope, part.a, part.b):
        if root.s is not None and first < geometry.number(root.s) < last:
            yield at(geometry.number(root.s), root.s, root.rounded)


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
        keys = {(round(point.real, 1), round(point.imag, 1), about) for point in points}
        if not curve.side or said.isdisjoint(keys):
            yield ordinate
        said |= keys


def _worded(
    sheet: Sheet, ordinates: Sequence[Ordinate], quantity: Quantity
) -> Iterator[tuple[Ordinate, Formula, bool]]:
    """Long formulas would hide the diagram, so only the first few are written, each once.

    None is, once a larger value has been too long: it would pass for the largest.
    """
    long_ones: list[Formula] = []
    has_left_out = False
    for ordinate in ordinates:
        found = _text(sheet, ordinate, quantity)
        if not found:
            has_left_out = True
            continue
        text, is_number = found
        if _width(text) > _SHORT and ordinate.curve.side:
            if has_left_out or text in long_ones or len(long_ones) == _MOST_LONG:
                continue
            long_ones.append(text)
        yield ordinate, text, is_number


def _width(text: Formula) -> float:
    return max(text_size(runs_of(line)).real for line in _lines(text))


def _lines(text: Formula) -> tuple[list[Formula], list[Formula]]:
    """A fraction that is long on one line is set on two."""
    is_negative = isinstance(text, Neg)
    size = negate(text) if is_negative else text
    if not isinstance(size, Ratio) or text_size(runs_of([text])).real <= _SHORT:
        return [text], []
    return [negate(size.top) if is_negative else size.top], [size.bottom]


def _text(sheet: Sheet, ordinate: Ordinate, quantity: Quantity) -> tuple[Formula, bool] | None:
    """With whether it is a plain number. None if it is too long, and has no value."""
    voice, (exact, _, rounded) = sheet.voice, ordinate.exact
    if quantity.on_tension_side and ordinate.value < 0:
        exact = -exact
    value = finite_float(exact, voice.model.symbols.values)
    is_number = not symbols_of(exact)
    if value is None:
        widest = _WIDEST
    elif rounded or is_number and voice.decimals:
        widest = 0.0
    else:
        widest = _SHORT_NUMBER if is_number else _SHORT
    if widest and not voice.is_unwieldy(exact):
        formula = voice.whole(exact, rounded)
        if _width(formula) <= widest:
            return formula, is_number
    if value is None:
        return None
    return voice.number(float(f"{value:.{_DIGITS}g}")), True


def _write(sheet: Sheet, ordinate: Ordinate, text: Formula, scale: float, optional: bool) -> None:
    geometry, (curve, s, value, _) = sheet.geometry, ordinate
    top, normal = curve.top(geometry, s, scale * value), geometry.normal(curve.part.segment, s)
    if curve.side:
        outward, (above, below) = normal * curve.side * (1 if value > 0 else -1), _lines(text)
        sheet.label(top, outward, above, MOVED, optional=optional, urgent=not optional, under=below)
        return
    # Beside a bar, a label could belong to its neighbour. In a gap of the bar it cannot.
    bar = curve.part.segment
    places = [geometry.along(bar, share * geometry.length_of(bar)) for share in _PLACES_ON_A_BAR]
    if not sheet.label_on(geometry.line_of(bar), places, [text], MOVED):
        outward = normal * (1 if inner(normal, top - geometry.centre + _SLIGHTLY_UP) > 0 else -1)
        sheet.label(top, outward, [text], MOVED, elsewhere=places[1:3])
