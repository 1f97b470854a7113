"""Distributed forces and couples, and imposed strains."""

import math
from collections.abc import Sequence

from compose.algebra.number import Number
from compose.model.loads import SpanLoad
from compose.model.units import CURVATURE, FORCE, PER_LENGTH, Dimension
from compose.printing.formula import Formula, Sym, relation
from compose.render.figures import symbols
from compose.render.figures.paper import Anchor
from compose.render.figures.parts.laid_runs import MIDDLE, LaidRun, laid, nearest
from compose.render.figures.parts.runs import runs_of_loads
from compose.render.figures.scene import LOAD, Pen, inner, unit
from compose.render.figures.sheet import Sheet, numbered_if_long
from compose.render.figures.symbols.curved_loads import Loaded, couples_on_curve, spread_on_curve
from compose.render.figures.ways import DOWN, LEFT, QUARTER_TURN, RIGHT, UP
from compose.render.heat import heat_of
from compose.render.running import in_letter

IMPOSED_PEN = Pen(LOAD, 0.7, dashed=True)  # an imposed curvature is a dashed line on the face that grows longer
IMPOSED_ASIDE = 3.5

_FACES = {"upper": UP, "lower": DOWN, "left": LEFT, "right": RIGHT}
_STRAIN_PEN = Pen("#efb9b3", 5.0)
_COUPLE_LABEL_ASIDE = 5
_TALLEST = 11.0  # the arrows of the largest distributed load
_LEAST_SHARE = 0.65  # of that height, for a small load: lower arrows would be all head
_TIER = _TALLEST + 4  # from one load to the next that lies over it
_OVER_A_CURVE = 2.5  # the lift of a projected load
_REACH_PEN = Pen(LOAD, 0.25, dashed=True)
_MOST_LABELLED = 10  # of more runs, only those are labelled that have room
_LABEL_PLACES = (MIDDLE, 0.28, 0.72, 0.14, 0.86)  # along a run, best first


def draw_spread_loads(sheet: Sheet, loads: Sequence[SpanLoad], *, explained: bool = False) -> None:
    """If `explained`, a curvature or a law in x is labelled as the statement gives it."""
    runs = [laid(sheet, run, explained) for run in runs_of_loads(sheet.geometry, loads)]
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


def _text(sheet: Sheet, drawn: LaidRun, size: Number, dimension: Dimension | None, letter: str) -> Formula:
    formula = sheet.voice.measured(size, dimension)
    if drawn.variable:
        formula = in_letter(formula, Sym(drawn.variable))
    return numbered_if_long(sheet, formula, letter)


def _draw_forces(sheet: Sheet, drawn: LaidRun, height: float, optional: bool) -> None:
    assert drawn.load.direction
    way = unit(sheet.geometry.vector(*drawn.load.direction))
    points, peak, lift = drawn.points, drawn.peak, _TIER * drawn.run.tier
    lengths = [height * max(-1.0, min(1.0, intensity / peak)) for intensity in drawn.intensities]
    if drawn.is_curved and not drawn.load.projected:
        loaded = [
            Loaded(at, side, way * normal / QUARTER_TURN if drawn.load.follows_the_axis else way, length, depth)
            for (at, normal, side, depth, _), length in zip(drawn.stations, lengths)
        ]
        tops = spread_on_curve(sheet, loaded, LOAD, lift)
        sides = [one.side * math.copysign(1, inner(one.side, top - one.at)) for one, top in zip(drawn.stations, tops)]
    else:
        lift += max(station.depth for station in drawn.stations)
        if drawn.load.projected:
            points = _on_projection(sheet, drawn, way * drawn.sign)
            lift += _OVER_A_CURVE if drawn.is_curved else 0
        tops = symbols.spread(sheet, points, lengths, way, LOAD, lift)
        sides = [top - point for top, point in zip(tops, points)]
    for share, size in drawn.sizes.items():
        if not drawn.is_curved:
            sides = [tops[nearest(points, share)] - points[nearest(points, share)]] * len(tops)
        _label(sheet, drawn, tops, share, sides, [_text(sheet, drawn, size, PER_LENGTH, "q")], optional)


def _on_projection(sheet: Sheet, drawn: LaidRun, push: complex) -> list[complex]:
    """A projected load stands on the line that it is measured along. Over a curve, thin lines lead to its ends."""
    level = min(inner(point, push) for point in drawn.points)
    base = [point + (level - inner(point, push)) * push for point in drawn.points]
    for i in (0, -1) if drawn.is_curved else ():
        if abs(base[i] - drawn.points[i]) > 2 * _OVER_A_CURVE:
            sheet.line(
                [base[i] - _OVER_A_CURVE * push, drawn.points[i] - _OVER_A_CURVE * push], _REACH_PEN, solid=False
            )
    return base


