"""Directions on the paper."""

from compose.render.figures.scene import unit

UP = 1j
DOWN = -1j
LEFT = -1 + 0j
RIGHT = 1 + 0j
UP_RIGHT = 1 + 1j  # for a label, whose direction need not be of length 1

DIAGONALS = tuple(unit(way) for way in (-1 + 1j, 1 + 1j, -1 - 1j, 1 - 1j))  # the upper ones first

QUARTER_TURN = 1j  # a direction times this is turned counter-clockwise

_TIE_DIGITS = 3


def without_noise(measure: float) -> float:
    """For choosing among directions or levels: those that differ only by rounding must tie."""
    return round(measure, _TIE_DIGITS)
