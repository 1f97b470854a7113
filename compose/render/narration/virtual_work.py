"""The unit system and the integrals of the unit-load method."""

from compose.engine.solution import Solution
from compose.printing.formula import Formula, Integral, Ratio, Sym, negate, times
from compose.render.document import Block, Equation
from compose.render.narration.phrases import IMPOSED_LETTERS, piece_title
from compose.render.voice import Voice
from compose.render.wording import joined
from compose.studies.virtual_work import VirtualWork, WorkIntegral, WorkTerm
from compose.trace.steps import reaction_name

_STIFFNESS = {"bending": "EI", "axial": "EA", "shear": "GAs"}


def unit_forces(voice: Voice, unit: Solution, work: VirtualWork) -> list[Block]:
    """The unit system's reactions, and those of its laws that the integrals use."""
    return _unit_reactions(voice, unit) + _unit_laws(voice, work)


def _unit_reactions(voice: Voice, unit: Solution) -> list[Block]:
    shown, more = voice.capped([restraint for restraint in voice.model.restraints if unit.reaction(restraint)])
    if not shown:
        return []
    reactions = []
    for restraint in shown:
        name = voice.force(reaction_name(restraint), as_redundant=False)
        reactions.append([voice.equal(name, unit.reaction(restraint))])
    return [voice.paragraph("gaps.reactions", list=joined(reactions)), *more]


def _unit_laws(voice: Voice, work: VirtualWork) -> list[Block]:
    # One law may enter two integrals: with the real force, and with an imposed strain.
    distinct = {(part.segment, part.start, part.force): part for part in work.integrals}
    shown, more = voice.capped(list(distinct.values()))
    blocks: list[Block] = []
    for part in shown:
        lead = [*piece_title(voice, part.segment, part.start, part.end), ":"]
        blocks.append(Equation([_primed(part.force), voice.number(part.unit)], lead, numbered=False))
    return blocks + more


def _primed(force: str) -> Sym:
    return Sym(force + "′", of="s")


def work_integrals(voice: Voice, work: VirtualWork, name: Sym) -> tuple[list[Block], Equation]:
    """The integrals, and their sum."""
    shown, more = voice.capped(work.integrals)
    blocks: list[Block] = [_integral(voice, part) for part in shown]
    blocks += [_term(voice, term) for term in work.terms]
    sides: list[Formula] = [name]
    if not more:
        sides.append(voice.total([part.value for part in work.integrals] + [term.value for term in work.terms]))
    return blocks + more, Equation([*sides, voice.number(work.value)], voice.say("work.sum"))


def _integral(voice: Voice, part: WorkIntegral) -> Equation:
    limits = voice.number(part.start), voice.number(part.end)
    real = IMPOSED_LETTERS.get(part.kind, Sym(part.force, of="s"))
    in_letters = times(real, _primed(part.force))
    in_values = voice.product(part.real, part.unit)
    if part.stiffness is not None:
        key, stiffness = _STIFFNESS[part.kind], voice.number(part.stiffness)
        # The user's own EI cannot also mean "this segment's EI".
        in_letters = Ratio(in_letters, stiffness if voice.is_users(key) else Sym(key))
        in_values = Ratio(in_values, stiffness)
    integrals = [Integral(integrand, Sym("s"), *limits) for integrand in (in_letters, in_values)]
    lead = voice.say(f"work.{part.kind}", segment=part.segment.name)
    return Equation([*integrals, voice.number(part.value)], lead, numbered=False)


def _term(voice: Voice, term: WorkTerm) -> Equation:
    """Of a spring or a settlement."""
    product = voice.product(term.unit, term.movement)
    if term.kind == "settlement":
        product = negate(product)
    lead = voice.say(f"work.{term.kind}", place=voice.point(term.force.at))
    return Equation([product, voice.number(term.value)], lead, numbered=False)
