"""Whether a unit that follows a division belongs to the divisor or to the whole term.

It belongs to the whole term, as in "30*50^3/12 cm^4", unless the dimensions show that it cannot: the term has one
already, as in "10 kN / 2 m", or the key needs another, as in curvature = "1/200 m".
"""

from collections.abc import Callable
from typing import TypeAlias

from compose.messages import Message
from compose.model import units as u
from compose.model.unit_names import ANGLES
from compose.reader.expressions.ingredients import Ingredients
from compose.reader.expressions.tree import Call, DivisorWithUnit, Inverse, Negative, Numeral, Product, Tree, UnitFactor
from compose.reader.units.measures import Measures
from compose.reader.units.vocabulary import Vocabulary

# Takes what stands before a division and the unit after it, and says whether that unit divides too.
Rule: TypeAlias = Callable[[Product, Tree], bool]


class Divisors:
    """Tries the readings of an expression, and keeps the one whose dimension makes sense."""

    def __init__(
        self, measures: Measures, vocabulary: Vocabulary, ingredients: Ingredients, doubts: list[Message]
    ) -> None:
        self._measures, self._vocabulary, self._ingredients, self._doubts = measures, vocabulary, ingredients, doubts

    def attached(self, tree: Tree, needed: u.Dimension | None, text: str) -> Tree:
        """The tree with each such unit in its place. Under [values], no dimension is `needed`."""
        cautious = _read_by(self._divides_unless_after_plain_number, tree)
        if self._vocabulary.cautious:
            return cautious
        best = self._best_reading(tree, needed, text)
        if best != cautious:
            self._vocabulary.disputable.append(text)
        return best

    def _best_reading(self, tree: Tree, needed: u.Dimension | None, text: str) -> Tree:
        usual = _read_by(self._divides_if_term_has_its_own, tree)
        dividing = _read_by(_always_divides, tree)
        if needed:
            for reading in (usual, _read_by(_never_divides, tree), dividing):
                if self._measures.rough_dimension(reading) == needed:
                    return reading
        if usual == dividing:
            if self._measures.rough_dimension(usual) == u.PURE and needed != u.PURE:
                return self._without_restated_unit(tree, needed, text) or usual
            return usual
        if not self._is_open_to_doubt(tree, needed):
            return usual
        if needed:  # The usual reading does not fit the key, so a symbol must carry the rest of the dimension.
            self._doubt(text, Message("the divisor"))
            return dividing
        self._doubt(text, Message("the whole term"))
        return usual

    def _is_open_to_doubt(self, tree: Tree, needed: u.Dimension | None) -> bool:
        """In "F/2 m", an F of unknown dimension may be a force over 2 m, or a number of metres.

        A value is doubted only for a length: nobody means "b*h^3/12 cm^4" as a division by cm^4.
        """
        if all(self._measures.dimension_of(name) not in (None, u.PURE) for name in tree.symbols()):
            return False
        if needed:
            return True
        return any(isinstance(part, DivisorWithUnit) and _is_length(part.unit) for part in tree.walk())

    def _doubt(self, text: str, owner: Message) -> None:
        self._doubts.append(
            Message(
                'In "{text}", the unit after the division is taken to belong to {owner}. '
                "Add brackets to say which you mean: a/(2 m) or (a/2) m.",
                text=text,
                owner=owner,
            )
        )

    def _without_restated_unit(self, tree: Tree, needed: u.Dimension | None, text: str) -> Tree | None:
        """The unit cancels the term's own. In "b*h^3/12 cm^4", with b and h in cm, it only says it again.

        None if it is a true ratio, as the value "L/2 m" may be.
        """
        *others, last = tree.parts
        if not (isinstance(tree, Product) and isinstance(last, DivisorWithUnit) and self._measures.has_unit(last.unit)):
            return None
        if needed is None and _is_length(last.unit):
            self._doubts.append(
                Message(
                    'In "{text}", the unit belongs to the divisor, so this is a pure number. '
                    "If a length is meant, leave that unit out; if not, write a/(2 m).",
                    text=text,
                )
            )
            return None
        if needed and self._measures.rough_dimension(last.unit) != needed:
            return None
        return _read_by(_always_divides, Product((*others, Inverse(last.divisor))))

    def _divides_if_term_has_its_own(self, term: Product, unit: Tree) -> bool:
        """A term takes one unit. In "10 kN / 2 m" it has one, so the m is the divisor's; in "10/2 m" it has none."""
        if self._measures.has_unit(unit):
            return self._measures.rough_dimension(term) != u.PURE
        # An angle divides an angle, as in "theta/90°", and a symbol without a value may be one.
        may_be_angle = not all(map(self._measures.is_defined, term.symbols()))
        return may_be_angle or any(map(self._is_angle, term.factors))

    def _divides_unless_after_plain_number(self, term: Product, unit: Tree) -> bool:
        """The cautious rule, which asks for no dimension: only in a fraction such as "1/2 m" does a unit multiply."""
        is_fraction = isinstance(term.factors[-1], Numeral | Negative) and not term.units()
        return not (is_fraction and self._measures.has_unit(unit))

    def _is_angle(self, factor: Tree) -> bool:
        if isinstance(factor, Call):  # cos(30°) is a pure number
            return False
        return any(name in ANGLES for name in self._ingredients.of(factor).unit_names)


def _is_length(unit: Tree) -> bool:
    return isinstance(unit, UnitFactor) and u.dimension_of(unit.unit) == u.LENGTH


def _never_divides(term: Product, unit: Tree) -> bool:
    return False


def _always_divides(term: Product, unit: Tree) -> bool:
    return True


def _read_by(divides: Rule, tree: Tree) -> Tree:
    """The tree with each unit after a division placed by that rule."""
    parts: list[Tree] = []
    for part in tree.parts:
        if not isinstance(part, DivisorWithUnit):
            parts.append(_read_by(divides, part))
            continue
        divisor = _read_by(divides, part.divisor)
        if divides(Product(tuple(parts)), part.unit):
            parts.append(Inverse(Product((divisor, part.unit))))
        else:
            parts += [Inverse(divisor), part.unit]
    return tree.with_parts(parts)
