"""What a figure says besides its forces: stiffnesses, the positive senses, an axis of symmetry, a marked point."""

import math

from compose.algebra.ring import symbols_of
from compose.model.segments import Node, Segment
from compose.model.units import FLEXURAL, FORCE
from compose.printing.formula import Formula, Sym, relation
from compose.render.figures.canvas import arc
from compose.render.figures.scene import INK, Pen, inner
from compose.render.figures.sheet import Sheet
from compose.render.figures.ways import DOWN, RIGHT, UP

_DOT_RADIUS = 1.7
_DIMENSIONS = {"EI": FLEXURAL, "EA": FORCE}

_AXIS_PEN = Pen(INK, 0.4)
_AXIS_OVERHANG = 17
_DASH_AND_DOT = ((0, 7), (9.2, 9.8))  # where each begins and ends
_PERIOD = 12

_KEY_PEN = Pen(INK, 0.5)
_KEY_HEAD = 3.5
_KEY_ARM = 14
_KEY_RADIUS = 8.5
_KEY_HEIGHT = 29  # with its letters
_KEY_FOOT = 4
_KEY_GAP = 10


def draw_dot(sheet: Sheet, at: complex, colour: str = INK) -> None:
    sheet.line(arc(at, _DOT_RADIUS), pen=None, fill=colour, closed=True)


def draw_stiffnesses(sheet: Sheet) -> None:
    """By their members, unless all are alike. The beams' EI and the bars' EA are the ones that matter."""
    geometry = sheet.geometry
    texts = {segment: _stiffness_text(sheet, segment) for segment in sheet.model.segments.values()}
    if len({tuple(text) for text in texts.values()}) == 1 or not geometry.detailed:
        return
    said: set[Segment] = set()
    for segment in sorted(texts, key=lambda segment: -geometry.length_of(segment)):
        is_repeated = any(other in said and texts[other] == texts[segment] for other in _in_line_with(sheet, segment))
        said.add(segment)
        if is_repeated:
            continue
        s = geometry.length_of(segment) / 2
        middle, side = geometry.along(segment, s), geometry.normal(segment, s)
        if inner(side, geometry.centre + DOWN - middle) < 0:
            side = -side
        with sheet.showing(segment):
            elsewhere = [geometry.along(segment, share * s) for share in (0.6, 1.4)]
            sheet.label(middle, side, texts[segment], elsewhere=elsewhere)


def _in_line_with(sheet: Sheet, segment: Segment) -> list[Segment]:
    """Its neighbours that continue it, with no support or other member between."""
    geometry, found = sheet.geometry, []
    for node in segment.nodes:
        segments = sheet.model.incident[node]
        if len(segments) == 2 and not sheet.model.restraints_at(node) and abs(sum(geometry.leaving(node))) < 1e-6:
            found += [other for other in segments if other is not segment]
    return found


def _stiffness_text(sheet: Sheet, segment: Segment) -> list[Formula | str]:
    key = "EA" if segment.bar else "EI"
    if key not in segment.stiffness:
        return [Sym(key), " = ∞"]
    value = segment.stiffness[key]
    text = sheet.voice.measured(value, _DIMENSIONS[key])
    if any(name.startswith("E") for name in symbols_of(value)):
        return [text]
    return [relation(Sym(key), "=", text)]


def draw_axis(sheet: Sheet, node: Node) -> None:
    """Upright and dash-dotted, past the top and the bottom of the structure."""
    x, height = sheet.geometry.at(node).real, 2 * sheet.geometry.centre.imag + 2 * _AXIS_OVERHANG
    periods = math.ceil(height / _PERIOD)
    bottom = sheet.geometry.centre.imag - (periods * _PERIOD - _DASH_AND_DOT[0][1]) / 2 - _PERIOD / 4
    for i in range(periods):
        for stroke in _DASH_AND_DOT:
            sheet.line([complex(x, bottom + i * _PERIOD + y) for y in stroke], _AXIS_PEN, solid=False)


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
