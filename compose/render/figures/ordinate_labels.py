"""Writes a diagram's values on it, as far as there is room: each as a number, a formula or a name."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from compose.algebra.evaluate import finite_float
from compose.algebra.ring import symbols_of
from compose.model.segments import Segment
from compose.printing.formula import NOUGHT, Formula, Measure, Neg, Ratio, Sym, negate
from compose.render.figures.geometry import Geometry
from compose.render.figures.lettering import runs_of, text_size
from compose.render.figures.ordinates import Curve, Kind, Ordinate, Quantity, key_ordinates
from compose.render.figures.parts.bar_forces import write_bar_force
from compose.render.figures.scene import MOVED, Pen, inner
from compose.render.figures.sheet import Sheet
from compose.render.figures.ways import DOWN, LEFT
from compose.render.voice import Voice

ORDINATE_PEN = Pen(MOVED, 0.5)

_SHORT = 48.0  # a wider formula gives way to its number, if it has one
_WIDEST_BESIDE_A_LEGEND = 66.0  # one that is wider than this gives way to a name
_WIDEST = 96.0  # or, with no legend, is left out
_SHORT_NUMBER = 30.0
_MOST_LONG = 3
_MOST_WITH_UNITS = 2  # of more numbers, the unit is written once
_UNIT_ASIDE = 4 - 12j  # from the lower right corner of the structure
_ALWAYS_WRITTEN = 6  # the largest ones; the others only where there is room
_MINOR = 0.1  # of the largest: a smaller one counts among those others


class _Written(NamedTuple):
    """The label of an ordinate."""

    ordinate: Ordinate
    text: Formula
    is_number: bool = False


def write_values(sheet: Sheet, curves: Sequence[Curve], quantity: Quantity, scale: float) -> None:
    """`scale` is in points on the paper for a unit of the quantity."""
    ordinates = key_ordinates(sheet, curves, quantity)
    written = list(_worded(sheet, ordinates, quantity))
    units = sheet.model.symbols.units
    unit = units.name(quantity.dimension) if units and quantity.dimension else None
    is_prismatic = all(segment.is_prismatic for segment in sheet.geometry.index)
    most_with_units = _MOST_WITH_UNITS if is_prismatic else 1  # Haunches and curves leave less room.
    unit_once = len(written) > most_with_units and all(label.is_number for label in written)
    for rank, (ordinate, text, is_number) in sorted(enumerate(written), key=lambda pair: _turn(sheet, pair[1])):
        if unit and is_number and not unit_once:
            text = Measure(text, unit)
        is_minor = rank >= _ALWAYS_WRITTEN or abs(ordinate.value) < _MINOR * abs(ordinates[0].value)
        with sheet.showing(ordinate):
            _write(sheet, ordinate, text, scale, optional=is_minor and not ordinate.name)
    if unit and unit_once:
        corner = complex(2 * sheet.geometry.centre.real, 0)
        words = "".join(run.text for run in runs_of([Measure(NOUGHT, unit)]))
        sheet.label(corner + _UNIT_ASIDE, DOWN + LEFT, [f"[{words.removeprefix('0').strip()}]"], MOVED)


def _turn(sheet: Sheet, label: _Written) -> float:
    """Bars are labelled last, from the shortest up."""
    curve = label.ordinate.curve
    return 0.0 if curve.side else sheet.geometry.length_of(curve.part.segment)


def _worded(sheet: Sheet, ordinates: Sequence[Ordinate], quantity: Quantity) -> Iterator[_Written]:
    """Long formulas would hide the diagram, so only the first few are written, each once. Others get a name.

    None is written once a larger value has been left out: it would pass for the largest.
    """
    long_ones: list[Formula] = []
    names: list[Sym] = []
    has_left_out = False
    for ordinate in ordinates:
        found = _text(sheet, ordinate, quantity)
        if found and (_width(found.text) <= _SHORT or not ordinate.curve.side):
            yield found
        elif has_left_out or found and found.text in long_ones and not quantity.has_legend:
            continue
        elif found and len(long_ones) < _MOST_LONG:
            long_ones.append(found.text)
            yield found
        elif len(names) < _ALWAYS_WRITTEN and (name := _name(sheet.voice, ordinate, quantity, names, ordinates)):
            names.append(name)
            yield _Written(ordinate._replace(name=name), name)
        else:
            has_left_out = True


def _name(
    voice: Voice, ordinate: Ordinate, quantity: Quantity, taken: Sequence[Sym], among: Sequence[Ordinate]
) -> Sym | None:
    """None if there is no legend to explain it, or no lettered point to name it after."""
    if not quantity.has_legend or voice.is_unwieldy(ordinate.exact.number):
        return None
    spot, segment = ordinate.spot, ordinate.spot.segment
    stretch = voice.section(segment.end_at(segment.start))
    if ordinate.kind in (Kind.PEAK, Kind.MIDDLE):
        word = voice.word("figure.peak" if ordinate.kind is Kind.PEAK else "figure.middle")
        # A curve has peaks of both signs, and a larger one may have had no formula to write.
        is_alone = segment.is_straight and sum(other.kind is ordinate.kind for other in among) == 1
        subscripts = [word if is_alone else f"{word},{stretch}"]
    elif not spot.node:
        return None
    elif ordinate.kind is Kind.CONSTANT:
        subscripts = [voice.section(spot)]
    else:
        subscripts = [voice.subscript(quantity.letter, spot), voice.section(spot)]
    names = (voice.symbol(quantity.letter, subscript) for subscript in subscripts)
    return next((name for name in names if name not in taken), None)


def _width(text: Formula) -> float:
    return max(text_size(runs_of(line)).real for line in _lines(text))


def _lines(text: Formula) -> tuple[list[Formula], list[Formula]]:
    """A fraction that is long on one line is set on two."""
    is_negative = isinstance(text, Neg)
    size = negate(text) if is_negative else text
    if not isinstance(size, Ratio) or text_size(runs_of([text])).real <= _SHORT:
        return [text], []
    return [negate(size.top) if is_negative else size.top], [size.bottom]


def _text(sheet: Sheet, ordinate: Ordinate, quantity: Quantity) -> _Written | None:
    """None if it is too long, and has no value."""
    voice, (exact, _, rounded) = sheet.voice, ordinate.exact
    if quantity.on_tension_side and ordinate.value < 0:
        exact = -exact
    value = finite_float(exact, voice.model.symbols.values)
    is_number = not symbols_of(voice.valued(exact))
    if ordinate.kind is Kind.MIDDLE:
        return None  # Unless the legend says where it is, it would pass for the peak.
    if value is None:
        widest = _WIDEST_BESIDE_A_LEGEND if quantity.has_legend else _WIDEST
    elif rounded or is_number and voice.in_decimals:
        widest = 0.0
    else:
        widest = _SHORT_NUMBER if is_number else _SHORT
    if widest and not voice.is_unwieldy(exact):
        formula = voice.whole(exact, rounded)
        if _width(formula) <= (_SHORT if voice.hides_its_size(exact) else widest):
            return _Written(ordinate, formula, is_number)
    if value is None and voice.hides_its_size(exact):
        return _Written(ordinate, voice.formula(exact, rounded=True))
    if value is None:
        return None
    return _Written(ordinate, voice.decimal(value), is_number=True)


def _write(sheet: Sheet, ordinate: Ordinate, text: Formula, scale: float, optional: bool) -> None:
    geometry, curve, s, value = sheet.geometry, ordinate.curve, ordinate.s, ordinate.value
    top, normal = curve.top(geometry, s, scale * value), geometry.normal(curve.part.segment, s)
    if ordinate.kind in (Kind.PEAK, Kind.MIDDLE):
        sheet.line([geometry.along(curve.part.segment, s), top], ORDINATE_PEN)
    if curve.side:
        outward, (above, below) = normal * curve.side * (1 if value > 0 else -1), _lines(text)
        segment = curve.part.segment
        if ordinate.kind is not Kind.END and _is_in_a_tight_bend(geometry, segment, s, top, text):
            top, outward = geometry.along(segment, s), -outward
        sheet.label(top, outward, above, MOVED, optional=optional, urgent=not optional, under=below)
    else:
        write_bar_force(sheet, curve.part.segment, text)


def _is_in_a_tight_bend(geometry: Geometry, segment: Segment, s: float, top: complex, text: Formula) -> bool:
    """A label there would reach the centre, and could belong to any ordinate. It then stands outside, at the foot."""
    if segment not in geometry.tracks:
        return False
    outward = geometry.outward(segment, s)
    depth = inner(geometry.along(segment, s) - top, outward)
    room = geometry.tracks[segment].least_radius * geometry.scale - depth
    return depth > 0 and _width(text) * abs(outward.real) > room
