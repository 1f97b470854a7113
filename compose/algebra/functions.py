"""Roots, powers and elementary functions of exact numbers, and substitution into them."""

from collections.abc import Callable
from math import prod

from flint import fmpq, fmpz

from compose.algebra.evaluate import Values, approximate, precise
from compose.algebra.exact import ONE, ZERO, Exact, Monomial
from compose.algebra.number import Number
from compose.algebra.polynomials import Polynomial
from compose.algebra.ring import IntegerRoot, Ring, generators_of, symbols_of
from compose.errors import ModelError

Sign = Callable[[Number], int | None]
_MAX_FACTORED = 100  # terms


def plain_sign(x: Number) -> int | None:
    """The sign that follows from the symbols being positive."""
    if not isinstance(x, Exact):
        return (x > 0) - (x < 0)
    if not symbols_of(x):
        return plain_sign(precise(x, {}, 60) or ZERO)
    if not all(x.ring.generators[i].positive for i in generators_of(x)):
        return None
    top, bottom = ({c > 0 for c in p.coeffs()} for p in (x.n, x.d))
    return (1 if top == bottom else -1) if len(top) == len(bottom) == 1 else None


def pi(ring: Ring) -> Number:
    return ring.generator("pi")


def has_pi_below(x: Exact) -> bool:
    return any(x.ring.generators[index].kind == "pi" for index in x.ring.used(x.d))


def sqrt(ring: Ring, x: Number, sign: Sign = plain_sign) -> Number:
    """The positive root. Squares come out, with the sign that `sign` gives their base."""
    if plain_sign(x) == -1:
        raise ModelError(f"The square root of {ring.quote(x)} is not real. Check the sign under the root.")
    if not isinstance(x, Exact):
        return _rational_root(ring, x) if x else ZERO
    n, d = ring.fraction(x)
    content, factors = n.factor()
    scale, below = d.factor()
    outside, inside = ONE, content / scale
    for p, exponent in [*factors, *((p, -e) for p, e in below)]:
        factor = ring.number(p)
        direction = sign(factor) or None  # zero at the given values says nothing of the formula
        half, odd = divmod(exponent, 2)
        if direction is None or not symbols_of(factor):
            if half % 2 and direction is None:
                half, odd = half - 1, odd + 2
            outside *= (factor * (direction or 1)) ** half
            inside *= factor**odd
        else:
            outside *= (factor * direction) ** half
            if odd:
                outside *= _root(ring, factor * direction)
                inside *= direction
    if not isinstance(inside, Exact):
        return outside * sqrt(ring, inside)
    return outside * _root(ring, inside)


def _root(ring: Ring, square: Number) -> Number:
    ring.opaque |= isinstance(square, Exact)
    return ring.generator("sqrt", args=(square,), square=square)


