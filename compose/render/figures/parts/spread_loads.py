"""Distributed forces and couples, and imposed strains."""

from collections.abc import Sequence
from typing import NamedTuple

from compose.algebra.number import Number
from compose.model.loads import SpanLoad
from compose.model.units import CURVATURE, FORCE, PER_LENGTH, Dimension
from compose.printing.formula import Formula, relation
from compose.render.figures import symbols
from compose.render.figures.paper import Anchor
from compose.render.figures.parts.runs import Run, runs_of_loads
from compose.render.figures.scene import LOAD, Pen, inner, unit
from compose.render.figures.sheet import Sheet, numbered_if_long
from compose.render.figures.ways import DOWN, LEFT, QUARTER_TURN, RIGHT, UP
from compose.render.heat import heat_of

IMPOSED_PEN = Pen(LOAD, 0.7, dashed=True)  # an imposed curvature is a dashed line on the face that grows longer
IMPOSED_ASIDE = 3.5

_FACES = {"upper": UP, "lower": DOWN, "left": LEFT, "right": RIGHT}
_STRAIN_PEN = Pen("#efb9b3", 5.0)
_COUPLE_LABEL_ASIDE = 5
_TALLEST = 11.0  # the arrows of the largest distributed load
_LEAST_SHARE = 0.65  # of that height, for a small load: lower arrows would be all head
_TIER = _TALLEST + 4  # from one load to the next that lies over it
_MOST_OVER_INNER_PEAK = 2  # the ends of a singular law would dwarf all the rest
_MOST_LABELLED = 10  # of more runs, only those are labelled that have room
_MIDDLE = 0.5
_LABEL_PLACES = (_MIDDLE, 0.28, 0.72, 0.14, 0.86)  # along a run, best first


class _Drawn(NamedTuple):
    """A run on the paper. Its labels are sizes, each under the share of the run's length where it stands."""

    run: Run
    points: list[complex]
    intensities: list[float]
    sizes: dict[float, Number]

    @property
    def load(self) -> SpanLoad:
        return self.run.parts[0].load

    @property
    def peak(self) -> float:
        """The magnitude at which its arrows reach their full height."""
        sizes = [abs(intensity) for intensity in self.intensities]
        return min(max(sizes), _MOST_OVER_INNER_PEAK * max(sizes[1:-1]))

    @property
    def sign(self) -> int:
        """That of its longest arrow."""
        return 1 if max(self.intensities, key=abs) > 0 else -1


def draw_spread_loads(sheet: Sheet, loads: Sequence[SpanLoad], *, explained: bool = False) -> None:
    """If `explained`, a curvature is labelled as the statement gives it."""
    runs = [_on_paper(sheet, run) for run in runs_of_loads(sheet.geometry, loads)]
    largest = max((drawn.peak for drawn in runs if drawn.load.direction), default=0.0)
    optional = len(runs) > _MOST_LABELLED
    for drawn in runs:
        if not drawn.peak:
            continue
        with sheet.showing(drawn.run), sheet.as_backdrop():
            if drawn.load.direction:
                _draw_forces(sheet, drawn, _TALLEST * max(drawn.peak / largest, _LEAST_SHARE), optional)
            elif drawn.load.kind == "couple":
                _draw_couples(sheet, drawn, optional)
            elif drawn.load.kind == "strain":
                _draw_strain(sheet, drawn, optional)
            else:
                _draw_curvature(sheet, drawn, optional, explained)


def _on_paper(sheet: Sheet, run: Run) -> _Drawn:
    geometry, first, last = sheet.geometry, run.parts[0], run.parts[-1]
    points: list[complex] = []
    intensities: list[float] = []
    for part in run.parts:
        samples = geometry.samples(part.first, part.last, fine=True)
        points += [geometry.along(part.load.segment, s) for s in samples]
        intensities += map(part.law.sampled(geometry.values), samples)
    if first.law.curve or any(first.law.coefficients[2:]):
        drawn = _Drawn(run, points, intensities, {})
        # The law is written in the s of the part where s begins.
        origin = first if first.sense > 0 else last
        return drawn._replace(sizes={_MIDDLE: origin.law.expression * drawn.sign})

    # An end whose sign is open is drawn as if it were positive, and its label keeps the sign.
    ends = first.law.at(first.first), last.law.at(last.last)
    start, end = (sheet.sign(value) * abs(geometry.number(value)) for value in ends)
    length = abs(points[-1] - points[0]) or 1
    intensities = [start + (end - start) * min(1, abs(point - points[0]) / length) for point in points]
    shares = (_MIDDLE,) if first.law.is_constant else (0.0, 1.0)
    sizes = {share: sheet.sign(value) * value for share, value in zip(shares, ends) if value}
    return _Drawn(run, points, intensities, sizes)


def _text(sheet: Sheet, size: Number, dimension: Dimension | None, letter: str) -> Formula:
    return numbered_if_long(sheet, sheet.voice.measured(size, dimension), letter)


