"""What fixes the curves on a drawing, besides the chains of dimensions: radii, angles and rises."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.model.curves import Arc, Parabola
from compose.model.segments import Node, Segment, Spot, Where
from compose.model.units import LENGTH
from compose.render.figures import symbols
from compose.render.figures.geometry import Geometry
from compose.render.figures.parts.circles import CONSTRUCTION, Circle, is_plain
from compose.render.figures.parts.loads import given_size
from compose.render.figures.sheet import Sheet
from compose.render.figures.ways import RIGHT, without_noise

_MOST_CURVES = 6


@dataclass
class CurveSizes:
    """What they leave to the chains of dimensions."""

    without_x: set[Where] = field(default_factory=set)  # places that are fixed already
    without_y: set[Where] = field(default_factory=set)
    crowns: list[Number] = field(default_factory=list)  # heights to add


def draw_curve_sizes(sheet: Sheet, places: Sequence[Where]) -> CurveSizes:
    """`places` are all those that the drawing must fix."""
    sizes, curves = CurveSizes(), _curves(sheet.geometry)
    for pieces in curves if sheet.geometry.detailed and len(curves) <= _MOST_CURVES else ():
        own = [where for where in places if _lies_only_on(sheet, where, pieces)]
        ends = [node for one in pieces for node in one.nodes if sum(node in other.nodes for other in pieces) == 1]
        if isinstance(pieces[0].shape, Parabola):
            sizes.without_y.update(where for where in own if _node_of(where) not in ends)
            _give_rise(sheet, pieces, ends, sizes)
            continue
        circle = Circle(sheet, pieces, places)
        if circle.fixes_its_places:
            sizes.without_x.update(own)
            sizes.without_y.update(own)
        crown = None if circle.fixes_its_places else _plain_crown(sheet, pieces, ends)
        if crown is not None:
            sizes.crowns.append(crown)
        # A radius that follows from the span and the rise is worth its number, but not its formula.
        radius = circle.shape.radius
        if crown is None or is_plain(sheet, radius) or not symbols_of(sheet.voice.valued(radius)):
            circle.draw_angles()
            circle.draw_radius()
    return sizes


def _curves(geometry: Geometry) -> list[list[Segment]]:
    """The curved segments, grouped by the circle or the parabola that they lie on."""
    curves: list[list[Segment]] = []
    for segment, track in geometry.tracks.items():
        known = next((pieces for pieces in curves if track.is_on(geometry.tracks[pieces[0]])), None)
        if known:
            known.append(segment)
        else:
            curves.append([segment])
    return curves


def _node_of(where: Where) -> Node | None:
    return where if isinstance(where, Node) else where.node


def _lies_only_on(sheet: Sheet, where: Where, pieces: Sequence[Segment]) -> bool:
    node = _node_of(where)
    if node:
        return node in sheet.model.incident and all(one in pieces for one in sheet.model.incident[node])
    return isinstance(where, Spot) and where.segment in pieces


def _are_level(ends: Sequence[Node]) -> bool:
    return not ends[0].point.to(ends[1].point).y


def _give_rise(sheet: Sheet, pieces: Sequence[Segment], ends: Sequence[Node], sizes: CurveSizes) -> None:
    """Over a level chord it is a height like the others. A parabola that ends at its vertex needs none."""
    geometry, shape = sheet.geometry, pieces[0].shape
    assert isinstance(shape, Parabola)
    if len(ends) != 2 or _are_level(ends):
        sizes.crowns.append(shape.start.y - shape.slope**2 / (2 * shape.bend))
    elif all(without_noise(way.imag) for node in ends for way in _leaving(geometry, pieces, node)):
        rise = -shape.bend * ends[0].point.to(ends[1].point).x ** 2 / 8
        chord = [geometry.at(node) for node in ends]
        marks = [sum(chord) / 2, sum(chord) / 2 + 1j * geometry.scale * geometry.number(rise)]
        sheet.line(chord, CONSTRUCTION, solid=False)
        symbols.dimension_chain(sheet, marks, [[given_size(sheet, sheet.sign(rise) * rise, LENGTH, "l")]], RIGHT)


def _leaving(geometry: Geometry, pieces: Sequence[Segment], node: Node) -> list[complex]:
    return [geometry.leaving_by(one, node) for one in pieces if node in one.nodes]


def _plain_crown(sheet: Sheet, pieces: Sequence[Segment], ends: Sequence[Node]) -> Number | None:
    """The height of an arc's middle, if it has a level chord and a plain rise."""
    geometry, shape = sheet.geometry, pieces[0].shape
    assert isinstance(shape, Arc)
    if len(ends) != 2 or not _are_level(ends):
        return None
    middle = max(
        (geometry.along(one, geometry.length_of(one) / 2) - geometry.at(ends[0]) for one in pieces),
        key=lambda way: abs(way.imag),
    )
    crown = shape.centre.y + (shape.radius if middle.imag > 0 else -shape.radius)
    return crown if is_plain(sheet, crown - ends[0].point.y) else None
