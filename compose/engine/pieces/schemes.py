"""Splits the load on a straight cantilever into the catalog's schemes.

A polynomial law takes the scheme whose shape it has, if the catalog holds one. Otherwise each power of x takes its
own. What is no power of x is integrated against the cantilever's influence function.
"""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import NamedTuple

from flint import fmpq, fmpq_poly

from catalog.schemes import DISTRIBUTED, INFLUENCE, SCHEMES, Scheme
from compose.algebra.calculus import S, as_powers, at, shifted, split, terms_in_s
from compose.algebra.exact import ZERO, rational
from compose.algebra.linear import CANCELLED, minus, total
from compose.algebra.number import Number, as_float
from compose.engine.pieces.piece import Piece
from compose.model.loads import Law
from compose.model.moments import MOMENTS, moments
from compose.model.segments import Stiffness
from compose.trace.steps import Effect, SchemeUse

# Turning the axes round reverses a force and the sense of sagging, but not a couple or a stretch.
_REVERSED_WITH_THE_AXES = ("along", "across", "curvature")


class _Profile(NamedTuple):
    """A scheme's shape as Σ coefficient·(x/l)^k / divisor, in whole numbers."""

    scheme: Scheme
    coefficients: list[int]
    divisor: int

    def intensity_for(self, terms: Sequence[Number]) -> Number | None:
        """The intensity at which the scheme is this law, if the law has its shape."""
        highest = self.coefficients[-1]
        for term, coefficient in zip(terms, self.coefficients):
            if minus(term * highest, terms[-1] * coefficient):
                return None
        return terms[-1] * self.divisor / highest


def _as_polynomial(name: str, shape: Callable[..., Number]) -> fmpq_poly:
    """In x/l. FLINT would round an exponent such as 2.5 in silence, so the result is checked at one point."""
    with suppress(TypeError):
        polynomial = fmpq_poly(shape(fmpq_poly([0, 1]), 1))
        if math.isclose(polynomial(fmpq(3, 7)), as_float(shape(3.0, 7.0)), abs_tol=CANCELLED):
            return polynomial
    raise TypeError(f"The shape of the scheme {name} must be a polynomial in x/l, written with whole numbers.")


def _catalog_profiles() -> dict[tuple[str, int], list[_Profile]]:
    """Of the schemes with a fixed shape, by action and degree."""
    found: dict[tuple[str, int], list[_Profile]] = {}
    for scheme in SCHEMES.values():
        if scheme.shape is None or scheme.has_exponent:
            continue
        polynomial = _as_polynomial(scheme.name, scheme.shape)
        profile = _Profile(scheme, [int(c) for c in polynomial.numer().coeffs()], int(polynomial.denom()))
        found.setdefault((scheme.action, polynomial.degree()), []).append(profile)
    return found


_PROFILES = _catalog_profiles()


class SchemePicker:
    """For one piece, clamped at one of its ends. x runs from that clamp to the tip."""

    __slots__ = ("piece", "sense", "stiffness", "clamp", "tip")

    def __init__(self, piece: Piece, sense: int, stiffness: Stiffness) -> None:
        self.piece = piece
        self.sense = sense
        self.stiffness = stiffness
        if sense > 0:
            self.clamp, self.tip = piece.a, piece.b
        else:
            self.clamp, self.tip = piece.b, piece.a

    def use(self, scheme: Scheme, intensity: Number, exponent: Number | None = None) -> SchemeUse:
        """Runs the scheme's tip formulas. A strain whose stiffness the piece lacks has no effect."""
        length, stiffness = self.piece.length, self.stiffness
        extra = () if exponent is None else (exponent,)
        effects = []
        for effect in scheme.effects:
            key = effect.stiffness
            if key is None:
                effects.append(Effect(effect.component, key, effect.tip(intensity, length, *extra)))
            elif key in stiffness:
                effects.append(Effect(effect.component, key, effect.tip(intensity, length, stiffness[key], *extra)))
        return SchemeUse(scheme.name, scheme.action, intensity, exponent, tuple(effects))

    def for_law(self, action: str, law: Law) -> list[SchemeUse]:
        """The schemes that add up to a law in the segment's s and axes."""
        coefficients, curve = shifted(law.coefficients, self.clamp, self.sense), law.curve
        if self.sense < 0 and action in _REVERSED_WITH_THE_AXES:
            coefficients, curve = [-coefficient for coefficient in coefficients], -curve
        uses = self._for_polynomial(action, coefficients)
        if curve:
            uses += self._for_curve(action, curve)
        return uses

    def _for_polynomial(self, action: str, coefficients: list[Number]) -> list[SchemeUse]:
        uniform, power = DISTRIBUTED[action]
        if len(coefficients) == 1 and coefficients[0]:
            return [self.use(uniform, coefficients[0])]
        # The law is Σ term·(x/l)^k.
        terms = [coefficient * self.piece.length**k for k, coefficient in enumerate(coefficients)]
        whole = self._of_same_shape(action, terms)
        if whole:
            return [whole]
        uses = []
        model = self.piece.model
        for k, term in enumerate(terms):
            if term:
                alone = [model.zero] * k + [term]
                uses.append(self._of_same_shape(action, alone) or self.use(power, term, k * model.one))
        return uses

    def _of_same_shape(self, action: str, terms: Sequence[Number]) -> SchemeUse | None:
        for profile in _PROFILES.get((action, len(terms) - 1), ()):
            intensity = profile.intensity_for(terms)
            if intensity:
                return self.use(profile.scheme, intensity)
        return None

    def _for_curve(self, action: str, curve: Number) -> list[SchemeUse]:
        """A power of the distance from the clamp, such as √x, is still a power law. The rest is integrated."""
        model = self.piece.model
        clamp, tip = self.clamp, self.tip
        if model.numeric:
            clamp, tip = rational(clamp), rational(tip)
        _, power = DISTRIBUTED[action]
        uses = []
        rest = ZERO
        for factor, function in terms_in_s(curve):
            powers = as_powers(function)
            if powers is None:
                rest += factor * function
                continue
            base, raised, exponent, coefficients = powers
            if at(base, clamp):  # It is a power of the distance from some other point.
                rest += factor * function
                continue
            for j, coefficient in enumerate(coefficients):
                if coefficient:
                    at_tip = at(factor * coefficient * raised * base**j, tip)
                    uses.append(self.use(power, model.numbers.working(at_tip), model.numbers.working(exponent + j)))
        if rest:
            uses.append(self._integrated(action, rest))
        return uses

    def _integrated(self, action: str, curve: Number) -> SchemeUse:
        """An influence function is a polynomial in x, so its integral against the law is a sum of the law's moments."""
        piece, model = self.piece, self.piece.model
        about_clamp = moments(model, curve, piece.a, piece.b, self.clamp, MOMENTS)
        x = model.ring.symbol(S)
        effects = []
        for component, key, influence in INFLUENCE[action]:
            if key is None:
                function = influence(x, piece.length)
            elif key in self.stiffness:
                function = influence(x, piece.length, self.stiffness[key])
            else:
                continue
            coefficients, _ = split(function)
            terms = [model.numbers.working(c) * self.sense**k * about_clamp[k] for k, c in enumerate(coefficients)]
            effects.append(Effect(component, key, total(terms, model.zero)))
        return SchemeUse("integrated", action, curve, None, tuple(effects))
