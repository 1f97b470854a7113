"""The statement of a problem: its drawing, data, signs and assumptions."""

import math
from collections.abc import Iterator

from compose.algebra.evaluate import approximate
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.model.joints import FREE, Joint, Spring
from compose.model.loads import SpanLoad
from compose.model.segments import Segment
from compose.model.structure import Model
from compose.model.supports import Support
from compose.printing.book import decimal
from compose.printing.formula import Call, Formula, Measure, Sym, relation
from compose.render.document import Block, Paragraph, Section, Span, Table, Text
from compose.render.figures.geometry import Geometry
from compose.render.figures.structure import structure_figure
from compose.render.narration.diagrams import with_legend
from compose.render.voice import Voice
from compose.render.wording import joined
from compose.studies.profile import Profile


def notes(voice: Voice) -> list[Block]:
    """What the result rests on."""
    blocks: list[Block] = []
    if voice.order.used:
        facts = [[voice.fact(fact), " (", *voice.say(f"order.{fact.source}"), ")"] for fact in voice.order.used]
        blocks.append(voice.paragraph("order.lead", facts=joined(facts[:30], "; ") + ["; ..."] * (len(facts) > 30)))
    if voice.model.fallback:
        blocks.append(voice.paragraph(f"problem.{voice.model.fallback}"))
    if voice.model.assumed_shear:
        blocks.append(voice.paragraph("problem.assumed_shear"))
    return blocks


def units_note(voice: Voice) -> list[Block]:
    units = voice.model.symbols.units
    return [voice.paragraph("problem.units", length=units.length, force=units.force)] if units else []


def is_partly_numeric(model: Model, x: Number) -> bool:
    """Whether it prints as a formula in which some quantities have become numbers, which hides their units."""
    user, names = model.symbols, symbols_of(x)
    if names and user.has_sized_numbers:
        return True
    return bool(names & user.values.keys() and names - user.values.keys())


def problem(voice: Voice, geometry: Geometry, asked: list[Span]) -> Section:
    model = voice.model
    caption = voice.say("figure.structure") + ([] if geometry.to_scale else [" ", *voice.say("figure.stand_in")])
    blocks: list[Block] = [Paragraph(asked), *with_legend(structure_figure(voice, geometry), caption)]
    segments, more = voice.capped(list(model.segments.values()))
    keys = [
        key for key in ("EI", "EA", "GAs") if any(key in s.stiffness and (key == "EA" or not s.bar) for s in segments)
    ]
    joints = any(not segment.is_rigidly_joined for segment in segments)
    header: list[Text] = [
        voice.say("problem.segment"),
        voice.say("problem.ends"),
        voice.say("problem.length"),
        *([Sym(key)] for key in keys),
    ]
    rows: list[list[Text]] = [
        [
            [s.name],
            [f"{s.start.name}, {s.end.name}"],
            [voice.number(s.length)],
            *([voice.number(s.stiffness[key])] if key in s.stiffness else voice.say("problem.rigid") for key in keys),
            *([_joints(voice, s)] if joints else []),
        ]
        for s in segments
    ]
    blocks += [Table(header + [voice.say("problem.joints")] * joints, rows), *more]
    for key, listed in (
        ("supports", [_support(voice, s) for s in voice.capped(list(model.supports.values()))[0]]),
        ("loads", list(_loads(voice))),
        ("values", list(_values(voice))),
    ):
        if listed:
            shown, more = voice.capped(listed)
            blocks += [voice.paragraph(f"problem.{key}", list=joined(list(shown), "; ")), *more]
    strains = {key for segment in model.segments.values() for key in segment.stiffness}
    theory = [
        voice.say("problem.linear"),
        *(voice.say(f"problem.{'with' if key in strains else 'without'}_{key}") for key in ("EA", "GAs")),
    ]
    return Section(
        voice.say("problem.title"),
        [*blocks, *units_note(voice), voice.paragraph("problem.signs"), Paragraph(joined(theory, " ")), *notes(voice)],
    )


def _joints(voice: Voice, segment: Segment) -> list[Span]:
    def describe(joint: Joint, node: str) -> Iterator[list[Span]]:
        for name, k in zip("nvm", joint):
            if k is FREE:
                yield voice.say(f"problem.free_{name}", node=node)
            elif isinstance(k, Spring):
                yield voice.say(
                    "problem.joint_spring", node=node, spring=relation(Sym("k", name), "=", voice.number(k.stiffness))
                )

    if segment.bar and all(joint.holds_position for joint in (segment.start_joint, segment.end_joint)):
        return voice.say("problem.bar")
    return joined(
        [
            text
            for joint, node in zip((segment.start_joint, segment.end_joint), (segment.start, segment.end))
            for text in describe(joint, node.name)
        ]
    )


def _support(voice: Voice, support: Support) -> list[Span]:
    parts = [voice.say("problem.support", kind=voice.say(f"support.{support.kind}"), node=support.node.name)]
    c, s = support.surface
    if s and support.kind in ("roller", "guide"):
        parts.append(voice.say("problem.slope", slope=voice.angle(support.angle)) if c else voice.say("problem.wall"))
    for r in support.restraints:
        sub = "r" if r.component == "m" else r.component
        if isinstance(r.connection, Spring):
            parts.append(
                voice.say("problem.spring", spring=relation(Sym("k", sub), "=", voice.number(r.connection.stiffness)))
            )
        if r.settlement:
            parts.append(voice.say("problem.settlement", size=relation(Sym("d", sub), "=", voice.number(r.settlement))))
    return joined(parts)


def _loads(voice: Voice) -> Iterator[list[Span]]:
    loading = voice.model.loading
    for where, force in loading.points[:200]:
        sizes: list[list[Span]] = [
            [relation(name, "=", voice.number(value))]
            for name, value in zip((Sym("f", "x"), Sym("f", "y"), Sym("m", "z")), force)
            if value
        ]
        if sizes:
            yield voice.say("problem.point_load", sizes=joined(sizes), place=voice.place(where))
    for load in loading.spans[:200]:
        law = voice.number(Profile(voice.model, load.law.coefficients, load.law.curve).expression)
        text = voice.say("problem.span_load", law=relation(_span_name(load), "=", law), segment=load.segment.name)
        if load.a or load.b != load.segment.length:
            text += [
                " ",
                *voice.say("common.between", a=relation(Sym("s"), "=", voice.number(load.a)), b=voice.number(load.b)),
            ]
        yield text + ([", ", *voice.say("problem.projected")] if load.projected else [])


def _span_name(load: SpanLoad) -> Formula:
    return {"strain": Sym("epsilon", "0"), "curvature": Sym("chi", "0")}.get(load.key) or Sym("q", load.key[1])


def _values(voice: Voice) -> Iterator[list[Span]]:
    user = voice.model.symbols
    for name, value in user.values.items():
        if name in user.roles:
            number, unit = decimal(approximate(value)), user.value_units.get(name)
            if unit:
                number = Measure(number, "rad" if unit == "deg" else unit)
                if unit == "deg":
                    number = relation(Call("degrees", decimal(math.degrees(approximate(value)))), "=", number)
            yield [relation(Sym(name, own=True), "=", number)]
