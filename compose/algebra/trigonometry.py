"""Cosines and sines of exact angles. Multiples of 15° give roots; any other angle gives two generators."""

from flint import fmpq

from compose.algebra.evaluate import approximate
from compose.algebra.exact import ONE, ZERO, Exact, Monomial
from compose.algebra.number import Number
from compose.algebra.polynomials import Generator
from compose.algebra.radicals import constant_term, sqrt
from compose.algebra.ring import Ring, generators_of, symbols_of

_SURELY_ACUTE = 1.57  # radians: just short of a right angle


def pi(ring: Ring) -> Number:
    return ring.generator("pi")


def has_pi_below(x: Exact) -> bool:
    return any(x.ring.generators[index].kind == "pi" for index in x.ring.used(x.d))


def multiple_of_pi(ring: Ring, angle: Number) -> fmpq:
    """Of the term that holds pi alone: 1/2 in pi/2 - beta."""
    if not isinstance(angle, Exact) or not angle.d.is_one():
        return ZERO
    (index,) = generators_of(pi(ring))
    pi_alone = ((index, 1),)
    return dict(ring.terms(angle.n)).get(pi_alone, ZERO)


def note_angle(ring: Ring, angle: Number, cos: Number, sin: Number) -> None:
    """An arc's ends give its angle's cosine and sine. With new generators in their place, nothing would cancel."""
    if angle not in ring.angles:
        ring.angles[angle] = cos, sin
        ring.angles[-angle] = cos, -sin


def cos_sin(ring: Ring, angle: Number) -> tuple[Number, Number]:
    """Of an angle in radians."""
    if ring.angles and angle in ring.angles:
        return ring.angles[angle]
    half_turns = constant_term(angle / pi(ring))
    if not half_turns:
        right_angles = 2 * multiple_of_pi(ring, angle)
        if right_angles.q == 1:  # They come out, so that sin(pi/2 - beta) is cos(beta).
            half_turns = right_angles / 2
    rest = angle - half_turns * pi(ring)
    cos, sin = _of_rational_degrees(ring, 180 * half_turns)
    if not rest:
        return cos, sin
    # An angle and its opposite share their generators.
    numerator, _ = ring.fraction(rest)
    sense = -1 if numerator.leading_coefficient() < 0 else 1
    cos_rest, sin_rest = _of_general_angle(ring, sense * rest)
    return cos * cos_rest - sense * sin * sin_rest, sin * cos_rest + sense * cos * sin_rest


def cos_sin_degrees(ring: Ring, degrees: Number) -> tuple[Number, Number]:
    if isinstance(degrees, Exact):
        return cos_sin(ring, degrees * pi(ring) / 180)
    return _of_rational_degrees(ring, degrees)


def _of_rational_degrees(ring: Ring, degrees: fmpq) -> tuple[Number, Number]:
    right_angles = int((degrees / 90).floor())
    cos, sin = _in_first_quadrant(ring, degrees - 90 * right_angles)
    match right_angles % 4:
        case 1:
            return -sin, cos
        case 2:
            return -cos, -sin
        case 3:
            return sin, -cos
    return cos, sin


def _in_first_quadrant(ring: Ring, degrees: fmpq) -> tuple[Number, Number]:
    if degrees > 45:
        sin, cos = _in_first_quadrant(ring, 90 - degrees)
    elif degrees == 45:
        cos = sin = sqrt(ring, fmpq(1, 2))
    elif degrees == 30:
        cos, sin = sqrt(ring, fmpq(3, 4)), fmpq(1, 2)
    elif degrees == 15:
        cos = sqrt(ring, fmpq(1, 8)) * (sqrt(ring, fmpq(3)) + 1)
        sin = sqrt(ring, fmpq(1, 8)) * (sqrt(ring, fmpq(3)) - 1)
    elif degrees == 0:
        cos, sin = ONE, ZERO
    else:
        cos, sin = _of_general_angle(ring, degrees * pi(ring) / 180)
    return cos, sin


def _of_general_angle(ring: Ring, angle: Number) -> tuple[Number, Number]:
    match _as_generator(ring, angle):
        case Generator(kind="atan", args=(tangent,)):
            cos = 1 / sqrt(ring, 1 + tangent**2)
            return cos, tangent * cos
        case Generator(kind="asin", args=(sine,)):
            return sqrt(ring, 1 - sine**2), sine
    for n in ring.integers:
        multiple = angle / (pi(ring) * n)
        if isinstance(multiple, fmpq) and multiple.q == 1:
            alternating = ring.generator("alternate", args=(n,), positive=False, square=ONE)  # cos(nπ) = (−1)ⁿ
            return alternating ** int(multiple), ZERO
    ring.opaque = True
    acute = not symbols_of(angle) and 0 < approximate(angle) < _SURELY_ACUTE
    cos = ring.generator("cos", args=(angle,), positive=acute)
    sin = ring.generator("sin", args=(angle,), positive=acute, square=1 - cos * cos)
    return cos, sin


def _as_generator(ring: Ring, x: Number) -> Generator | None:
    """None unless `x` is one generator and nothing more."""
    if type(x) is not Monomial:
        return None
    index = generators_of(x)[0]
    return ring.generators[index] if x == ring.element(index) else None
