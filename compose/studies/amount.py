"""A result with what is needed to print it."""

from typing import NamedTuple

from compose.algebra.number import Number
from compose.model.units import OF_QUANTITY, Dimension


class Amount(NamedTuple):
    """A number, and the dimension that gives it a unit."""

    number: Number
    dimension: Dimension | None  # None for a ratio
    rounded: bool = False  # it rests on a root or an integral that was found numerically


def amount_of(quantity: str, number: Number, rounded: bool = False) -> Amount:
    """A value of uy, M, Rx or any other quantity that can be asked."""
    return Amount(number, OF_QUANTITY[quantity], rounded)
