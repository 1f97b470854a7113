"""The reactions as a step of a report, beside the free body that shows their positive senses."""

from collections.abc import Callable, Sequence

from compose.engine.solution import Solution
from compose.model.supports import Support
from compose.printing.formula import Formula
from compose.render.document import Beside, Block, Equation, Section, Working
from compose.render.figures.pictures import Arrow, Pictures
from compose.render.voice import Voice
from compose.studies.survey import reactions_of

_MAX_ARROWS = 14  # more labels would hide the structure


def reactions_section(
    voice: Voice,
    solution: Solution,
    redundants: Sequence[Block] = (),
    in_redundants: Callable[[Support, str], Formula] | None = None,
) -> Section:
    """`redundants` state those that stay letters, and `in_redundants` writes a reaction in them."""
    supports, more = voice.capped(list(voice.model.supports.values()))
    lines, drawn = [], []
    for support in supports:
        for quantity, amount in reactions_of(solution, support).items():
            name = voice.quantity(quantity, support.node)
            line = Equation([name, in_redundants(support, quantity)]) if in_redundants else voice.stated(name, amount)
            line.remark, line.numbered = voice.direction(quantity, support.node, amount.number), False
            lines.append(line)
            drawn.append((support.node, voice.model.unit_forces[quantity.removeprefix("R")], name))
    if solution.is_determinate:
        lead = voice.paragraph("survey.determinate")
    else:
        lead = voice.paragraph("survey.indeterminate", count=len(solution.redundants))
    has_couples = any(restraint.holds_rotation for restraint in voice.model.restraints)
    lead.text = [*lead.text, " ", *voice.say("survey.senses_couples" if has_couples else "survey.senses")]
    blocks: list[Block] = [lead, *redundants, Working(lines), *more]
    if voice.style.illustrated and len(drawn) <= _MAX_ARROWS and not more:
        scene = Pictures(voice, voice.model).free_body(solution.model, [Arrow(*arrow) for arrow in drawn])
        blocks = [Beside(blocks, scene)]
    return Section(voice.say("survey.reactions"), blocks)