def square_free(n: int) -> tuple[int, frozenset[int]]:
    """(a, primes) with n = a² · the primes' product. Huge factors are left whole."""
    outside, primes = 1, set()
    for p, exponent in _primes(fmpz(n)):
        if p.is_square():
            p, exponent = p.isqrt(), 2 * exponent
        outside *= int(p) ** (exponent // 2)
        if exponent % 2:
            primes.add(int(p))
    return outside, frozenset(primes)


def _rational_root(ring: Ring, x: Number) -> Number:
    outside, primes = square_free(int(x.p * x.q))
    # Roots must stay independent: with √2 and √3 at hand, √6 is their product.
    rest, product = primes, ONE
    for pivot, others, element in ring.integer_roots:
        if pivot in rest:
            rest, product = rest ^ others, product * element
    if rest:
        root = _root(ring, fmpq(prod(primes)))
        ring.integer_roots.append(IntegerRoot(min(rest), rest, root * product))
    else:
        ratio = prod(primes) / (product * product)
        root = product * fmpq(ratio.p.isqrt(), ratio.q.isqrt())
    return root * outside / x.q


def power(ring: Ring, base: Number, exponent: Number) -> Number:
    if not base:
        if plain_sign(exponent) == -1 and not symbols_of(exponent):
            raise ZeroDivisionError
        return ZERO if exponent else ONE
    whole = int(constant_term(exponent).floor())
    rest = exponent - whole
    if not rest or base == 1:
        return base**whole
    if rest == fmpq(1, 2):
        return base**whole * sqrt(ring, base)
    if plain_sign(base) == -1:
        raise ModelError(
            f"({ring.quote(base)})^({ring.quote(exponent)}) is not real. A fractional power needs a positive base."
        )
    if not isinstance(base, Exact) and not isinstance(rest, Exact) and rest.q < 64:
        root = fmpq(base.p.root(int(rest.q)), base.q.root(int(rest.q)))
        if root ** int(rest.q) == base:
            return base**whole * root ** int(rest.p)
    ring.opaque = True
    return base**whole * ring.generator("pow", args=(base, rest))


def constant_term(x: Number) -> Number:
    if not isinstance(x, Exact):
        return x
    return dict(x.ring.terms(x.n)).get((), ZERO) if x.d.is_one() else ZERO


def cos_sin(ring: Ring, angle: Number) -> tuple[Number, Number]:
    """Of an angle in radians."""
    turns = constant_term(angle / pi(ring))
    if not turns:
        right_angles = 2 * multiple_of_pi(ring, angle)
        if right_angles.q == 1:  # They come out, so that sin(pi/2 - beta) is cos(beta).
            turns = right_angles / 2
    rest = angle - turns * pi(ring)
    c, s = cos_sin_degrees(ring, 180 * turns)
    if not rest:
        return c, s
    flip = -1 if ring.fraction(rest)[0].leading_coefficient() < 0 else 1
    c2, s2 = _trig_pair(ring, flip * rest)
    return c * c2 - flip * s * s2, s * c2 + flip * c * s2


def multiple_of_pi(ring: Ring, angle: Number) -> Number:
    """Of the term that holds pi alone: 1/2 in pi/2 - beta."""
    if not isinstance(angle, Exact) or not angle.d.is_one():
        return ZERO
    pi_alone = ((generators_of(pi(ring))[0], 1),)
    return dict(ring.terms(ring.fraction(angle)[0])).get(pi_alone, ZERO)


def cos_sin_degrees(ring: Ring, degrees: Number) -> tuple[Number, Number]:
    if isinstance(degrees, Exact):
        return cos_sin(ring, degrees * pi(ring) / 180)
    quarters = int((degrees / 90).floor())
    degrees -= 90 * quarters
    if degrees > 45:
        s, c = cos_sin_degrees(ring, 90 - degrees)
    elif degrees == 0:
        c, s = ONE, ZERO
    elif degrees == 45:
        c = s = sqrt(ring, fmpq(1, 2))
    elif degrees == 30:
        c, s = sqrt(ring, fmpq(3, 4)), fmpq(1, 2)
    elif degrees == 15:
        c, s = (sqrt(ring, fmpq(1, 8)) * (sqrt(ring, fmpq(3)) + sign) for sign in (1, -1))
    else:
        c, s = _trig_pair(ring, degrees * pi(ring) / 180)
    return ((c, s), (-s, c), (-c, -s), (s, -c))[quarters % 4]


def _trig_pair(ring: Ring, angle: Number) -> tuple[Number, Number]:
    if type(angle) is Monomial and angle == ring.element(index := generators_of(angle)[0]):
        generator = ring.generators[index]
        if generator.kind == "atan":
            cos = 1 / sqrt(ring, 1 + generator.args[0] ** 2)
            return cos, generator.args[0] * cos
        if generator.kind == "asin":
            return sqrt(ring, 1 - generator.args[0] ** 2), generator.args[0]
    for n in ring.integers:
        multiple = angle / (pi(ring) * n)
        if not isinstance(multiple, Exact) and multiple.q == 1:
            return ring.generator("alternate", args=(n,), positive=False, square=ONE) ** int(multiple), ZERO
    ring.opaque = True
    acute = not symbols_of(angle) and 0 < approximate(angle) < 1.57
    c = ring.generator("cos", args=(angle,), positive=acute)
    return c, ring.generator("sin", args=(angle,), positive=acute, square=1 - c * c)


def apply(ring: Ring, name: str, x: Number) -> Number:
    """sqrt, sin, cos, tan, exp, log, atan, asin or erf."""
    if name == "sqrt":
        return sqrt(ring, x)
    if name in ("cos", "sin", "tan"):
        c, s = cos_sin(ring, x)
        return c if name == "cos" else s if name == "sin" else s / c
    if name == "log":
        return _log_of_size(ring, x)
    if not x:
        return ONE if name == "exp" else ZERO
    sign = plain_sign(x)
    if sign == -1:
        return 1 / apply(ring, name, -x) if name == "exp" else -apply(ring, name, -x)
    if sign == 1 and name in ("asin", "atan") and (name, x * x) in _PI_OVER:
        return pi(ring) / _PI_OVER[name, x * x]
    ring.opaque = True
    return ring.generator(name, args=(x,), positive=name == "exp" or sign == 1)


# By the square of the argument, which is rational.
_PI_OVER = {
    ("asin", ONE): 2,
    ("asin", fmpq(3, 4)): 3,
    ("asin", fmpq(1, 2)): 4,
    ("asin", fmpq(1, 4)): 6,
    ("atan", fmpq(3)): 3,
    ("atan", ONE): 4,
    ("atan", fmpq(1, 3)): 6,
}


def _log_of_size(ring: Ring, x: Number) -> Number:
    """log|x|, which is what an integral of 1/x needs. Whoever prints it must turn x the positive way round."""
    if not x:
        raise ZeroDivisionError
    # Factor by factor, so that log(2L) − log(L) is seen to be log(2).
    result = ZERO
    for polynomial, side in zip(ring.fraction(x), (1, -1)):
        content, factors = polynomial.factor() if len(polynomial) < _MAX_FACTORED else (ONE, [(polynomial, 1)])
        parts = [(ring.number(factor), count) for factor, count in factors]
        parts += [(fmpq(p), count) for p, count in _primes(abs(content.p))]
        parts += [(fmpq(p), -count) for p, count in _primes(content.q)]
        for part, count in parts:
            ring.opaque = True
            size = part * (plain_sign(part) or 1)
            result += side * count * ring.generator("log", args=(size,), positive=plain_sign(size - 1) == 1)
    return result


def _primes(n: fmpz) -> list[tuple[fmpz, int]]:
    """With their counts. Huge factors are left whole."""
    return n.factor() if n.bit_length() < 100 else n.factor_smooth(16)


def substitute(x: Number, values: Values) -> Number:
    """`x` with values in place of some symbols, also under roots and functions."""
    if not isinstance(x, Exact):
        return x
    ring = x.ring
    touched = [i for i in generators_of(x) if ring.generators[i].symbols & values.keys()]
    if not touched:
        return x
    logarithms = [i for i in touched if ring.generators[i].kind == "log" and i not in ring.used(x.d)]
    infinite = [i for i in logarithms if not substitute(ring.generators[i].args[0], values)]
    changed = {i: _rebuilt(ring, i, values) for i in touched if i not in infinite}
    top = _without_infinite_logs(ring, x.n, infinite, changed) if infinite else x.n
    return _substituted(ring, top, changed) / _substituted(ring, x.d, changed)


def _without_infinite_logs(ring: Ring, p: Polynomial, infinite: list[int], changed: dict[int, Number]) -> Polynomial:
    """A factor that vanishes beats a logarithm of zero, as s·log(s) tends to 0."""
    parts = {powers: ring.fraction(factor)[0] for powers, factor in ring.collect(p, infinite).items()}
    if any(_substituted(ring, factor, changed) for powers, factor in parts.items() if powers):
        raise ZeroDivisionError
    return parts.get((), 0 * p)


def _substituted(ring: Ring, p: Polynomial, changed: dict[int, Number]) -> Number:
    total = ZERO
    for powers, coefficient in ring.collect(p, changed.keys()).items():
        total += prod((changed[i] ** e for i, e in powers), start=coefficient)
    return total


def _rebuilt(ring: Ring, index: int, values: Values) -> Number:
    generator = ring.generators[index]
    if generator.kind == "symbol":
        return values[generator.name]
    args = [substitute(arg, values) for arg in generator.args]
    if generator.kind == "alternate":
        return cos_sin_degrees(ring, 180 * args[0])[0]
    return power(ring, *args) if generator.kind == "pow" else apply(ring, generator.kind, args[0])
