"""What one document calls its points, and the sides of a point on which a quantity differs."""

from collections.abc import Mapping
from itertools import islice

from compose.algebra.linear import minus
from compose.algebra.order import Order
from compose.model.forces import Force
from compose.model.joints import RIGID, RIGID_JOINT
from compose.model.places import same, spare_letters
from compose.model.segments import Node, Segment, Spot, Where
from compose.model.structure import Model

# Only a sketch has one point under two names, and it has fewer points than this. Comparing all would be quadratic.
_MOST_COMPARED = 100


class Points:
    """The places may also be those of a model derived from `model`, such as its sketch or a primary structure."""

    def __init__(self, model: Model, order: Order) -> None:
        self.model, self.order = model, order
        self._spare = spare_letters(model)
        self.labels: dict[Where, str] = {}  # letters that were chosen elsewhere
        self.inner_points: dict[str, Spot] = {}  # those that `point` has given, which the document must define

    def name_points(self, nodes: Mapping[Node, Spot]) -> None:
        """Takes over the letters of a sketch's inner points, so that none is given twice."""
        self.labels |= {spot: node.name for node, spot in nodes.items()}

    def point(self, where: Where) -> str:
        """Its letter. A point inside a segment that has none is given the next spare one."""
        if isinstance(where, Node):
            return _primed(where.name)
        if where.node:
            return _primed(where.node.name)
        if where in self.labels:
            return self.labels[where]
        for spot, letter in islice(self.labels.items(), _MOST_COMPARED):
            if isinstance(spot, Spot) and self._is_same_spot(spot, where):
                return letter
        taken = {*self.labels.values(), *(node.name for node in where.segment.nodes)}
        letter = next(letter for letter in self._spare if letter not in taken)
        self.labels[where], self.inner_points[letter] = letter, where
        return letter

    def place(self, where: Where) -> str:
        """For a movement. A segment's end that is rigidly joined moves with its node, and takes its name."""
        if isinstance(where, Spot) and where.node and where.segment.joint_at(where.node) == RIGID_JOINT:
            return self.point(where)
        return self.section(where)

    def section(self, where: Where, side: int = 0) -> str:
        """CB is at C, on the member towards B. Inside a segment, `side` is −1 towards its start and +1 to its end."""
        if isinstance(where, Node):
            return self.point(where)
        segment = where.segment
        if where.node:
            towards = segment.other(where.node)
        elif side:
            towards = segment.end if side > 0 else segment.start
        else:
            return self.point(where)
        here, there = self.point(where), self.point(towards)
        if where.node and self.model.graph.number_of_edges(*segment.nodes) > 1:
            return f"{here},{segment.name}"
        if len(here.rstrip("′")) == len(there.rstrip("′")) == 1:
            return here + there
        return f"{here},{there}"

    def subscript(self, quantity: str, where: Where, side: int = 0) -> str:
        """For a movement or an internal force: the point alone, unless that would leave the side open."""
        if isinstance(where, Node):
            where = self._side_that_turns_with(where) if quantity == "rz" else where
        if isinstance(where, Node):
            return self.point(where)
        if quantity == "N" and self._has_one_axial_force(where.segment):
            return _primed(where.segment.name)
        if self._has_sides(quantity, where, side):
            return self.section(where, side)
        return self.point(where)

    def _side_that_turns_with(self, node: Node) -> Where:
        """Where one beam is hinged to another, the node's rotation is that of the other's end."""
        beams = [segment for segment in self.model.incident.get(node, []) if not segment.bar]
        rigid = [segment for segment in beams if segment.joint_at(node).turn is RIGID]
        if len(beams) == 2 and len(rigid) == 1:
            return rigid[0].end_at(node)
        return node

    def _has_one_axial_force(self, segment: Segment) -> bool:
        loads = self.model.loading.spans
        return segment.bar and all(load.is_imposed for load in loads if load.segment.nodes == segment.nodes)

    def _has_sides(self, quantity: str, spot: Spot, side: int) -> bool:
        node = spot.node
        if quantity in ("ux", "uy"):
            return bool(node and not spot.segment.joint_at(node).holds_position)
        if quantity == "rz":
            return bool(node and self._turns_alone(spot.segment, node))
        if not node:
            return bool(side) and self._jumps(quantity, spot)
        return self._differs_around(quantity, spot, node)

    def _turns_alone(self, segment: Segment, node: Node) -> bool:
        if segment.joint_at(node).turn is RIGID:
            return self._side_that_turns_with(node) is not node
        is_held = self.model.holds_rotation_at(node)
        return is_held or len(self.model.incident.get(node, [])) != 1

    def _differs_around(self, quantity: str, spot: Spot, node: Node) -> bool:
        segments = self.model.incident.get(node)
        if segments is None:  # a sketch's node inside a segment, or one face of a cut
            return self._jumps(quantity, spot)
        if quantity == "M":
            segments = [segment for segment in segments if not segment.bar]
        if len(segments) != 2:
            return len(segments) > 2
        first, second = segments
        if quantity == "M":  # Its sign goes with the sense of a segment.
            return first.sense_from(node) == second.sense_from(node) or self._jumps(quantity, spot)
        one, other = first.end_at(node).axes, second.end_at(node).axes
        has_corner = bool(minus(one.cos * other.sin, one.sin * other.cos))
        return has_corner or self._jumps(quantity, spot)

    def _jumps(self, quantity: str, spot: Spot) -> bool:
        """Whether a load or a support acts there that changes N, V or M."""
        forces = [force for where, force in self.model.loading.points if self._coincide(where, spot)]
        if spot.node:
            forces += [restraint.direction for restraint in self.model.restraints_at(spot.node)]
        return any(_changes(quantity, force, spot) for force in forces)

    def _is_same_spot(self, one: Spot, other: Spot) -> bool:
        """Two segments of one model may cross without meeting."""
        own = self.model.segments.values()
        if one.segment is not other.segment and one.segment in own and other.segment in own:
            return False
        return self._coincide(one, other)

    def _coincide(self, one: Where, other: Where) -> bool:
        return all(same(self.order, a, b) for a, b in zip(one.point, other.point))


def _changes(quantity: str, force: Force, spot: Spot) -> bool:
    along, across = spot.axes.to_local(force.x, force.y)
    return bool({"N": along, "V": across, "M": force.couple}[quantity])


def _primed(name: str) -> str:
    return name.replace("'", "′")
