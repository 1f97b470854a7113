"""The end rotations of a simple span: each follows from the cantilevers, and from the beam's equation."""

import pytest
import sympy as sp

from catalog.spans import SPAN_RESULTS, from_cantilevers

x, t, a, b, w, EI = sp.symbols("x t a b w EI", positive=True)
l = a + b


def under_a_load(before, after):
    """The moment of a downward load, before and after x = a, with nothing yet at x = 0."""
    near = -sp.integrate(sp.sympify(before) * (x - t), (t, 0, x))
    far = -sp.integrate(sp.sympify(before) * (x - t), (t, 0, a)) - sp.integrate(sp.sympify(after) * (x - t), (t, a, x))
    return near, far


# The sagging moment before and after x = a, less that of the reaction at x = 0; and its value at x = l.
MOMENTS = {
    "uniform": lambda: (*under_a_load(w, w), 0),
    "peak_here": lambda: (*under_a_load(w * (1 - t / l), w * (1 - t / l)), 0),
    "peak_there": lambda: (*under_a_load(w * t / l, w * t / l), 0),
    "near_part": lambda: (*under_a_load(w, 0), 0),
    "far_part": lambda: (*under_a_load(0, w), 0),
    "central_force": lambda: (0, -w * (x - a), 0),
    "force": lambda: (0, -w * (x - a), 0),
    "couple": lambda: (0, -w, 0),
    "moment_here": lambda: (w, w, 0),
    "moment_there": lambda: (0, 0, w),
    "curvature": lambda: (w * EI, w * EI, w * EI),
}


def integrated(name):
    """EI v″ = M with v = 0 at both ends, so −v′(0)·l is the moment of the curvature about the far end."""
    before, after, at_end = map(sp.sympify, MOMENTS[name]())
    reaction = (at_end - after.subs(x, l)) / l
    parts = ((before, 0, a), (after, a, l))
    return sum(sp.integrate(sp.expand((M + reaction * x) * (l - x)), (x, *ends)) for M, *ends in parts) / (l * EI)


@pytest.mark.parametrize("result", SPAN_RESULTS.values(), ids=SPAN_RESULTS)
def test_a_result_follows_from_the_cantilevers(result):
    assert sp.cancel(result.angle(w, l, a, b, EI) - from_cantilevers(result, w, l, a, EI)) == 0


@pytest.mark.parametrize("result", SPAN_RESULTS.values(), ids=SPAN_RESULTS)
def test_a_result_follows_from_the_equation_of_the_beam(result):
    difference = result.angle(w, l, a, b, EI) - integrated(result.name)
    assert sp.cancel(difference.subs(b, a) if result.name == "central_force" else difference) == 0
