"""N, V or M along a curved piece, as a sum of plain functions that a student can write down."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from compose.algebra.calculus import terms_in_s
from compose.algebra.exact import ONE, rational
from compose.algebra.linear import plus
from compose.algebra.number import Number
from compose.model.loads import SpanLoad
from compose.model.structure import Model
from compose.studies.profile import Profile

# On a parabola these stay as letters: the cosine and the sine of its slope, and its height.
COS, SIN, HEIGHT = "cos", "sin", "height"


@dataclass(frozen=True, eq=False)
class Resultant:
    """Of loads whose sum up to the section has no plain formula, and so is left as an integral."""

    loads: tuple[SpanLoad, ...]
    component: str  # x or y; or couple, for the bending moment that they cause


class Part(NamedTuple):
    """A term without its coefficient. The symbol s stands for the piece's variable: an angle, or a distance."""

    function: Number = ONE
    letter: str | None = None  # COS, SIN or HEIGHT
    resultant: Resultant | None = None


@dataclass(frozen=True, eq=False)
class CurveLaw:
    """The coefficients are in the model's arithmetic, so that rounded ones cancel. It is false if it is zero."""

    model: Model
    terms: Mapping[Part, Number]

    @staticmethod
    def of(model: Model, expression: Number, letter: str | None = None, resultant: Resultant | None = None) -> CurveLaw:
        """From an exact expression, times a letter and a resultant."""
        pairs = terms_in_s(rational(expression))
        return CurveLaw.sum_of(model, ((Part(f, letter, resultant), model.numbers.working(c)) for c, f in pairs))

    @staticmethod
    def sum_of(model: Model, terms: Iterable[tuple[Part, Number]]) -> CurveLaw:
        found: dict[Part, Number] = {}
        for part, coefficient in terms:
            found[part] = plus(found[part], coefficient) if part in found else coefficient
        return CurveLaw(model, {part: coefficient for part, coefficient in found.items() if coefficient})

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __add__(self, other: CurveLaw) -> CurveLaw:
        return CurveLaw.sum_of(self.model, [*self.terms.items(), *other.terms.items()])

    def __mul__(self, factor: Number) -> CurveLaw:
        return CurveLaw.sum_of(self.model, ((part, c * factor) for part, c in self.terms.items()))

    @property
    def resultants(self) -> list[Resultant]:
        return list(dict.fromkeys(part.resultant for part in self.terms if part.resultant))


PieceLaw: TypeAlias = Profile | CurveLaw  # on a straight piece, and on a curved one


def added(first: PieceLaw, second: PieceLaw) -> PieceLaw:
    """Two laws of one piece."""
    if isinstance(first, Profile):
        assert isinstance(second, Profile)
        return first + second
    assert isinstance(second, CurveLaw)
    return first + second


def count_terms(law: PieceLaw) -> int:
    return sum(map(bool, law.coefficients)) if isinstance(law, Profile) else len(law.terms)
