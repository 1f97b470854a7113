"""The first step of the force method: what is released, and what each gap is."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from compose.hand.primary import Primary, Redundant
from compose.model.segments import Node, Spot
from compose.printing.formula import UNIT, Sym, relation
from compose.render.document import Text
from compose.render.handout.force_method import (
    gap_meaning,
    gap_name,
    given_actions,
    stands_for_other_half,
    unit_value,
    unknown,
)
from compose.render.handout.page import Page, listed
from compose.render.handout.sizes import sign_of, way_of
from compose.render.voice import Voice
from compose.trace import steps

if TYPE_CHECKING:
    from compose.render.figures.pictures import Arrow


def release_step(page: Page, primary: Primary, redundants: Sequence[Redundant], more: Sequence[Text] = ()) -> None:
    """`redundants` are those that have a number of their own. `more` is said after them."""
    voice = page.voice
    sentences = _all_released(voice, redundants)
    for number, one in enumerate(redundants, 1):
        x, y, _ = one.unit[0].force
        if x and y:
            cos, sin = (voice.number((sign_of(voice, part) or 1) * part) for part in (x, y))
            sentences.append(voice.say("release.sloping", X=unknown(voice, number), cos=cos, sin=sin))
    on_axis = [voice.point(one.name.at) for one in redundants if stands_for_other_half(page, one)]
    sentences += [voice.say("release.on_axis", node=node) for node in dict.fromkeys(on_axis)]
    meanings = [gap_meaning(voice, one) for one in redundants]
    if len(redundants) == 1:
        names = {
            "loads": gap_name(voice, 1, 0),
            "unit": gap_name(voice, 1, 1),
            "X": unit_value(voice, 1),
        }
        defined = voice.say(
            "release.one_gap", gap=meanings[0], sense=unknown(voice, 1), cause=given_actions(voice), **names
        )
    else:
        numbered = [
            voice.say("release.numbered", name=voice.letter("delta", str(i)), gap=meaning)
            for i, meaning in enumerate(meanings, 1)
        ]
        X, j = relation(voice.letter("X", "j"), "=", UNIT), Sym("j")
        defined = voice.say("release.gaps", gaps=listed(voice, numbered), Xj=X, j=j, cause=given_actions(voice))
    sentences += [*more, voice.say("release.primary"), defined]
    page.sections[steps.Release] = page.step(
        voice.say("release.title"), sentences, (), lambda draw: draw.loaded(primary.model, _arrows(voice, primary))
    )


def _arrows(voice: Voice, primary: Primary) -> list[Arrow]:
    from compose.render.figures.pictures import Arrow

    return [Arrow(where, force, voice.force(one.name)) for one in primary.redundants for where, force in one.unit]


def _all_released(voice: Voice, redundants: Sequence[Redundant]) -> list[Text]:
    """The ends and the inner supports of a beam are released alike, and so share one sentence."""
    spots = [one.name.at for one in redundants if isinstance(one.name.at, Spot) and one.kind in ("hinge", "clamp")]
    senses = [voice.direction("M", at, 1) for at in spots if _is_in_a_straight_run(voice, at)]
    if len(senses) == len(redundants) > 1 and all(sense == senses[0] for sense in senses):
        nodes = listed(voice, [[voice.point(at)] for at in spots])
        unknowns = listed(voice, [[unknown(voice, number)] for number in range(1, len(spots) + 1)])
        return [voice.say("release.hinges_in_line", nodes=nodes, Xs=unknowns, sense=senses[0])]
    return [_released(voice, number, one) for number, one in enumerate(redundants, 1)]


def _released(voice: Voice, number: int, redundant: Redundant) -> Text:
    X, at, quantity = unknown(voice, number), redundant.name.at, redundant.name.quantity
    place = voice.point(at)
    if isinstance(at, Node):
        way = voice.say(f"toward.{way_of(voice, redundant.unit[0].force)}")
        return voice.say(f"release.{redundant.kind}_{quantity}", X=X, node=place, way=way)
    sense = voice.direction(quantity, at, 1)
    key = f"release.{redundant.kind}" if redundant.kind in ("bar", "hinge", "clamp") else f"release.inner_{quantity}"
    if redundant.kind == "hinge" and _is_in_a_straight_run(voice, at):
        key = "release.hinge_in_line"
    return voice.say(key, X=X, node=place, segment=at.segment.name, sense=sense)


def _is_in_a_straight_run(voice: Voice, at: Spot) -> bool:
    """Then it need not be said which member gets the hinge."""
    segments = voice.model.incident.get(at.node, []) if at.node else []
    is_level = all(segment.shape.axes_at(segment.length).is_level for segment in segments)
    return len(segments) <= 2 and is_level and voice.subscript("M", at) == voice.point(at)
