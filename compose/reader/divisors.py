"""Whether a unit that follows a division belongs to the divisor or to the whole term."""

from collections.abc import Callable, Iterator

from compose.model import units as u
from compose.model.unit_names import ANGLES
from compose.reader.expression import Tree
from compose.reader.measures import Measures
from compose.reader.vocabulary import Vocabulary

# Takes the factors before a division and the unit after it, and says whether that unit divides too.
Rule = Callable[[tuple[Tree, ...], Tree], bool]


class Divisors:
    def __init__(
        self, measures: Measures, vocabulary: Vocabulary, leaves: Callable[[Tree], Iterator[Tree]], doubts: list[str]
    ) -> None:
        self._measures, self._vocabulary, self._leaves, self._doubts = measures, vocabulary, leaves, doubts

    def attached(self, tree: Tree, kind: u.Dimension | None, text: str) -> Tree:
        """Settles each unit that follows a divisor.

        It belongs to the whole term, as in "30*50^3/12 cm^4", unless the dimensions show that it cannot:
        the term has one already, as in "10 kN / 2 m", or the key needs another.
        """
        if self._vocabulary.cautious:
            return _attached(tree, self._follows_no_plain_number)
        found = self._best_reading(tree, kind, text)
        if found != _attached(tree, self._follows_no_plain_number):
            self._vocabulary.disputable.append(text)
        return found

    def _best_reading(self, tree: Tree, kind: u.Dimension | None, text: str) -> Tree:
        usual, above, below = (_attached(tree, rule) for rule in (self._is_measured, _never, _always))
        for reading in (usual, above, below) if kind else ():
            if self._measures.rough_dimension(reading) == kind:
                return reading
        if self._measures.rough_dimension(usual) == u.PURE and kind != u.PURE and usual == below:
            return self._restating(tree, usual, kind, text)
        open_symbols = any(self._measures.dimension_of(name) in (None, u.PURE) for name in tree.symbols())
        by_a_length = any(_is_length(part.args[1]) for part in tree.walk() if part.kind == "over")
        if usual == below or not open_symbols or kind is None and not by_a_length:
            return usual
        self._doubts.append(
            f'In "{text}", the unit after the division is taken to belong to '
            f"{'the divisor' if kind else 'the whole term'}. Add brackets to say which you mean: a/(2 m) or (a/2) m."
        )
        return below if kind else usual

    def _restating(self, tree: Tree, ratio: Tree, kind: u.Dimension | None, text: str) -> Tree:
        """The unit cancels the term's own. In "b*h^3/12 cm^4", with b and h in cm, it only says it again."""
        last = tree.args[-1]
        if tree.kind != "product" or last.kind != "over" or not self._measures.has_unit(last.args[1]):
            return ratio
        unit = last.args[1]
        if self._measures.rough_dimension(unit) == kind or kind is None and not _is_length(unit):
            return _attached(tree._replace(args=(*tree.args[:-1], Tree("inverse", None, last.args[:1]))), _always)
        if kind is None:
            self._doubts.append(
                f'In "{text}", the unit belongs to the divisor, so this is a pure number. '
                "If a length is meant, leave that unit out; if not, write a/(2 m)."
            )
        return ratio

    def _is_measured(self, before: tuple[Tree, ...], unit: Tree) -> bool:
        term = Tree("product", None, before)
        if not self._measures.has_unit(unit):
            # An angle divides an angle, which a symbol without a value may be.
            undefined = not all(map(self._measures.is_defined, term.symbols()))
            return undefined or any(_is_angle(factor, self._leaves) for factor in before)
        return self._measures.rough_dimension(term) != u.PURE

    def _follows_no_plain_number(self, before: tuple[Tree, ...], unit: Tree) -> bool:
        has_unit = any(leaf.kind == "unit" for factor in before for leaf in factor.walk())
        return has_unit or before[-1].kind not in ("number", "negative") or not self._measures.has_unit(unit)


def _is_length(unit: Tree) -> bool:
    return unit.kind == "unit" and u.dimension_of(unit.value) == u.LENGTH


def _is_angle(factor: Tree, leaves: Callable[[Tree], Iterator[Tree]]) -> bool:
    units = (leaf.value for leaf in leaves(factor) if leaf.kind == "unit")
    return factor.kind != "call" and any(name in ANGLES for unit in units for name, _ in unit)


def _never(before: tuple[Tree, ...], unit: Tree) -> bool:
    return False


def _always(before: tuple[Tree, ...], unit: Tree) -> bool:
    return True


def _attached(tree: Tree, divides: Rule) -> Tree:
    args: list[Tree] = []
    for arg in tree.args:
        if arg.kind != "over":
            args.append(_attached(arg, divides))
            continue
        divisor, unit = _attached(arg.args[0], divides), arg.args[1]
        if divides(tuple(args), unit):
            args.append(Tree("inverse", None, (Tree("product", None, (divisor, unit)),)))
        else:
            args += [Tree("inverse", None, (divisor,)), unit]
    return tree._replace(args=tuple(args))