def _draw_forces(sheet: Sheet, drawn: _Drawn, height: float, optional: bool) -> None:
    assert drawn.load.direction
    way = unit(sheet.geometry.vector(*drawn.load.direction))
    points, peak = drawn.points, drawn.peak
    if drawn.load.projected:
        # It stands on the projection that it is measured along.
        push = way * drawn.sign
        level = min(inner(point, push) for point in points)
        points = [point + (level - inner(point, push)) * push for point in points]
    lengths = [height * max(-1.0, min(1.0, intensity / peak)) for intensity in drawn.intensities]
    tops = symbols.spread(sheet, points, lengths, way, LOAD, _TIER * drawn.run.tier)
    for share, size in drawn.sizes.items():
        i = _nearest(points, share)
        _label(sheet, tops, share, tops[i] - points[i], [_text(sheet, size, PER_LENGTH, "q")], optional)


def _label(
    sheet: Sheet,
    line: Sequence[complex],
    share: float,
    side: complex,
    text: Sequence[object],
    optional: bool,
    failing_that: Sequence[Anchor] = (),
) -> None:
    """At an end of the line, or else as near its middle as there is room."""
    at, *elsewhere = (line[_nearest(line, place)] for place in (_LABEL_PLACES if share == _MIDDLE else [share]))
    sheet.label(at, side, text, LOAD, optional=optional, elsewhere=[*elsewhere, *failing_that])


def _nearest(points: Sequence[complex], share: float) -> int:
    target = points[0] + share * (points[-1] - points[0])
    return min(range(len(points)), key=lambda i: abs(points[i] - target))


def _draw_couples(sheet: Sheet, drawn: _Drawn, optional: bool) -> None:
    points = drawn.points
    symbols.small_couples(sheet, points[0], points[-1], drawn.sign > 0, LOAD)
    side = unit(points[-1] - points[0]) * QUARTER_TURN
    for share, value in _along_sign(drawn).items():
        line = [point + _COUPLE_LABEL_ASIDE * side for point in points]
        _label(sheet, line, share, side, [_text(sheet, value, FORCE, "c")], optional)


def _along_sign(drawn: _Drawn) -> dict[float, Number]:
    """For a load that is drawn in one sense all along: an end that acts the other way gets a minus."""
    sizes = dict(drawn.sizes)
    for share, intensity in ((0.0, drawn.intensities[0]), (1.0, drawn.intensities[-1])):
        if share in sizes and intensity * drawn.sign < 0:
            sizes[share] = -sizes[share]
    return sizes


def _draw_strain(sheet: Sheet, drawn: _Drawn, optional: bool) -> None:
    """A tinted band under the member. The label has the sign, which is positive for a lengthening."""
    points = drawn.points
    side = unit(points[-1] - points[0]) * QUARTER_TURN
    sheet.underlay(points, _STRAIN_PEN)
    for share, size in _along_sign(drawn).items():
        text = relation(sheet.voice.letter("epsilon", "0"), "=", _text(sheet, drawn.sign * size, None, "epsilon"))
        _label(sheet, [point + IMPOSED_ASIDE * side for point in points], share, side, [text], optional)


def _draw_curvature(sheet: Sheet, drawn: _Drawn, optional: bool, explained: bool) -> None:
    """A positive one lengthens the −n face."""
    normal = unit(drawn.points[-1] - drawn.points[0]) * QUARTER_TURN * drawn.run.parts[0].sense
    face = -drawn.sign * normal
    line = [point + IMPOSED_ASIDE * face for point in drawn.points]
    sheet.line(line, IMPOSED_PEN)
    for share, size in _along_sign(drawn).items():
        text: Sequence[object]
        if explained and len(drawn.sizes) == 1:
            text = _cause_of_curvature(sheet, drawn, size, face)
        else:
            text = [_text(sheet, size, CURVATURE, "chi")]
        opposite = [Anchor(drawn.points[_nearest(drawn.points, share)], -face)]
        _label(sheet, line, share, face, text, optional, opposite)


def _cause_of_curvature(sheet: Sheet, drawn: _Drawn, size: Number, face: complex) -> Sequence[object]:
    """Words that are true on either side of the member, since the dashed `face` may be under a load."""
    voice, heat = sheet.voice, heat_of(sheet.model, drawn.load)
    law = drawn.load.law
    is_uniform = not (law.curve or any(law.coefficients[1:]))
    if not is_uniform:
        return [_text(sheet, size, CURVATURE, "chi")]
    if not heat or voice.order.best_sign(law.coefficients[0]) is None:
        return [relation(voice.letter("chi", "0"), "=", _text(sheet, law.coefficients[0], CURVATURE, "chi"))]
    side = voice.say(f"figure.{max(_FACES, key=lambda name: inner(_FACES[name], face))}")
    if heat.change is None:
        return voice.say("figure.warmer", face=side)
    return voice.say("figure.warmer_by", face=side, change=voice.formula(sheet.sign(law.coefficients[0]) * heat.change))
