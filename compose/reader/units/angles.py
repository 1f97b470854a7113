"""Degrees beside radians. An angle is held in radians, so a bare number next to one needs a rule."""

from collections.abc import Callable
from typing import Literal, TypeAlias

from flint import fmpq

from compose.algebra.calculus import S
from compose.messages import Message
from compose.model.unit_names import ANGLES, DEGREE, Unit
from compose.reader.expressions.functions import INVERSE_TRIGONOMETRIC, TRIGONOMETRIC
from compose.reader.expressions.ingredients import Ingredients
from compose.reader.expressions.tree import (
    Call,
    Inverse,
    Numeral,
    Pi,
    Power,
    Product,
    Sum,
    Symbol,
    Tree,
    UnitFactor,
    divisors_of,
)

Measure: TypeAlias = Literal["deg", "rad"]  # how an angle was written

# Few problems have an angle of two radians or more, so a bare number that large was meant as degrees.
_LIKELY_DEGREES = 2
_DEGREE_SIGN = UnitFactor(DEGREE)
_HALF_TURN_IN_DEGREES = Numeral(fmpq(180))


class Angles:
    """Knows which expressions are angles, and gives a unit to the bare numbers among them."""

    def __init__(self, ingredients: Ingredients, size: Callable[[Tree], float | None], doubts: list[Message]) -> None:
        self._ingredients, self._size, self._doubts = ingredients, size, doubts
        self.of_values: dict[str, Measure | None] = {}
        # Symbols that carry no unit, by where they were used.
        self._taken_as_degrees: set[str] = set()
        self._taken_as_radians: set[str] = set()
        # Symbols that are a term of some sine's or cosine's angle, and whether that takes them as they are.
        self.is_in_radians: dict[str, bool] = {}

    @property
    def taken_both_ways(self) -> set[str]:
        """Such as a theta that is both a support's angle and inside cos(theta)."""
        return self._taken_as_degrees & self._taken_as_radians

    def note_degrees(self, tree: Tree) -> None:
        if self._is_bare(tree):
            self._taken_as_degrees |= tree.symbols()

    def measure(self, tree: Tree) -> Measure | None:
        """None if it is not an angle, or is a bare number."""
        match tree:
            case UnitFactor(unit):
                return _measure_of_unit(unit)
            case Symbol(name):
                return self.of_values.get(name)
            case Call(function) if function in INVERSE_TRIGONOMETRIC:
                return "rad"
            case Call(function) if function != "abs":
                return None
            case Inverse() | Power():
                return None
        of_parts = {self.measure(part) for part in tree.parts}
        if not any(of_parts) or any(map(self._cancels_an_angle, divisors_of(tree))):
            return None
        return "deg" if "deg" in of_parts else "rad"

    def _cancels_an_angle(self, divisor: Tree) -> bool:
        """Dividing by an angle leaves a ratio, and dividing by pi, as in "atan(2)*180/pi", converts it by hand."""
        return self.measure(divisor) is not None or self._ingredients.of(divisor).pi

    def completed(self, tree: Tree, text: str, in_degrees: bool) -> Tree:
        """With ° on each bare term that is added to an angle and means degrees, as all do if `in_degrees`."""
        if isinstance(tree, Call):
            in_degrees = False  # A function takes radians, wherever it stands.
        done = tree.with_parts([self.completed(part, text, in_degrees) for part in tree.parts])
        match done:
            case Sum(terms):
                if measure := self.measure(tree):
                    return Sum(tuple(self._term_of_angle(term, measure, text, in_degrees) for term in terms))
            case Product():
                self._doubt_second_conversion(done, text)
            case Call(function) if function in TRIGONOMETRIC:
                self._doubt_radians(done, text)
                self._note_symbols(done.argument)
        return done

    def _note_symbols(self, angle: Tree) -> None:
        """The beta of "cos(beta/2)" or of "cos(beta°)". The two lengths in "cos(a/R)" are no angles."""
        for term in angle.terms if isinstance(angle, Sum) else [angle]:
            names = term.symbols()
            if len(names) == 1 and S not in names:
                self.is_in_radians |= dict.fromkeys(names, self._is_bare(term))

    def _term_of_angle(self, term: Tree, measure: Measure, text: str, in_degrees: bool) -> Tree:
        """The 90 of "90 - theta" is in degrees, and the 0.1 of "theta + 0.1" in radians.

        That needs no warning where the place, the angle and the term's size all point to the same unit.
        """
        if self.measure(term) or not self._is_bare(term):
            return term
        size = self._size(term)
        as_degrees = in_degrees or _looks_like_degrees(size)
        if in_degrees:
            all_agree = measure == "deg"
        else:
            all_agree = measure == "rad" and not as_degrees
        if size != 0 and not all_agree:
            unit = Message("degrees") if as_degrees else Message("radians")
            self._doubts.append(
                Message(
                    'In "{text}", a term with no unit is added to an angle, and is taken in {unit}. '
                    "Give it ° or rad to say which you mean.",
                    text=text,
                    unit=unit,
                )
            )
        if as_degrees:
            return Product((term, _DEGREE_SIGN))
        return term

    def _doubt_radians(self, call: Call, text: str) -> None:
        """The numbers in "cos(30)" and "sin(90 - a)" are radians, but were hardly meant so."""
        angle = call.argument
        if self.measure(angle) or not self._is_bare(angle):
            return
        self._taken_as_radians |= angle.symbols()
        suspects = [angle]
        for part in angle.walk():
            if isinstance(part, Sum):
                suspects += part.terms
        if any(_looks_like_degrees(self._size(suspect)) for suspect in suspects):
            self._doubts.append(
                Message(
                    'In "{text}", {function} takes its angle in radians. '
                    'For degrees put ° after the number, as in 30° or theta = "60°".',
                    text=text,
                    function=call.function,
                )
            )

    def _doubt_second_conversion(self, product: Product, text: str) -> None:
        """With theta = "30°", which is in radians already, "theta*pi/180" and "theta°" convert it again."""
        angles = [factor for factor in product.factors if self.measure(factor)]
        by_hand = Pi() in product.factors and _HALF_TURN_IN_DEGREES in divisors_of(product)
        by_degree_sign = len(angles) > 1 and _DEGREE_SIGN in angles
        if angles and (by_hand or by_degree_sign):
            self._doubts.append(
                Message(
                    'In "{text}", an angle that has a unit is turned into radians again. Keep one of the two.',
                    text=text,
                )
            )

    def _is_bare(self, tree: Tree) -> bool:
        """Nothing shows its unit. Pi, or a phase that grows along a segment as in "3*s/L", shows radians."""
        held = self._ingredients.of(tree)
        return not (held.units or held.pi or S in tree.symbols())


def _measure_of_unit(unit: Unit) -> Measure | None:
    names = [name for name, exponent in unit if name in ANGLES and exponent > 0]
    if not names:
        return None
    return "deg" if "deg" in names else "rad"


def _looks_like_degrees(size: float | None) -> bool:
    return size is not None and abs(size) >= _LIKELY_DEGREES
