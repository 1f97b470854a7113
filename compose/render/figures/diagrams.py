"""Laws drawn on the structure: N, V and M, and influence lines."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from compose.algebra.evaluate import to_float
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.model.segments import Place, Segment
from compose.model.units import OF_QUANTITY, Dimension
from compose.printing.formula import Formula, Sym
from compose.render.figures.canvas import arc
from compose.render.figures.geometry import Geometry
from compose.render.figures.scene import MOVED, TINT, Pen, Scene, inner
from compose.render.figures.sheet import Sheet
from compose.render.voice import Voice
from compose.studies.amount import Amount
from compose.studies.influence import Influence
from compose.studies.laws import Stretch
from compose.studies.profile import Profile
from compose.studies.roots import sign_changes


class Graphed(NamedTuple):
    segment: Segment
    a: Number
    b: Number
    law: Profile
    slope: Profile


def force_diagram(
    voice: Voice, geometry: Geometry, along: dict[Segment, list[Stretch]], name: str, bare: bool
) -> Scene:
    parts = [Graphed(p.segment, p.a, p.b, p.laws[name], p.slopes[name]) for listed in along.values() for p in listed]
    sheet = Sheet(voice, geometry)
    _plot(sheet, parts, Sym(name), None if bare else OF_QUANTITY[name], on_tension_side=name == "M")
    return sheet.finish()


def influence_figure(voice: Voice, geometry: Geometry, found: Influence, place: Place) -> Scene:
    laws = [Profile.of(geometry.model, piece.ordinate.number) for piece in found.pieces]
    parts = [
        Graphed(p.segment, p.start.number, p.end.number, law, law.polynomial_slope())
        for p, law in zip(found.pieces, laws)
    ]
    sheet = Sheet(voice, geometry)
    _plot(sheet, parts, Sym("eta"), found.pieces[0].ordinate.dimension, supported=True)
    sheet.line(arc(geometry.at(place.where), 2), None, MOVED, True)
    return sheet.finish()


def _plot(
    sheet: Sheet,
    parts: Sequence[Graphed],
    letter: Sym,
    dimension: Dimension | None,
    on_tension_side: bool = False,
    supported: bool = False,
) -> None:
    geometry = sheet.geometry
    curves = [(part, part.law.sampled(geometry.values)) for part in parts if part.law]
    sampled = [[(s, law(s)) for s in geometry.samples(part.a, part.b)] for part, law in curves]
    shortest = min(abs(geometry.nodes[s.end] - geometry.nodes[s.start]) for s in geometry.index)
    tallest = max(
        12.0, min(32.0, shortest * (0.17 if len(geometry.index) > 4 and all(s.bar for s in geometry.index) else 0.4))
    )
    scale = tallest / (max((abs(value) for values in sampled for _, value in values), default=0) or 1)
    labelled: list[tuple[complex, Formula]] = []
    for (part, law), values in zip(curves, sampled):
        normal = geometry.axis(part.segment) * 1j
        # N and V keep their sign when a segment is reversed, so their side must not depend on its sense either.
        side = scale * (-normal if on_tension_side or inner(normal, -1e-3 + 1j) < 0 else normal)
        feet = [geometry.along(part.segment, s) for s, _ in values]
        tops = [foot + side * value for foot, (_, value) in zip(feet, values)]
        sheet.line([feet[0], *tops, feet[-1]], Pen(MOVED, 0.9), TINT)
        if not geometry.detailed:
            continue
        every = max(1, round(6 * len(feet) / max(abs(feet[-1] - feet[0]), 1)))
        for foot, top in list(zip(feet, tops))[every:-1:every]:
            sheet.line([foot, top], Pen(MOVED, 0.25))
        for s, amount in _key_values(sheet, part, dimension):
            if (
                sheet.voice.is_unwieldy(amount.number)
                and not symbols_of(amount.number) <= sheet.voice.order.values.keys()
            ):
                continue
            value, amount = geometry.number(amount.number), _terse(sheet.voice, amount)
            name = Sym(letter.name, str(len(sheet.scene.legend) + 1))
            text = (
                sheet.size_text(amount.number, name, amount)
                if on_tension_side
                else sheet.shortened(sheet.voice.brief(amount), name)
            )
            foot = geometry.along(part.segment, s)
            if abs(value) * scale > 1e-6 and not any(
                abs(foot - other) < 1 and text == known for other, known in labelled
            ):
                labelled.append((foot, text))
                sheet.label(foot + side * law(s), side * value, [text], MOVED)
    if supported:
        sheet.frame()
    else:
        sheet.segments()
        sheet.joints()
    sheet.names()


def _terse(voice: Voice, amount: Amount) -> Amount:
    """A decimal keeps four digits on a diagram, where room is short."""
    value = to_float(amount.number, voice.model.symbols.values)
    if value is None or not (voice.decimals or amount.rounded or symbols_of(amount.number)):
        return amount
    return amount._replace(number=float(f"{value:.4g}"))


def _key_values(sheet: Sheet, part: Graphed, dimension: Dimension | None) -> Iterator[tuple[float, Amount]]:
    samples = sheet.geometry.samples(part.a, part.b)
    if not part.slope:
        yield samples[len(samples) // 2], Amount(part.law.at(part.a), dimension)
        return
    yield samples[0], Amount(part.law.at(part.a), dimension)
    yield samples[-1], Amount(part.law.at(part.b), dimension)
    for root in sign_changes(sheet.voice.order, part.slope, part.a, part.b):
        if root.s is not None and samples[0] < (s := sheet.geometry.number(root.s)) < samples[-1]:
            yield s, Amount(part.law.at(root.s), dimension, root.rounded)
