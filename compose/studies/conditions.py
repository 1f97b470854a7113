"""The boundary and continuity conditions of the elastic line, each with its reason.

Where a movement is prescribed the condition is kinematic. Where it is free the reaction does no work in
it, and the condition is static.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from compose.algebra.linear import plus, total
from compose.algebra.number import Number
from compose.engine.pieces.members import Members
from compose.model.forces import Force
from compose.model.joints import FREE, RIGID, Spring
from compose.model.segments import Node, Segment, Spot, Where
from compose.model.structure import Model


class Unknown(NamedTuple):
    """A law's value at a section, or the movement of a node that no segment follows rigidly."""

    quantity: str
    at: Where
    side: int = 0


Form = dict[Unknown, Number]


class Condition(NamedTuple):
    """Σ factor·unknown = target."""

    reason: str
    at: Where
    form: Form
    target: Number


def _combined(*parts: tuple[Number, Form]) -> Form:
    found: Form = {}
    for factor, form in parts:
        for key, value in form.items():
            found[key] = plus(found[key], factor * value) if key in found else factor * value
    return {key: value for key, value in found.items() if value}


def conditions(model: Model, members: Members) -> Iterator[Condition]:
    for node in model.nodes.values():
        if node in model.incident:
            yield from Junction(model, members, node).conditions()
    one = model.one
    for segment in model.segments.values():
        member = members[segment]
        for i, (_, piece) in enumerate(pairwise(member.pieces), 1):
            spot = Spot(segment, piece.a)
            jumps = dict(zip("NVM", member.jumps.get(i, ())))
            for name in ("u", "v", "rz", "N", "V", "M"):
                form = {Unknown(name, spot, 1): one, Unknown(name, spot, -1): -one}
                yield Condition("balance" if name in "NVM" else "continuity", spot, form, jumps.get(name, model.zero))


class Junction:
    def __init__(self, model: Model, members: Members, node: Node) -> None:
        self.model, self.members, self.node = model, members, node
        self.segments, self.support = model.incident[node], model.supports.get(node.name)
        one = model.one
        # The node moves with a segment that is joined to it rigidly, if there is one.
        self.carrier = next((s for s in self.segments if s.joint_at(node).holds_position), None)
        self.turner = next((s for s in self.segments if s.joint_at(node).turn is RIGID), None)
        self.movement: list[Form] = [{Unknown(name, node): one} for name in ("ux", "uy", "rz")]
        if self.carrier:
            c, s = self.carrier.end_at(node).axes
            u, v = (self.own(self.carrier, name) for name in "uv")
            self.movement[:2] = _combined((c, u), (-s, v)), _combined((s, u), (c, v))
        if self.turner:
            self.movement[2] = self.own(self.turner, "rz")

    def own(self, segment: Segment, name: str) -> Form:
        return {Unknown(name, segment.end_at(self.node)): self.model.one}

    def along(self, direction: Force) -> Form:
        return _combined(*zip(direction, self.movement))

    def axes(self, segment: Segment) -> list[Force]:
        zero = self.model.zero
        axes = segment.end_at(self.node).axes
        return [Force(*axes.along, zero), Force(*axes.across, zero), self.model.unit_forces["m"]]

    def handed(self, segment: Segment, i: int) -> tuple[Form, Number]:
        """What the segment does to the node along its own axis i: a law, plus a load right at its end."""
        member, at_end = self.members[segment], segment.end is self.node
        sign = (-1 if at_end else 1) * (-1 if i == 1 else 1)
        jump = member.jumps.get(len(member.pieces) if at_end else 0, (self.model.zero,) * 3)[i]
        return _combined((sign, self.own(segment, "NVM"[i]))), sign * (jump if at_end else -jump)

    def conditions(self) -> Iterator[Condition]:
        restraints = self.support.restraints if self.support else []
        for r in restraints:
            if r.is_rigid:
                yield Condition(
                    "held_rotation" if r.component == "m" else "held", self.node, self.along(r.direction), r.settlement
                )
        for segment in self.segments:
            yield from self._joint(segment)
        zero, one = self.model.zero, self.model.one
        held = [r.direction for r in restraints if r.is_rigid and r.component != "m"]
        free: list[Force] = [] if len(held) == 2 else [Force(one, zero, zero), Force(zero, one, zero)]
        if len(held) == 1:
            free = [Force(held[0][1], -held[0][0], zero)]
        if self.node not in self.model.pins and not any(r.component == "m" and r.is_rigid for r in restraints):
            free.append(Force(zero, zero, one))
        yield from map(self._balance, free)

    def _joint(self, segment: Segment) -> Iterator[Condition]:
        parts = zip(("u", "v", "rz"), self.axes(segment), segment.joint_at(self.node))
        for i, (name, axis, k) in enumerate(parts):
            slip = _combined((1, self.own(segment, name)), (-1, self.along(axis)))
            force, load = self.handed(segment, i)
            if k is RIGID and segment is not (self.turner if i == 2 else self.carrier):
                yield Condition("continuity", self.node, slip, self.model.zero)
            elif k is FREE:
                yield Condition("release", self.node, force, -load)
            elif isinstance(k, Spring):
                yield Condition("joint_spring", self.node, _combined((1, force), (-k.stiffness, slip)), -load)

    def _share(self, a: Force, b: Force) -> Number:
        return total([x * y for x, y in zip(a, b)], self.model.zero)

    def applied(self, direction: Force) -> tuple[Form, Number]:
        """What the segments and the loads do to the node in one direction."""
        known = [self._share(direction, force) for where, force in self.model.loading.points if where is self.node]
        parts = []
        for segment in self.segments:
            for i, (axis, k) in enumerate(zip(self.axes(segment), segment.joint_at(self.node))):
                if k is not FREE:
                    force, load = self.handed(segment, i)
                    parts.append((self._share(direction, axis), force))
                    known.append(self._share(direction, axis) * load)
        return _combined(*parts), total(known, self.model.zero)

    def _balance(self, direction: Force) -> Condition:
        form, known = self.applied(direction)
        reason = "balance" if len(self.segments) > 1 else "free_end"
        if self.support:
            reason = "allowed_rotation" if direction[2] else "allowed"
        for r in self.support.restraints if self.support else ():
            if isinstance(r.connection, Spring) and (k := r.connection.stiffness * self._share(direction, r.direction)):
                reason, form = "spring", _combined((1, form), (-k, self.along(r.direction)))
                known = plus(known, k * r.settlement)
        return Condition(reason, self.node, form, -known)
