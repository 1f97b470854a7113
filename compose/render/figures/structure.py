"""The structure with its loads: as the problem states it, and as a free body."""

from collections.abc import Sequence

from compose.algebra.number import Number
from compose.engine.solution import Solution
from compose.model import units as u
from compose.model.loads import Loading, SpanLoad
from compose.model.segments import Spot, Where
from compose.printing.formula import Formula, Sym, relation
from compose.render.figures import symbols
from compose.render.figures.geometry import Geometry
from compose.render.figures.scene import LOAD, REACTION, Pen, Scene, unit
from compose.render.figures.sheet import Sheet
from compose.render.voice import Voice
from compose.studies.amount import Amount
from compose.studies.profile import Profile
from compose.trace.steps import reaction_name

_TALLEST = 19.0  # the arrows of the largest distributed load
_MAX_DIMENSIONS = 12


def structure_figure(voice: Voice, geometry: Geometry) -> Scene:
    sheet = Sheet(voice, geometry)
    sheet.frame(annotated=geometry.detailed)
    sheet.names()
    draw_loads(sheet, geometry.model.loading)
    sheet.place_labels()
    _dimensions(sheet)
    return sheet.finish()


def reactions_figure(voice: Voice, geometry: Geometry, solution: Solution, with_values: bool = False) -> Scene:
    sheet = Sheet(voice, geometry)
    sheet.segments()
    sheet.joints()
    sheet.names()
    draw_loads(sheet, solution.loading, bare=with_values)
    for r in geometry.model.restraints:
        name, value = voice.force(reaction_name(r)), solution.reaction(r)
        if not with_values:
            draw_action(sheet, r.node, r.direction, 1, name, REACTION)
        elif value:
            draw_action(sheet, r.node, r.direction, geometry.number(value), sheet.size_text(value, name), REACTION)
    return sheet.finish()


def draw_action(
    sheet: Sheet, where: Where, direction: Sequence[Number], sign: float, text: Formula, colour: str
) -> None:
    at = sheet.geometry.at(where)
    if direction[2]:
        symbols.couple(sheet, at, sign > 0, [text], colour)
    else:
        symbols.force(sheet, at, unit(sheet.geometry.vector(*direction[:2]) * sign), [text], colour)


def _size(sheet: Sheet, value: Number, dimension: u.Dimension | None, name: str) -> Formula:
    """A load keeps its symbol even when that has a value; a plain number shows its unit."""
    size = -value if sheet.geometry.number(value) < 0 else value
    return sheet.shortened(sheet.voice.amount(Amount(size, dimension)), Sym(name, str(len(sheet.scene.legend) + 1)))


def draw_loads(sheet: Sheet, loading: Loading, bare: bool = False) -> None:
    geometry = sheet.geometry
    if not geometry.detailed:
        return
    laws = [Profile(sheet.model, load.law.coefficients, load.law.curve) for load in loading.spans]
    sizes = [
        [law.sampled(geometry.values)(s) for s in geometry.samples(load.a, load.b)]
        for load, law in zip(loading.spans, laws)
    ]
    # The ends of a singular law would dwarf all the rest.
    peaks = [min(max(map(abs, values)), 2 * max(map(abs, values[1:-1]))) for values in sizes]
    largest = max((peak for peak, load in zip(peaks, loading.spans) if load.direction), default=1.0)
    for i, (load, law, values, peak) in enumerate(zip(loading.spans, laws, sizes, peaks)):
        if peak:
            height = _TALLEST * max(peak / (largest or 1.0), 0.55)
            scaled = [height * max(-1.0, min(1.0, value / peak)) for value in values]
            _draw_span(
                sheet,
                load,
                law,
                scaled,
                (_TALLEST + 5) * sum(_overlap(geometry, load, other) for other in loading.spans[:i]),
            )
    for where, force in loading.points:
        for direction, value, dimension in zip(((1, 0, 0), (0, 1, 0), (0, 0, 1)), force, (u.FORCE, u.FORCE, u.MOMENT)):
            if sign := geometry.number(value):
                draw_action(sheet, where, direction, sign, _size(sheet, value, None if bare else dimension, "f"), LOAD)


def _overlap(geometry: Geometry, one: SpanLoad, other: SpanLoad) -> bool:
    number = geometry.number
    return bool(
        one.segment is other.segment
        and one.direction
        and other.direction
        and max(number(one.a), number(other.a)) < min(number(one.b), number(other.b))
    )


def _draw_span(sheet: Sheet, load: SpanLoad, law: Profile, sizes: list[float], lift: float) -> None:
    geometry, voice = sheet.geometry, sheet.voice
    points = [geometry.along(load.segment, s) for s in geometry.samples(load.a, load.b)]
    normal, middle, peak = geometry.axis(load.segment) * 1j, len(points) // 2, max(sizes, key=abs)
    whole = law.expression * (1 if peak > 0 else -1)
    if load.direction is None:
        side = normal * (-1 if load.kind == "curvature" else 1)
        if load.kind == "couple":
            symbols.small_couples(sheet, points[0], points[-1], peak > 0, LOAD)
            text = voice.number(whole)
        else:
            sheet.line([points[0] + 4 * side, points[-1] + 4 * side], Pen(LOAD, 0.8, True))
            text = relation(Sym("epsilon" if load.kind == "strain" else "chi", "0"), "=", voice.number(law.expression))
        sheet.label(points[middle] + 4 * side, side, [text], LOAD)
        return
    tops = symbols.spread(sheet, points, sizes, unit(geometry.vector(*load.direction)), LOAD, lift)
    if law.curve or len(law.coefficients) > 2:
        marks = [(middle, sheet.shortened(voice.number(whole), Sym("q", of="s")))]
    else:
        ends = (
            [(middle, law.coefficients[0])]
            if len(law.coefficients) == 1
            else [(0, law.at(load.a)), (-1, law.at(load.b))]
        )
        marks = [(i, _size(sheet, value, u.PER_LENGTH, "q")) for i, value in ends if value]
    for i, text in marks:
        sheet.label(tops[i], tops[i] - points[i], [text], LOAD)


def _dimensions(sheet: Sheet) -> None:
    geometry, loading = sheet.geometry, sheet.model.loading
    places: list[Where] = [*geometry.nodes, *(where for where, _ in loading.points)]
    places += [Spot(load.segment, s) for load in loading.spans for s in (load.a, load.b)]
    low, high = sheet.scene.bounds()
    for i, outward in enumerate((-1j, 1 + 0j) if geometry.detailed else ()):
        levels = {
            round((point.real, point.imag)[i], 3): where.point[i] for where in places for point in [geometry.at(where)]
        }
        ordered = sorted(levels)
        if 1 < len(ordered) <= _MAX_DIMENSIONS + 1:
            marks = [complex(high.real + 14, level) if i else complex(level, low.imag - 10) for level in ordered]
            texts = [[_size(sheet, levels[b] - levels[a], u.LENGTH, "l")] for a, b in zip(ordered, ordered[1:])]
            symbols.dimension_chain(sheet, marks, texts, outward)
