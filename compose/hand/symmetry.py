"""Finds whether a structure and its loads are symmetric, or antisymmetric, about an upright or a level axis."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from compose.algebra.calculus import S, at
from compose.algebra.exact import rational
from compose.algebra.linear import minus, total
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.engine.pieces.members import Members
from compose.hand.loads import equal, same_law
from compose.model.forces import Force
from compose.model.joints import Connection, Spring
from compose.model.parts import law_from
from compose.model.places import same
from compose.model.segments import Node, Segment
from compose.model.structure import Model
from compose.model.supports import Restraint
from compose.model.tapers import follows_secant_law

# The actions that change sign in a mirror: if a segment's image runs the same way as its twin, and if the other way.
_REVERSED = {1: ("across", "curvature", "couple"), -1: ("along", "couple")}


class Symmetry(NamedTuple):
    """Of a sketch."""

    axis: Number  # its x, if it is upright
    parity: int  # +1 if the loads are symmetric, −1 if they are antisymmetric
    nodes: dict[Node, Node]  # the mirror image of each
    segments: dict[Segment, Segment]
    lone: Restraint | None  # the only horizontal restraint, which has no twin and carries nothing
    across: str = "x"  # the coordinate that the mirror reverses: y if the axis is level

    @property
    def along(self) -> str:
        return "y" if self.across == "x" else "x"

    def image_of(self, force: Force) -> Force:
        """What acts at the twin of a point where this force does."""
        return _image_of(force, self.parity, self.across)


def find_symmetry(model: Model, order: Order, across: str = "x") -> Symmetry | None:
    """Of the structure and its loads together."""
    shape = symmetry_of_shape(model, order, across)
    if shape is None:
        return None
    members = Members(model, order, model.loading)
    for parity in (1, -1):
        symmetry = shape._replace(parity=parity)
        if parity < 0 and shape.lone and _pushes_sideways(members):
            break
        if supports_match(model, symmetry) and _point_loads_match(model, symmetry) and _laws_match(members, symmetry):
            return symmetry
    return None


def symmetry_of_shape(model: Model, order: Order, across: str = "x") -> Symmetry | None:
    """Of the nodes and the segments alone."""
    axis = total([getattr(node.point, across) for node in model.incident], model.zero) / len(model.incident)
    nodes = twins_of_nodes(model, order, axis, across)
    segments = _mirrored_segments(model, nodes, across) if len(nodes) == len(model.incident) else None
    if not segments:
        return None
    horizontal = [restraint for restraint in model.restraints if restraint.direction.x]
    lone = None
    if len(horizontal) == 1 and horizontal[0].component == "x" and nodes[horizontal[0].node] is not horizontal[0].node:
        lone = horizontal[0]
    return Symmetry(axis, 1, nodes, segments, lone, across)


def twins_of_nodes(model: Model, order: Order, axis: Number, across: str) -> dict[Node, Node]:
    """For each node that has just one at its mirror image."""
    found = {}
    for node in model.incident:
        image = node.point._replace(**{across: minus(2 * axis, getattr(node.point, across))})
        twins = [other for other in model.incident if all(map(partial(same, order), other.point, image))]
        if len(twins) == 1:
            found[node] = twins[0]
    return found


def _mirrored_segments(model: Model, nodes: dict[Node, Node], across: str) -> dict[Segment, Segment] | None:
    found = {}
    for segment in model.segments.values():
        between = model.graph.get_edge_data(nodes[segment.start], nodes[segment.end], default=())
        twins = [twin for twin in between if _lies_as_its_image(segment, twin, nodes[segment.start], across)]
        if len(twins) != 1 or not _are_alike(model, segment, twins[0], nodes):
            return None
        found[segment] = twins[0]
    return found


def _lies_as_its_image(segment: Segment, twin: Segment, image_of_start: Node, across: str) -> bool:
    """Between two nodes, a curve is fixed by its kind and by the direction in which it leaves one of them."""
    if type(segment.shape) is not type(twin.shape) or follows_secant_law(segment) != follows_secant_law(twin):
        return False
    if segment.is_straight:
        return True
    own = segment.end_at(segment.start).axes
    other = twin.end_at(image_of_start).axes.facing(twin.sense_from(image_of_start))
    sign = 1 if across == "x" else -1
    return equal(own.cos, -sign * other.cos) and equal(own.sin, sign * other.sin)


def _are_alike(model: Model, segment: Segment, twin: Segment, nodes: dict[Node, Node]) -> bool:
    if segment.stiffness.keys() != twin.stiffness.keys():
        return False
    for node in segment.nodes:
        if not all(map(_same_connection, segment.joint_at(node), twin.joint_at(nodes[node]))):
            return False
    stiffness = segment.stiffness
    if segment.tapered and nodes[segment.start] is twin.end:
        backwards = rational(segment.length) - model.ring.symbol(S)
        stiffness = {key: at(law, backwards) for key, law in stiffness.items()}
    return all(equal(value, twin.stiffness[key]) for key, value in stiffness.items())


def _same_connection(first: Connection, second: Connection) -> bool:
    if isinstance(first, Spring) and isinstance(second, Spring):
        return equal(first.stiffness, second.stiffness)
    return first is second


def _image_of(force: Force, sign: int, across: str) -> Force:
    if across == "x":
        return Force(-sign * force.x, sign * force.y, -sign * force.couple)
    return Force(sign * force.x, -sign * force.y, -sign * force.couple)


def supports_match(model: Model, symmetry: Symmetry) -> bool:
    for restraint in model.restraints:
        twins = model.restraints_at(symmetry.nodes[restraint.node])
        if restraint is not symmetry.lone and not any(_mirrors(restraint, twin, symmetry) for twin in twins):
            return False
    return True


def _mirrors(restraint: Restraint, twin: Restraint, symmetry: Symmetry) -> bool:
    for sign in (1, -1):
        if all(map(equal, _image_of(restraint.direction, sign, symmetry.across), twin.direction)):
            settles_alike = equal(symmetry.parity * sign * restraint.settlement, twin.settlement)
            return settles_alike and _same_connection(restraint.connection, twin.connection)
    return False


def _point_loads_match(model: Model, symmetry: Symmetry) -> bool:
    """A load beside a hinge, on one segment's end, is compared with that on its twin's end."""
    totals: dict[tuple[Node, Segment | None], Force] = {}
    nothing = Force(model.zero, model.zero, model.zero)
    for where, force in model.loading.points:
        key = (where, None) if isinstance(where, Node) else (where.node or where.segment.start, where.segment)
        totals[key] = Force(*(a + b for a, b in zip(totals.get(key, nothing), force)))
    for (node, segment), force in totals.items():
        twin = totals.get((symmetry.nodes[node], segment and symmetry.segments[segment]), nothing)
        if not all(map(equal, symmetry.image_of(force), twin)):
            return False
    return True


def _laws_match(members: Members, symmetry: Symmetry) -> bool:
    return all(_mirrored_laws(members, symmetry))


def _mirrored_laws(members: Members, symmetry: Symmetry) -> Iterator[bool]:
    model = members.model
    for segment in members.loaded:
        twin = symmetry.segments[segment]
        sense = twin.sense_from(symmetry.nodes[segment.start])
        twins_laws = members[twin].pieces[0].laws
        for action, law in members[segment].pieces[0].laws.items():
            if sense < 0:
                law = law_from(model, law, segment.length, -1)
            is_reversed = action in (*_REVERSED[sense], f"q{symmetry.across}", f"q{symmetry.across}_projected")
            sign = -symmetry.parity if is_reversed else symmetry.parity
            yield action in twins_laws and same_law(law, twins_laws[action], sign)


def _pushes_sideways(members: Members) -> bool:
    """Then a lone horizontal restraint would carry a force that its twin lacks."""
    loading = members.model.loading
    pushes = [load.force.x for load in loading.points]
    for segment in members.loaded:
        pushes += [size * direction.x for size, direction, _ in members[segment].pieces[0].resultants()]
    return bool(total(pushes, members.model.zero))
