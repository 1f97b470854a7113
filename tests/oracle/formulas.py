"""The value of a datum that a test has typed: a number, or a formula with every product written out."""

import re
from functools import cache

import numpy as np

FUNCTIONS = {name: getattr(np, name) for name in ("sqrt", "sin", "cos", "tan", "exp", "log", "pi")}


@cache
def _compiled(text):
    in_python = re.sub(r"([\d.]+)°", r"(\1*pi/180)", text).replace("^", "**")
    return compile(in_python, "<datum>", "eval")


def evaluate(datum, values, s=None):
    """A law gives an array for an array of s."""
    if isinstance(datum, str):
        return eval(_compiled(datum), FUNCTIONS | values | {"s": s})
    return datum


def evaluate_law(datum, values, s, first, last):
    """A pair is a linear law, from its first value at s = `first` to its second at s = `last`."""
    if not isinstance(datum, list):
        return evaluate(datum, values, s)
    at_first, at_last = (evaluate(end, values) for end in datum)
    return at_first + (at_last - at_first) * (s - first) / (last - first)
