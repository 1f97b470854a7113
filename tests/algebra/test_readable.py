"""Formulas as a reader gets them. Programs keep the forms of `book`."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from compose.algebra.functions import plain_sign
from compose.algebra.order import Order
from compose.algebra.ring import Ring
from compose.printing.book import book
from compose.printing.bridge import to_sympy
from compose.printing.messages import quoted
from compose.printing.readable import readable
from compose.printing.text import PLAIN, UNICODE
from compose.reader.expressions.arithmetic import evaluate
from compose.reader.expressions.parser import parse_expression
from compose.render.math.tex import TEX

from support import same


def number(ring, text):
    return evaluate(ring, parse_expression(text), lambda leaf: ring.symbol(leaf.name), plain_sign)


def loaded_ring():
    ring = Ring()
    ring.leading |= {"q", "F", "DeltaT", "alpha", "h", "T0", "dT"}
    ring.trailing |= {"EI": 0, "EA": 1}
    return ring


def shown(text, **values):
    ring = loaded_ring()
    order = Order(ring, {name: number(ring, value) for name, value in values.items()})
    return readable(number(ring, text), order)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("L^3*(3*q*L + 8*F)/(24*EI)", "qL⁴/(8EI) + FL³/(3EI)"),
        ("F*L/EA + F*L^3/EI + q*L^2/EA", "FL³/EI + FL/EA + qL²/EA"),
        ("DeltaT*alpha*L^2/h - q*L^4/EI", "−qL⁴/EI + α·ΔT·L²/h"),
        ("T0*alpha*L + dT*alpha*L^2/h", "αT₀L + α·ΔT·L²/h"),
        ("F*(a^3 + b^3)/(3*EI)", "F(a³ + b³)/(3EI)"),
        ("F*(L^2 - a^2)/EI", "F(L² − a²)/EI"),
        ("F*(a + b)^3/EI", "F(a + b)³/EI"),
        ("F*(L - a)^2*(2*L + a)/EI", "F(L − a)²(2L + a)/EI"),
        ("q*exp(-2*s/H)", "q·exp(−2s/H)"),
        ("q*H*(1 - exp(-2*s/H))/2", "qH(1 − exp(−2s/H))/2"),
        ("q*sin(pi*s/L + pi/2)", "q·cos(πs/L)"),
        ("q*cos(pi*s/L + pi/2)", "−q·sin(πs/L)"),
        ("F*cos(pi/9)", "F·cos(20°)"),
    ],
)
def test_forms(text, expected):
    assert UNICODE.write(shown(text)) == expected


def test_the_values_keep_a_denominator_positive():
    assert UNICODE.write(shown("F/(a - b)", a="1", b="2")) == "−F/(b − a)"
    assert UNICODE.write(shown("F/(a - b)", a="2", b="1")) == "F/(a − b)"


def test_other_notations():
    assert PLAIN.write(shown("F*cos(pi/9)")) == "F*cos(20 deg)"
    assert TEX.write(shown("DeltaT")) == r"\Delta T"


def test_programs_keep_their_forms():
    ring = loaded_ring()
    assert quoted(number(ring, "F*cos(pi/9)")) == "F*cos(pi*20/180)"
    assert PLAIN.write(book(number(ring, "(q + F)*(a^3 + b^3)"))) == "(F + q)*(a + b)*(a^2 - a*b + b^2)"


LEAVES = ["q", "F", "h", "EI", "EA", "a", "3/7", "sqrt(2)", "sqrt(a^2 + h^2)", "exp(-a/h)", "exp(a)"]
LEAVES += ["sin(a/h + pi/2)", "cos(a/h - 3*pi/2)", "sin(a/h + pi)", "(a^3 + h^3)"]
EXPRESSIONS = st.recursive(
    st.sampled_from(LEAVES),
    lambda inner: (
        st.builds("({} {} {})".format, inner, st.sampled_from("+-*"), inner)
        | st.builds("({} / (1 + ({})^2))".format, inner, inner)
    ),
    max_leaves=7,
)


@given(EXPRESSIONS)
def test_a_readable_formula_keeps_its_value(text):
    assert same(to_sympy(number(Ring(), PLAIN.write(shown(text)))), text)
