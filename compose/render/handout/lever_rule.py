"""A point between two supports, in words: it goes with their chord, and departs from it by the bending."""

from compose.algebra.number import Number
from compose.hand.chord import Chord, End
from compose.hand.composition import Measure
from compose.model.units import LENGTH
from compose.printing.formula import UNIT, Formula, Num, Ratio, add, gathered, times
from compose.render.document import Equation, Text
from compose.render.handout.sizes import (
    on_one_line,
    over_stiffness,
    sign_of,
    sized,
    summand,
    way_of,
    without_reordering,
)
from compose.render.voice import Voice


class ChordText:
    """Of the `wanted` displacement of the root."""

    def __init__(self, voice: Voice, chord: Chord, wanted: Measure) -> None:
        ends = sorted(chord.ends, key=lambda end: voice.point(end.condition.unit[0].where))
        self.voice, self.chord = voice, chord._replace(ends=ends)
        where, self.direction = wanted.unit[0]
        self.node = voice.point(where)
        self.first, self.last = (voice.point(end.condition.unit[0].where) for end in ends)

    def sentences(self) -> list[Text]:
        voice, places = self.voice, {"node": self.node, "first": self.first, "last": self.last}
        first, last = self.chord.ends
        weights = voice.say("chord.midway", **places)
        if first.weight != last.weight:
            a, b = (on_one_line(voice, one) for one in map(self._weight, (first, last)))
            weights = voice.say("chord.weights", a=a, b=b, **places)
        key = "chord.moves" if any(end.held for end in self.chord.ends) else "chord.stays"
        return [voice.say(key, **places), voice.say("chord.departs", **places), weights]

    def _weight(self, end: End) -> Formula:
        """The other end's distance over the whole."""
        voice, (first, last) = self.voice, self.chord.ends
        other = last if end is first else first
        if first.weight == last.weight:
            return Ratio(UNIT, Num("2"))
        if voice.in_decimals:
            return Ratio(self._size(other.arm), self._size(last.arm - first.arm))
        return voice.number(end.weight)

    def _size(self, x: Number) -> Formula:
        return self.voice.number((sign_of(self.voice, x) or 1) * x)

    def rows(self) -> list[Equation]:
        ends, rows = self.chord.ends, []
        for end in ends:
            if end.held and end.condition.requirement and end.condition.requirement.spring:
                rows.append(self._yielding(end))
        if any(end.held for end in ends):
            rows.append(self._weighted("chord.with", self.chord.carried, [end.held for end in ends]))
        return [
            *rows,
            self._weighted("chord.from", self.chord.departure, [[-term for term in end.bent] for end in ends]),
        ]

    def _yielding(self, end: End) -> Equation:
        voice, requirement = self.voice, end.condition.requirement
        assert requirement and requirement.spring
        spring, node = requirement.spring, voice.point(requirement.where)
        yields = over_stiffness(voice, voice.force(spring.name), spring.stiffness)
        value = voice.movement(spring.force / spring.stiffness, LENGTH)
        return Equation([yields, value], voice.say(f"restore.spring_{requirement.component}", node=node))

    def _weighted(self, key: str, value: Number, terms: list[list[Number]]) -> Equation:
        """By its size, with the direction in words."""
        voice = self.voice
        found = sized(voice, value, self.direction)
        products = []
        for end, own in zip(self.chord.ends, terms):
            summed = add(*(summand(voice, found.sign * term, LENGTH) for term in own))
            products.append((gathered if len(own) == 1 else times)(self._weight(end), summed))
        moves = voice.say(f"moves.{way_of(voice, found.pointing)}", node=self.node)
        sides = without_reordering(add(*products), voice.movement(found.size, LENGTH))
        return Equation(sides, voice.say(key, moves=moves))

    def sum(self, name: Formula, sign: int) -> Equation:
        voice, parts = self.voice, [part for part in (self.chord.carried, self.chord.departure) if part]
        value = voice.movement(sign * (self.chord.carried + self.chord.departure), LENGTH)
        if len(parts) < 2:
            return Equation([name])
        return Equation(
            [name, *without_reordering(add(*(summand(voice, sign * part, LENGTH) for part in parts)), value)]
        )
