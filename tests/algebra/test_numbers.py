import pytest
import sympy as sp
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st

from compose.algebra.functions import plain_sign
from compose.algebra.order import Order, as_fact
from compose.algebra.ring import Ring
from compose.printing.book import book
from compose.printing.bridge import from_sympy, to_sympy
from compose.printing.text import PLAIN, UNICODE
from compose.reader.expressions.arithmetic import evaluate
from compose.reader.expressions.parser import parse_expression

from support import formula, same


def number(ring, text):
    return evaluate(ring, parse_expression(text), lambda leaf: ring.symbol(leaf.name), plain_sign)


LEAVES = st.sampled_from(["a", "b", "2", "3/7", "sqrt(2)", "sqrt(6)", "sqrt(a^2 + b^2)", "sin(a)", "cos(a)", "pi"])
EXPRESSIONS = st.recursive(
    LEAVES,
    lambda inner: (
        st.builds("({} {} {})".format, inner, st.sampled_from("+-*"), inner)
        | st.builds("({} / (1 + ({})^2))".format, inner, inner)
    ),
    max_leaves=6,
)


@given(EXPRESSIONS)
def test_arithmetic_and_printing_keep_the_value(text):
    ring = Ring()
    value = number(ring, text)
    assert same(to_sympy(value), text)
    assert same(to_sympy(number(ring, PLAIN.write(book(value)))), text)


@pytest.mark.parametrize(
    "text",
    [
        "sqrt(2)*sqrt(3) - sqrt(6)",
        "sqrt(8*a^2) - 2*a*sqrt(2)",
        "sin(a)^2 + cos(a)^2 - 1",
        "sqrt(a^2 + b^2)^2 - a^2 - b^2",
        "1/(1 + sqrt(2)) - sqrt(2) + 1",
        "0.1 + 0.2 - 0.3",
    ],
)
def test_hidden_zeros(text):
    assert not number(Ring(), text)


def test_a_book_prints_loads_first_and_splits_by_stiffness():
    ring = Ring()
    ring.leading, ring.trailing = {"q"}, {"EI": 0, "GAs": 2}
    value = from_sympy(ring, sp.together(formula("-L^2*q/(8*GAs) - 5*L^4*q/(384*EI)")))
    assert UNICODE.write(book(value)) == "−5qL⁴/(384EI) − qL²/(8GAs)"
    assert UNICODE.write(book(value * fmpq(1, 3), digits=3)) == "−0.00434qL⁴/EI − 0.0417qL²/GAs"


@pytest.mark.parametrize(
    ("text", "sign"), [("L - a", 1), ("a - 2*L", -1), ("L^2 - a*b", 1), ("L - 2*a", None), ("L - b", 1)]
)
def test_signs_follow_from_chained_facts(text, sign):
    ring = Ring()
    order = Order(ring, {})
    order.facts = [as_fact(number(ring, fact), "assume") for fact in ("L - a", "a - b")]
    assert order.sign(number(ring, text)) == sign
