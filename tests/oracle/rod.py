"""One segment, by numerical integration of a thin rod's equations along its length l.

    force′ = −q        couple′ = −force·n − qm        turn′ = couple/EI + curvature
    shift′ = (force·t/EA + strain) t + (force·n/GAs + turn) n

The force and the couple are what the part ahead does to the part behind. Each equation needs only those before
it, so they are integrated in turn, by Gauss collocation on short panels. Vectors are in the axes of the chord.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from oracle.curves import curve_of
from oracle.formulas import evaluate, evaluate_law
from oracle.stiffness_laws import stiffnesses

PANELS = 6  # on a whole segment
ROOTS, WEIGHTS = legendre.leggauss(24)
# From the values at the roots, to the integral of their polynomial from −1 to each root.
_TO_COEFFICIENTS = np.linalg.inv(legendre.legvander(ROOTS, len(ROOTS) - 1))
RUNNING_INTEGRAL = legendre.legvander(ROOTS, len(ROOTS)) @ legendre.legint(_TO_COEFFICIENTS, lbnd=-1)


class State(NamedTuple):
    shift: complex = 0j
    turn: float = 0.0
    force: complex = 0j
    couple: float = 0.0
    energy: float = 0.0  # stored behind the section


class PointLoad(NamedTuple):
    s: float
    force: complex
    couple: float


class Rod:
    def __init__(self, name, tables, values):
        self.segment, self.sections, self.values = tables["segments"][name], tables.get("sections", {}), values
        self.curve = curve_of(self.segment, tables["nodes"], values)
        self.spread = [load for load in tables["loads"] if load.get("on") == name]
        self.points = [self._point(load) for load in tables["loads"] if load.get("at", "").startswith(f"{name}@")]
        edges = [s for load in self.spread for s in self._span(load)]
        self.breaks = [*edges, *(load.s for load in self.points), *self.curve.turning_points()]

    def distance(self, typed):
        """The s of what follows the @ of a place."""
        fractions = {"start": 0, "mid": 0.5, "end": 1}
        if typed in fractions:
            return fractions[typed] * self.curve.extent
        if str(typed).endswith("°"):
            return evaluate(typed, self.values) * self.curve.radius
        return evaluate(typed, self.values)

    def tangent(self, s):
        velocity = self.curve.velocity(s)
        return velocity / abs(velocity)

    def carry(self, state, stop, loaded=True):
        """From the state at the start, before any load there, to the state just before s = `stop`."""
        grid = np.linspace(0, self.curve.extent, PANELS + 1)
        edges = sorted({0, stop, *(s for s in (*grid, *self.breaks) if 0 < s < stop)})
        for first, last in pairwise(edges):
            if loaded:
                state = self._past(state, [load for load in self.points if first <= load.s < last])
            state = self._cross(state, first, last, loaded)
        return state

    def past_loads_at(self, state, s):
        return self._past(state, [load for load in self.points if load.s == s])

    def _past(self, state, loads):
        force, couple = sum(load.force for load in loads), sum(load.couple for load in loads)
        return state._replace(force=state.force - force, couple=state.couple - couple)

    def _cross(self, state, first, last, loaded):
        half = (last - first) / 2
        s = first + half * (ROOTS + 1)
        t, length_rate = self.tangent(s), half * abs(self.curve.velocity(s))

        def integrated(start, rate):
            """At the roots, and at the panel's end."""
            return start + RUNNING_INTEGRAL @ (rate * length_rate), start + WEIGHTS @ (rate * length_rate)

        q, qm, strain, curvature = self._actions(s, t) if loaded else (0, 0, 0, 0)
        EI, EA, GAs = stiffnesses(self.segment, self.sections, self.values, s, self.curve)
        force, last_force = integrated(state.force, -q)
        along, across = (force / t).real, (force / t).imag
        couple, last_couple = integrated(state.couple, -across - qm)
        turn, last_turn = integrated(state.turn, couple / EI + curvature)
        _, last_shift = integrated(state.shift, (along / EA + strain + 1j * (across / GAs + turn)) * t)
        _, energy = integrated(state.energy, (couple**2 / EI + along**2 / EA + across**2 / GAs) / 2)
        return State(last_shift, last_turn, last_force, last_couple, energy)

    def _actions(self, s, t):
        """The force, the couple, the strain and the curvature, for each unit of length."""
        q = qm = strain = curvature = 0
        slope = t * self.curve.heading
        for load in self.spread:
            first, last = self._span(load)
            if not min(first, last) <= s.mean() <= max(first, last):
                continue
            law = {
                key: evaluate_law(load.get(key, 0), self.values, s, first, last)
                for key in ("qx", "qy", "qt", "qn", "qm", "strain", "curvature")
            }
            if load.get("projected"):
                law |= {"qx": law["qx"] * abs(slope.imag), "qy": law["qy"] * abs(slope.real)}
            q = q + (law["qx"] + 1j * law["qy"]) / self.curve.heading + (law["qt"] + 1j * law["qn"]) * t
            qm, strain, curvature = qm + law["qm"], strain + law["strain"], curvature + law["curvature"]
        return q, qm, strain, curvature

    def _span(self, load):
        return [self.distance(edge) for edge in load.get("span", ("start", "end"))]

    def _point(self, load):
        fx, fy, m = (evaluate(load.get(key, 0), self.values) for key in ("fx", "fy", "m"))
        return PointLoad(self.distance(load["at"].partition("@")[2]), complex(fx, fy) / self.curve.heading, m)
