"""One equation in the room that it has: its lines, its box, and where its remark goes."""

from collections.abc import Sequence
from typing import NamedTuple

from compose.printing.formula import Formula
from compose.render.document import Equation
from compose.render.math.breaking import lines
from compose.render.math.tex import TEX
from compose.render.math.widths import width
from compose.render.writers.layout.sizes import GAP, SPACING, line_height, text_height, text_width

_TRUSTED = 0.99  # the share of the room that is filled, since widths are estimates
_BOX = 1.2  # what a box adds to the width and to the height
_MOST_BOXED_LINES = 12  # a box cannot break across pages


class SetEquation(NamedTuple):
    """An equation without its lead, broken into lines."""

    equation: Equation
    lines: list[Formula]
    boxed: bool
    remark_below: bool
    height: float
    overflows: bool  # some part of it cannot be broken to fit
    is_torn: bool  # one of its sides is spread over several lines


def distinct_sides(equation: Equation) -> list[tuple[str, Formula]]:
    """Its chain, without any side that is built differently from the one before it but would print the same."""
    chain = []
    previous = ""
    for sign, side in equation.chain():
        written = TEX.write(side)
        if sign != "=" or written != previous:
            chain.append((sign, side))
        previous = written
    return chain


def set_equation(equation: Equation, room: float) -> SetEquation:
    limit = room * _TRUSTED
    if equation.boxed:
        limit -= _BOX
    chain = distinct_sides(equation)
    rows = lines(chain, limit)
    widths = [width(row) for row in rows]
    boxed = equation.boxed and len(rows) <= _MOST_BOXED_LINES
    before_remark = max(widths) if boxed else widths[-1]
    remark_below = bool(equation.remark) and before_remark + GAP + text_width(equation.remark) > limit
    height = _height(rows)
    if boxed:
        height += _BOX
    if remark_below:
        height += text_height(equation.remark, room) + SPACING
    is_torn = len(rows) > 1 and any(width(side) + 2 * GAP > limit for _, side in chain)
    return SetEquation(equation, rows, boxed, remark_below, height, max(widths) > limit, is_torn)


def _height(rows: Sequence[Formula]) -> float:
    return sum(line_height([row]) + SPACING for row in rows)
