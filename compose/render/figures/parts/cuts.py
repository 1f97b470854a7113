"""Where a primary structure is cut, and the pair of internal forces that acts on the two faces of a cut."""

from collections.abc import Sequence
from typing import NamedTuple

from compose.model.releases import Cut
from compose.model.segments import Spot
from compose.printing.formula import Formula
from compose.render.figures import symbols
from compose.render.figures.geometry import Geometry
from compose.render.figures.scene import REACTION, Pen
from compose.render.figures.sheet import Sheet
from compose.render.figures.symbols.axes import Axes
from compose.render.figures.ways import QUARTER_TURN

_BAR_CUT_AT = 0.27  # of its length: away from the crowded joints, and from the middle, where diagonals cross

_WIDEST_HALF_GAP = 26.0
_HALF_GAP_SHARE = 0.16  # of the segment's length, so that a short one is not all gap
_STUB = 3  # what is left of a segment between its node and the gap

_PEN = Pen(REACTION, 1.1)
_COUPLE_SWEEP = 1.9  # radians
_AXIAL_OFF_FACE = 2
_AXIAL_REACH = 0.85  # of the half gap, so that the two heads do not meet
_SHEAR_OFF_FACE = 5
_SHEAR_HALF_LENGTH = 13


def draw_inner_release(sheet: Sheet, cut: Cut) -> None:
    """The symbol of a release that is not shown at a joint."""
    at, way = _shown_at(sheet.geometry, cut.spot)
    if cut.spot.segment.bar:
        symbols.cut(sheet, at, way)
    elif cut.quantity == "N":
        symbols.axial_release(sheet, at, way)
    elif cut.quantity == "V":
        symbols.shear_release(sheet, at, way)
    else:
        symbols.hinge(sheet, at)


def _shown_at(geometry: Geometry, spot: Spot) -> Axes:
    """The point and the tangent. A bar is shown cut at one place, wherever the cut really lies."""
    segment = spot.segment
    if segment.bar:
        s = _BAR_CUT_AT * geometry.number(segment.length)
    else:
        s = geometry.number(spot.s)
    return Axes(geometry.along(segment, s), geometry.axis(segment, s))


class _Face(NamedTuple):
    """One side of a cut. Of the two, the one before the cut carries the label."""

    at: complex
    axis: complex  # the segment's, towards growing s
    side: int  # −1 before the cut, +1 after it
    half_gap: float
    text: Sequence[Formula]

    def point(self, into_gap: float, across: float = 0.0) -> complex:
        """Each face is the other turned half round, so the same point serves both forces of a pair."""
        return self.at + self.axis * (self.side * complex(-into_gap, across))


class CutFaces:
    """Draws internal forces in their positive sense. The N, V and M of one section share a gap."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self._opened: set[complex] = set()

    def draw_at_hinge(self, spot: Spot, name: Formula) -> None:
        """A pair of couples alone needs no gap: they curve around the hinge."""
        middle, axis = _shown_at(self.sheet.geometry, spot)
        for face in _faces(middle, axis, 0.0, name):
            self._draw_moment(face)

    def draw_apart(self, cut: Cut, name: Formula) -> None:
        """The segment is opened, to make room for the pair."""
        geometry, spot = self.sheet.geometry, cut.spot
        segment = spot.segment
        middle, axis = _shown_at(geometry, spot)
        half_gap = min(_WIDEST_HALF_GAP, _HALF_GAP_SHARE * geometry.number(segment.length) * geometry.scale)
        if spot.node and not segment.bar:
            middle += axis * (half_gap + _STUB) * segment.sense_from(spot.node)
        if middle not in self._opened:
            self._opened.add(middle)
            symbols.cut(self.sheet, middle, axis, half_gap)
        draw = {"N": self._draw_axial, "V": self._draw_shear, "M": self._draw_moment}[cut.quantity]
        for face in _faces(middle, axis, half_gap, name):
            draw(face)

    def _draw_axial(self, face: _Face) -> None:
        tail, head = face.point(_AXIAL_OFF_FACE), face.point(_AXIAL_REACH * face.half_gap)
        self._draw_arrow(face, tail, head, label_side=face.axis * QUARTER_TURN)

    def _draw_shear(self, face: _Face) -> None:
        tail, head = face.point(_SHEAR_OFF_FACE, -_SHEAR_HALF_LENGTH), face.point(_SHEAR_OFF_FACE, _SHEAR_HALF_LENGTH)
        self._draw_arrow(face, tail, head, label_side=face.axis * -QUARTER_TURN)

    def _draw_arrow(self, face: _Face, tail: complex, head: complex, label_side: complex) -> None:
        self.sheet.arrow([tail, head], _PEN)
        if face.text:
            self.sheet.label(head, label_side, face.text, REACTION)

    def _draw_moment(self, face: _Face) -> None:
        """A sagging moment turns the face before the cut counter-clockwise."""
        symbols.couple(
            self.sheet, face.at, face.side < 0, face.text, REACTION, facing=face.side * face.axis, sweep=_COUPLE_SWEEP
        )


def _faces(middle: complex, axis: complex, half_gap: float, name: Formula) -> tuple[_Face, _Face]:
    before = _Face(middle - half_gap * axis, axis, side=-1, half_gap=half_gap, text=[name])
    after = _Face(middle + half_gap * axis, axis, side=1, half_gap=half_gap, text=[])
    return before, after
