"""Integrals of a power of s times sines, cosines and exponentials of linear arguments.

Such a product is a sum of terms sⁿ·e^(λs) with a complex λ, and each of those integrates by parts.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product
from math import comb

from compose.algebra.calculus import S, at, linear_slope, moving_generators
from compose.algebra.evaluate import vanishes
from compose.algebra.exact import ONE, ZERO, Exact
from compose.algebra.functions import apply, cos_sin
from compose.algebra.number import Number
from compose.algebra.ring import Generator, Ring, symbols_of


@dataclass(frozen=True)
class Complex:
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


def is_wave(x: Exact) -> bool:
    """Whether `x` is a sum of such products. It is then finite and real for every s."""
    ring = x.ring
    moving = moving_generators(x)
    below = ring.collect(x.d, moving)
    if len(below) > 1:
        return False
    divisors = [ring.generators[index] for powers in below for index, _ in powers]
    if not all(map(_is_exponential, divisors)):
        return False
    return all(_rate(ring, ring.generators[index]) is not None for index in moving)


def _is_exponential(generator: Generator) -> bool:
    return generator.kind == "exp" or generator.kind == "pow" and S not in symbols_of(generator.args[0])


def _rate(ring: Ring, generator: Generator) -> Number:
    """How fast an angle turns or an exponent grows with s; None if that is not constant."""
    if generator.kind == "symbol":
        return ZERO
    if generator.kind in ("sin", "cos", "exp"):
        return linear_slope(generator.args[0])
    if _is_exponential(generator) and (slope := linear_slope(generator.args[1])) is not None:
        return slope * apply(ring, "log", generator.args[0])
    return None


def wave_integral(shape: Exact) -> Number | None:
    if not is_wave(shape):
        return None
    ring = shape.ring
    ((above, scale),) = ring.terms(shape.n)
    ((below, _),) = ring.terms(shape.d)
    degree, growth, envelope = 0, ZERO, scale
    trig_powers: dict[Number, dict[str, int]] = {}
    for index, exponent in [*above, *((index, -exponent) for index, exponent in below)]:
        generator = ring.generators[index]
        if generator.kind == "symbol":
            degree = exponent
        elif _is_exponential(generator):
            growth += exponent * _rate(ring, generator)
            envelope *= ring.element(index) ** exponent
        else:
            trig_powers.setdefault(generator.args[0], {"cos": 0, "sin": 0})[generator.kind] = exponent
    expansions = [_harmonics(ring, angle, powers["cos"], powers["sin"]) for angle, powers in trig_powers.items()]
    result = ZERO
    for choice in product(*expansions):
        frequency, value = ZERO, Complex(envelope)
        for harmonic in choice:
            frequency, value = frequency + harmonic.frequency, value * harmonic.value
        result += _by_parts(ring, degree, Complex(growth, frequency), value)
    return result


def _harmonics(ring: Ring, angle: Number, cosines: int, sines: int) -> list[Harmonic]:
    """A product of an angle's cosines and sines, by cos = (z + 1/z)/2 and sin = (z − 1/z)/(2i)."""
    weights: dict[int, int] = {}  # by the power of z = e^(i·angle)
    for j, k in product(range(cosines + 1), range(sines + 1)):
        multiple = cosines + sines - 2 * (j + k)
        weights[multiple] = weights.get(multiple, 0) + (-1) ** k * comb(cosines, j) * comb(sines, k)
    scale = Complex(ONE / 2) ** cosines * Complex(ZERO, -ONE / 2) ** sines
    cos, sin = cos_sin(ring, angle)
    found = []
    for multiple, weight in weights.items():
        turned = Complex(cos, sin if multiple > 0 else -sin) ** abs(multiple)
        found.append(Harmonic(multiple * linear_slope(angle), scale * Complex(ONE * weight) * turned))
    return found


def _by_parts(ring: Ring, degree: int, rate: Complex, value: Complex) -> Number:
    """The real part of ∫ s^degree · value ds, where `value` is a multiple of e^(rate·s)."""
    s = ring.symbol(S)
    if vanishes(rate.real) and vanishes(rate.imaginary):
        return at(value.real, ZERO) * s ** (degree + 1) / (degree + 1)
    inverse = rate.inverse()
    polynomial, factor = Complex(ZERO), inverse
    for power in reversed(range(degree + 1)):
        polynomial += factor * Complex(s**power)
        factor = factor * inverse * Complex(-ONE * power)
    return (polynomial * value).real
