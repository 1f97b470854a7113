"""The terms of a span's sine series, from its loads. They are worked out exactly, even on the numeric path."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from compose.algebra.calculus import NoIntegral, S, at, shifted, terms_in_s
from compose.algebra.exact import ONE, ZERO, rational
from compose.algebra.functions import cos_sin, pi
from compose.algebra.integration.primitives import integrate
from compose.algebra.number import Number
from compose.algebra.quadrature import quadrature, sampler
from compose.algebra.ring import symbols_of
from compose.algebra.wide import Wide
from compose.engine.solution import Solution
from compose.model.units import LENGTH, MOMENT, PER_LENGTH
from compose.reader.notation import read_number
from compose.studies.amount import Amount
from compose.studies.beam_laws import loads_on
from compose.studies.profile import Profile
from compose.studies.span import Leg, Span

_SURE_DIGITS = 15  # a decimal of this many digits survives being held as a float


class Harmonic(NamedTuple):
    """The coefficients of sin(nπs/L), and the strain energy of that term."""

    n: Amount
    load: Amount
    moment: Amount
    deflection: Amount
    energy: Amount


class _PointLoad(NamedTuple):
    """A force across the span, and a couple."""

    x: Number
    force: Number
    couple: Number


class _SpreadLoad(NamedTuple):
    """A law in the s of one leg, from a to b."""

    leg: Leg
    a: Number
    b: Number
    law: Profile


class _Wave(NamedTuple):
    """of_cos·cos θ + of_sin·sin θ."""

    of_cos: int
    of_sin: int

    def value(self, cos: Number, sin: Number) -> Number:
        return self.of_cos * cos + self.of_sin * sin

    def primitive(self) -> _Wave:
        return _Wave(of_cos=-self.of_sin, of_sin=self.of_cos)


_COSINE, _SINE = _Wave(1, 0), _Wave(0, 1)


def as_typed(x: Number) -> Number:
    """Floats come back as the short decimals that they were typed as, so that sin(nπ/2) stays exact."""
    if isinstance(x, Wide):
        return x.without_noise()
    if not isinstance(x, float):
        return x
    size = read_number(f"{abs(x):.{_SURE_DIGITS - 1}e}")
    return -size if x < 0 else size


class Expansion:
    """The loads on a span, ready to be resolved into sine waves."""

    def __init__(self, solution: Solution, span: Span) -> None:
        self.solution, self.model, self.span = solution, solution.model, span
        self.length = as_typed(span.length)
        self.stiffness = {key: as_typed(value) for key, value in span.legs[0].segment.stiffness.items()}
        self.rounded = False  # whether any integral so far was found numerically
        self._points = []
        for where, force in solution.loading.points:
            _, across = span.axes.to_local(force.x, force.y)
            self._points.append(_PointLoad(as_typed(span.x_of(where)), as_typed(across), as_typed(force.couple)))

    def wave_number(self, n: Number) -> Number:
        """k = nπ/L."""
        return n * pi(self.model.ring) / self.length

    def harmonic(self, n: Number) -> Harmonic:
        k, length, EI = self.wave_number(n), self.length, self.stiffness["EI"]
        of_forces, of_couples = self._work_in_wave(k)
        load = 2 * (of_forces + k * of_couples) / length
        moment = -load / k**2
        deflection = load / (k**4 * EI)
        stored = moment**2 * length / (4 * EI)
        if "GAs" in self.stiffness:
            GAs = self.stiffness["GAs"]
            shear = 2 * of_forces / (length * k)
            deflection += shear / (k * GAs)
            stored += shear**2 * length / (4 * GAs)
        return Harmonic(
            n=Amount(n, None),
            load=Amount(load, PER_LENGTH, self.rounded),
            moment=Amount(moment, MOMENT, self.rounded),
            deflection=Amount(deflection, LENGTH, self.rounded),
            energy=Amount(stored, MOMENT, self.rounded),
        )

    def mean_shear_energy(self) -> Number:
        """Couples leave a constant shear force, which no term of the series holds."""
        if "GAs" not in self.stiffness:
            return ZERO
        couples = [point.couple for point in self._points]
        couples += [as_typed(load.law.integral(load.a, load.b)) for load in self._spread("couple")]
        return sum(couples, ZERO) ** 2 / (2 * self.length * self.stiffness["GAs"])

    def _spread(self, action: str) -> Iterator[_SpreadLoad]:
        """The law of one action on each piece."""
        for leg in self.span.legs:
            for piece in self.solution.members[leg.segment].pieces:
                yield _SpreadLoad(leg, piece.a, piece.b, loads_on(self.model, piece)[action])

    def _work_in_wave(self, k: Number) -> tuple[Number, Number]:
        """That of the forces in a deflection sin(kx), and that of the couples in a rotation cos(kx)."""
        of_forces = of_couples = ZERO
        for point in self._points:
            cos, sin = cos_sin(self.model.ring, k * point.x)
            of_forces += point.force * sin
            of_couples += point.couple * cos
        for forces, couples in zip(self._spread("across"), self._spread("couple")):
            of_forces += forces.leg.sense * self._integral(forces, _SINE, k)
            of_couples += self._integral(couples, _COSINE, k)
        return of_forces, of_couples

    def _integral(self, load: _SpreadLoad, wave: _Wave, k: Number) -> Number:
        """∫ law·wave(kx) ds."""
        ring, law = self.model.ring, load.law
        leg = load.leg._replace(origin=as_typed(load.leg.origin))
        a, b = as_typed(load.a), as_typed(load.b)
        found = ZERO
        if any(law.coefficients):
            found += leg.sense * (self._by_parts(law, wave, k, leg, b) - self._by_parts(law, wave, k, leg, a))
        if law.curve:
            s = a + (b - a) * ring.symbol(S)  # over a unit interval, so that the length leaves the integrand
            kernel = wave.value(*cos_sin(ring, k * leg.x_at(s)))
            for factor, shape in terms_in_s(at(law.curve, s)):
                found += factor * (b - a) * self._from_0_to_1(shape * kernel)
        return found

    def _by_parts(self, law: Profile, wave: _Wave, k: Number, leg: Leg, s: Number) -> Number:
        """A primitive in x of the law's polynomial times wave(kx), at s. Each step uses up one derivative."""
        cos, sin = cos_sin(self.model.ring, k * leg.x_at(s))
        taylor = shifted([as_typed(c) for c in law.coefficients], s, leg.sense)
        found = ZERO
        for step, coefficient in enumerate(taylor):
            derivative = math.factorial(step) * coefficient
            wave = wave.primitive()
            found += (-1) ** step * derivative * wave.value(cos, sin) / k ** (step + 1)
        return found

    def _from_0_to_1(self, integrand: Number) -> Number:
        values = self.model.symbols.values
        has_values = symbols_of(integrand) <= {S, *values}
        # Once one term is rounded the sum is too, so a closed form is not worth the search.
        if not (has_values and self.rounded):
            try:
                return integrate(self.model.ring, integrand, ZERO, ONE)
            except NoIntegral:
                if not has_values:
                    raise
        self.rounded = True
        return rational(quadrature(sampler(integrand, values), 0, 1))
