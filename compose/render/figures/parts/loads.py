"""The loads on a structure, and any other force or couple at a point."""

from collections.abc import Sequence
from typing import NamedTuple

from compose.algebra.number import Number
from compose.model.forces import Force
from compose.model.loads import Loading, PointLoad, SpanLoad
from compose.model.plane import Direction
from compose.model.segments import Where
from compose.model.units import FORCE, MOMENT, PER_LENGTH, Dimension
from compose.printing.formula import Formula, Sym, relation
from compose.render.figures import symbols
from compose.render.figures.geometry import Geometry
from compose.render.figures.scene import LOAD, Pen, unit
from compose.render.figures.sheet import Sheet, numbered_if_long
from compose.studies.amount import Amount
from compose.studies.profile import Profile

IMPOSED_PEN = Pen(LOAD, 0.8, dashed=True)  # an imposed strain or curvature is a dashed line beside its segment
IMPOSED_ASIDE = 4

_COUPLE_LABEL_ASIDE = 4

_TALLEST = 19.0  # the arrows of the largest distributed load
_LEAST_SHARE = 0.55  # of that height, for a small load: lower arrows would be all head
_TIER = _TALLEST + 5  # from one load to the next that lies over it
_MOST_OVER_INNER_PEAK = 2  # the ends of a singular law would dwarf all the rest


class _Span(NamedTuple):
    """A distributed load, with its intensity at some abscissas."""

    load: SpanLoad
    law: Profile
    samples: list[float]
    points: list[complex]
    intensities: list[float]

    @property
    def peak(self) -> float:
        """The magnitude at which its arrows reach their full height."""
        sizes = [abs(intensity) for intensity in self.intensities]
        return min(max(sizes), _MOST_OVER_INNER_PEAK * max(sizes[1:-1]))

    @property
    def middle(self) -> int:
        return len(self.samples) // 2

    def arrow_lengths(self, height: float) -> list[float]:
        """Signed, and cut off at the peak."""
        peak = self.peak
        return [height * max(-1.0, min(1.0, intensity / peak)) for intensity in self.intensities]

    @property
    def sign(self) -> int:
        """That of its longest arrow."""
        if max(self.arrow_lengths(1.0), key=abs) > 0:
            return 1
        return -1


def draw_loads(sheet: Sheet, loading: Loading, *, with_units: bool = True) -> None:
    """`with_units` is off for a unit load, which is a pure number."""
    if not sheet.geometry.detailed:
        return
    _draw_spans(sheet, loading.spans)
    for load in loading.points:
        _draw_point_load(sheet, load, with_units)


def draw_action(sheet: Sheet, where: Where, direction: Force, sign: float, *, text: Formula, colour: str) -> None:
    """A force or a couple, in this direction or, for a negative `sign`, against it."""
    at = sheet.geometry.at(where)
    if direction.couple:
        symbols.couple(sheet, at, sign > 0, [text], colour)
    else:
        way = unit(sheet.geometry.vector(direction.x, direction.y) * sign)
        symbols.force(sheet, at, way, [text], colour)


def given_size(sheet: Sheet, value: Number, dimension: Dimension | None, letter: str) -> Formula:
    """The magnitude of a datum. A symbol is kept even when it has a value; a plain number shows its unit."""
    size = Amount(sheet.magnitude(value), dimension)
    return numbered_if_long(sheet, sheet.voice.amount(size), letter)


def _draw_point_load(sheet: Sheet, load: PointLoad, with_units: bool) -> None:
    """An arrow for each component."""
    force, directions = load.force, sheet.model.unit_forces
    components = [
        (force.x, directions["x"], FORCE),
        (force.y, directions["y"], FORCE),
        (force.couple, directions["m"], MOMENT),
    ]
    for value, direction, dimension in components:
        sign = sheet.geometry.number(value)
        if sign:
            text = given_size(sheet, value, dimension if with_units else None, "f")
            draw_action(sheet, load.where, direction, sign, text=text, colour=LOAD)


