"""Integrals of a power of s times sines, cosines and exponentials of linear arguments.

Such a product is a sum of terms sⁿ·e^(λs) with a complex λ, and each of those integrates by parts.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from itertools import product
from math import comb

from compose.algebra.calculus import S, at, linear_slope, moving_generators, polynomial_part
from compose.algebra.evaluate import vanishes
from compose.algebra.exact import ONE, ZERO, Exact
from compose.algebra.functions import apply, cos_sin
from compose.algebra.number import Number
from compose.algebra.polynomials import Generator
from compose.algebra.ring import Ring, ring_of, symbols_of


@dataclass(frozen=True)
class Complex:
    """A complex number with exact parts."""

    real: Number
    imaginary: Number = ZERO

    def __add__(self, other: Complex) -> Complex:
        return Complex(self.real + other.real, self.imaginary + other.imaginary)

    def __mul__(self, other: Complex) -> Complex:
        return Complex(
            self.real * other.real - self.imaginary * other.imaginary,
            self.real * other.imaginary + self.imaginary * other.real,
        )

    def __pow__(self, exponent: int) -> Complex:
        result = Complex(ONE)
        for _ in range(exponent):
            result = result * self
        return result

    def inverse(self) -> Complex:
        square = self.real**2 + self.imaginary**2
        return Complex(self.real / square, -self.imaginary / square)


@dataclass(frozen=True)
class Harmonic:
    """A complex multiple of e^(i·frequency·s), written in the model's own sines and cosines."""

    frequency: Number
    value: Complex


def is_wave(x: Number) -> bool:
    """Whether `x` is a sum of such products. It is then finite and real for every s."""
    if not isinstance(x, Exact):
        return True
    ring = ring_of(x)
    moving = moving_generators(x)
    terms_below = ring.collect(x.d, moving)
    if len(terms_below) > 1:
        return False
    (powers_below,) = terms_below
    if not all(_is_exponential(ring.generators[index]) for index, _ in powers_below):
        return False
    return all(_rate(ring, ring.generators[index]) is not None for index in moving)


def _is_exponential(generator: Generator) -> bool:
    if generator.kind == "pow":
        return S not in symbols_of(generator.argument)
    return generator.kind == "exp"


def _rate(ring: Ring, generator: Generator) -> Number | None:
    """How fast an angle turns or an exponent grows with s; None if that is not constant."""
    if generator.kind == "symbol":
        return ZERO
    if generator.kind in ("sin", "cos", "exp"):
        return linear_slope(generator.argument)
    if not _is_exponential(generator):
        return None
    slope = linear_slope(generator.exponent)
    if slope is None:
        return None
    return slope * apply(ring, "log", generator.argument)


@dataclass
class _Wave:
    """s^degree times an envelope, which is a multiple of e^(growth·s), times cosines and sines."""

    envelope: Number
    degree: int = 0
    growth: Number = ZERO
    angles: dict[Number, Counter[str]] = field(default_factory=dict)  # the exponents of each one's "cos" and "sin"


def wave_integral(shape: Exact) -> Number | None:
    if not is_wave(shape):
        return None
    ring = ring_of(shape)
    wave = _taken_apart(ring, shape)
    sums = [_harmonics(ring, angle, powers["cos"], powers["sin"]) for angle, powers in wave.angles.items()]
    result = ZERO
    for one_of_each in product(*sums):
        frequency, value = ZERO, Complex(wave.envelope)
        for harmonic in one_of_each:
            frequency += harmonic.frequency
            value *= harmonic.value
        result += _by_parts(ring, wave.degree, Complex(wave.growth, frequency), value)
    return result


def _taken_apart(ring: Ring, shape: Exact) -> _Wave:
    above, coefficient = ring.only_term(shape.n)
    below, _ = ring.only_term(shape.d)
    powers = list(above) + [(index, -exponent) for index, exponent in below]
    wave = _Wave(coefficient)
    for index, exponent in powers:
        generator = ring.generators[index]
        if generator.kind == "symbol":
            wave.degree = exponent
        elif _is_exponential(generator):
            rate = _rate(ring, generator)
            assert rate is not None, "is_wave has checked it"
            wave.growth += exponent * rate
            wave.envelope *= ring.element(index) ** exponent
        else:
            wave.angles.setdefault(generator.argument, Counter())[generator.kind] = exponent
    return wave


def _harmonics(ring: Ring, angle: Number, cosines: int, sines: int) -> list[Harmonic]:
    """A product of an angle's cosines and sines, by cos = (z + 1/z)/2 and sin = (z − 1/z)/(2i)."""
    weights: Counter[int] = Counter()  # by the power of z = e^(i·angle)
    for j, k in product(range(cosines + 1), range(sines + 1)):
        multiple = cosines + sines - 2 * (j + k)
        weights[multiple] += (-1) ** k * comb(cosines, j) * comb(sines, k)
    scale = Complex(ONE / 2) ** cosines * Complex(ZERO, -ONE / 2) ** sines
    cos, sin = cos_sin(ring, angle)
    found = []
    for multiple, weight in weights.items():
        step = Complex(cos, sin if multiple > 0 else -sin)  # z or 1/z
        turned = step ** abs(multiple)
        _, rate = polynomial_part(angle)
        found.append(Harmonic(multiple * rate, scale * Complex(ONE * weight) * turned))
    return found


def _by_parts(ring: Ring, degree: int, rate: Complex, value: Complex) -> Number:
    """The real part of ∫ s^degree · value ds, where `value` is a multiple of e^(rate·s)."""
    s = ring.symbol(S)
    if vanishes(rate.real) and vanishes(rate.imaginary):
        return at(value.real, ZERO) * s ** (degree + 1) / (degree + 1)
    # ∫ sⁿ·e^(λs) ds = (sⁿ/λ − n·sⁿ⁻¹/λ² + n(n − 1)·sⁿ⁻²/λ³ − ...)·e^(λs)
    inverse = rate.inverse()
    polynomial, factor = Complex(ZERO), inverse
    for power in reversed(range(degree + 1)):
        polynomial += factor * Complex(s**power)
        factor = factor * inverse * Complex(-ONE * power)
    return (polynomial * value).real
