"""The algebra prints nothing itself, yet its errors must quote a number as a formula."""

import pytest

import compose
from compose.algebra.functions import sqrt
from compose.algebra.ring import Ring

from support import on, span


@pytest.mark.parametrize(
    ("load", "words"),
    [
        ({"at": "B", "fy": "sqrt(-2*L^2)"}, "The square root of -2*L**2 is not real"),
        ({"at": "B", "fy": "(-L)^(k/3)"}, "(-L)^(k/3) is not real"),
        ({"at": "B", "fy": "log(-2*L^2)"}, "log(-2*L**2) is not real"),
        ({"at": "B", "fy": "asin(1 + L^2)"}, "asin(L**2 + 1) is not real"),
        ({"at": "B", "fy": "acosh(-L^2)"}, "acosh(-L**2) is not real"),
        ({"at": "B", "fy": "abs(L^2 - a)"}, "the sign of L**2 - a, which is open"),
        (on("sin(s^2)"), "the integral of sin(s**2)."),
    ],
)
def test_an_error_quotes_its_number(load, words):
    with pytest.raises(compose.ModelError) as raised:
        span("fixed", None, load).ask("B", "uy")
    assert words in str(raised.value)


def test_a_number_shows_its_generators_for_debugging():
    ring = Ring()
    a, b = ring.symbol("a"), ring.symbol("b")
    assert repr(sqrt(ring, a + b) / b) == "<(sqrt(<b + a>))/(b)>"
