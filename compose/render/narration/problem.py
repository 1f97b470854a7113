"""The statement of a problem: its drawing, data, signs and assumptions."""

import math
from collections.abc import Sequence

from compose.algebra.evaluate import approximate
from compose.algebra.number import Number
from compose.model.joints import FREE, Spring
from compose.model.loads import PointLoad, SpanLoad
from compose.model.segments import Node, Segment
from compose.model.supports import Restraint, Support
from compose.printing.book import decimal
from compose.printing.formula import Call, Formula, Measure, Sym, relation
from compose.render.document import Block, Document, Paragraph, Section, Span, Table, Text
from compose.render.figures.geometry import Geometry
from compose.render.figures.structure import structure_figure
from compose.render.narration.diagrams import with_legend
from compose.render.narration.notes import notes, units_note
from compose.render.narration.phrases import IMPOSED_LETTERS
from compose.render.voice import Voice
from compose.render.wording import joined
from compose.studies.profile import Profile

_MAX_LOADS = 200  # of each kind; wording the thousands of a generated model would only cost time


def report(voice: Voice, task: list[Span], sections: Sequence[Block]) -> Document:
    """A study's sections, after the problem or, in a terminal, after a line that says what follows."""
    opening: list[Block] = [Paragraph(task), *notes(voice), *units_note(voice)]
    if voice.style.illustrated:
        opening = [problem(voice, Geometry(voice.model, voice.order), task)]
    return Document(voice.title, [*opening, *sections], voice.language)


def problem(voice: Voice, geometry: Geometry, task: list[Span]) -> Section:
    blocks: list[Block] = [Paragraph(task), *_drawing(voice, geometry), *_segments(voice)]
    supports, loads, values = _supports(voice), _loads(voice), _values(voice)
    blocks += _listed(voice, "problem.supports", supports)
    blocks += _listed(voice, "problem.loads", loads)
    blocks += _listed(voice, "problem.values", values)
    blocks += [*units_note(voice), voice.paragraph("problem.signs"), _theory(voice), *notes(voice)]
    return Section(voice.say("problem.title"), blocks)


def _listed(voice: Voice, key: str, items: Sequence[Text]) -> list[Block]:
    if not items:
        return []
    shown, more = voice.capped(items)
    return [voice.paragraph(key, list=joined(shown, "; ")), *more]


def _drawing(voice: Voice, geometry: Geometry) -> list[Block]:
    caption = voice.say("figure.structure")
    if not geometry.to_scale:
        caption += [" ", *voice.say("figure.stand_in")]
    return with_legend(structure_figure(voice, geometry), caption)


def _theory(voice: Voice) -> Paragraph:
    """Which strains count."""
    given = {key for segment in voice.model.segments.values() for key in segment.stiffness}
    axial = voice.say("problem.with_EA" if "EA" in given else "problem.without_EA")
    shear = voice.say("problem.with_GAs" if "GAs" in given else "problem.without_GAs")
    return Paragraph(joined([voice.say("problem.linear"), axial, shear], " "))


def _segments(voice: Voice) -> list[Block]:
    segments, more = voice.capped(list(voice.model.segments.values()))
    keys = [key for key in ("EI", "EA", "GAs") if any(_deforms_by(segment, key) for segment in segments)]
    has_joints = not all(segment.is_rigidly_joined for segment in segments)
    header: list[Text] = [voice.say("problem.segment"), voice.say("problem.ends"), voice.say("problem.length")]
    header += [[Sym(key)] for key in keys]
    if has_joints:
        header.append(voice.say("problem.joints"))
    rows = []
    for segment in segments:
        row: list[Text] = [[segment.name], [f"{segment.start.name}, {segment.end.name}"]]
        row.append([voice.number(segment.length)])
        row += [_stiffness(voice, segment, key) for key in keys]
        if has_joints:
            row.append(_joints(voice, segment))
        rows.append(row)
    return [Table(header, rows), *more]


def _deforms_by(segment: Segment, key: str) -> bool:
    """A bar is there to stretch, so its other stiffnesses earn no column."""
    return key in segment.stiffness and (key == "EA" or not segment.bar)


