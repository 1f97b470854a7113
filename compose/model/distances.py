"""The distance between two points, and the direction from one to the other."""

import math
from collections.abc import Callable

from compose.algebra import functions
from compose.algebra.number import Number, as_float
from compose.algebra.order import Order
from compose.algebra.wide import Wide
from compose.errors import ModelError
from compose.model.plane import Offset


def float_length(offset: Offset) -> float:
    dx, dy = as_float(offset.x), as_float(offset.y)
    if isinstance(dx, Wide):
        length: float = (dx * dx + dy * dy).sqrt()
        return length
    return math.hypot(dx, dy)


def exact_length(order: Order, offset: Offset, if_open: Callable[[Number], ModelError]) -> Number:
    """`if_open` gives the error for a factor whose sign nothing decides."""
    square = offset.x * offset.x + offset.y * offset.y

    def sign_of_factor(factor: Number) -> int | None:
        # One that occurs twice leaves the root, so its sign must be decided. Any other is part of a sum of squares.
        numerator, _ = order.ring.fraction(factor)
        twice = numerator**2
        if all(polynomial % twice for polynomial in order.ring.fraction(square)):
            return order.sign(factor)
        sign = order.decide(factor)
        if sign is None:
            raise if_open(factor)
        return sign

    return functions.sqrt(order.ring, square, sign_of_factor)
