"""A canvas for one figure of a structure."""

from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.model.segments import Node
from compose.model.supports import Restraint
from compose.printing.formula import Formula, Sym
from compose.render.figures.canvas import Canvas
from compose.render.figures.geometry import Geometry
from compose.render.figures.paper import Anchor
from compose.render.voice import Voice


class Sheet(Canvas):
    """It knows where the structure lies, and how its numbers are written. The `parts` draw on it."""

    def __init__(self, voice: Voice, geometry: Geometry) -> None:
        super().__init__()
        self.voice = voice
        self.geometry = geometry
        self.model = geometry.model
        self.settled = self.model.loading.settled  # whether the supports' settlements act
        self.behind_supports: dict[Node, Anchor] = {}  # where a node's name may stand, past its support
        self.scene.values = geometry.values

    def settlement(self, restraint: Restraint) -> float:
        return self.geometry.number(restraint.settlement) if self.settled else 0.0

    def sign(self, value: Number) -> int:
        """The sense in which a datum is drawn. If the symbols leave it open, that is the positive one."""
        if symbols_of(value) and self.voice.order.best_sign(value) is None:
            return 1
        return -1 if self.geometry.number(value) < 0 else 1


def numbered_if_long(canvas: Canvas, formula: Formula, letter: str) -> Formula:
    """The formula, or the letter with the number of its entry in the legend."""
    entry = len(canvas.scene.legend) + 1
    return canvas.shortened(formula, Sym(letter, str(entry)))
