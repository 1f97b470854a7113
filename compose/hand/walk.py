"""Leads the composer over a sketch, with the forces that statics by hand has found."""

from collections.abc import Collection, Sequence

import networkx as nx

from compose.engine.composition.composer import Composer
from compose.engine.composition.waypoints import Waypoint
from compose.engine.congruence import Requirement
from compose.hand.primary import is_plain_bar, pull_on
from compose.hand.starts import Start, rigid_part
from compose.hand.tip_forces import HandForces
from compose.model.forces import Force
from compose.model.joints import RIGID
from compose.model.segments import Node, Segment
from compose.model.structure import Model
from compose.model.supports import Restraint


class HandComposer(Composer):
    """It resolves a pin along the sloping member that reaches it, whose own bending then drops out of one condition."""

    def restraints_met(self, node: Node, segment: Segment) -> Sequence[Restraint]:
        restraints, axes, zero = self.model.restraints_at(node), segment.end_at(node).axes, self.model.zero
        shifts = [held for held in restraints if held.is_rigid and not (held.holds_rotation or held.settlement)]
        if len(shifts) < 2 or not (segment.is_straight and axes.is_sloping):
            return restraints
        along = Restraint(node, "along", Force(*axes.along, zero), RIGID, zero)
        across = Restraint(node, "across", Force(*axes.across, zero), RIGID, zero)
        return [along, across, *(held for held in restraints if held not in shifts)]


def walk_from(forces: HandForces, start: Start, watched: Collection[Segment] = ()) -> Composer:
    """Over the beams, nearest first, each part from its own root if it has one.

    A bar is only a condition, unless it is `watched` or no beam leads on.
    """
    model, composer = forces.model, HandComposer(forces)
    owners = {segment: root for root in start for segment in rigid_part(model, root)}
    waiting: list[tuple[Segment, Node]] = []
    met: set[Segment] = set()

    def look_from(node: Node, owner: Node | None) -> None:
        for segment in model.incident[node]:
            if segment not in met and owners.get(segment, owner) is owner:
                met.add(segment)
                waiting.append((segment, node))

    def reluctance(crossing: tuple[Segment, Node]) -> tuple[bool, bool]:
        segment, near = crossing
        return is_plain_bar(model, segment), not segment.joint_at(segment.other(near)).passes_moment

    for root in [*start, *_roots_of_other_parts(model, start)]:
        composer.clamp(root)
        look_from(root, root)
    while waiting:
        segment, near = min(waiting, key=reluctance)
        waiting.remove((segment, near))
        far = forces.tips[segment] = segment.other(near)
        leads_nowhere = far in composer.nodes or _is_anchor(model, far)
        if leads_nowhere and is_plain_bar(model, segment) and segment not in watched:
            _require_length(composer, segment, near)
        else:
            composer.cross(segment, near)
            look_from(far, owners.get(segment))
    return composer


def _roots_of_other_parts(model: Model, start: Start) -> list[Node]:
    """Taking out a bar may leave two structures, each on its own supports."""
    found = []
    for part in nx.connected_components(model.graph):
        if part.isdisjoint(start):
            supports = [support for support in model.supports.values() if support.node in part]
            found.append(max(supports, key=lambda support: support.firmness).node)
    return found


def _is_anchor(model: Model, node: Node) -> bool:
    """A pin that holds bars alone, and stays where it is."""
    holding = [held for held in model.restraints_at(node) if held.is_rigid and not held.holds_rotation]
    is_still = len(holding) == 2 and not any(held.settlement for held in holding)
    return is_still and all(is_plain_bar(model, segment) for segment in model.incident[node])


def _require_length(composer: Composer, bar: Segment, near: Node) -> None:
    """Its ends must part by as much as it lengthens."""
    state, far = composer.state, bar.other(near)
    (stretched,) = state.members[bar].bend(state.start_forces(bar), 1)
    outwards = pull_on(bar, near).force.reversed()
    other: Waypoint | None = composer.nodes.get(far)
    end = bar.end_at(near)
    composer.congruence.require(
        Requirement("bar", end, "t", outwards, composer.nodes[near], other, stretched.movement.u)
    )
