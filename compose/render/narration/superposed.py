"""The values and laws of `solve`. Where the redundants are long formulas they stay letters, as they would by hand."""

from collections.abc import Callable

from compose.algebra.exact import Exact
from compose.algebra.number import Number
from compose.engine.solution import Solution
from compose.model.segments import Segment, Spot
from compose.printing.formula import Formula, add
from compose.render.narration.law_text import LawText, constants_of, is_short, multiple
from compose.render.narration.shaped_text import is_of_use
from compose.render.voice import Voice
from compose.studies.amount import amount_of
from compose.studies.laws import LAWS, Stretch
from compose.studies.noise import noise_level, without_noise
from compose.studies.profile import Profile
from compose.studies.superposition import Case, case_of, primary_cases

_VERY_SHORT = 20  # characters; such a value says more than its expression in the redundants


class Superposed:
    """`real` is the structure itself. `letters` name its redundants, and are none if their values are put in."""

    def __init__(self, voice: Voice, solution: Solution) -> None:
        self.voice, self.real = voice, case_of(solution)
        self.stretches = [stretch for along in self.real.along.values() for stretch in along]
        self.text = LawText(voice, (c for stretch in self.stretches for c in constants_of(stretch, stretch.laws["M"])))
        self.letters: list[Formula] = []
        self._of_loads, self._of_units = self.real, list[Case]()
        if _keeps_letters(voice, solution):
            self._of_loads, *self._of_units = primary_cases(solution)
            self.letters = [voice.letter("X", str(i)) for i, _ in enumerate(self._of_units, 1)]
        prismatic = [part for part in self.stretches if part.segment.is_prismatic]
        self._noise = {name: noise_level((part.laws[name], part.b) for part in prismatic) for name in LAWS}

    def value(self, quantity: str, read: Callable[[Case], Number]) -> Formula:
        """What is `read` from a case, in the reader's signs."""
        voice, sense = self.voice, self.voice.sense(quantity)
        real = read(self.real)
        if not self.letters or is_short(voice, real, _VERY_SHORT):
            return voice.brief(amount_of(quantity, sense * real))
        shares = [voice.number(sense * read(case)) for case in self._of_units]
        return add(voice.number(sense * read(self._of_loads)), *map(multiple, self.letters, shares))

    def force_at(self, spot: Spot, name: str) -> Formula:
        """N, V or M on a segment that is one stretch."""
        return self.value(name, lambda case: case.along[spot.segment][0].laws[name].at(spot.s))

    def profile(self, segment: Segment, index: int, name: str) -> Profile:
        """The real law on one stretch of a segment."""
        stretch = self.real.along[segment][index]
        if not segment.is_prismatic:
            return stretch.laws[name]
        return without_noise(stretch.laws[name], stretch.b, self._noise[name])

    def law(self, segment: Segment, index: int, name: str, factor: Number) -> Formula:
        """The same, times a factor."""
        if not segment.is_prismatic:
            return self.shaped(segment, index, lambda stretch: stretch.laws[name] * factor)
        write, real = self.text.polynomial, self.profile(segment, index, name)
        if not self.letters or all(is_short(self.voice, c, _VERY_SHORT) for c in (*real.coefficients, real.curve)):
            return write(real, factor)
        shares = [write(case.along[segment][0].laws[name], factor) for case in self._of_units]
        of_loads = write(self._of_loads.along[segment][index].laws[name], factor)
        return add(of_loads, *map(multiple, self.letters, shares))

    def shaped(self, segment: Segment, index: int, read: Callable[[Stretch], Profile]) -> Formula:
        """Any law that is `read` from one stretch of a curved or tapered segment."""
        stretch = self.real.along[segment][index]
        real = read(stretch)
        if not self.letters or all(is_short(self.voice, c, _VERY_SHORT) for c in constants_of(stretch, real)):
            return self.text.law(segment, real, 1)
        shares = [self.text.law(segment, read(case.along[segment][0]), 1) for case in self._of_units]
        of_loads = self.text.law(segment, read(self._of_loads.along[segment][index]), 1)
        return add(of_loads, *map(multiple, self.letters, shares))

    def can_write(self, segment: Segment, index: int, name: str) -> bool:
        """Whether that law has a formula that is of use."""
        stretch = self.real.along[segment][index]
        if segment.is_prismatic:
            return True
        laws = [stretch.laws[name]]
        if self.letters:
            laws = [self._of_loads.along[segment][index].laws[name]]
            laws += [case.along[segment][0].laws[name] for case in self._of_units]
        return all(is_of_use(self.voice, segment, law, stretch.a, stretch.b) for law in laws)


def _keeps_letters(voice: Voice, solution: Solution) -> bool:
    """If a redundant has a sum below the line, which every other result would drag along."""
    if voice.has_all_values or not solution.method.by_composition:
        return False
    return any(isinstance(value, Exact) and len(value.d) > 1 for value in solution.redundants.values())
