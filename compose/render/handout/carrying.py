"""What lies beyond a cantilever follows its tip rigidly, and carries that movement to the points that matter."""

from __future__ import annotations

from collections.abc import Mapping

from compose.hand.composition import Measure, Share
from compose.model.movements import DISTANCE
from compose.model.segments import Spot
from compose.model.units import LENGTH, PURE
from compose.printing.formula import UNIT, Formula, add, gathered, negate
from compose.render.document import Equation, Text
from compose.render.handout.cantilever import CantileverText
from compose.render.handout.sizes import (
    Sized,
    movement_dimension,
    quantity_along,
    sign_of,
    sized,
    summand,
    way_of,
    without_reordering,
)


class CarryingText:
    """Of one cantilever. `names` are the symbols of the wanted measures."""

    def __init__(self, text: CantileverText, names: Mapping[Measure, Formula]) -> None:
        self.voice, self.text, self.names = text.voice, text, names

    def is_handed_on(self, share: Share) -> bool:
        """Whether the share is one movement of the tip as it is, along x or y or in rotation."""
        (component, factor), *others = share.factors.items()
        measure, requirement = share.measure, share.measure.requirement
        where, direction = measure.unit[0]
        is_at_the_tip = self.voice.point(where) == self.text.tip
        is_same_kind = (component == "rz") == bool(direction.couple) and (quantity_along(direction) or is_at_the_tip)
        is_of_a_point = len(measure.unit) == 1 and not (requirement and requirement.reason == "bar")
        return bool(is_same_kind and is_of_a_point and not others and factor in (1, -1))

    def row(self, share: Share) -> Equation:
        """The tip's shift along the measure, plus its rotation times the lever arm."""
        voice = self.voice
        lead, sign = self._lead(share)
        dimension = movement_dimension(share.measure.unit[0].force)
        terms = []
        for component, factor in share.factors.items():
            moved = self.text.moved(component)
            factor = sign * moved.sign * factor
            is_arm = component == "rz" and dimension == LENGTH
            shown = voice.measured(factor, LENGTH) if is_arm and voice.keeps_units_in_sums else voice.number(factor)
            size = summand(voice, moved.size, PURE if component == "rz" else LENGTH)
            if shown in (UNIT, negate(UNIT)) and not is_arm:
                terms.append(size if shown == UNIT else negate(size))
            else:
                terms.append(gathered(size, shown))
        result = voice.movement(sign * share.value, dimension)
        if len(terms) == 1 and next(iter(share.factors.values())) in (1, -1):
            return Equation([result], lead)
        return Equation(without_reordering(add(*terms), result), lead)

    def _lead(self, share: Share) -> tuple[Text, int]:
        """With the sign that turns the share into the size which the words announce."""
        voice, measure = self.voice, share.measure
        where, direction = measure.unit[0]
        requirement = measure.requirement
        if requirement and requirement.reason == "bar":
            assert isinstance(where, Spot)
            sign = sign_of(voice, share.value) or 1
            return voice.say("bend.ends_part" if sign > 0 else "bend.ends_approach", bar=where.segment.name), sign
        if len(measure.unit) > 1:
            return self._lead_of_a_pair(share)
        side = -1 if measure.is_of_other(share.cantilever) else 1  # The second side is measured the other way.
        found = sized(voice, side * share.value, direction)
        ways = {
            self.text.moved(name).sign * (sign_of(voice, side * factor) or 0) for name, factor in share.factors.items()
        }
        if not found.is_sure and ways == {-found.sign}:  # or every term would come with a minus
            found = Sized(-found.size, found.pointing.reversed(), -found.sign, False)
        moves = voice.say(f"moves.{way_of(voice, found.pointing)}", node=voice.point(where))
        key = "bend.so"
        if direction.x and direction.y:
            key = f"bend.so_{requirement.component}" if requirement else "bend.along_gap"
            key = "relative.along" if measure.quantity else key
        return voice.say(key, moves=moves), side * found.sign

    def _lead_of_a_pair(self, share: Share) -> tuple[Text, int]:
        """A gap gets a signed share. Of an asked relative movement, the words say which way it goes."""
        voice, measure = self.voice, share.measure
        sign = sign_of(voice, share.value)
        if measure.quantity is None or not sign:
            return voice.say("bend.adds_to", name=self.names[measure]), voice.sense(measure.quantity or "")
        (where, direction), (origin, _) = measure.unit
        node, other = voice.point(where), voice.point(origin)
        if measure.quantity == DISTANCE:
            return voice.say("relative.part" if sign > 0 else "relative.approach", node=node, other=other), sign
        if node == other:
            node, other = voice.section(where), voice.section(origin)
        moves = voice.say(f"moves.{way_of(voice, direction if sign > 0 else direction.reversed())}", node=node)
        return voice.say("relative.so", other=other, moves=moves), sign
