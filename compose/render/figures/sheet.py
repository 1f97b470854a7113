"""A canvas with a structure's segments, joints and supports on it."""

import math
from collections.abc import Collection

from compose.algebra.number import Number
from compose.model.joints import FREE, RIGID, Spring
from compose.model.segments import Node, Segment
from compose.model.supports import Restraint, Support
from compose.printing.formula import Formula, Sym, relation
from compose.render.figures import symbols
from compose.render.figures.canvas import Canvas
from compose.render.figures.geometry import MAX_DETAILED, Geometry
from compose.render.figures.scene import FAINT, INK, Pen, inner, unit
from compose.render.voice import Voice
from compose.studies.amount import Amount

Cuts = Collection[tuple[Segment, Node, int]]  # releases that the model itself does not have


class Sheet(Canvas):
    def __init__(self, voice: Voice, geometry: Geometry) -> None:
        super().__init__()
        self.voice, self.geometry, self.model = voice, geometry, geometry.model
        self.opened: set[complex] = set()  # the cuts already drawn apart

    def size_text(self, value: Number, name: Formula, amount: Amount | None = None) -> Formula:
        """The magnitude of what an arrow or a diagram's side already gives a sign to."""
        size = -value if self.geometry.number(value) < 0 else value
        return self.shortened(
            self.voice.brief(amount._replace(number=size)) if amount else self.voice.number(size), name
        )

    def segments(self, faint: bool = False) -> None:
        geometry = self.geometry
        for segment, i in geometry.index.items():
            width = (
                0.9
                if faint or not geometry.detailed
                else 1.2
                if segment.bar
                else 2.0
                if "EI" in segment.stiffness
                else 3.6
            )
            self.line(
                [geometry.nodes[segment.start], geometry.nodes[segment.end]],
                Pen(FAINT if faint else INK, width),
                segment=i,
            )

    def names(self) -> None:
        geometry = self.geometry
        for node, point in geometry.nodes.items() if geometry.detailed else ():
            outward = unit(point - geometry.centre)
            ways = sorted(
                (unit(way) for way in (-1 + 1j, 1 + 1j, -1 - 1j, 1 - 1j)),
                key=lambda way: -round(inner(way, outward), 3),
            )
            self.label(point, geometry.clearest(node, ways), [node.name])

    def frame(
        self, faint: bool = False, released: Collection[Restraint] = (), cuts: Cuts = (), annotated: bool = False
    ) -> None:
        self.segments(faint)
        if len(self.model.supports) <= MAX_DETAILED:
            for support in self.model.supports.values():
                self._support(support, [r for r in support.restraints if r not in released], annotated)
        self.joints(cuts, annotated)

    def _support(self, support: Support, restraints: list[Restraint], annotated: bool) -> None:
        geometry, node = self.geometry, support.node
        at, taken = geometry.nodes[node], list[complex]()
        held = [geometry.vector(*r.direction[:2]) for r in restraints if r.is_rigid and r.component != "m"]
        locked = any(r.is_rigid and r.component == "m" for r in restraints)
        if held:
            ways = (
                [-1j, -1, 1, 1j] if len(held) == 2 else sorted((held[0], -held[0]), key=lambda way: round(way.imag, 3))
            )
            # A roller's only other place is upside down, so it stays below even close to a raking member.
            rolling = len(held) == 1 and not locked
            way = geometry.clearest(node, ways, near=0.81) if rolling else geometry.clearest(node, ways)
            if locked and len(held) == 2:
                away = -sum(geometry.leaving(node))
                way = (
                    unit(away)
                    if len(geometry.leaving(node)) == 1
                    else max(ways, key=lambda way: round(inner(way, away), 3))
                )
                symbols.clamp(self, at, way)
            elif locked:
                symbols.guide(self, at, way)
            else:
                symbols.pin(self, at, way, len(held) == 1)
                if len(self.model.incident[node]) == 1 or node in self.model.pins:
                    symbols.hinge(self, at, 2.0)
            taken.append(way)
            if annotated and any(r.component == "n" for r in restraints):
                self.label(at + 18 * way, way, [self.voice.angle(support.angle)])
        elif locked:
            symbols.rotation_lock(self, at)
        for r in restraints:
            sub = "r" if r.component == "m" else r.component
            if isinstance(r.connection, Spring):
                ways = {"x": [-1 + 0j, 1], "y": [-1j, 1j]}.get(r.component) or [
                    unit(w) for w in (-1 + 1j, 1 + 1j, -1 - 1j, 1 - 1j)
                ]
                taken.append(way := geometry.clearest(node, ways, taken))
                if r.component == "m":
                    symbols.coil(self, at, way, 10, True)
                middle = at + 18 * way if r.component == "m" else symbols.spring(self, at, way)
                if annotated:
                    self.label(
                        middle, way if r.component == "m" else way * 1j, [self.voice.number(r.connection.stiffness)]
                    )
            if annotated and r.settlement:
                self._settlement(r, at, taken[0] if taken else -1j, Sym("d", sub))

    def _settlement(self, restraint: Restraint, at: complex, ground: complex, name: Sym) -> None:
        sign, text = (
            math.copysign(1, self.geometry.number(restraint.settlement)),
            [self.size_text(restraint.settlement, name)],
        )
        pen = Pen(INK, 0.8, True)
        if restraint.component == "m":
            symbols.couple(self, at + 10 * ground, sign > 0, text, INK, ground, 2.0)
        else:
            way, middle = sign * self.geometry.vector(*restraint.direction[:2]), at + 32 * ground
            self.arrow([middle - 10 * way, middle + 10 * way], pen)
            self.label(middle, way * 1j, text)

    def joints(self, cuts: Cuts = (), annotated: bool = False) -> None:
        geometry = self.geometry
        for node, segments in self.model.incident.items() if geometry.detailed else ():
            at = geometry.nodes[node]
            joints = [[FREE if (s, node, i) in cuts else k for i, k in enumerate(s.joint_at(node))] for s in segments]
            held = any(r.component == "m" for r in getattr(self.model.supports.get(node.name), "restraints", ()))
            whole = sum(joint[2] is not FREE for joint in joints) + held <= (
                len(segments) == 2 and not any(s.bar for s in segments)
            )
            for way, joint in zip(geometry.leaving(node), joints):
                if joint.count(FREE) == 3:
                    symbols.cut(self, at + 7 * way, way)
                    continue
                for i, k in enumerate(joint):
                    if k is not RIGID:
                        self._joint(at, way, i, k.stiffness if isinstance(k, Spring) else 0, whole, annotated)
            if whole and any(joint[2] is FREE and joint.count(FREE) != 3 for joint in joints):
                symbols.hinge(self, at)

    def _joint(self, at: complex, way: complex, component: int, k: Number, whole: bool, annotated: bool) -> None:
        point = at + way * (16, 9, 5)[component]
        if component < 2:
            (symbols.shear_release if component else symbols.axial_release)(self, point, way)
        elif k or not whole:
            symbols.hinge(self, point)
        if k and component == 2:
            symbols.coil(self, point, way, 7, False)
        if k and annotated:
            self.label(point, -way * 1j, [relation(Sym("k", "nvm"[component]), "=", self.voice.number(k))])
