"""The angles of a truss's sloping bars, each named when a balance first needs it."""

from collections.abc import Iterable
from itertools import count

from compose.algebra.number import Number
from compose.hand.loads import equal
from compose.model.segments import Segment, Spot
from compose.printing.formula import Call, Formula, Ratio, Sym, negate
from compose.render.document import Equation, Text
from compose.render.handout.page import listed
from compose.render.handout.sizes import sign_of
from compose.render.voice import Voice
from compose.trace.steps import Balance, Term

_LETTERS = ("alpha", "beta", "gamma", "psi")


class Slopes:
    """An angle is the acute one to the horizontal, so all the bars that are as steep share it."""

    def __init__(self, voice: Voice, bars: Iterable[Segment]) -> None:
        self.voice = voice
        self._cosines = {bar: found for bar in bars if (found := self._sizes(bar))}
        self._angles: dict[Segment, Sym] = {}

    def introduce(self, balances: Iterable[Balance]) -> list[Text]:
        """A sentence for each angle that is new in these balances: which bars have it, and its cosine and sine."""
        voice = self.voice
        sentences: list[Text] = []
        for bar in (_bar_of(term) for balance in balances if balance.direction != "m" for term in balance.terms):
            if bar is None or bar in self._angles or bar not in self._cosines:
                continue
            angle, cos = self._next_letter(), self._cosines[bar][0]
            alike = [other for other, (own, _) in self._cosines.items() if equal(own, cos)]
            self._angles |= dict.fromkeys(alike, angle)
            key = "truss.angle_one" if len(alike) == 1 else "truss.angle_many"
            bars = listed(voice, [[one.name] for one in alike])
            sentences.append(voice.say(key, angle=angle, bars=bars, **self._defined(bar, angle)))
        return sentences

    def term(self, balance: Balance, term: Term) -> Formula:
        """N·cos α for a sloping bar in a sum of forces. In a sum of moments its arm is another thing."""
        bar = _bar_of(term)
        if term.force is None or bar is None or bar not in self._angles or balance.direction == "m":
            return self.voice.terms([term], moments=balance.direction == "m")
        product = self.voice.force(term.force) * Call("cos" if balance.direction == "x" else "sin", self._angles[bar])
        return product if sign_of(self.voice, term.arm) == 1 else negate(product)

    def _sizes(self, bar: Segment) -> tuple[Number, Number] | None:
        """Of its cosine and sine. A bar needs none if it does not slope, or if the user gave it by its angle."""
        axes = bar.end_at(bar.start).axes
        if not axes.is_sloping:
            return None
        rightward, upward = sign_of(self.voice, axes.cos), sign_of(self.voice, axes.sin)
        if not (rightward and upward) or isinstance(self.voice.number(rightward * axes.cos), Call):
            return None
        return rightward * axes.cos, upward * axes.sin

    def _next_letter(self) -> Sym:
        free = [name for name in _LETTERS if self.voice.letter(name).name == name]
        for name in free:
            if Sym(name) not in self._angles.values():
                return Sym(name)
        numbered = (self.voice.letter(_LETTERS[0], str(i)) for i in count(1))
        return next(letter for letter in numbered if letter not in self._angles.values())

    def _defined(self, bar: Segment, angle: Sym) -> dict[str, Formula]:
        """Its cos and sin: each side of its triangle over its length."""
        voice, found = self.voice, {}
        for name, cosine in zip(("cos", "sin"), self._cosines[bar]):
            sides = [Call(name, angle), voice.number(cosine)]
            if voice.in_decimals:
                sides.insert(1, Ratio(voice.number(cosine * bar.length), voice.number(bar.length)))
            found[name] = Equation(sides).inline()
        return found


def _bar_of(term: Term) -> Segment | None:
    return term.force.at.segment if term.force and isinstance(term.force.at, Spot) else None
