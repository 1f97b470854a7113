"""Laws drawn on the structure: N, V and M, and influence lines."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from compose.algebra.evaluate import to_float
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.model.segments import Place, Segment
from compose.model.units import OF_QUANTITY, Dimension
from compose.printing.formula import Formula
from compose.render.figures.canvas import arc
from compose.render.figures.geometry import Geometry
from compose.render.figures.parts.frame import draw_frame, draw_names, draw_segments
from compose.render.figures.parts.joints import draw_joints
from compose.render.figures.scene import MOVED, TINT, Pen, Scene, inner
from compose.render.figures.sheet import Sheet, numbered_if_long
from compose.render.voice import Voice
from compose.studies.amount import Amount
from compose.studies.influence import Influence
from compose.studies.laws import Stretch
from compose.studies.profile import Profile
from compose.studies.roots import sign_changes

OUTLINE_PEN = Pen(MOVED, 0.9)
HATCH_PEN = Pen(MOVED, 0.25)
_HATCH_SPACING = 6
_DOT_RADIUS = 2

# The largest ordinate is a share of the shortest segment, so that the diagrams of neighbours stay apart.
_SHARE_IN_A_FRAME = 0.4
_SHARE_IN_A_TRUSS = 0.17  # its bars meet at sharp angles
_MOST_BARS_WITH_ROOM = 4
_LOWEST = 12.0
_TALLEST = 32.0

_UP_OR_ELSE_LEFT = -1e-3 + 1j  # leans just enough to choose a side of an upright segment

_NO_HEIGHT = 1e-6  # an ordinate lower than this on the paper is a zero, and gets no label
_SAME_PLACE = 1  # within this distance, two stretches that meet share their label
_LABEL_DIGITS = 4  # room is short on a diagram


class _Graphed(NamedTuple):
    """One law, on a segment from s = a to s = b."""

    segment: Segment
    a: Number
    b: Number
    law: Profile
    slope: Profile


class _Quantity(NamedTuple):
    """What a diagram shows."""

    letter: str
    dimension: Dimension | None
    on_tension_side: bool = False  # the side then gives the sign, and the labels do not


class _Curve(NamedTuple):
    """A law in floats."""

    part: _Graphed
    value_at: Callable[[float], float]
    samples: list[float]
    values: list[float]

    @property
    def middle(self) -> float:
        return self.samples[len(self.samples) // 2]


def force_diagram(
    voice: Voice, geometry: Geometry, along: Mapping[Segment, Sequence[Stretch]], name: str, bare: bool
) -> Scene:
    """Of N, V or M. It is `bare` of units under a unit load."""
    parts = []
    for stretches in along.values():
        for stretch in stretches:
            parts.append(_Graphed(stretch.segment, stretch.a, stretch.b, stretch.laws[name], stretch.slopes[name]))
    dimension = None if bare else OF_QUANTITY[name]

    sheet = Sheet(voice, geometry)
    _Diagram(sheet, parts, _Quantity(name, dimension, on_tension_side=name == "M")).draw()
    draw_segments(sheet)
    draw_joints(sheet)
    draw_names(sheet)
    return sheet.finish()


def influence_figure(voice: Voice, geometry: Geometry, found: Influence, place: Place) -> Scene:
    """The line on the supported structure, with a dot at the place that it speaks of."""
    parts = []
    for piece in found.pieces:
        law = Profile.of(geometry.model, piece.ordinate.number)
        parts.append(_Graphed(piece.segment, piece.start.number, piece.end.number, law, law.polynomial_slope()))

    sheet = Sheet(voice, geometry)
    _Diagram(sheet, parts, _Quantity("eta", found.pieces[0].ordinate.dimension)).draw()
    draw_frame(sheet)
    draw_names(sheet)
    sheet.line(arc(geometry.at(place.where), _DOT_RADIUS), pen=None, fill=MOVED, closed=True)
    return sheet.finish()


class _Diagram:
    """Draws the laws of one quantity to one scale, each square to its segment."""

    def __init__(self, sheet: Sheet, parts: Sequence[_Graphed], quantity: _Quantity) -> None:
        self.sheet = sheet
        self.geometry = sheet.geometry
        self.quantity = quantity
        self.curves = [_sampled(self.geometry, part) for part in parts if part.law]
        largest = max((max(map(abs, curve.values)) for curve in self.curves), default=0)
        self.scale = _largest_ordinate(self.geometry) / (largest or 1)
        self._labelled: list[tuple[complex, Formula]] = []

    def draw(self) -> None:
        for curve in self.curves:
            sense = self._positive_side(curve)
            segment = curve.part.segment
            feet = [self.geometry.along(segment, s) for s in curve.samples]
            tops = [
                foot + self._ordinate(segment, s, sense * value)
                for foot, s, value in zip(feet, curve.samples, curve.values)
            ]
            self._outline(curve.part, feet, tops)
            if self.geometry.detailed:
                self._hatch(feet, tops)
                for s, amount in self._key_values(curve):
                    self._label(curve, s, amount, sense)

    def _positive_side(self, curve: _Curve) -> int:
        """+1 if positive values stand on the segment's +n side, and else −1."""
        if self.quantity.on_tension_side:
            return -1
        # N and V keep their sign when a segment is reversed, so their side must not depend on its sense either.
        if inner(self.geometry.normal(curve.part.segment, curve.middle), _UP_OR_ELSE_LEFT) < 0:
            return -1
        return 1

    def _ordinate(self, segment: Segment, s: float, value: float) -> complex:
        """On the paper, towards +n."""
        return self.scale * self.geometry.normal(segment, s) * value

    def _outline(self, part: _Graphed, feet: Sequence[complex], tops: Sequence[complex]) -> None:
        """It returns through the segment's bends, or the tint would close along the chord."""
        bends = self.geometry.bends(part.segment, part.a, part.b)
        way_back = [self.geometry.along(part.segment, s) for s in reversed(bends)]
        self.sheet.line([feet[0], *tops, feet[-1], *way_back], OUTLINE_PEN, TINT)

    def _hatch(self, feet: Sequence[complex], tops: Sequence[complex]) -> None:
        length = max(abs(feet[-1] - feet[0]), 1)
        every = max(1, round(_HATCH_SPACING * len(feet) / length))
        for i in range(every, len(feet) - 1, every):
            self.sheet.line([feet[i], tops[i]], HATCH_PEN)

    def _key_values(self, curve: _Curve) -> Iterator[tuple[float, Amount]]:
        """With their abscissas: a constant in the middle, or else both ends and each peak between them."""
        part, dimension = curve.part, self.quantity.dimension
        if not part.slope:
            yield curve.middle, Amount(part.law.at(part.a), dimension)
            return
        first, last = curve.samples[0], curve.samples[-1]
        yield first, Amount(part.law.at(part.a), dimension)
        yield last, Amount(part.law.at(part.b), dimension)
        for root in sign_changes(self.sheet.voice.order, part.slope, part.a, part.b):
            if root.s is None:
                continue
            s = self.geometry.number(root.s)
            if first < s < last:
                yield s, Amount(part.law.at(root.s), dimension, root.rounded)

    def _label(self, curve: _Curve, s: float, amount: Amount, sense: int) -> None:
        if not _can_be_written(self.sheet.voice, amount.number):
            return
        segment = curve.part.segment
        value = self.geometry.number(amount.number)
        text = self._text(amount)
        foot = self.geometry.along(segment, s)
        if abs(value) * self.scale <= _NO_HEIGHT or self._is_labelled(foot, text):
            return
        self._labelled.append((foot, text))
        top = foot + self._ordinate(segment, s, sense * curve.value_at(s))
        self.sheet.label(top, self._ordinate(segment, s, sense * value), [text], MOVED)

    def _text(self, amount: Amount) -> Formula:
        amount = _with_few_digits(self.sheet.voice, amount)
        if self.quantity.on_tension_side:
            amount = amount._replace(number=self.sheet.magnitude(amount.number))
        return numbered_if_long(self.sheet, self.sheet.voice.brief(amount), self.quantity.letter)

    def _is_labelled(self, foot: complex, text: Formula) -> bool:
        return any(abs(foot - other) < _SAME_PLACE and text == said for other, said in self._labelled)


