"""A letter for each square root in the lengths of a truss's bars, so that the cells of its table stay narrow."""

from collections.abc import Iterable

from compose.algebra.exact import Exact
from compose.algebra.functions import with_generators
from compose.algebra.number import Number
from compose.algebra.ring import generators_of
from compose.printing.formula import relation
from compose.render.document import Text
from compose.render.handout.page import listed
from compose.render.numerals import count_terms
from compose.render.voice import Voice


class NamedRoots:
    """Only those that hold symbols get one."""

    def __init__(self, voice: Voice, lengths: Iterable[Number]) -> None:
        self._voice, self._ring = voice, voice.model.ring
        used = sorted({index for length in lengths for index in generators_of(voice.valued(length))})
        roots = [i for i in used if self._ring.generators[i].kind == "sqrt" and self._ring.generators[i].symbols]
        names = [voice.letter("r", str(i + 1) if len(roots) > 1 else "") for i in range(len(roots))]
        self._letters = dict(zip(roots, map(voice.unknown, names)))

    def defined(self) -> list[Text]:
        voice = self._voice
        sides = [(voice.number(letter), voice.number(self._ring.element(i))) for i, letter in self._letters.items()]
        equalities = [[relation(letter, "=", root)] for letter, root in sides]
        return [voice.say("truss.roots", roots=listed(voice, equalities))] if equalities else []

    def put_in(self, x: Number) -> Number:
        """The algebra keeps r² as the sum under the root, so that is taken out again where it is a factor."""
        valued = self._voice.valued(x)
        if not (self._letters and isinstance(valued, Exact)):
            return x
        x = with_generators(valued, self._letters)
        for index, letter in self._letters.items():
            shorter = x * letter**2 / self._ring.element(index) ** 2
            if count_terms(shorter) < count_terms(x):
                x = shorter
        return x