def _label(
    sheet: Sheet,
    drawn: LaidRun,
    line: Sequence[complex],
    share: float,
    sides: Sequence[complex],
    text: Sequence[object],
    optional: bool,
    failing_that: Sequence[Anchor] = (),
) -> None:
    """At an end of the line, or else as near its middle as there is room."""
    shares = _LABEL_PLACES if share == MIDDLE else [share]
    first, *others = (drawn.station_at(place) if drawn.is_curved else nearest(line, place) for place in shares)
    elsewhere = [Anchor(line[i], unit(sides[i])) for i in others]
    sheet.label(line[first], sides[first], text, LOAD, optional=optional, elsewhere=[*elsewhere, *failing_that])


def _beside(drawn: LaidRun, sides: Sequence[complex], aside: float) -> list[complex]:
    return [station.at + (aside + station.depth) * side for station, side in zip(drawn.stations, sides)]


def _draw_couples(sheet: Sheet, drawn: LaidRun, optional: bool) -> None:
    points, sides = drawn.points, [station.side for station in drawn.stations]
    if drawn.is_curved:
        couples_on_curve(sheet, points, drawn.sign > 0, LOAD)
    else:
        symbols.small_couples(sheet, points[0], points[-1], drawn.sign > 0, LOAD)
    for share, value in _along_sign(drawn).items():
        line = _beside(drawn, sides, _COUPLE_LABEL_ASIDE)
        _label(sheet, drawn, line, share, sides, [_text(sheet, drawn, value, FORCE, "c")], optional)


def _along_sign(drawn: LaidRun) -> dict[float, Number]:
    """For a load that is drawn in one sense all along: an end that acts the other way gets a minus."""
    sizes = dict(drawn.sizes)
    for share, intensity in ((0.0, drawn.intensities[0]), (1.0, drawn.intensities[-1])):
        if share in sizes and intensity * drawn.sign < 0:
            sizes[share] = -sizes[share]
    return sizes


def _draw_strain(sheet: Sheet, drawn: LaidRun, optional: bool) -> None:
    """A tinted band under the member. The label has the sign, which is positive for a lengthening."""
    sides, depth = [station.side for station in drawn.stations], max(station.depth for station in drawn.stations)
    sheet.underlay(drawn.points, _STRAIN_PEN._replace(width=_STRAIN_PEN.width + 2 * depth))
    for share, size in _along_sign(drawn).items():
        text = relation(
            sheet.voice.letter("epsilon", "0"), "=", _text(sheet, drawn, drawn.sign * size, None, "epsilon")
        )
        _label(sheet, drawn, _beside(drawn, sides, IMPOSED_ASIDE), share, sides, [text], optional)


def _draw_curvature(sheet: Sheet, drawn: LaidRun, optional: bool, explained: bool) -> None:
    """A positive one lengthens the −n face."""
    faces = [-drawn.sign * station.normal for station in drawn.stations]
    line = _beside(drawn, faces, IMPOSED_ASIDE)
    sheet.line(line, IMPOSED_PEN)
    for share, size in _along_sign(drawn).items():
        text: Sequence[object]
        if explained and len(drawn.sizes) == 1:
            text = _cause_of_curvature(sheet, drawn, size, faces[0])
        else:
            text = [_text(sheet, drawn, size, CURVATURE, "chi")]
        i = drawn.station_at(share)
        opposite = [Anchor(drawn.points[i] - drawn.stations[i].depth * faces[i], -faces[i])]
        _label(sheet, drawn, line, share, faces, text, optional, opposite)


def _cause_of_curvature(sheet: Sheet, drawn: LaidRun, size: Number, face: complex) -> Sequence[object]:
    """Words that are true on either side of the member, since the dashed `face` may be under a load."""
    voice, heat = sheet.voice, heat_of(sheet.model, drawn.load)
    law = drawn.load.law
    is_uniform = not (law.curve or any(law.coefficients[1:]))
    if not is_uniform:
        return [_text(sheet, drawn, size, CURVATURE, "chi")]
    if not heat or voice.order.best_sign(law.coefficients[0]) is None:
        return [relation(voice.letter("chi", "0"), "=", _text(sheet, drawn, law.coefficients[0], CURVATURE, "chi"))]
    faces = {"outside": drawn.stations[0].side, "inside": -drawn.stations[0].side} if drawn.is_curved else _FACES
    side = voice.say(f"figure.{max(faces, key=lambda name: inner(faces[name], face))}")
    if heat.change is None:
        return voice.say("figure.warmer", face=side)
    return voice.say("figure.warmer_by", face=side, change=voice.formula(sheet.sign(law.coefficients[0]) * heat.change))
