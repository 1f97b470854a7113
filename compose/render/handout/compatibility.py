"""The last step of the force method: why each gap closes, the equations, and the redundants."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.hand.compatibility import Compatibility
from compose.hand.primary import Redundant
from compose.hand.starts import is_a_junction
from compose.model.segments import Spot
from compose.model.units import LENGTH
from compose.printing.formula import NOUGHT, Formula, Ratio, Sym, add, gathered, negate, relation, times
from compose.render.document import Equation, Text, Working, led
from compose.render.handout.force_method import (
    gap_dimension,
    gap_meaning,
    gap_name,
    stands_for_other_half,
    unknown,
)
from compose.render.handout.page import Page, listed
from compose.render.handout.sizes import over_stiffness, sign_of
from compose.render.handout.statics import dimension_of
from compose.render.voice import Voice
from compose.trace import steps

if TYPE_CHECKING:
    pass

_MAX_IN_LETTERS = 3  # equations; more of them would only repeat the pattern


def compatibility_step(page: Page, found: Compatibility, more: Sequence[Text] = ()) -> None:
    """Why each gap ends where it does, the equations, and the redundants."""
    voice, count = page.voice, len(found.redundants)
    sentences = _reasons(page, found.redundants)
    rows = [_in_letters(voice, found, i) for i in range(count if count <= _MAX_IN_LETTERS else 0)]
    rows += led(voice.say("closing.that_is") if rows else (), [_in_values(voice, found, i) for i in range(count)])
    if count == 1:
        rows[-1].then = _solved(voice, found, 0).sides
    else:
        rows += led(voice.say("closing.so"), [_solved(voice, found, i) for i in range(count)])
    page.sections[steps.Redundants] = page.step(voice.say("closing.title"), [*sentences, *more], [Working(rows)])


def _reasons(page: Page, redundants: Sequence[Redundant]) -> list[Text]:
    """Those that are alike at one place are given once."""
    voice = page.voice
    sentences: list[Text] = []
    plain: dict[str, list[Text]] = {}
    for number, one in enumerate(redundants, 1):
        place, X = voice.point(one.name.at), unknown(voice, number)
        if one.kind == "bar":
            sentences.append(_bar_reason(voice, one, X))
        elif one.give:
            sentences.append(voice.say("closing.spring", node=place, X=X, yields=_give(voice, one, X)))
        elif not one.target:
            kind = "axis" if stands_for_other_half(page, one) else one.kind
            if kind == "hinge" and _is_at_a_corner(voice, one):
                kind = "corner"
            plain.setdefault(kind, []).append(gap_meaning(voice, one) if kind == "support" else [place])
        if one.target and one.kind != "bar":
            sign = sign_of(voice, one.target) or 1
            size = voice.measured(sign * one.target, gap_dimension(one))
            key = "closing.settled" if sign > 0 else "closing.settled_against"
            sentences.append(voice.say(key, node=place, X=X, size=size))
    for kind, places in reversed(plain.items()):
        nodes = listed(voice, list(dict.fromkeys(map(tuple, places))))
        sentences.insert(0, voice.say(f"closing.{kind}", nodes=nodes))
    return sentences


def _is_at_a_corner(voice: Voice, redundant: Redundant) -> bool:
    at = redundant.name.at
    return isinstance(at, Spot) and at.node in voice.model.incident and is_a_junction(voice.model, at.node)


def _bar_reason(voice: Voice, redundant: Redundant, X: Sym) -> Text:
    assert isinstance(redundant.name.at, Spot)
    bar = redundant.name.at.segment
    if not (redundant.give or redundant.target):
        return voice.say("closing.rigid_bar", bar=bar.name)
    by_force, imposed = _give(voice, redundant, X), _plain(voice, -redundant.target)
    stiffness = bar.stiffness.get("EA")
    if stiffness and redundant.give == bar.length / stiffness and not symbols_of(voice.valued(stiffness)):
        by_force = relation(Ratio(times(X, voice.letter("l", bar.name)), Sym("EA")), "=", by_force)
    strain = -redundant.target / bar.length
    is_even = any(load.law.coefficients == (strain,) for load in voice.model.loading.spans if load.key == "strain")
    if is_even and not symbols_of(voice.valued(strain)):
        imposed = relation(voice.product(strain, bar.length), "=", imposed)
    key = "closing.bar"
    if redundant.target:
        has_left_its_anchor = len(redundant.unit) == 1
        moves = any(held.settlement for node in bar.nodes for held in voice.model.restraints_at(node))
        key = "closing.bar_and_anchor" if has_left_its_anchor and moves else "closing.bar_strained"
    return voice.say(
        key, bar=bar.name, length=voice.measured(bar.length, LENGTH), yields=by_force, X=X, imposed=imposed
    )


def _give(voice: Voice, redundant: Redundant, X: Sym) -> Formula:
    """X/k for a spring, and X·l/EA for a bar."""
    at = redundant.name.at
    if not redundant.give:
        return NOUGHT
    if redundant.kind != "bar":
        return over_stiffness(voice, X, 1 / redundant.give)
    assert isinstance(at, Spot)
    stiffness = at.segment.stiffness.get("EA")
    if stiffness is None or redundant.give != at.segment.length / stiffness:
        return times(X, voice.number(redundant.give))
    return over_stiffness(voice, times(X, voice.number(at.segment.length)), stiffness)


def _right_side(voice: Voice, found: Compatibility, i: int) -> Formula:
    redundant = found.redundants[i]
    return add(_plain(voice, redundant.target), negate(_give(voice, redundant, unknown(voice, i + 1))))


def _plain(voice: Voice, x: Number) -> Formula:
    """In the model's units, so that the equation holds as it is written."""
    return voice.movement(x, LENGTH, unit=False)


def _in_letters(voice: Voice, found: Compatibility, i: int) -> Equation:
    terms = [times(gap_name(voice, i + 1, j), unknown(voice, j)) for j in range(1, len(found.redundants) + 1)]
    return Equation([add(gap_name(voice, i + 1, 0), *terms), _right_side(voice, found, i)])


def _in_values(voice: Voice, found: Compatibility, i: int) -> Equation:
    under_loads, *under_units = found.gaps[i]
    terms = [gathered(_plain(voice, gap), unknown(voice, j)) for j, gap in enumerate(under_units, 1)]
    return Equation([add(_plain(voice, under_loads), *terms), _right_side(voice, found, i)])


def _solved(voice: Voice, found: Compatibility, i: int) -> Equation:
    value, name = found.values[i], unknown(voice, i + 1)
    if voice.is_unwieldy(value) and not voice.in_numbers:
        return Equation([name, voice.whole(value)])
    return Equation([name, voice.measured(value, dimension_of(found.redundants[i].name.quantity))])