def _sampled(geometry: Geometry, part: _Graphed) -> _Curve:
    value_at = part.law.sampled(geometry.values)
    samples = geometry.samples(part.a, part.b)
    return _Curve(part, value_at, samples, [value_at(s) for s in samples])


def _largest_ordinate(geometry: Geometry) -> float:
    """Its length on the paper."""
    segments = geometry.model.segments.values()
    shortest = min(abs(geometry.nodes[segment.end] - geometry.nodes[segment.start]) for segment in segments)
    if len(segments) > _MOST_BARS_WITH_ROOM and all(segment.bar for segment in segments):
        share = _SHARE_IN_A_TRUSS
    else:
        share = _SHARE_IN_A_FRAME
    return max(_LOWEST, min(_TALLEST, shortest * share))


def _can_be_written(voice: Voice, number: Number) -> bool:
    """A formula that is too long even for the legend needs a value to stand for it."""
    return not voice.is_unwieldy(number) or symbols_of(number) <= voice.order.values.keys()


def _with_few_digits(voice: Voice, amount: Amount) -> Amount:
    """Rounded, if it would be written as a decimal anyway."""
    value = to_float(amount.number, voice.model.symbols.values)
    is_decimal = voice.decimals or amount.rounded or symbols_of(amount.number)
    if value is None or not is_decimal:
        return amount
    return amount._replace(number=float(f"{value:.{_LABEL_DIGITS}g}"))
