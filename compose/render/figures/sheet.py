"""A canvas for one figure of a structure."""

from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.model.segments import Node, Spot, Where
from compose.model.supports import Restraint
from compose.printing.formula import Formula, Sym
from compose.render.figures.canvas import Canvas
from compose.render.figures.depths import Depths
from compose.render.figures.geometry import Geometry
from compose.render.figures.paper import Anchor
from compose.render.figures.scene import inner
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
        self.depths = Depths((), geometry.values)  # of the members that have been drawn with one
        self.scene.values = geometry.values

    def clearance(self, where: Where, way: complex) -> float:
        """How far from the axis something must stay that meets a place from that direction."""
        if not self.depths:
            return 0.0
        spots = (
            [where] if isinstance(where, Spot) else [one.end_at(where) for one in self.model.incident.get(where, ())]
        )
        reaches = [0.0]
        for segment, exact in spots:
            s = self.geometry.number(exact)
            facing, (above, below) = inner(self.geometry.normal(segment, s), way), self.depths.faces(segment, s)
            reaches.append(max(facing * above, -facing * below))
        return max(reaches)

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
