"""The force of a bar, written in a gap of the bar. Beside it, a label could belong to its neighbour."""

from compose.model.segments import Segment
from compose.printing.formula import Formula
from compose.render.figures.scene import MOVED, inner
from compose.render.figures.sheet import Sheet

_PLACES = (0.5, 0.35, 0.65, 0.42, 0.58, 0.27, 0.73)  # best first: two bars that cross cannot both use their middles
_SLIGHTLY_UP = 1e-3 + 1e-3j


def write_bar_force(sheet: Sheet, bar: Segment, force: Formula) -> None:
    """The shortest bars should go first, since they have the least choice."""
    geometry = sheet.geometry
    places = [geometry.along(bar, share * geometry.length_of(bar)) for share in _PLACES]
    if sheet.label_on(geometry.line_of(bar), places, [force], MOVED):
        return
    sheet.scene.off_their_bars += 1
    normal = geometry.normal(bar, 0.0)
    outwards = normal if inner(normal, places[0] - geometry.centre + _SLIGHTLY_UP) > 0 else -normal
    sheet.label(places[0], outwards, [force], MOVED, elsewhere=places[1:3])
