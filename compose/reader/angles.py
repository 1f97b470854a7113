"""Degrees beside radians. An angle is held in radians, so a bare number next to one needs a rule."""

from collections.abc import Callable, Iterator

from compose.model.unit_names import ANGLES, DEGREE
from compose.reader.expression import INVERSE_TRIGONOMETRIC, TRIGONOMETRIC, Tree

# Few problems have an angle of two radians or more, so a bare number that large was meant as degrees.
_LIKELY_DEGREES = 2


class Angles:
    def __init__(
        self, leaves: Callable[[Tree], Iterator[Tree]], size: Callable[[Tree], float | None], doubts: list[str]
    ) -> None:
        self._leaves, self._size, self._doubts = leaves, size, doubts
        self.of_values: dict[str, str | None] = {}  # what `measure` gave for each value
        self.taken_as: dict[str, set[str]] = {"degrees": set(), "radians": set()}  # symbols that carry no unit

    def measure(self, tree: Tree) -> str | None:
        """ "deg" or "rad" if it is an angle, by how it was written; None for a bare number."""
        if tree.kind == "unit":
            names = [name for name, exponent in tree.value if name in ANGLES and exponent > 0]
            return None if not names else "deg" if "deg" in names else "rad"
        if tree.kind == "symbol":
            return self.of_values.get(tree.value)
        if tree.kind == "call" and tree.value != "abs":
            return "rad" if tree.value in INVERSE_TRIGONOMETRIC else None
        if tree.kind in ("inverse", "power"):
            return None
        found = [measure for arg in tree.args if (measure := self.measure(arg))]
        # Dividing by an angle leaves a ratio, and dividing by pi is the user's own conversion.
        divisors = [arg.args[0] for arg in tree.args if arg.kind == "inverse"]
        if not found or any(self.measure(divisor) or self._has_pi(divisor) for divisor in divisors):
            return None
        return "deg" if "deg" in found else "rad"

    def completed(self, tree: Tree, text: str, in_degrees: bool) -> Tree:
        """With ° on each bare term that is added to an angle and means degrees, as all do if `in_degrees`."""
        args = [self.completed(arg, text, in_degrees and tree.kind != "call") for arg in tree.args]
        if tree.kind == "sum" and (measure := self.measure(tree)):
            args = [self._term(arg, measure, text, in_degrees) for arg in args]
        elif tree.kind == "product":
            self._doubt_second_conversion(args, text)
        elif tree.kind == "call" and tree.value in TRIGONOMETRIC:
            self._doubt_radians(tree.value, args[0], text)
        return tree._replace(args=tuple(args))

    def note_symbols(self, tree: Tree, unit: str) -> None:
        """Files a bare angle's symbols under degrees or radians, so that one used as both can be found."""
        if self._is_bare(tree):
            self.taken_as[unit] |= tree.symbols()

    def _term(self, term: Tree, measure: str, text: str, in_degrees: bool) -> Tree:
        if self.measure(term) or not self._is_bare(term):
            return term
        size = self._size(term)
        as_degrees = in_degrees or abs(size or 0) >= _LIKELY_DEGREES
        plain_case = measure == "deg" if in_degrees else measure == "rad" and not as_degrees
        if size != 0 and not plain_case:
            self._doubts.append(
                f'In "{text}", a term with no unit is added to an angle, and is taken in '
                f"{'degrees' if as_degrees else 'radians'}. Give it ° or rad to say which you mean."
            )
        return Tree("product", None, (term, Tree("unit", DEGREE))) if as_degrees else term

    def _doubt_radians(self, function: str, angle: Tree, text: str) -> None:
        if self.measure(angle) or not self._is_bare(angle):
            return
        self.note_symbols(angle, "radians")
        parts = [angle, *(term for part in angle.walk() if part.kind == "sum" for term in part.args)]
        if any(abs(self._size(part) or 0) >= _LIKELY_DEGREES for part in parts):
            self._doubts.append(
                f'In "{text}", {function} takes its angle in radians. For degrees put ° after the number, '
                'as in 30° or theta = "60°".'
            )

    def _doubt_second_conversion(self, factors: list[Tree], text: str) -> None:
        angles = sum(bool(self.measure(factor)) for factor in factors)
        divisors = [factor.args[0] for factor in factors if factor.kind == "inverse"]
        by_hand = Tree("pi") in factors and Tree("number", 180) in divisors
        if angles and (by_hand or angles > 1 and Tree("unit", DEGREE) in factors):
            self._doubts.append(
                f'In "{text}", an angle that has a unit is turned into radians again. Keep one of the two.'
            )

    def _has_pi(self, tree: Tree) -> bool:
        return any(leaf.kind == "pi" for leaf in self._leaves(tree))

    def _is_bare(self, tree: Tree) -> bool:
        """Pi, or a phase that grows along a segment, shows that radians are meant."""
        return not any(leaf.kind in ("pi", "unit") or leaf[:2] == ("symbol", "s") for leaf in self._leaves(tree))
