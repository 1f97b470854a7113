"""Where a law changes sign inside a piece: by square roots if they suffice, else numerically.

The search runs in t = (s − a)/(b − a), from 0 to 1, for the piece's length then often factors out.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from flint import fmpq

from compose.algebra.calculus import S, at, horner, moving_of_kind, shifted, terms_in_s
from compose.algebra.evaluate import approximate, finite_float, precise, vanishes
from compose.algebra.exact import ONE, ZERO, Exact, rational
from compose.algebra.functions import sqrt
from compose.algebra.number import Number, as_float
from compose.algebra.order import Order
from compose.algebra.quadrature import sampler
from compose.algebra.ring import Ring, symbols_of
from compose.model.standin import stand_ins
from compose.studies import float_roots
from compose.studies.arc_roots import arc_roots
from compose.studies.profile import Profile

_MAX_TERMS = 20  # a root of longer coefficients is no formula that anyone would read
_MAX_FACTORED_TERMS = 600  # a longer polynomial takes too long to factor
_BITS_OF_A_CONSTANT = 256  # enough beside a multiple root at an end
_MAX_TERMS_OF_A_ROOT = 12
_MAX_TERMS_ON_A_ROD = 100
_EFFORT_PER_TERM = 100  # of factoring; each byte of a coefficient adds one more
_MAX_DENOMINATOR = 24  # of a fraction of the piece that a rounded root is tried as
_NEAR_A_FRACTION = 1e-7  # loose, for an exact test follows


class Root(NamedTuple):
    """A point at which a law changes sign."""

    s: Number | None  # None if only its equation is known
    rounded: bool = False
    certain: bool = True  # False if the symbols decide whether it lies in the piece
    equation: Number | None = None


class _Radical(NamedTuple):
    """A root in closed form, which may lie anywhere."""

    t: Number
    surely_real: bool


def sign_changes(order: Order, law: Profile, a: Number, b: Number) -> list[Root]:
    if law.is_constant:
        return []
    if law.model.numeric:
        return _rounded_roots(law, a, b - a)
    if not law.has_formula:
        return []  # It serves only for a drawing.
    if law.model.is_prismatic:
        return _exact_roots(order, law, a, b - a)
    roots = _on_a_rod(order, law, a, b) if law.curve else _exact_roots(order, law, a, b - a)
    return [_shortened(order, root, law, a, b) for root in roots]


def _shortened(order: Order, root: Root, law: Profile, a: Number, b: Number) -> Root:
    """A root that is full of logarithms would make a law's value there too long to work out."""
    if not isinstance(root.s, Exact) or len(root.s.n) + len(root.s.d) <= _MAX_TERMS_OF_A_ROOT:
        return root
    share = finite_float((root.s - a) / (b - a), order.values)
    if share is None:
        numerator, _ = order.ring.fraction(law.expression)
        return Root(None, certain=root.certain, equation=order.ring.number(numerator))
    return Root(a + rational(share) * (b - a), rounded=True, certain=root.certain)


def is_beyond_reach(order: Order, law: Profile) -> bool:
    """Whether it is a long formula with sines, roots or logarithms, in symbols that have no values."""
    if law.model.numeric or not law.curve:
        return False
    numerator, _ = order.ring.fraction(law.expression)
    return len(numerator) > _MAX_TERMS_ON_A_ROD and not _has_values(order, law.expression)


def _on_a_rod(order: Order, law: Profile, a: Number, b: Number) -> list[Root]:
    """Factor by factor, for on an arc one may be solved for its angle."""
    if is_beyond_reach(order, law):
        numerator, _ = order.ring.fraction(law.expression)
        return [Root(None, certain=False, equation=order.ring.number(numerator))]
    roots = []
    for factor in _factors_that_change_sign(order.ring, law.expression):
        if any(factor == order.ring.element(index) for index in moving_of_kind(factor, {"sqrt"})):
            continue
        found = arc_roots(order, factor, a, b)
        if found is None:
            roots += _exact_roots(order, Profile.of(law.model, factor), a, b - a)
        else:
            roots += [Root(s, certain=certain) for s, certain in found]
    if all(root.s is not None for root in roots):
        sample = stand_ins(law.model, order)
        roots.sort(key=lambda root: approximate(root.s or 0, sample))
    return roots


def _coefficients_in_t(law: Profile, a: Number, length: Number) -> list[Number]:
    return [c * length**power for power, c in enumerate(shifted(law.coefficients, a, 1))]


def _rounded_roots(law: Profile, a: Number, length: Number) -> list[Root]:
    if law.curve or not law.has_formula:
        function = law.sampled({})
        found = float_roots.of_rounded_function(lambda t: function(as_float(a + t * length)))
    else:
        found = float_roots.of_polynomial(_coefficients_in_t(law, a, length), {})
    return [Root(a + t * length) for t in found]


def _exact_roots(order: Order, law: Profile, a: Number, length: Number) -> list[Root]:
    ring = law.model.ring
    s = t = ring.symbol(S)  # One symbol serves for both, since the algebra works in that one.
    in_t = horner(_coefficients_in_t(law, a, length), t) + at(law.curve, a + length * t)
    roots = []
    for factor in _factors_that_change_sign(ring, in_t):
        for root in _of_factor(order, Profile.of(law.model, factor)):
            if root.s is None:
                numerator, _ = ring.fraction(at(factor, (s - a) / length))
                roots.append(root._replace(equation=ring.number(numerator)))
            else:
                roots.append(root._replace(s=a + root.s * length))
    return roots


