"""The zeros and the turning points of a function that is known only by its values. It gives nan where it has none."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import TypeAlias

Function: TypeAlias = Callable[[float], float]

_INSET = 1e-7  # of a stretch; it keeps the samples off the ends, where the function may be undefined
_DECADES_NEAR_AN_END = (1e-5, 1e-4, 1e-3)
_TOUCHES = 1e-9  # of the neighbouring samples
_NOISE = 1e-11  # of a value
_ROOT_TOLERANCE = 1e-15


def even_grid(low: float, high: float, count: int) -> list[float]:
    """With a few more samples towards each end."""
    near = (_INSET, *_DECADES_NEAR_AN_END)
    shares = {*near, *(i / count for i in range(1, count)), *(1 - share for share in near)}
    return [low + share * (high - low) for share in sorted(shares)]


def growing_grid(low: float, least: float, most: float, per_decade: int) -> list[float]:
    """For a stretch with no end: from `least` beyond its start, to `most`."""
    count = math.ceil(per_decade * math.log10(most / least))
    return [low + least * 10 ** (i / per_decade) for i in range(count + 1)]


def zeros_between(function: Function, grid: Sequence[float]) -> list[float]:
    """Where the sign changes, or a dip touches zero. Each dip is refined first, since it may hide two roots."""
    from scipy.optimize import brentq

    samples = {x: function(x) for x in grid}
    found = []
    for x, around in _turns(function, samples):
        samples[x] = function(x)
        if abs(samples[x]) <= _TOUCHES * around:
            samples[x] = 0.0
    for (a, at_a), (b, at_b) in pairwise(sorted(samples.items())):
        if at_b == 0 and at_a != 0:
            found.append(b)
        elif at_a * at_b < 0:
            try:
                root = brentq(function, a, b, xtol=_ROOT_TOLERANCE * b)
            except (ValueError, RuntimeError):  # It met a value that the model does not allow.
                continue
            if abs(function(root)) < math.sqrt(_TOUCHES) * max(abs(at_a), abs(at_b)):  # or it is a pole or a jump
                found.append(float(root))
    return found


def turning_points(function: Function, grid: Sequence[float]) -> list[float]:
    return [x for x, _ in _turns(function, {x: function(x) for x in grid})]


def _turns(function: Function, samples: dict[float, float]) -> Iterator[tuple[float, float]]:
    """Each with the size of the samples around it."""
    from scipy.optimize import minimize_scalar

    distinct: list[tuple[float, float]] = []
    for x, value in samples.items():  # Two equal samples may straddle a peak, so only the first counts.
        if not distinct or not abs(value - distinct[-1][1]) <= _NOISE * abs(value):
            distinct.append((x, value))
    for (a, at_a), (_, middle), (b, at_b) in zip(distinct, distinct[1:], distinct[2:]):
        if (middle - at_a) * (at_b - middle) < 0:
            way = 1 if middle < at_a else -1

            def depth(share: float, a: float = a, b: float = b, way: int = way) -> float:
                return way * function(a + float(share) * (b - a))

            best = minimize_scalar(depth, bounds=(0, 1), method="bounded", options={"xatol": _TOUCHES})
            yield a + float(best.x) * (b - a), max(abs(at_a), abs(at_b))


def trend(far: float, near: float) -> float:
    """The limit that two values suggest, the second taken many times nearer to it: zero, infinite, or that one."""
    if abs(near) > 1.2 * abs(far):
        return math.copysign(math.inf, near)
    return 0.0 if abs(near) < abs(far) / 2 else near