def _stiffness(voice: Voice, segment: Segment, key: str) -> Text:
    if key in segment.stiffness:
        return [voice.number(segment.stiffness[key])]
    return voice.say("problem.rigid")


def _joints(voice: Voice, segment: Segment) -> Text:
    if segment.bar and segment.start_joint.holds_position and segment.end_joint.holds_position:
        return voice.say("problem.bar")
    return joined(_releases(voice, segment, segment.start) + _releases(voice, segment, segment.end))


def _releases(voice: Voice, segment: Segment, node: Node) -> list[Text]:
    """Each way in which one end is not rigidly joined."""
    joint = segment.joint_at(node)
    found: list[Text] = []
    for force, connection in (("n", joint.along), ("v", joint.across), ("m", joint.turn)):
        if connection is FREE:
            found.append(voice.say(f"problem.free_{force}", node=node.name))
        elif isinstance(connection, Spring):
            spring = voice.equal(Sym("k", force), connection.stiffness)
            found.append(voice.say("problem.joint_spring", node=node.name, spring=spring))
    return found


def _supports(voice: Voice) -> list[Text]:
    shown, _more = voice.capped(list(voice.model.supports.values()))
    return [_support(voice, support) for support in shown]


def _support(voice: Voice, support: Support) -> Text:
    parts: list[Text] = [
        voice.say("problem.support", kind=voice.say(f"support.{support.kind}"), node=support.node.name)
    ]
    if support.kind in ("roller", "guide") and support.surface.y:
        parts.append(_surface(voice, support))
    for restraint in support.restraints:
        parts += _spring_and_settlement(voice, restraint)
    return joined(parts)


def _surface(voice: Voice, support: Support) -> Text:
    if support.surface.x:
        return voice.say("problem.slope", slope=voice.angle(support.angle))
    return voice.say("problem.wall")


def _spring_and_settlement(voice: Voice, restraint: Restraint) -> list[Text]:
    subscript = "r" if restraint.holds_rotation else restraint.component
    parts: list[Text] = []
    if isinstance(restraint.connection, Spring):
        spring = voice.equal(Sym("k", subscript), restraint.connection.stiffness)
        parts.append(voice.say("problem.spring", spring=spring))
    if restraint.settlement:
        parts.append(voice.say("problem.settlement", size=voice.equal(Sym("d", subscript), restraint.settlement)))
    return parts


def _loads(voice: Voice) -> list[Text]:
    loading = voice.model.loading
    points = [_point_load(voice, load) for load in loading.points[:_MAX_LOADS] if any(load.force)]
    return points + [_span_load(voice, load) for load in loading.spans[:_MAX_LOADS]]


def _point_load(voice: Voice, load: PointLoad) -> Text:
    components = {Sym("f", "x"): load.force.x, Sym("f", "y"): load.force.y, Sym("m", "z"): load.force.couple}
    sizes = [[voice.equal(name, size)] for name, size in components.items() if size]
    return voice.say("problem.point_load", sizes=joined(sizes), place=voice.place(load.where))


def _span_load(voice: Voice, load: SpanLoad) -> Text:
    name = IMPOSED_LETTERS[load.key] if load.is_imposed else Sym("q", load.key.removeprefix("q"))
    law = Profile(voice.model, load.law.coefficients, load.law.curve).expression
    text = voice.say("problem.span_load", law=voice.equal(name, law), segment=load.segment.name)
    if load.a or load.b != load.segment.length:
        text += [" ", *voice.say("common.between", a=voice.equal(Sym("s"), load.a), b=voice.number(load.b))]
    if load.projected:
        text += [", ", *voice.say("problem.projected")]
    return text


def _values(voice: Voice) -> list[Text]:
    """Of the symbols that are in use."""
    symbols = voice.model.symbols
    return [
        [relation(Sym(name, own=True), "=", _value(value, symbols.value_units.get(name)))]
        for name, value in symbols.values.items()
        if name in symbols.roles
    ]


def _value(value: Number, unit: str | None) -> Formula:
    size = approximate(value)
    if unit == "deg":  # typed in degrees, but held in radians
        return relation(Call("degrees", decimal(math.degrees(size))), "=", Measure(decimal(size), "rad"))
    if unit:
        return Measure(decimal(size), unit)
    return decimal(size)
