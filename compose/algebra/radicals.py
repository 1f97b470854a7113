"""Square roots and fractional powers of exact numbers."""

from math import prod

from flint import fmpq, fmpz

from compose.algebra.exact import ONE, ZERO, Exact
from compose.algebra.number import Number
from compose.algebra.ring import IntegerRoot, Ring, Sign, symbols_of
from compose.algebra.signs import plain_sign
from compose.errors import ModelError
from compose.messages import Message

_MAX_FACTORED_BITS = 100  # the time to factor a longer integer is unbounded
_SMALL_PRIME_BITS = 16  # of the primes that are still sought in such an integer
_MAX_ROOT_DEGREE = 63  # up to which a root of a rational is checked for being rational


def sqrt(ring: Ring, x: Number, sign: Sign = plain_sign) -> Number:
    """The positive root. Squares come out, with the sign that `sign` gives their base."""
    if plain_sign(x) == -1:
        raise ModelError(
            Message("The square root of {value} is not real. Check the sign under the root.", value=ring.quote(x))
        )
    if not isinstance(x, Exact):
        return _rational_root(ring, x)
    outside, inside = _take_out_squares(ring, x, sign)
    if isinstance(inside, Exact):
        return outside * _new_root(ring, inside)
    return outside * sqrt(ring, inside)


def _take_out_squares(ring: Ring, x: Exact, sign: Sign) -> tuple[Number, Number]:
    """Two numbers for which √x = outside·√inside."""
    n, d = ring.fraction(x)
    content_above, above = n.factor()
    content_below, below = d.factor()
    outside: Number = ONE
    inside: Number = content_above / content_below
    for polynomial, exponent in above + [(polynomial, -count) for polynomial, count in below]:
        factor = ring.number(polynomial)
        direction = sign(factor)
        if not direction:
            # The sign is open, or zero at the given values, which says nothing of the formula.
            # √(f⁴) is f² whatever the sign, so only fourth powers come out.
            fourths, left = divmod(exponent, 4)
            outside *= factor ** (2 * fourths)
            inside *= factor**left
            continue
        size = factor * direction
        squares, left = divmod(exponent, 2)
        outside *= size**squares
        if not left:
            continue
        if symbols_of(factor):
            outside *= _new_root(ring, size)
            inside *= direction
        else:
            inside *= factor
    return outside, inside


def _new_root(ring: Ring, square: Number) -> Number:
    if isinstance(square, Exact):
        ring.opaque = True
    return ring.generator("sqrt", args=(square,), square=square)


def _rational_root(ring: Ring, x: fmpq) -> Number:
    """√(p/q) is √(pq)/q."""
    if not x:
        return ZERO
    outside, primes = square_free(int(x.p * x.q))
    # Roots must stay independent: with √2 and √3 at hand, √6 is their product.
    missing = primes
    product: Number = ONE
    for known in ring.integer_roots:
        if known.pivot in missing:
            missing ^= known.primes
            product *= known.value
    if missing:
        root = _new_root(ring, fmpq(prod(primes)))
        ring.integer_roots.append(IntegerRoot(min(missing), missing, root * product))
    else:
        root = product * _root_of_perfect_power(prod(primes) / (product * product), 2)
    return root * outside / x.q


def _root_of_perfect_power(x: fmpq, degree: int) -> fmpq:
    """Of any other rational it is only near the root."""
    return fmpq(x.p.root(degree), x.q.root(degree))


def square_free(n: int) -> tuple[int, frozenset[int]]:
    """(a, primes) with n = a² · the primes' product. Huge factors are left whole."""
    outside = 1
    primes = set()
    for factor, exponent in prime_factors(fmpz(n)):
        if factor.is_square():  # A huge one may be.
            factor, exponent = factor.isqrt(), 2 * exponent
        outside *= int(factor) ** (exponent // 2)
        if exponent % 2:
            primes.add(int(factor))
    return outside, frozenset(primes)


def prime_factors(n: fmpz) -> list[tuple[fmpz, int]]:
    """With their counts. Huge factors are left whole."""
    if n.bit_length() < _MAX_FACTORED_BITS:
        return n.factor()
    return n.factor_smooth(_SMALL_PRIME_BITS)


def power(ring: Ring, base: Number, exponent: Number) -> Number:
    """The whole part of the exponent is multiplied out, so s^(k + 1) and s^k share one generator."""
    if not base:
        return _power_of_zero(exponent)
    whole = int(constant_term(exponent).floor())
    rest = exponent - whole
    if not rest or base == 1:
        return base**whole
    if rest == fmpq(1, 2):
        return base**whole * sqrt(ring, base)
    if plain_sign(base) == -1:
        raise ModelError(
            Message(
                "({base})^({exponent}) is not real. A fractional power needs a positive base.",
                base=ring.quote(base),
                exponent=ring.quote(exponent),
            )
        )
    if isinstance(base, fmpq) and isinstance(rest, fmpq) and rest.q <= _MAX_ROOT_DEGREE:
        root = _root_of_perfect_power(base, int(rest.q))
        if root ** int(rest.q) == base:
            return base**whole * root ** int(rest.p)
    ring.opaque = True
    return base**whole * ring.generator("pow", args=(base, rest))


def _power_of_zero(exponent: Number) -> Number:
    if not exponent:
        return ONE
    if plain_sign(exponent) == -1 and not symbols_of(exponent):
        raise ZeroDivisionError
    return ZERO


def constant_term(x: Number) -> fmpq:
    """3/2 in k + 3/2. It is zero if `x` has a denominator."""
    if not isinstance(x, Exact):
        return x
    if not x.d.is_one():
        return ZERO
    return dict(x.ring.terms(x.n)).get((), ZERO)
