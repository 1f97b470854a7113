"""One equation in the room that it has: its lines, its box, and where its remark goes."""

import math
from collections.abc import Sequence
from functools import lru_cache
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


class _Chain(NamedTuple):
    """What does not depend on the room."""

    sides: list[tuple[str, Formula]]
    widest_side: float
    unbroken: Formula
    width: float
    height: float


def distinct_sides(equation: Equation) -> list[tuple[str, Formula]]:
    """Its chain, without any side that is built differently from the one before it but would print the same."""
    return _measured(tuple(equation.chain())).sides


@lru_cache(maxsize=256)  # an equation is tried in several widths
def _measured(chain: tuple[tuple[str, Formula], ...]) -> _Chain:
    sides = []
    previous = ""
    for sign, side in chain:
        written = TEX.write(side)
        if sign != "=" or written != previous:
            sides.append((sign, side))
        previous = written
    (unbroken,) = lines(sides, math.inf)
    widest_side = max(width(side) for _, side in sides)
    return _Chain(sides, widest_side, unbroken, width(unbroken), _height([unbroken]))


def set_equation(equation: Equation, room: float) -> SetEquation:
    limit = room * _TRUSTED
    if equation.boxed:
        limit -= _BOX
    chain = _measured(tuple(equation.chain()))
    if chain.width <= limit:
        rows, widths, height = [chain.unbroken], [chain.width], chain.height
    else:
        rows = lines(chain.sides, limit)
        widths, height = [width(row) for row in rows], _height(rows)
    boxed = equation.boxed and len(rows) <= _MOST_BOXED_LINES
    before_remark = max(widths) if boxed else widths[-1]
    remark_below = bool(equation.remark) and before_remark + GAP + text_width(equation.remark) > limit
    if boxed:
        height += _BOX
    if remark_below:
        height += text_height(equation.remark, room) + SPACING
    is_torn = len(rows) > 1 and chain.widest_side + 2 * GAP > limit
    return SetEquation(equation, rows, boxed, remark_below, height, max(widths) > limit, is_torn)


def _height(rows: Sequence[Formula]) -> float:
    return sum(line_height([row]) + SPACING for row in rows)
