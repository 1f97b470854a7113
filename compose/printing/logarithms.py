"""The ring keeps log(a) and log(b) apart. Where only their difference occurs, a reader wants log(a/b)."""

from contextlib import suppress
from itertools import combinations

from compose.algebra.exact import ZERO, Exact
from compose.algebra.functions import plain_sign, with_generators
from compose.algebra.number import Number
from compose.algebra.ring import generators_of, ring_of
from compose.errors import TooLarge

_MOST_LOGARITHMS = 4
_MOST_TERMS = 200  # a longer formula is not worth the search


def with_ratios_in_logarithms(x: Number) -> Number:
    """For printing only: the result does not cancel against other numbers."""
    if not (isinstance(x, Exact) and x.ring.opaque):
        return x
    if len(x.n) + len(x.d) > _MOST_TERMS:
        return x
    with suppress(TooLarge):
        return _joined(x)
    return x


def _joined(x: Exact) -> Number:
    ring = ring_of(x)
    logarithms = [index for index in generators_of(x) if ring.generators[index].kind == "log"]
    logarithms = [index for index in logarithms if ring.generators[index].symbols]
    for first, second in combinations(logarithms, 2) if len(logarithms) <= _MOST_LOGARITHMS else ():
        above, below = ring.generators[first].argument, ring.generators[second].argument
        if plain_sign(above) != 1 or plain_sign(below) != 1:
            continue
        if with_generators(x, {index: ring.element(index) + 1 for index in (first, second)}) - x:
            continue
        ratio = ring.generator("log", args=(above / below,), positive=False)
        return with_ratios_in_logarithms(with_generators(x, {first: ratio, second: ZERO}))
    return x
