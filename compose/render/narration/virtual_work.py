"""The integrals of the unit-load method."""

from compose.engine.solution import Solution
from compose.printing.formula import Formula, Integral, Ratio, Sym, negate, relation, times
from compose.render.document import Block, Equation, Text
from compose.render.narration.survey import piece_title
from compose.render.voice import Voice
from compose.render.wording import joined
from compose.studies.virtual_work import VirtualWork
from compose.trace.steps import reaction_name

_STIFFNESS = {"bending": "EI", "axial": "EA", "shear": "GAs"}
_IMPOSED = {"strain": Sym("epsilon", "0"), "curvature": Sym("chi", "0")}


def unit_forces(voice: Voice, unit: Solution, work: VirtualWork) -> list[Block]:
    """The unit system's reactions, and those of its laws that the integrals use."""
    held, more = voice.capped([r for r in voice.model.restraints if unit.reaction(r)])
    reactions: list[Text] = [
        [relation(voice.force(reaction_name(r), False), "=", voice.number(unit.reaction(r)))] for r in held
    ]
    blocks: list[Block] = [voice.paragraph("gaps.reactions", list=joined(reactions)), *more] if held else []
    laws, more = voice.capped(list({(p.segment, p.start, p.force): p for p in work.integrals}.values()))
    for part in laws:
        lead = [*piece_title(voice, part.segment, part.start, part.end), ":"]
        blocks.append(Equation([Sym(part.force + "′", of="s"), voice.number(part.unit)], lead, numbered=False))
    return blocks + more


def work_integrals(voice: Voice, work: VirtualWork, name: Sym) -> tuple[list[Block], Equation]:
    """The integrals, and their sum."""
    blocks: list[Block] = []
    shown, more = voice.capped(work.integrals)
    for part in shown:
        limits = voice.number(part.start), voice.number(part.end)
        general: Formula = times(_IMPOSED.get(part.kind, Sym(part.force, of="s")), Sym(part.force + "′", of="s"))
        filled = times(voice.number(part.real), voice.number(part.unit))
        if part.stiffness is not None:
            stiffness = voice.number(part.stiffness)
            key = _STIFFNESS[part.kind]
            general = Ratio(general, stiffness if voice.is_users(key) else Sym(key))
            filled = Ratio(filled, stiffness)
        sides = [Integral(general, Sym("s"), *limits), Integral(filled, Sym("s"), *limits), voice.number(part.value)]
        blocks.append(Equation(sides, voice.say(f"work.{part.kind}", segment=part.segment.name), numbered=False))
    for term in work.terms:
        product = times(voice.number(term.unit), voice.number(term.movement))
        blocks.append(
            Equation(
                [negate(product) if term.kind == "settlement" else product, voice.number(term.value)],
                voice.say(f"work.{term.kind}", place=voice.point(term.force.at)),
                numbered=False,
            )
        )
    values = [part.value for part in work.integrals] + [term.value for term in work.terms]
    total = Equation([name, *([] if more else [voice.total(values)]), voice.number(work.value)], voice.say("work.sum"))
    return blocks + more, total
