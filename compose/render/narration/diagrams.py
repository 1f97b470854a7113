"""The deflected shape and the N, V and M diagrams, as rows of small figures with the values that do not fit on them."""

from collections.abc import Sequence

from compose.engine.solution import Solution
from compose.model.forces import SECTION_FORCES
from compose.model.movements import DISTANCE
from compose.printing.formula import Sym
from compose.render.document import Block, Equation, Figure, Paragraph, Section, Span, Strip, Working, led
from compose.render.figures.geometry import Geometry
from compose.render.figures.ordinates import Kind, Ordinate
from compose.render.figures.pictures import Gauge, Pictures
from compose.render.figures.scene import Label
from compose.render.narration.given.words import Words, grouped
from compose.render.narration.proportions import proportions
from compose.render.voice import Voice
from compose.render.wording import joined


def closing_strip(
    voice: Voice, pictures: Pictures, solution: Solution, gauges: Sequence[Gauge] = (), stated: Sequence[Sym] = ()
) -> list[Block]:
    """The deflected shape with the `gauges` on it, and M. If M is zero N takes its place, unless it is zero too.

    The legend leaves out what has just been `stated`.
    """
    names = [name for name in ("M", "N") if _acts(pictures, solution, name)]
    strip, *legend = _row(voice, pictures, solution, ["shape", *names[:1]], gauges, roomy=True)
    rows = [row for block in legend if isinstance(block, Working) for row in block.equations]
    rows = [row for row in rows if not all(name in stated for name in row.sides[:-1])]
    assert isinstance(strip, Strip)
    return [strip, Working(led(voice.say("figure.legend"), rows))] if rows else [Strip(strip.figures)]


def diagrams(voice: Voice, geometry: Geometry, solution: Solution) -> Section:
    """N, V, M and the shape. A force that is zero everywhere gets a sentence, unless a truss has it so by nature."""
    pictures = Pictures(voice, geometry.model, dict(geometry.values))
    acting = [name for name in SECTION_FORCES if _acts(pictures, solution, name)]
    is_truss = all(segment.bar for segment in solution.model.segments.values())
    absent = [name for name in SECTION_FORCES if name not in acting and (name == "N" or not is_truss)]
    blocks = _row(voice, pictures, solution, [*acting, "shape"], (), roomy=False)
    if absent:
        blocks.insert(0, Paragraph(joined([voice.say(f"figure.no_{name}") for name in absent], " ")))
    return Section(voice.say("figure.title"), blocks)


def _acts(pictures: Pictures, solution: Solution, name: str) -> bool:
    return any(stretch.laws[name] for along in pictures.laws(solution).values() for stretch in along)


def _row(
    voice: Voice, pictures: Pictures, solution: Solution, names: Sequence[str], gauges: Sequence[Gauge], *, roomy: bool
) -> list[Block]:
    figures: list[Figure] = []
    legend: list[Equation] = []
    said: list[Span] = []
    for name in names:
        if name == "shape":
            scene = pictures.deflected(solution, gauges, roomy=roomy)
            caption = voice.say("unsupported.shape" if solution.model.is_free else "figure.shape")
        else:
            scene = pictures.diagram(solution, name, roomy=roomy, has_legend=True)
            caption = voice.say(f"figure.{name}", symbol=voice.symbol(name))
            legend += _legend(voice, name, [item.means for item in scene.flat() if isinstance(item, Label)])
        note = proportions(voice, pictures, solution, ("u", "v") if name == "shape" else (name,))
        if note:
            caption += [" ", *(voice.say("figure.as_before") if note == said else note)]
        if name == "shape" and DISTANCE in voice.named and gauges:
            caption += voice.say("figure.distance")
        figures.append(Figure(scene, caption))
        said = note
    return [Strip(figures, introduces=True), Working(legend)] if legend else [Strip(figures)]


def _legend(voice: Voice, quantity: str, labelled: Sequence[object]) -> list[Equation]:
    """The values of the ordinates that were given a name, with equal ones on one line."""
    named = [one for one in labelled if isinstance(one, Ordinate) and one.name]
    named.sort(key=lambda one: (one.spot.segment.start.name, one.s))
    rows = []
    for alike in grouped(named, lambda one: (one.exact.number, one.kind, one.spot.axes.across)):
        first = alike[0]
        remarks = _place(voice, alike)
        if quantity == "M":
            remarks.append(_side(voice, first))
        sides = [*(one.name for one in alike if one.name), voice.whole(first.exact.number, first.exact.rounded)]
        rows.append(Equation(sides, remark=joined(remarks, "; "), numbered=False))
    return rows


def _place(voice: Voice, alike: Sequence[Ordinate]) -> list[list[Span]]:
    """Nothing where the name tells it."""
    ordinate = alike[0]
    segment = Words(voice, None).segments(list(dict.fromkeys(one.spot.segment for one in alike)))
    if ordinate.kind is Kind.MIDDLE:
        return [voice.say("figure.at_middle", segment=segment)]
    if ordinate.kind is Kind.PEAK:
        return [voice.say("figure.at_peak", segment=segment)]
    node = ordinate.spot.node
    meeting = voice.model.incident.get(node, []) if node else []
    if len(meeting) > 1 and not all(one.shape.axes_at(voice.model.zero).is_level for one in meeting):
        return [voice.say("figure.in_segment", segment=segment)]
    return []


def _side(voice: Voice, ordinate: Ordinate) -> list[Span]:
    """The one in tension, or else that which a positive value would stretch."""
    known = voice.direction("M", ordinate.spot, ordinate.exact.number)
    return known or voice.say("figure.positive_if", side=voice.stretched_side(ordinate.spot, 1))