def _factors_that_change_sign(ring: Ring, law: Number) -> Iterator[Number]:
    """Those of the numerator that vary along the piece, and occur an odd number of times."""
    numerator, _ = ring.fraction(law)
    if not numerator:
        return
    coefficient_bytes = numerator.leading_coefficient().height_bits() // 8
    ring.effort.spend(len(numerator) * (_EFFORT_PER_TERM + coefficient_bytes))
    if len(numerator) < _MAX_FACTORED_TERMS:
        _, factors = numerator.factor()
    else:
        factors = [(numerator, 1)]
    for polynomial, multiplicity in factors:
        factor = ring.number(polynomial)
        if multiplicity % 2 == 1 and S in symbols_of(factor):
            yield factor


def _of_factor(order: Order, factor: Profile) -> list[Root]:
    """Between 0 and 1."""
    if factor.curve:
        return _of_curve(order, factor.expression)
    count = _descartes(order, factor.coefficients)
    if count == 0:
        return []
    expression = factor.expression
    radicals = None
    if _is_worth_a_formula(order.ring, expression, degree=len(factor.coefficients) - 1):
        radicals = _by_radicals(order, factor.coefficients)
    if radicals is None:
        if not _has_values(order, expression):
            return [Root(None, certain=count == 1)]
        return [Root(rational(t), rounded=True) for t in float_roots.of_polynomial(factor.coefficients, order.values)]
    if count == 1:
        # One root stays inside for all admissible symbols, so any sample of them tells which.
        sample = stand_ins(factor.model, order)
        return [Root(radical.t) for radical in radicals if 0 < approximate(radical.t, sample) < 1]
    return _possibly_inside(order, radicals)


def _of_curve(order: Order, curve: Number) -> list[Root]:
    if not _has_values(order, curve):
        return [Root(None, certain=False)]
    # Exact samples have no noise to sift out, and a cleared denominator such as e⁴⁰ᵗ would distort the sieve.
    return [_recognised(curve, t) for t in float_roots.of_function(sampler(_collected(order, curve), order.values))]


def _collected(order: Order, curve: Number) -> Number:
    """A long one with a number for each of its constants, which would else be worked out anew at every sample."""
    if not isinstance(curve, Exact) or len(curve.n) <= _MAX_TERMS:
        return curve
    terms = [(precise(c, order.values, _BITS_OF_A_CONSTANT), function) for c, function in terms_in_s(curve)]
    if any(c is None for c, _ in terms):
        return curve
    return sum((function * (c or 0) for c, function in terms), ZERO)


def _has_values(order: Order, law: Number) -> bool:
    return symbols_of(law) <= {S, *order.values}


def _is_worth_a_formula(ring: Ring, polynomial: Number, degree: int) -> bool:
    numerator, _ = ring.fraction(polynomial)
    if len(numerator) > _MAX_TERMS:
        return False
    return degree < 2 or ring.has_room_for_root(polynomial)


def _descartes(order: Order, coefficients: Sequence[Number]) -> int | None:
    """An upper bound on the roots between 0 and 1, which is exact when it is 0 or 1. None if a sign is open.

    Putting t = 1/(1 + x) turns those roots into the positive ones, which the rule of signs counts.
    """
    in_x = shifted(coefficients[::-1], ONE, 1)
    signs = [order.sign(c) for c in in_x]
    if None in signs:
        return None
    nonzero = [sign for sign in signs if sign]
    changes = [after for before, after in pairwise(nonzero) if after != before]
    return len(changes)


def _by_radicals(order: Order, coefficients: Sequence[Number]) -> list[_Radical] | None:
    """The roots of a line, a parabola or a symmetric quartic. None for any other polynomial."""
    degree = len(coefficients) - 1
    *_, second, leading = coefficients
    centre = -second / (degree * leading)  # the mean of the roots
    if degree == 1:
        return [_Radical(centre, surely_real=True)]
    about_centre = shifted(coefficients, centre, 1)
    even, odd = about_centre[::2], about_centre[1::2]
    if degree not in (2, 4) or any(odd):
        return None
    # With only even powers, it is a line or a parabola in the square of the distance from the centre.
    squares = _by_radicals(order, even)
    assert squares is not None
    radicals = []
    for square in squares:
        sign = order.best_sign(square.t)
        if sign in (1, None):
            distance = sqrt(order.ring, square.t, order.best_sign)
            surely_real = square.surely_real and sign == 1
            radicals += [_Radical(centre - distance, surely_real), _Radical(centre + distance, surely_real)]
    return radicals


def _possibly_inside(order: Order, radicals: list[_Radical]) -> list[Root]:
    """All but those that are known to lie at an end or beyond."""
    roots = []
    for t, surely_real in radicals:
        margins = {order.best_sign(t), order.best_sign(1 - t)}
        if margins <= {1, None}:
            roots.append(Root(t, certain=surely_real and None not in margins))
    return roots


def _recognised(law: Number, t: float) -> Root:
    """A rounded root is exact after all, if the law vanishes at a simple fraction next to it."""
    near = Fraction(t).limit_denominator(_MAX_DENOMINATOR)
    guess = fmpq(near.numerator, near.denominator)
    if abs(t - near) < _NEAR_A_FRACTION and vanishes(at(law, guess)):
        return Root(guess)
    return Root(rational(t), rounded=True)
