"""Equilibrium: the count of unknowns, the reactions, and forces at a section."""

from collections.abc import Sequence

from compose.model.forces import SECTION_FORCES
from compose.model.segments import Node
from compose.printing.formula import NOUGHT, Formula, Num, Sym, add, negate, times
from compose.render.document import Block, Equation, Paragraph, Section, Span, led
from compose.render.narration.phrases import first_of
from compose.render.voice import Voice
from compose.render.wording import joined
from compose.trace import steps

_EQUATIONS_OF_A_JOINT = 2
_EQUATIONS_OF_A_PART = 3
_UNKNOWNS_OF_A_LOOP = 3
_MAX_BODY_NODES = 5  # enough to tell which side of a cut is meant
_MAX_BALANCES = 24  # each takes one line, and a small truss needs about this many


def classification(voice: Voice, step: steps.Classification) -> Section:
    if step.bars:
        counts, surplus = _truss_count(voice, step)
    else:
        counts, surplus = _frame_count(voice, step)
    degree = Equation([surplus, _count(step.degree)], numbered=False)
    verdict = voice.paragraph("count.indeterminate" if step.degree else "count.determinate", degree=step.degree)
    return Section(voice.say("count.title"), [counts, degree, verdict])


def _truss_count(voice: Voice, step: steps.Classification) -> tuple[Paragraph, Formula]:
    """In words, and as the unknowns less the equations."""
    counts = voice.paragraph("count.truss", bars=step.bars, reactions=step.reactions, joints=step.joints)
    equations = times(_count(_EQUATIONS_OF_A_JOINT), _count(step.joints))
    return counts, add(_count(step.bars), _count(step.reactions), negate(equations))


def _frame_count(voice: Voice, step: steps.Classification) -> tuple[Paragraph, Formula]:
    sentences = [voice.say("count.frame", reactions=step.reactions, equations=_EQUATIONS_OF_A_PART * step.parts)]
    if step.loops:
        sentences.append(voice.say("count.loops", count=step.loops))
    if step.releases:
        sentences.append(voice.say("count.releases", count=step.releases))
    in_loops = times(_count(_UNKNOWNS_OF_A_LOOP), _count(step.loops))
    equations = times(_count(_EQUATIONS_OF_A_PART), _count(step.parts))
    surplus = add(_count(step.reactions), in_loops, negate(equations), negate(_count(step.releases)))
    return Paragraph(joined(sentences, " ")), surplus


def _count(count: int) -> Formula:
    return Num(str(count))


def statics(voice: Voice, step: steps.Statics) -> Section:
    forces = [known.force for solved in step.solved for known in solved.found]
    blocks: list[Block] = [
        voice.paragraph("statics.normal", force=voice.force(force), node=voice.point(force.at))
        for force in forces
        if force.quantity == "Rn"
    ]
    shown, more = voice.capped(step.solved, _MAX_BALANCES)
    for solved in shown:
        if len(solved.balances) == 1:
            blocks.append(_solved_alone(voice, solved))
        else:
            equations, left_out = _solved_together(voice, solved)
            blocks += equations
            more += left_out
    has_bars = any(force.quantity == "N" for force in forces)
    return Section(voice.say("statics.title_bars" if has_bars else "statics.title"), blocks + more)


def _solved_alone(voice: Voice, solved: steps.Solved) -> Equation:
    (balance,) = solved.balances
    equation = _balance(voice, balance)
    result = _known(voice, solved.found[0])
    if len(balance.terms) <= 1:  # the balance would only repeat the result
        result.lead = equation.lead
        return result
    equation.then = result.sides
    return equation


def _solved_together(voice: Voice, solved: steps.Solved) -> tuple[list[Equation], list[Block]]:
    """The balances and their results, and a line about any left out."""
    balances = [_balance(voice, balance) for balance in solved.balances]
    shown, more = voice.capped(solved.found)
    lead = voice.say("common.together" if balances else "statics.all_nodes")
    return balances + led(lead, [_known(voice, known) for known in shown]), more


def _balance(voice: Voice, balance: steps.Balance) -> Equation:
    return Equation([voice.terms(balance.terms), NOUGHT], balance_lead(voice, balance))


def _known(voice: Voice, known: steps.Known) -> Equation:
    return Equation([voice.force(known.force), voice.number(known.value)])


def balance_lead(voice: Voice, balance: steps.Balance) -> list[Span]:
    """What is added up, and on which free body."""
    body = balance.body or ()
    about = voice.point(balance.about) if balance.about else ""
    if balance.direction in SECTION_FORCES:
        return voice.say(f"statics.cut_{balance.direction}", place=about, body=_body(voice, body))
    lead = voice.say(f"statics.{balance.direction}", place=about)
    if len(body) == 1:
        lead += [", ", *voice.say("statics.joint", node=body[0].name)]
    elif body:
        lead += [", ", *_body(voice, body)]
    return [*lead, ":"]


def _body(voice: Voice, nodes: Sequence[Node]) -> list[Span]:
    names = [[node.name] for node in nodes[:_MAX_BODY_NODES]]
    return voice.say("statics.body", nodes=first_of(names, len(nodes)))


def force_sum(voice: Voice, step: steps.Section | steps.Reaction, label: str) -> Equation:
    """An asked force, from those that are known."""
    in_letters, in_values = voice.terms(step.terms), voice.terms(step.terms, named=False)
    sides = [Sym(step.quantity, of=label), in_letters, in_values, voice.number(step.value)]
    if isinstance(step, steps.Section):
        return Equation(sides, _section_lead(voice, step, label))
    key = "statics.reaction" if step.terms else "statics.no_reaction"
    return Equation(sides, voice.say(key, node=step.at.name))


def _section_lead(voice: Voice, step: steps.Section, label: str) -> list[Span]:
    if step.body is None:
        return voice.say("statics.from_start", place=label, segment=step.at.segment.name)
    if step.body:
        return voice.say(f"statics.section_{step.quantity}", place=label, body=_body(voice, step.body))
    if step.terms[0].force in voice.redundants:
        return voice.say("statics.redundant")
    return voice.say("statics.bar")
