"""Finds an angle from its cosine, in the form in which a user would have written it."""

import math
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from flint import fmpq

from compose.algebra.evaluate import approximate
from compose.algebra.exact import Exact
from compose.algebra.integration.waves import Complex
from compose.algebra.number import Number
from compose.algebra.ring import Ring, generators_of, symbols_of
from compose.algebra.trigonometry import cos_sin, cos_sin_degrees, pi

_STEP = 15  # degrees; the multiples of it have roots for their cosines
_MOST_ANGLES = 3  # that are combined
_MULTIPLES = (0, 1, -1, 2, -2)


class Angle(NamedTuple):
    """In radians, but for whole turns."""

    size: Number
    cos: Number
    sin: Number


def angles_with_cosine(ring: Ring, cos: Number) -> Iterator[Angle]:
    """Among the multiples of 15°, and the sums of the angles whose cosines and sines occur in `cos`."""
    arguments = arguments_in(cos)
    if arguments:
        candidates = _sums_of(ring, arguments) if len(arguments) <= _MOST_ANGLES else iter(())
    else:
        candidates = _nearest_steps(ring, cos)
    return (angle for angle in candidates if not angle.cos - cos)


def arguments_in(x: Number) -> list[Number]:
    """Those of its cosines and sines."""
    if not isinstance(x, Exact):
        return []
    generators = [x.ring.generators[index] for index in generators_of(x)]
    return list(dict.fromkeys(one.argument for one in generators if one.kind in ("cos", "sin")))


def is_an_inverse(angle: Number) -> bool:
    """Whether it is written with an atan or an asin."""
    return isinstance(angle, Exact) and any(
        angle.ring.generators[index].kind in ("atan", "asin") for index in generators_of(angle)
    )


def _nearest_steps(ring: Ring, cos: Number) -> Iterator[Angle]:
    if symbols_of(cos):
        return
    steps = math.degrees(math.acos(max(-1.0, min(1.0, approximate(cos))))) / _STEP
    if math.isclose(steps, round(steps)):
        for degrees in (_STEP * round(steps), 360 - _STEP * round(steps)):
            yield Angle(pi(ring) * fmpq(degrees, 180), *cos_sin_degrees(ring, fmpq(degrees)))


def _sums_of(ring: Ring, arguments: list[Number]) -> Iterator[Angle]:
    """With any multiple of a right angle, and then of 15°."""
    offsets = sorted(range(0, 360, _STEP), key=lambda degrees: degrees % 90 > 0)
    for degrees, multiples in product(offsets, product(_MULTIPLES, repeat=len(arguments))):
        size, turned = pi(ring) * fmpq(degrees, 180), Complex(*cos_sin_degrees(ring, fmpq(degrees)))
        for multiple, argument in zip(multiples, arguments):
            cos, sin = cos_sin(ring, argument)
            size += multiple * argument
            turned *= Complex(cos, sin if multiple > 0 else -sin) ** abs(multiple)
        yield Angle(size, turned.real, turned.imaginary)
