"""What a figure says besides its forces: stiffnesses, the positive senses, an axis of symmetry, a marked point."""

import math
from collections import defaultdict

from compose.model.segments import Node, Segment
from compose.model.tapers import follows_secant_law
from compose.printing.formula import Formula, Sym, Word, relation
from compose.render.figures.canvas import arc
from compose.render.figures.geometry import Geometry
from compose.render.figures.lettering import runs_of, text_size
from compose.render.figures.parts.frame import is_inner_point
from compose.render.figures.parts.taper_sizes import draw_taper_sizes, stiffness_text
from compose.render.figures.scene import INK, Pen, inner
from compose.render.figures.sheet import Sheet
from compose.render.figures.ways import DOWN, RIGHT, UP

_DOT_RADIUS = 1.7
_SHORT_STIFFNESS = 30.0
_MOST_LONG_LABELLED = 4
_MOST_ALL_LABELLED = 8

_AXIS_PEN = Pen(INK, 0.4)
_AXIS_OVERHANG = 13
_DASH_AND_DOT = ((0, 7), (9.2, 9.8))  # where each begins and ends
_PERIOD = 12

_KEY_PEN = Pen(INK, 0.5)
_KEY_HEAD = 3.5
_KEY_ARM = 14
_KEY_RADIUS = 8.5
_KEY_HEIGHT = 29  # with its letters
_KEY_FOOT = 4
_KEY_GAP = 10


def draw_dot(sheet: Sheet, at: complex, colour: str = INK, radius: float = _DOT_RADIUS) -> None:
    sheet.line(arc(at, radius), pen=None, fill=colour, closed=True)


def draw_stiffnesses(sheet: Sheet) -> None:
    """By their members, unless all are alike. Among many, the commonest is left to the text."""
    geometry = sheet.geometry
    if not geometry.detailed:
        return
    draw_taper_sizes(sheet)
    # Under the secant law no one value holds all along, and the statement gives the law.
    plain = [segment for segment in geometry.index if not (segment.tapered or follows_secant_law(segment))]
    texts = {segment: _stiffness_text(sheet, segment) for segment in plain}
    lengths: dict[Formula, float] = defaultdict(float)
    for segment, text in texts.items():
        lengths[text] += geometry.length_of(segment)
    others_are_labelled = any(segment.tapered and not segment.section for segment in geometry.index)
    if not lengths or len(lengths) == 1 and not others_are_labelled:
        return
    commonest = max(lengths, key=lambda text: lengths[text])
    is_long = text_size(runs_of([commonest])).real > _SHORT_STIFFNESS
    is_left_out = len(texts) > _MOST_ALL_LABELLED or is_long and len(texts) > _MOST_LONG_LABELLED
    said: set[Segment] = set()
    for segment in sorted(texts, key=lambda segment: -geometry.length_of(segment)):
        is_repeated = any(other in said and texts[other] == texts[segment] for other in _in_line(geometry, segment))
        said.add(segment)
        if not (is_repeated or is_left_out and texts[segment] == commonest):
            _write_beside(sheet, segment, texts[segment])


def _in_line(geometry: Geometry, segment: Segment) -> list[Segment]:
    """Its neighbours that continue it, with no support, joint or other member between."""
    nodes = [node for node in segment.nodes if is_inner_point(geometry, node)]
    return [other for node in nodes for other in geometry.model.incident[node] if other is not segment]


def _write_beside(sheet: Sheet, segment: Segment, text: Formula) -> None:
    """Inside the structure, or else below it."""
    geometry = sheet.geometry
    middle, *others = (geometry.along(segment, share * geometry.length_of(segment)) for share in (0.5, 0.3, 0.7))
    side = geometry.normal(segment, geometry.length_of(segment) / 2)
    if inner(side, geometry.centre + DOWN - middle) < 0:
        side = -side
    with sheet.showing(segment):
        aside = sheet.depths.reach(segment, 0.0) * side
        sheet.label(middle + aside, side, [text], elsewhere=[other + aside for other in others])


def _stiffness_text(sheet: Sheet, segment: Segment) -> Formula:
    """A beam's EI, or a bar's EA."""
    key = "EA" if segment.bar else "EI"
    if key not in segment.stiffness:
        return relation(Sym(key), "=", Word("∞"))
    return stiffness_text(sheet, key, segment.stiffness[key])


def draw_axis(sheet: Sheet, node: Node, way: complex) -> None:
    """Dash-dotted, upward or rightward through the node, and past both ends of the structure."""
    at, middle = sheet.geometry.at(node), inner(sheet.geometry.centre, way)
    periods = math.ceil((2 * middle + 2 * _AXIS_OVERHANG) / _PERIOD)
    first = middle - (periods * _PERIOD - _DASH_AND_DOT[0][1]) / 2 - _PERIOD / 4
    start = at + (first - inner(at, way)) * way
    for i in range(periods):
        for stroke in _DASH_AND_DOT:
            sheet.line([start + (i * _PERIOD + distance) * way for distance in stroke], _AXIS_PEN, solid=False)


def draw_sign_key(sheet: Sheet) -> None:
    """The positive u, v and θ, in the lower right corner of what is drawn so far."""
    sheet.place_labels()
    voice, (low, high) = sheet.voice, sheet.scene.bounds()
    upright = UP * voice.sense("uy")
    corner = complex(high.real + _KEY_GAP, low.imag)
    while corner.real > 2 * sheet.geometry.centre.real and not sheet.crowding(
        [corner - _KEY_GAP, corner - _KEY_GAP + _KEY_HEIGHT * UP], solid=False
    ):
        corner -= 1
    origin = corner + UP * (_KEY_FOOT if upright == UP else _KEY_HEIGHT - _KEY_FOOT)
    for quantity, way in (("ux", RIGHT), ("uy", upright)):
        with sheet.showing(quantity):
            sheet.arrow([origin, origin + _KEY_ARM * way], _KEY_PEN, _KEY_HEAD)
            sheet.label(origin + _KEY_ARM * way, way, [voice.symbol(quantity)])
    bow = arc(origin, _KEY_RADIUS, 0 if upright == UP else -math.pi / 2, math.pi / 2)
    with sheet.showing("rz"):
        sheet.arrow(bow if voice.sense("rz") > 0 else bow[::-1], _KEY_PEN, _KEY_HEAD)
        sheet.label(bow[len(bow) // 2], RIGHT + upright, [voice.symbol("rz")])
