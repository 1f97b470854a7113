"""Checks that a stiffness or a size which changes along a segment stays positive. It may fall to zero at an end."""

import math
from collections.abc import Iterator

from compose.algebra.calculus import at, is_polynomial, linear_slope, moving_factors, moving_of_kind, varies
from compose.algebra.evaluate import Values, approximate
from compose.algebra.exact import ZERO, Exact
from compose.algebra.facts import without_positive_factors
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.algebra.quadrature import sampler
from compose.algebra.ring import ring_of
from compose.errors import ModelError
from compose.messages import Message
from compose.model.segments import Segment
from compose.model.standin import stand_ins
from compose.model.structure import Model
from compose.printing.messages import typed

_SAMPLES = 128
_OFF_THE_ENDS = 1e-9  # of the segment
_SHARES = [_OFF_THE_ENDS, *(i / _SAMPLES for i in range(1, _SAMPLES)), 1 - _OFF_THE_ENDS]


def check_tapers(model: Model) -> None:
    tapered = [segment for segment in model.written_segments.values() if segment.tapered]
    if not tapered:
        return
    laws = [(segment, key, law) for segment in tapered for key, law in segment.stiffness.items() if varies(law)]
    if not model.numeric:
        for segment, _, law in laws:
            _assume_no_zero(model.order, law, segment.length)
    values = stand_ins(model)  # after the facts, which they must respect
    for segment, key, law in laws:
        _check_positive(segment, key, law, values)


def check_area(model: Model, segment: Segment, area: Number) -> None:
    """Of one that own weight goes by, which need be in no stiffness."""
    if not model.numeric:
        _assume_no_zero(model.order, area, segment.length)
    _check_positive(segment, "A", area, stand_ins(model))


def _factors(law: Number) -> Iterator[Number]:
    """Those that change with s, above and below, and the bases of its roots."""
    assert isinstance(law, Exact)
    ring = ring_of(law)
    for polynomial in (law.n, law.d):
        yield from (factor for factor, _ in moving_factors(ring, polynomial))
    yield from filter(varies, (ring.generators[index].argument for index in moving_of_kind(law, ("sqrt", "pow"))))


def _assume_no_zero(order: Order, law: Number, length: Number) -> None:
    """As k < 1 in EI·(1 − k·s/L). The formulas rest on it, and a drawing's sample values must respect it."""
    for factor in filter(is_polynomial, _factors(law)):
        first, last = at(factor, ZERO), at(factor, length)
        sign = order.best_sign(first) or order.best_sign(last) or 1
        for end in (first, last):
            vanishes_there = not end or order.by_values(end) == 0
            if not vanishes_there:
                order.require(without_positive_factors(sign * end), "positive")


def _share_where_not_positive(law: Number, length: float, values: Values) -> float | None:
    """A factor that changes its sign also shows a zero that the law only touches, or a pole."""
    factors = list(_factors(law))
    stiffness_at, factors_at = sampler(law, values), [sampler(factor, values) for factor in factors]

    def signs_at(share: float) -> list[bool]:
        return [factor_at(share * length) > 0 for factor_at in factors_at]

    first_signs = signs_at(_SHARES[0])

    def is_positive_at(share: float) -> bool:
        return 0 < stiffness_at(share * length) < math.inf and signs_at(share) == first_signs

    is_product_of_lines = all(linear_slope(factor) is not None for factor in factors)
    if is_product_of_lines and is_positive_at(_SHARES[0]) and is_positive_at(_SHARES[-1]):
        return None
    return next((share for share in _SHARES if not is_positive_at(share)), None)


def _check_positive(segment: Segment, key: str, law: Number, values: Values) -> None:
    length = approximate(segment.length, values)
    share = _share_where_not_positive(law, length, values)
    if share is None:
        return
    raise ModelError(
        Message(
            "{key} must stay positive along {segment}, but is not so {percent}% of the way from {start} to {end}. "
            "Correct its law: s runs from 0 at {start} to {length} at {end}.",
            key=key,
            segment=segment.name,
            percent=round(100 * share),
            start=segment.start.name,
            end=segment.end.name,
            length=f"{length:.6g}" if isinstance(segment.length, float) else typed(segment.length),
        ),
        ("segments", segment.name),
    )
