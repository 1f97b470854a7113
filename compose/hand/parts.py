"""Any loads on a symmetric structure are a symmetric part plus an antisymmetric one. Some results need only one."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

import networkx as nx

from compose.algebra.linear import plus
from compose.hand.loads import equal
from compose.hand.symmetry import Symmetry
from compose.model.forces import Force
from compose.model.loads import Law, Loading, PointLoad, SpanLoad
from compose.model.parts import law_from
from compose.model.plane import Direction
from compose.model.segments import Node, Spot, Where
from compose.model.structure import Model

# The part that gives each quantity on the axis: +1 the symmetric one, and −1 the antisymmetric.
_ON_AXIS = {"uy": 1, "M": 1, "ux": -1, "rz": -1}


def part_that_matters(model: Model, symmetry: Symmetry, quantity: str, where: Where) -> int | None:
    """Its parity, or None if both parts do."""
    node = where if isinstance(where, Node) else where.node
    if node is None or not all(segment.is_rigidly_joined for segment in model.incident[node]) and quantity == "rz":
        return None
    if quantity == "M" and (len(model.incident[node]) > 2 or _has_couple(model, node)):
        return None
    if symmetry.nodes[node] is node:
        return _ON_AXIS.get(quantity)
    if quantity == "ux" and symmetry.nodes[node] in _at_fixed_distance(model, node):
        return -1
    return None


def _has_couple(model: Model, node: Node) -> bool:
    return model.holds_rotation_at(node) or model.has_couple_at(node)


def _at_fixed_distance(model: Model, node: Node) -> set[Node]:
    """The nodes that level members, which keep their length, make sway with it."""
    strained = {load.segment for load in model.loading.spans if load.key == "strain"}
    links = nx.Graph()
    links.add_node(node)
    for segment in model.segments.values():
        keeps_length = segment.is_straight and "EA" not in segment.stiffness and segment not in strained
        if keeps_length and not segment.has_sliding_end and segment.end_at(segment.start).axes.is_level:
            links.add_edge(*segment.nodes)
    return set(nx.node_connected_component(links, node))


def part_of(model: Model, symmetry: Symmetry) -> Loading:
    """Half of each load, and half of its mirror image times the parity."""
    return Loading(list(_point_loads(model, symmetry)), _merged(list(_span_loads(model, symmetry))))


def _point_loads(model: Model, symmetry: Symmetry) -> Iterator[PointLoad]:
    totals: dict[Where, Force] = {}
    for where, force in model.loading.points:
        for at, whole in ((where, force), (_twin_of(where, symmetry), symmetry.image_of(force))):
            so_far = totals.get(at, Force(model.zero, model.zero, model.zero))
            totals[at] = Force(*(plus(a, b / 2) for a, b in zip(so_far, whole)))
    return (PointLoad(where, force) for where, force in totals.items() if any(force))


def _twin_of(where: Where, symmetry: Symmetry) -> Where:
    if isinstance(where, Spot) and where.node:
        return symmetry.segments[where.segment].end_at(symmetry.nodes[where.node])
    assert isinstance(where, Node)
    return symmetry.nodes[where]


def _span_loads(model: Model, symmetry: Symmetry) -> Iterator[SpanLoad]:
    for load in model.loading.spans:
        yield load._replace(law=_times(load.law, 1, 2))
        twin = symmetry.segments[load.segment]
        sense = twin.sense_from(symmetry.nodes[load.segment.start])
        law = load.law if sense > 0 else law_from(model, load.law, twin.length, -1)
        direction, sign = load.direction, symmetry.parity
        if load.follows_the_axis:
            sign *= sense if load.key == "qt" else -sense
        elif direction and direction.y:
            direction = Direction(-direction.x, direction.y)
        elif direction or load.kind == "couple" or load.kind == "curvature" and sense > 0:
            sign = -sign
        image = load._replace(segment=twin, b=twin.length, law=_times(law, sign, 2), direction=direction)
        if load.projected and not twin.is_straight:
            image = image._replace(heading=load.heading * (sense if load.key == "qx" else -sense))
        yield image


def _times(law: Law, sign: int, divisor: int) -> Law:
    return Law(tuple(sign * coefficient / divisor for coefficient in law.coefficients), sign * law.curve / divisor)


def _merged(loads: Sequence[SpanLoad]) -> list[SpanLoad]:
    """Those of one kind on one segment are added up, and what cancels is left out."""
    found: list[SpanLoad] = []
    for load in loads:
        alike = next((other for other in found if _are_alike(load, other)), None)
        if alike:
            found.remove(alike)
            pairs = zip_longest(alike.law.coefficients, load.law.coefficients, fillvalue=0)
            coefficients = [plus(a, b) for a, b in pairs]
            while coefficients and not coefficients[-1]:
                coefficients.pop()
            load = load._replace(law=Law(tuple(coefficients), alike.law.curve + load.law.curve))
        if load.law.coefficients or load.law.curve:
            found.append(load)
    return found


def _are_alike(first: SpanLoad, second: SpanLoad) -> bool:
    if first.segment is not second.segment or (first.key, first.projected) != (second.key, second.projected):
        return False
    return not (first.direction and second.direction) or all(map(equal, first.direction, second.direction))
