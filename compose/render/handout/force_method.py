"""What the force method calls its redundants, its gaps and its cases."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from compose.hand.primary import Redundant
from compose.model.segments import Node, Spot
from compose.model.units import LENGTH, PURE, Dimension
from compose.printing.formula import UNIT, Formula, Sym, relation
from compose.render.document import Text
from compose.render.handout.page import Page
from compose.render.voice import Voice

if TYPE_CHECKING:
    pass


def unknown(voice: Voice, number: int) -> Sym:
    return voice.letter("X", str(number))


def gap_name(voice: Voice, row: int, case: int) -> Sym:
    """δ₁₂, with a comma once either number has two digits."""
    return voice.letter("delta", f"{row}{case}" if max(row, case) < 10 else f"{row},{case}")


def gap_dimension(redundant: Redundant) -> Dimension:
    return PURE if redundant.is_couple else LENGTH


def name_redundants(voice: Voice, redundants: Sequence[Redundant]) -> None:
    """From here on, the voice calls these forces X1, X2, ..."""
    voice.redundants = {one.name: unknown(voice, number) for number, one in enumerate(redundants, 1)}


def unit_value(voice: Voice, number: int) -> Formula:
    return relation(unknown(voice, number), "=", UNIT)


def loads_title(page: Page) -> Text:
    return page.voice.say("case.under", cause=given_actions(page.voice))


def given_actions(voice: Voice) -> Text:
    """A temperature or a settlement is no load."""
    is_imposed = any(load.is_imposed for load in voice.model.loading.spans)
    settles = any(restraint.settlement for restraint in voice.model.restraints)
    return voice.say("case.actions" if is_imposed or settles else "case.loads")


def stands_for_other_half(page: Page, redundant: Redundant) -> bool:
    """Whether it is a restraint that only symmetry gives."""
    setting, at = page.setting, redundant.name.at
    node = at if isinstance(at, Node) else at.node
    if not (node and setting and setting.half and redundant.kind in ("support", "clamp")):
        return False
    if node not in dict(setting.half.nodes_on_axes()):
        return False
    component = "m" if redundant.is_couple else redundant.name.quantity.removeprefix("R")
    is_on_a_column = component == "y" and setting.half.column
    return not (is_on_a_column or any(held.component == component for held in setting.whole.restraints_at(node)))


def gap_meaning(voice: Voice, redundant: Redundant) -> Text:
    at = redundant.name.at
    if redundant.kind == "bar":
        assert isinstance(at, Spot)
        moving = redundant.unit[0].where
        assert isinstance(moving, Node)
        key = "gap.towards" if len(redundant.unit) == 1 else "gap.approach"
        return voice.say(key, node=voice.point(moving), other=voice.point(at.segment.other(moving)))
    key = "M_clamp" if redundant.kind == "clamp" else redundant.name.quantity
    return voice.say(f"gap.{key}", node=voice.point(at))


def redundants_known(voice: Voice, count: int) -> Text:
    return voice.say("statics.with_redundants" if count > 1 else "statics.with_redundant", X=unknown(voice, 1))
