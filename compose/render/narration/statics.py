"""Equilibrium: the count of unknowns, the reactions, and forces at a section."""

from collections.abc import Sequence

from compose.model.segments import Node
from compose.printing.formula import NOUGHT, Formula, Num, Sym, add, negate, times
from compose.render.document import Block, Equation, Paragraph, Section, Span
from compose.render.voice import Voice
from compose.render.wording import joined
from compose.trace import steps


def classification(voice: Voice, step: steps.Classification) -> Section:
    def times_count(factor: int, count: int) -> Formula:
        return times(Num(str(factor)), Num(str(count)))

    if step.bars:
        counts = [
            voice.say(
                "count.truss", bars=step.bars, reactions=step.reactions, joints=step.joints, equations=2 * step.joints
            )
        ]
        sum_ = add(Num(str(step.bars)), Num(str(step.reactions)), negate(times_count(2, step.joints)))
    else:
        counts = [voice.say("count.frame", reactions=step.reactions, equations=3 * step.parts)]
        counts += [
            voice.say(f"count.{key}", count=n) for key, n in (("loops", step.loops), ("releases", step.releases)) if n
        ]
        sum_ = add(
            Num(str(step.reactions)),
            times_count(3, step.loops),
            negate(times_count(3, step.parts)),
            negate(Num(str(step.releases))),
        )
    verdict = voice.say("count.indeterminate" if step.degree else "count.determinate", degree=step.degree)
    return Section(
        voice.say("count.title"),
        [Paragraph(joined(counts, " ")), Equation([sum_, Num(str(step.degree))], numbered=False), Paragraph(verdict)],
    )


def _body(voice: Voice, nodes: Sequence[Node]) -> list[Span]:
    names = ", ".join(node.name for node in nodes[:5]) + (", ..." if len(nodes) > 5 else "")
    return voice.say("statics.body", nodes=names)


def balance_lead(voice: Voice, balance: steps.Balance) -> list[Span]:
    body, about = balance.body, voice.point(balance.about) if balance.about else ""
    if balance.direction in ("N", "V", "M"):
        return voice.say(f"statics.cut_{balance.direction}", place=about, body=_body(voice, body or ()))
    lead = voice.say(f"statics.{balance.direction}", place=about)
    if body:
        lead += [", ", *(voice.say("statics.joint", node=body[0].name) if len(body) == 1 else _body(voice, body))]
    return [*lead, ":"]


def known(voice: Voice, item: steps.Known, lead: Sequence[Span] = ()) -> Equation:
    return Equation([voice.force(item.force), voice.number(item.value)], lead)


def statics(voice: Voice, step: steps.Statics) -> Section:
    forces = [item.force for solved in step.solved for item in solved.found]
    blocks: list[Block] = []
    for force in forces:
        if force.quantity == "Rn":
            blocks.append(voice.paragraph("statics.normal", force=voice.force(force), node=voice.point(force.at)))
    shown, more = voice.capped(step.solved, 24)
    for balances, found in shown:
        equations = [Equation([voice.terms(b.terms), NOUGHT], balance_lead(voice, b)) for b in balances]
        if len(equations) == 1 and len(balances[0].terms) > 1:
            equations[0].then = known(voice, found[0]).sides
        elif len(equations) == 1:
            equations = [known(voice, found[0], equations[0].lead)]
        else:
            listed, left_out = voice.capped(found)
            lead = voice.say("common.together" if balances else "statics.all_nodes")
            equations += [known(voice, item, () if i else lead) for i, item in enumerate(listed)]
            more += left_out
        blocks += equations
    bars = any(force.quantity == "N" for force in forces)
    return Section(voice.say("statics.title_bars" if bars else "statics.title"), blocks + more)


def force_sum(voice: Voice, step: steps.Section | steps.Reaction, label: str) -> Equation:
    name = Sym(step.quantity, of=label)
    sides = [voice.terms(step.terms), voice.terms(step.terms, named=False), voice.number(step.value)]
    if isinstance(step, steps.Reaction):
        lead = voice.say("statics.reaction" if step.terms else "statics.no_reaction", node=step.at.name)
    elif step.body == ():
        lead = voice.say("statics.redundant" if step.terms[0].force in voice.redundants else "statics.bar")
    elif step.body is None:
        lead = voice.say("statics.from_start", place=label, segment=step.at.segment.name)
    else:
        lead = voice.say(f"statics.section_{step.quantity}", place=label, body=_body(voice, step.body))
    return Equation([name, *sides], lead)