def _draw_spans(sheet: Sheet, loads: Sequence[SpanLoad]) -> None:
    spans = [_sampled(sheet.geometry, load) for load in loads]
    largest_force = max((span.peak for span in spans if span.load.direction), default=0.0)
    for i, span in enumerate(spans):
        if not span.peak:
            continue
        if span.load.direction:
            height = _TALLEST * max(span.peak / largest_force, _LEAST_SHARE)
            lift = _TIER * _forces_under(sheet.geometry, span.load, loads[:i])
            _draw_spread_force(sheet, span, span.load.direction, height, lift)
        elif span.load.is_imposed:
            _draw_imposed(sheet, span)
        else:
            _draw_spread_couple(sheet, span)


def _sampled(geometry: Geometry, load: SpanLoad) -> _Span:
    law = Profile(geometry.model, load.law.coefficients, load.law.curve)
    intensity_at = law.sampled(geometry.values)
    samples = geometry.samples(load.a, load.b)
    points = [geometry.along(load.segment, s) for s in samples]
    return _Span(load, law, samples, points, [intensity_at(s) for s in samples])


def _forces_under(geometry: Geometry, load: SpanLoad, earlier: Sequence[SpanLoad]) -> int:
    """How many of the earlier distributed forces share a stretch with this one."""
    count = 0
    for other in earlier:
        if other.direction and other.segment is load.segment:
            start = max(geometry.number(load.a), geometry.number(other.a))
            end = min(geometry.number(load.b), geometry.number(other.b))
            if start < end:
                count += 1
    return count


def _draw_spread_force(sheet: Sheet, span: _Span, direction: Direction, height: float, lift: float) -> None:
    way = unit(sheet.geometry.vector(direction.x, direction.y))
    tops = symbols.spread(sheet, span.points, span.arrow_lengths(height), way, LOAD, lift)
    for i, text in _intensity_labels(sheet, span).items():
        sheet.label(tops[i], tops[i] - span.points[i], [text], LOAD)


def _intensity_labels(sheet: Sheet, span: _Span) -> dict[int, Formula]:
    """By the sample that each stands on. A curved law shows its formula, and a straight one its values."""
    law = span.law
    if law.curve or len(law.coefficients) > 2:
        formula = sheet.voice.number(law.expression * span.sign)
        return {span.middle: sheet.shortened(formula, Sym("q", of="s"))}
    if len(law.coefficients) == 1:
        values = {span.middle: law.coefficients[0]}
    else:
        last = len(span.samples) - 1
        values = {0: law.at(span.load.a), last: law.at(span.load.b)}
    return {i: given_size(sheet, value, PER_LENGTH, "q") for i, value in values.items() if value}


def _draw_spread_couple(sheet: Sheet, span: _Span) -> None:
    symbols.small_couples(sheet, span.points[0], span.points[-1], span.sign > 0, LOAD)
    side = sheet.geometry.normal(span.load.segment, span.samples[span.middle])
    text = sheet.voice.number(span.law.expression * span.sign)
    sheet.label(span.points[span.middle] + _COUPLE_LABEL_ASIDE * side, side, [text], LOAD)


def _draw_imposed(sheet: Sheet, span: _Span) -> None:
    """A strain on the +n side and a curvature on the other, so that a segment can show both."""
    geometry, segment = sheet.geometry, span.load.segment
    if span.load.kind == "strain":
        letter, sense = "epsilon", 1
    else:
        letter, sense = "chi", -1

    def side(s: float) -> complex:
        return geometry.normal(segment, s) * sense

    def beside(s: float) -> complex:
        return geometry.along(segment, s) + IMPOSED_ASIDE * side(s)

    corners = [span.samples[0], *geometry.bends(segment, span.load.a, span.load.b), span.samples[-1]]
    sheet.line([beside(s) for s in corners], IMPOSED_PEN)
    middle = span.samples[span.middle]
    text = relation(Sym(letter, "0"), "=", sheet.voice.number(span.law.expression))
    sheet.label(beside(middle), side(middle), [text], LOAD)
