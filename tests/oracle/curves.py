"""The axis of a segment. Points and vectors are complex numbers, so 1j turns one a quarter counter-clockwise.

A curve gives its `velocity`, the rate of its point with s, in the axes of its chord: those keep a straight
segment's stretching exactly apart from its bending. s runs from 0 to `extent`.
"""

import cmath
import math

import numpy as np

from oracle.formulas import evaluate

SENSES = {"ccw": 1, "cw": -1}


class Line:
    def __init__(self, chord):
        self.heading, self.extent = chord / abs(chord), abs(chord)

    def velocity(self, s):
        return 1 + 0j * s

    def turning_points(self):
        """Where the axis is level or upright, and a projected load has a kink."""
        return []


class Arc:
    """`sweep` is the angle that the tangent turns through, counter-clockwise."""

    def __init__(self, chord, sweep):
        self.heading, self.sweep = chord / abs(chord), sweep
        self.radius = abs(chord / (2 * math.sin(sweep / 2)))
        self.extent = self.radius * abs(sweep)

    def velocity(self, s):
        return np.exp(1j * self.sweep * (s / self.extent - 0.5))

    def turning_points(self):
        first_slope = cmath.phase(self.heading) - self.sweep / 2
        fractions = [(quarters * math.pi / 2 - first_slope) / self.sweep for quarters in range(-4, 5)]
        return [fraction * self.extent for fraction in fractions]


class Parabola:
    """Its axis is upright, and s is the horizontal distance from its first node."""

    def __init__(self, chord, rise):
        self.heading, self.extent = chord / abs(chord), abs(chord.real)
        self.chord, self.rise = chord, rise

    def velocity(self, s):
        in_plane = (self.chord + 4j * self.rise * (1 - 2 * s / self.extent)) / self.extent
        return in_plane / self.heading

    def turning_points(self):
        return [self.extent * (1 + self.chord.imag / (4 * self.rise)) / 2]


def curve_of(segment, nodes, values):
    def point(typed):
        x, y = nodes[typed] if isinstance(typed, str) else typed
        return complex(evaluate(x, values), evaluate(y, values))

    start, end = map(point, segment["nodes"])
    chord = end - start
    match segment:
        case {"arc": {"rise": rise}}:
            return Arc(chord, -4 * math.atan(2 * evaluate(rise, values) / abs(chord)))
        case {"arc": {"radius": radius, "turn": turn}}:
            return Arc(chord, SENSES[turn] * _shorter_sweep(abs(chord), evaluate(radius, values)))
        case {"arc": {"centre": centre} as arc}:
            return Arc(chord, _sweep_about(start - point(centre), end - point(centre), arc.get("turn")))
        case {"parabola": {"rise": rise}}:
            return Parabola(chord, evaluate(rise, values))
        case {"parabola": {"vertex": vertex}}:
            return Parabola(chord, _rise_under(start - point(vertex), end - point(vertex)))
    return Line(chord)


def _shorter_sweep(chord, radius):
    if math.isclose(chord, 2 * radius, rel_tol=1e-14):  # asin would lose half of the digits here
        return math.pi
    return 2 * math.asin(chord / (2 * radius))


def _sweep_about(first_ray, last_ray, turn):
    shorter = cmath.phase(last_ray / first_ray)
    if turn is None:
        return shorter
    return SENSES[turn] * (SENSES[turn] * shorter % math.tau)


def _rise_under(start, end):
    """The ends are measured from the vertex, so both lie on y = −k·x²."""
    farther = max(start, end, key=lambda point: abs(point.real))
    k = -farther.imag / farther.real**2
    return k * (end.real - start.real) ** 2 / 4
