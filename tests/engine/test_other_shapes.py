"""The engine assumes nothing of a segment beyond `Shape` and `Piece`: a circular arc, defined here, is composed."""

from dataclasses import dataclass, replace

import pytest

from compose.algebra.functions import cos_sin, pi
from compose.engine.pieces.members import PIECE_OF_SHAPE
from compose.engine.pieces.piece import Piece
from compose.engine.question.record import TracedQuestion
from compose.model.forces import Force, SectionForces
from compose.model.plane import Axes, Point
from compose.model.segments import Asked, Place, Spot
from compose.printing.bridge import to_sympy
from compose.trace.steps import Cantilever, Effect, SchemeUse, tip_movement

from support import read, same, solved

COMPASS = {"E": ["R", 0], "N": [0, "R"], "W": ["-R", 0], "S": [0, "-R"]}


@dataclass(frozen=True)
class Quarter:
    """Of a circle about the origin, counter-clockwise from the compass point number `first`."""

    ring: object
    radius: object
    first: int

    @property
    def length(self):
        return pi(self.ring) * self.radius / 2

    @property
    def outline(self):
        return self.first

    def _radial(self, s):
        return cos_sin(self.ring, (self.first * self.length + s) / self.radius)

    def point_at(self, s):
        cos, sin = self._radial(s)
        return Point(self.radius * cos, self.radius * sin)

    def axes_at(self, s):
        cos, sin = self._radial(s)
        return Axes(-sin, cos)

    def chord(self, a, b):
        return self.point_at(a).to(self.point_at(b))

    def carry_forces(self, forces, a, b):
        force = forces.on_what_follows(self.axes_at(a))
        moment = force.moment_about(self.point_at(b), self.point_at(a))
        return SectionForces.caused_by(Force(force.x, force.y, moment), self.axes_at(b))


class ArcPiece(Piece):
    """Thin and inextensible, with no distributed load."""

    @staticmethod
    def unyielding_forces(segment):
        return {}

    def local_laws(self):
        return {}

    def add_loads(self, forces):
        raise NotImplementedError

    def resultants(self):
        return []

    def bend(self, sense, tip, limit_stiffness=None):
        """At an angle t back from the tip, the moment is couple + across·R·sin t + sense·along·R·(1 − cos t)."""
        R, EI = self.segment.shape.radius, self.segment.stiffness["EI"]
        angle = self.length / R
        cos, sin = cos_sin(self.model.ring, angle)
        uu, vv = R**2 * (3 * angle / 2 - 2 * sin + sin * cos / 2), R**2 * (angle - sin * cos) / 2
        uv, ur, vr = sense * R**2 * (1 - cos) ** 2 / 2, sense * R * (angle - sin), R * (1 - cos)
        rows = {"u": (uu, uv, ur), "v": (uv, vv, vr), "rz": (ur, vr, angle)}
        effects = [Effect(name, "EI", sum(f * x for f, x in zip(row, tip)) * R / EI) for name, row in rows.items()]
        uses = (SchemeUse("arc", "across", tip.across, None, tuple(effects)),)
        clamp, end = (self.a, self.b)[::sense]
        return Cantilever(self.segment, clamp, end, sense, self.length, uses, tip_movement(uses, self.model.zero))


@pytest.fixture(autouse=True)
def arcs(monkeypatch, either_method):
    monkeypatch.setitem(PIECE_OF_SHAPE, Quarter, ArcPiece)


def circle(names, supports, load):
    segments = {name: list(name) for name in names}
    model = read({"nodes": COMPASS, "segments": segments, "supports": supports, "loads": [load]}).model
    radius = model.ring.symbol("R")
    curved = {
        name: replace(segment, shape=Quarter(model.ring, radius, list(COMPASS).index(name[0])))
        for name, segment in model.segments.items()
    }
    return solved(replace(model, segments=curved))


def ask(solution, place, quantity, root=None):
    model = solution.model
    if isinstance(place, str):
        where = model.nodes[place]
    else:
        segment = model.segments[place[0]]
        where = Spot(segment, segment.length * place[1] / 2)
    question = TracedQuestion(solution, model.order, [Asked(Place("P", where), quantity)], model.nodes.get(root))
    return to_sympy(question.only_result().value)


@pytest.mark.parametrize("root", ["E", "N"])
def test_a_quarter_circle_under_a_tip_force(root):
    hook = circle(["EN"], {"E": "fixed"}, {"at": "N", "fy": "-F"})
    assert same(ask(hook, "N", "uy", root), "-pi*F*R^3/(4*EI)")
    assert same(ask(hook, "N", "ux", root), "-F*R^3/(2*EI)")
    assert same(ask(hook, "N", "rz", root), "F*R^2/EI")
    assert same(ask(hook, ("EN", 1), "M"), "F*R/sqrt(2)")
    assert same(ask(hook, ("EN", 1), "rz", root), "F*R^2/(sqrt(2)*EI)")


def test_a_two_hinged_semicircular_arch():
    arch = circle(["EN", "NW"], {"E": "pin", "W": "pin"}, {"at": "N", "fy": "-F"})
    assert same(ask(arch, "W", "Rx"), "F/pi")
    crown = "-F*R^3/EI*(3*pi/8 - 1 - 1/(2*pi))"
    assert same(ask(arch, "N", "uy"), crown)
    assert same(to_sympy(arch.displacements.of_node(arch.model.nodes["N"]).y), crown)


def test_a_clamped_semicircular_arch():
    arch = circle(["EN", "NW"], {"E": "fixed", "W": "fixed"}, {"at": "N", "fy": "-F"})
    assert same(ask(arch, "W", "Rx"), "F*(4 - pi)/(pi^2 - 8)")


def test_a_ring_pulled_across_its_diameter():
    ring = circle(["EN", "NW", "WS", "SE"], {"S": "fixed"}, {"at": "N", "fy": "F"})
    assert same(ask(ring, "N", "uy"), "F*R^3/EI*(pi/4 - 2/pi)")
    assert same(abs(ask(ring, ("NW", 0), "M")), "F*R/pi")
