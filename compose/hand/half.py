"""One half of a symmetric structure, with supports on the axis that do what the other half did."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import networkx as nx

from compose.hand.rebuild import rebuilt
from compose.hand.symmetry import Symmetry
from compose.model.forces import Force
from compose.model.joints import HINGE, RIGID, RIGID_JOINT, Spring
from compose.model.loads import PointLoad
from compose.model.segments import Node, Segment, Where, all_lie_on
from compose.model.structure import Model
from compose.model.supports import Restraint


class Half(NamedTuple):
    """Its segments and nodes are those of the whole."""

    model: Model
    symmetry: Symmetry
    on_axis: list[Node]
    is_part: bool  # its loads are only the symmetric, or the antisymmetric, part of the real ones
    column: list[Segment]  # on the axis, left out: they stay straight, and only hold their nodes up
    outer: "Half | None" = None  # the half that this quarter was cut from
    anchor: Node | None = None  # of a free structure: the point on the axis that is held, to give it a position

    @property
    def cuts(self) -> list["Half"]:
        """Itself, after the half that it was cut from."""
        return [self.outer, self] if self.outer else [self]

    def nodes_on_axes(self) -> list[tuple[Node, "Half"]]:
        """Those that it keeps, each with the cut that it lies on."""
        return [(node, cut) for cut in self.cuts for node in cut.on_axis if node in self.model.incident]


def half_of(whole: Model, symmetry: Symmetry, holding: Sequence[Where]) -> Half | None:
    """The half that holds these places. None if no half does, or if what lies on the axis cannot be shared out."""
    on_axis = [node for node, twin in symmetry.nodes.items() if twin is node and node in whole.incident]
    column = [segment for segment, twin in symmetry.segments.items() if twin is segment]
    if not on_axis or column and not _is_a_firm_column(whole, symmetry, column, on_axis):
        return None
    segments = _side_holding(whole, symmetry, on_axis, holding)
    if not segments:
        return None
    on_axis = [node for node in on_axis if any(node in segment.nodes for segment in segments)]
    if any(segment.joint_at(node) not in (RIGID_JOINT, HINGE) for node in on_axis for segment in whole.incident[node]):
        return None
    restraints = [held for held in whole.restraints if held.node not in on_axis and held is not symmetry.lone]
    for node in on_axis:
        on_column = any(node in segment.nodes for segment in column)
        restraints += _axis_restraints(whole, symmetry, node, on_column)
    if symmetry.lone and symmetry.parity < 0:
        restraints.append(_rigid(whole, on_axis[0], "x"))
    points = [_shared(load) if load.where in on_axis else load for load in whole.loading.points]
    model = rebuilt(whole, {segment: segment for segment in segments}, restraints, points)
    return Half(model, symmetry, on_axis, False, column)


def anchored(half: Half, node: Node) -> Half:
    """A free structure's half could still slide along the axis. The support that stops it carries nothing."""
    model = half.model
    restraints = [*model.restraints, _rigid(model, node, half.symmetry.along)]
    restraints.sort(key=lambda held: "xym".index(held.component))
    held = rebuilt(model, {segment: segment for segment in model.segments.values()}, restraints, model.loading.points)
    return half._replace(model=held, anchor=node)


def _is_a_firm_column(whole: Model, symmetry: Symmetry, column: list[Segment], on_axis: list[Node]) -> bool:
    """Whether the segments that are their own image stand on the axis and on a firm support, and keep their length."""
    nodes = {node for segment in column for node in segment.nodes}
    if symmetry.parity < 0 or not nodes.issubset(on_axis) or len(nodes) != len(column) + 1:
        return False
    is_strained = any(load.segment in column and load.is_imposed for load in whole.loading.spans)
    if is_strained or not all(segment.is_straight for segment in column):
        return False
    if any("EA" in segment.stiffness or not segment.is_rigidly_joined for segment in column):
        return False
    return any(
        held.node in nodes and held.component == "y" and held.is_rigid and not held.settlement
        for held in whole.restraints
    )


def _side_holding(whole: Model, symmetry: Symmetry, on_axis: list[Node], holding: Sequence[Where]) -> list[Segment]:
    parts: list[Collection[Node | Segment]] = list(
        nx.connected_components(whole.graph.subgraph(whole.incident.keys() - on_axis))
    )
    curves = [segment for segment in whole.segments.values() if not segment.is_straight]
    parts += [{curve} for curve in curves if curve.start in on_axis and curve.end in on_axis]  # as half a ring
    if len(parts) != 2 or any(isinstance(one, Node) and symmetry.nodes.get(one) in parts[0] for one in parts[0]):
        return []
    first = next((node for node in whole.incident if node not in on_axis), None)
    for part in sorted(parts, key=lambda part: first not in part):
        segments = [one for one in whole.segments.values() if one in part or one.start in part or one.end in part]
        if all_lie_on(holding, segments):
            return segments
    return []


def _axis_restraints(whole: Model, symmetry: Symmetry, node: Node, on_column: bool) -> list[Restraint]:
    """Symmetry stops a point of the axis from swaying and turning, and antisymmetry from sinking."""
    if symmetry.parity < 0:
        stopped = [symmetry.along]
    else:
        stopped = ["x", "y"] if on_column else [symmetry.across]
        if node not in whole.hinged_nodes:
            stopped.append("m")
    own = [_halved(held) for held in whole.restraints_at(node) if held.component not in stopped]
    return [*(_rigid(whole, node, component) for component in stopped), *own]


def _rigid(model: Model, node: Node, component: str) -> Restraint:
    return Restraint(node, component, model.unit_forces[component], RIGID, model.zero)


def _halved(held: Restraint) -> Restraint:
    if not isinstance(held.connection, Spring):
        return held
    return Restraint(held.node, held.component, held.direction, Spring(held.connection.stiffness / 2), held.settlement)


def _shared(load: PointLoad) -> PointLoad:
    return PointLoad(load.where, Force(*(part / 2 for part in load.force)))
