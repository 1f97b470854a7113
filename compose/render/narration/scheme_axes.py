"""The letters and the positive senses in which the catalog is printed."""

from compose.printing.formula import Formula, Sum, Sym, add, negate
from compose.render.document import Text
from compose.render.voice import Style
from compose.render.wording import Wording

_IN_THE_PLANE = {"u": "ux", "v": "uy", "rz": "rz"}  # the cantilever is level, with its clamp on the left
_WORKS_ON = {"along": "u", "across": "v", "couple": "rz"}


class SchemeAxes:
    """A force or a couple is positive the way of the movement that it works on, so it follows the reader's signs."""

    def __init__(self, style: Style, follows_the_signs: bool = True) -> None:
        self._wording = Wording(style.language)
        self.symbols = {
            component: Sym(self._wording.word(f"symbol.{quantity}")) for component, quantity in _IN_THE_PLANE.items()
        }
        self.senses = {
            component: style.sense(quantity) if follows_the_signs else 1
            for component, quantity in _IN_THE_PLANE.items()
        }

    def ways(self) -> dict[str, Text]:
        """The words for the positive senses of v and rz."""
        return {
            "v_way": self._wording.say("catalog.up" if self.senses["v"] > 0 else "catalog.down"),
            "rz_way": self._wording.say("catalog.ccw" if self.senses["rz"] > 0 else "catalog.cw"),
        }

    def sense_of(self, action: str) -> int:
        """An imposed strain keeps its own."""
        return self.senses[_WORKS_ON[action]] if action in _WORKS_ON else 1

    def signed(self, formula: Formula, component: str, action: str) -> Formula:
        """From the catalog's senses to these."""
        if self.sense_of(action) == self.senses[component]:
            return formula
        return add(*map(negate, formula.terms if isinstance(formula, Sum) else [formula]))
