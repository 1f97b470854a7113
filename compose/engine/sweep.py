"""Walks out from the root, composing the pieces' movements and meeting each support as it comes.

A point's displacement is its composed elastic part plus a linear form in the rigid motions still free.
Each support or cut fixes one motion. The walk stops as soon as the asked displacements are known.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from heapq import heappop, heappush

from compose.algebra.linear import CONSTANT, Echelon, Vector, add_into, plus, total
from compose.algebra.number import Number
from compose.engine.cantilever import bend_all, tip_actions
from compose.engine.equilibrium import BAR_COST
from compose.engine.pieces import Member
from compose.engine.solve import Solution
from compose.model.parts import RIGID, Model, Node, Segment, Spot, Triple, Where, is_free
from compose.trace.steps import Cantilever, Motion

_SMALL = 24  # segments; in a larger structure a near support explains more than a far clamp


@dataclass(slots=True, eq=False)
class Point:
    where: Where
    x: Number
    y: Number
    parent: Point | None
    elastic: Triple
    form: list[Vector]
    cantilever: Cantilever | None = None  # the piece between the parent and here
    motions: Sequence[Motion] = ()  # the joint between them

    def path(self) -> list[Point]:
        """From here back to the root."""
        points: list[Point] = []
        point: Point | None = self
        while point:
            points.append(point)
            point = point.parent
        return points


@dataclass(slots=True, eq=False)
class Demand:
    """direction · (point − other) = target, which fixed one motion."""

    reason: str
    where: Where
    component: str
    point: Point
    other: Point | None
    direction: Triple
    target: Number
    spring: tuple[Number, Number] | None
    fixed: int = CONSTANT


def choose_root(model: Model, where: Where, determinate: bool) -> Node:
    """A real clamp if there is one, else a support that leaves little to restore."""
    ring = [where] if isinstance(where, Node) else [where.segment.start, where.segment.end]
    distance = dict.fromkeys(ring, 0)
    found: list[Node] = []
    while ring and not (found and len(model.segments) > _SMALL):
        found += [node for node in ring if node.name in model.supports]
        outer = []
        for node in ring:
            for segment in model.incident[node]:
                if (other := segment.other(node)) not in distance:
                    distance[other] = distance[node] + 1
                    outer.append(other)
        ring = outer

    def rank(node: Node) -> tuple[int, ...]:
        support = model.supports[node.name]
        loose = -sum(r.stiffness is None for r in support.restraints)
        return (not support.is_clamp, *((loose, distance[node]) if determinate else (distance[node], loose)))

    return min(found, key=rank)


class Sweep:
    def __init__(
        self,
        solution: Solution,
        root: Node,
        wanted: Sequence[tuple[Where, int]],
        divided: Member | None,
        whole: bool = False,
    ) -> None:
        self.solution, self.model, self.divided = solution, solution.model, divided
        self.motions: list[Motion] = []
        self.demands: list[Demand] = []
        self.points: list[Point] = []
        self.nodes: dict[Node, Point] = {}
        self.along: dict[Segment, tuple[Member, list[Point]]] = {}
        self.echelon = Echelon(self._weight if self.model.numeric else None)
        self._glued: set[Node] = set()
        self._walk(root, list(wanted), whole)
        found = self.echelon.solution({CONSTANT: self.model.one}, self.model.zero)
        self.amounts = {demand.fixed: found.get(demand.fixed, self.model.zero) for demand in self.demands}

    def find(self, where: Where) -> Point | None:
        if isinstance(where, Node):
            return self.nodes.get(where)
        if where.segment not in self.along:
            return None
        member, points = self.along[where.segment]
        return points[member.index(where.s)]

    def _weight(self, motion: int) -> float:
        return 1 / self.model.scale if self.motions[motion].direction[2] else 1.0

    def _walk(self, root: Node, wanted: list[tuple[Where, int]], whole: bool) -> None:
        zero, one, incident = self.model.zero, self.model.one, self.model.incident
        start = Point(root, root.x, root.y, None, (zero, zero, zero), [{}, {}, {}])
        self._free(start, root, [(one, zero, zero), (zero, one, zero), (zero, zero, one)])
        self.points.append(start)
        self._reach(root, start)
        queue: list[tuple[int, int, Segment, Node]] = []
        # Of segments equally far away, the one that holds the question goes first.
        asked = {where.segment for where, _ in wanted if isinstance(where, Spot)}
        distance = count = 0
        node: Node | None = root
        while True:
            for segment in incident[node] if node else ():
                if node and segment not in self.along:
                    count += 1
                    first = segment in asked or any(segment.other(node) is where for where, _ in wanted)
                    heappush(queue, (2 * (distance + (BAR_COST if segment.bar else 1)) - first, count, segment, node))
            while wanted and self._is_known(*wanted[-1]):
                wanted.pop()
            if not queue or not (wanted or whole):
                return
            cost, _, segment, near = heappop(queue)
            distance, node = (cost + 1) // 2, None if segment in self.along else self._cross(segment, near)

    def _is_known(self, where: Where, component: int) -> bool:
        point = self.find(where)
        if point is None:
            return False
        point.form[component] = form = self._significant(self.echelon.reduce(point.form[component])[0], component == 2)
        return all(key == CONSTANT for key in form)

    def _significant(self, form: Vector, is_rotation: bool) -> Vector:
        if not self.model.numeric:
            return form
        floor = 1e-9 / (self.model.scale if is_rotation else 1.0)
        return {key: c for key, c in form.items() if key == CONSTANT or abs(c) * self._weight(key) > floor}

    def _free(self, point: Point, where: Where, directions: Sequence[Triple], outward: bool = True) -> None:
        point.motions = [Motion(len(self.motions) + i, where, way, outward) for i, way in enumerate(directions)]
        self.motions += point.motions
        for motion in point.motions:
            for form, c in zip(point.form, motion.direction):
                if c:
                    form[motion.number] = c

    def _cross(self, segment: Segment, near: Node) -> Node | None:
        """Composes one segment. Returns its far node, unless that closes a loop."""
        solution, sense, far = self.solution, 1 if near is segment.start else -1, segment.other(near)
        member = self.divided if self.divided and self.divided.segment is segment else solution.members[segment]
        start = solution.start_forces(segment)
        point = self.nodes[near]
        point.form = [self.echelon.reduce(form)[0] if form else form for form in point.form]
        points = [point := self._through_joint(point, member, start, near, sense, segment.end_at(near))]
        c, s = (segment.cos, segment.sin) if sense > 0 else (-segment.cos, -segment.sin)
        for cantilever in bend_all(self.model, member, start, sense):
            points.append(point := self._through_piece(point, cantilever, c, s))
        self.along[segment] = member, points[::sense]
        if far in self.nodes:
            self._close(point, member, start, far, sense)
            return None
        self._reach(far, self._through_joint(point, member, start, far, sense, far))
        return far

    def _through_piece(self, point: Point, cantilever: Cantilever, c: Number, s: Number) -> Point:
        (u, v, turn), (x, y, rz) = cantilever.movement, point.elastic
        dx, dy = c * cantilever.length, s * cantilever.length
        across = plus(v, rz * cantilever.length)
        elastic = plus(x, plus(u * c, -across * s)), plus(y, plus(u * s, across * c)), plus(rz, turn)
        form = list(point.form)
        for i, arm in enumerate((-dy, dx)):
            if arm and form[2]:
                form[i] = dict(form[i])
                add_into(form[i], form[2], arm)
        self.points.append(
            Point(
                Spot(cantilever.segment, cantilever.tip), point.x + dx, point.y + dy, point, elastic, form, cantilever
            )
        )
        return self.points[-1]

    def _joint(self, member: Member, start: Triple, node: Node, sense: int) -> list[tuple[str, Triple, Number, Number]]:
        """For each component of a joint: its name, its direction, its stiffness and the force through it."""
        segment, zero = member.segment, self.model.zero
        c, s = sense * segment.cos, sense * segment.sin
        forces = tip_actions(start if node is segment.start else member.forces(start, -1, True), sense)
        return list(
            zip("tnm", ((c, s, zero), (-s, c, zero), (zero, zero, self.model.one)), segment.joint_at(node), forces)
        )

    def _through_joint(self, point: Point, member: Member, start: Triple, node: Node, sense: int, to: Where) -> Point:
        if member.segment.joint_at(node) == RIGID:
            return point
        loose = [part for part in self._joint(member, start, node, sense) if part[2] is not None]
        if node.pinned and node not in self._glued:
            # A pin has no rotation of its own, so it turns with the first segment that reaches it.
            self._glued.add(node)
            loose.pop()
        if not loose:
            return point
        beyond = Point(to, point.x, point.y, point, point.elastic, [dict(form) for form in point.form])
        spot = member.segment.end_at(node)
        self._free(beyond, spot, [direction for _, direction, _, _ in loose], to is not node)
        self.points.append(beyond)
        for component, direction, k, force in loose:
            if k:
                self._demand(Demand("joint", spot, component, beyond, point, direction, force / k, (force, k)))
        return beyond

    def _reach(self, node: Node, point: Point) -> None:
        self.nodes[node] = point
        support = self.model.supports.get(node.name)
        for restraint in support.restraints if support else ():
            target, spring = self.solution.settlement(restraint), None
            if restraint.stiffness is not None:
                spring = self.solution.reaction(restraint), restraint.stiffness
                target = plus(target, -spring[0] / spring[1])
            self._demand(Demand("support", node, restraint.component, point, None, restraint.direction, target, spring))

    def _close(self, point: Point, member: Member, start: Triple, node: Node, sense: int) -> None:
        if len(self.echelon) == len(self.motions):
            return
        zero, one, spot = self.model.zero, self.model.one, member.segment.end_at(node)
        parts = self._joint(member, start, node, sense)
        if parts[0][2] is None and parts[1][2] is None:
            parts[:2] = ("x", (one, zero, zero), None, zero), ("y", (zero, one, zero), None, zero)
        for component, direction, k, force in parts:
            if not is_free(k):
                self._demand(
                    Demand(
                        "cut",
                        spot,
                        component,
                        point,
                        self.nodes[node],
                        direction,
                        -force / k if k else zero,
                        (force, k) if k else None,
                    )
                )

    def _demand(self, demand: Demand) -> None:
        if len(self.echelon) == len(self.motions):
            return
        form: Vector = {}
        gap = [-demand.target]
        for point, sign in ((demand.point, 1), (demand.other, -1)):
            for i, c in enumerate(demand.direction if point else ()):
                if point and c:
                    add_into(form, point.form[i], sign * c)
                    gap.append(sign * c * point.elastic[i])
        add_into(form, {CONSTANT: total(gap, self.model.zero)}, 1)
        form = self._significant(self.echelon.reduce(form)[0], bool(demand.direction[2]))
        fixed = self.echelon.add(form)
        # A support that is met before anything moves needs no equation.
        if fixed is not None and (len(form) > 1 or any(gap)):
            demand.fixed = fixed
            self.demands.append(demand)


def lever(direction: Triple, origin: Point, point: Point, component: int) -> Number:
    """How far a unit rigid motion at `origin` moves `point`."""
    if component == 2 or not direction[2]:
        return direction[component]
    return plus(origin.y, -point.y) if component == 0 else plus(point.x, -origin.x)
