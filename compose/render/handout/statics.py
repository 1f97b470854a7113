"""Equilibrium in words: the balances that give reactions and bar forces, and the sum that gives an asked force."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from compose.algebra.number import Number
from compose.hand.bodies import Bodies
from compose.hand.forces import ForceSum
from compose.hand.rebuild import rebuilt
from compose.model.forces import SECTION_FORCES, Force
from compose.model.segments import Node, Where
from compose.model.structure import Model
from compose.model.units import FORCE, MOMENT, Dimension
from compose.printing.formula import NOUGHT, Formula
from compose.render.document import Block, Equation, Span, Text, Working, led
from compose.render.handout.page import Page
from compose.render.handout.resultants import uneven_resultants
from compose.render.voice import Voice
from compose.trace.steps import Balance, ForceName, Known, Solved, Term

if TYPE_CHECKING:
    from compose.render.figures.pictures import Pictures
    from compose.render.figures.scene import Scene

Dimensions = Callable[[str], Dimension | None]  # of each kind of force; another one under a unit load

_MAX_BODY_NODES = 7  # enough to tell which side of a cut is meant
_MAX_BALANCES = 24  # each takes one line, and a small truss needs about this many


def dimension_of(quantity: str) -> Dimension:
    return MOMENT if quantity in ("M", "Rm") else FORCE


def reactions_step(page: Page, bodies: Bodies, solved: Sequence[Solved], before: Sequence[Text] = ()) -> None:
    """`before` are sentences that say which structure is balanced."""
    voice = page.voice
    found = [known.force for step in solved for known in step.found]
    has_bars = any(name.quantity == "N" for name in found)
    sentences = [*before, *definitions(page, found), *uneven_resultants(page, bodies)]
    has_primes = any(name in voice.renamed for name in found)
    title = voice.say("statics.title_bars" if has_bars else "statics.title_span" if has_primes else "statics.title")
    drawing = partial(_free_body, voice=voice, bodies=bodies, without_bars=has_bars)
    is_drawn_already = bodies.given and len(solved) == 1 and not (has_bars or has_primes)  # as the primary structure
    page.step(title, sentences, balances(voice, solved), None if is_drawn_already else drawing)


def definitions(page: Page, names: Sequence[ForceName]) -> list[Text]:
    """The positive senses of these forces."""
    voice, sentences = page.voice, page.once("statics.senses")
    for quantity, at, _ in names:
        force = voice.force(ForceName(quantity, at))
        if quantity == "Rn":
            sentences.append(voice.say("statics.normal", force=force, node=voice.point(at)))
        elif quantity == "N":
            sentences += page.once("statics.tension", N=voice.symbol("N"))
        elif quantity == "Rx" and not isinstance(at, Node):
            pair = {"H": force, "R": voice.force(ForceName("Ry", at))}
            sentences.append(voice.say("statics.opened", node=voice.point(at), segment=at.segment.name, **pair))
    return sentences


def _free_body(draw: Pictures, voice: Voice, bodies: Bodies, without_bars: bool) -> Scene:
    from compose.render.figures.pictures import Arrow

    model = bodies.model
    beams = {segment: segment for segment in model.segments.values() if segment not in bodies.bars}
    named = [*bodies.unknown, *bodies.given]
    if without_bars and beams:
        model = rebuilt(model, beams, model.restraints, model.loading.points)
    else:
        named = [one for one in named if one.name not in bodies.bars.values()]
    if any(name in voice.renamed for name, _ in named):  # One span's axial forces are not found, so none is drawn.
        named = [one for one in named if not _is_along_all(model, one.unit[0].force)]
    arrows = [
        Arrow(where, force, voice.force(name))
        for name, unit in named
        for where, force in unit
        if (where if isinstance(where, Node) else where.node) in model.incident
    ]
    return draw.free_body(model, arrows)


def _is_along_all(model: Model, force: Force) -> bool:
    axes = [segment.end_at(segment.start).axes for segment in model.segments.values()]
    return not (force.couple or any(one.to_local(force.x, force.y)[1] for one in axes))


def balances(voice: Voice, solved: Sequence[Solved], dimension: Dimensions = dimension_of) -> list[Block]:
    shown, more = voice.capped(solved, _MAX_BALANCES)
    rows: list[Equation] = []
    for step in shown:
        equations = [_balance(voice, balance) for balance in step.balances]
        found, left_out = voice.capped(step.found)
        more += left_out
        if len(equations) != 1:
            lead = voice.say("statics.together" if equations else "statics.all_nodes")
            rows += equations + led(lead, [known(voice, one, dimension) for one in found])
        elif len(step.balances[0].terms) == 1:  # the balance would only repeat the result
            rows += led(equations[0].lead, [known(voice, found[0], dimension)])
        else:
            equations[0].then = known(voice, found[0], dimension).sides
            rows += equations
    return [Working(rows), *more] if rows else more


def _balance(voice: Voice, balance: Balance) -> Equation:
    return Equation(
        [voice.terms(balance.terms, moments=balance.direction in ("m", "M")), NOUGHT], balance_lead(voice, balance)
    )


def known(voice: Voice, found: Known, dimension: Dimensions = dimension_of) -> Equation:
    return Equation([voice.force(found.force), voice.measured(found.value, dimension(found.force.quantity))])


def balance_lead(voice: Voice, balance: Balance) -> list[Span]:
    """What is added up, and on which free body."""
    about = voice.point(balance.about) if balance.about else ""
    direction = {"M": "m"}.get(balance.direction, balance.direction)
    if not balance.body:
        return voice.say(f"statics.{direction}", place=about)
    if len(balance.body) == 1 and balance.direction not in SECTION_FORCES:
        return voice.say(f"statics.joint_{direction}", node=voice.point(balance.body[0]))
    return voice.say(f"statics.part_{direction}", place=about, part=part_name(voice, balance.body))


def part_name(voice: Voice, nodes: Sequence[Node]) -> str:
    names = [voice.point(node) for node in nodes[:_MAX_BODY_NODES]]
    if len(nodes) > _MAX_BODY_NODES:
        names.append("...")
    are_letters = all(len(name.rstrip("′")) == 1 for name in names)
    return ("" if are_letters else "-").join(names)


def sum_of_terms(voice: Voice, terms: Sequence[Term]) -> list[Formula]:
    """With the forces by name, and then by value."""
    if len(terms) == 1 and terms[0].arm in (1, -1):
        return [voice.terms(terms)]
    return [voice.terms(terms), voice.terms(terms, named=False)]


def force_row(voice: Voice, name: Formula, quantity: str, where: Where, found: ForceSum) -> tuple[Text, Equation]:
    """An asked force: the reason, and the sum."""
    place = voice.point(where)
    row = Equation([name, *sum_of_terms(voice, found.terms), voice.measured(found.value, dimension_of(quantity))])
    if found.terms and not found.body and _is_one_force(found.terms):  # its bare number would add nothing
        row = Equation([name, voice.terms(found.terms), row.sides[-1]])
    if len(found.body) == 1 and found.terms:
        return voice.say("statics.section_at_end", place=place, name=name), row
    if found.body:
        key = f"statics.section_{quantity}" if found.terms else "statics.section_empty"
        return voice.say(key, place=place, part=part_name(voice, found.body), name=name), row
    if not found.terms:
        return voice.say("statics.no_reaction" if isinstance(where, Node) else "statics.bar_only", node=place), row
    if not _is_one_force(found.terms):
        return voice.say("statics.components", name=name), row
    key = "statics.is_redundant" if found.terms[0].force in voice.redundants else "statics.already"
    return voice.say(key, name=name, X=voice.terms(found.terms)), Equation([name])


def _is_one_force(terms: Sequence[Term]) -> bool:
    arm: Number = terms[0].arm
    return len(terms) == 1 and arm == 1
