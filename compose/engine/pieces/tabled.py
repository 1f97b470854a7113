"""Finds the catalog's scheme for a force or a couple on the tip of a curved or tapered cantilever, if it has one."""

from collections.abc import Sequence
from typing import NamedTuple

from catalog.shaped import ShapedScheme, shaped_scheme
from compose.algebra import elementary
from compose.algebra.calculus import S, at, linear_slope, moving_factors, moving_functions, varies
from compose.algebra.exact import Exact, rational
from compose.algebra.functions import pi
from compose.algebra.linear import total
from compose.algebra.number import Number
from compose.algebra.ring import ring_of
from compose.algebra.wide import Precision
from compose.model.curves import Arc, Parabola
from compose.model.forces import TipForce
from compose.model.movements import TIP_COMPONENTS
from compose.model.segments import Segment, Stiffness
from compose.model.structure import Model
from compose.model.tapers import is_thin_at
from compose.trace.steps import Effect

ARC_FORCE = "arc_force"  # a force in x or y on a sloping tip, which is a radial one and a tangential one together

_DIGITS = 120  # on the numeric path: the terms of a flat arc's or a slight taper's formula nearly cancel
_COMPONENT_OF = dict(zip(TipForce._fields, TIP_COMPONENTS))


class Tabled(NamedTuple):
    """A scheme, and what it gives for a unit action in the cantilever's axes."""

    scheme: str
    effects: tuple[Effect, ...]


class Table:
    """The catalog's results for one cantilever, which runs from s = `clamp` to s = `tip`."""

    def __init__(
        self, model: Model, segment: Segment, clamp: Number, tip: Number, sense: int, stiffness: Stiffness
    ) -> None:
        self._model, self._segment, self._stiffness = model, segment, stiffness
        self._clamp, self._tip, self._sense = clamp, tip, sense
        self._length = self._fine(sense * (tip - clamp))

    def under_unit(self, action: str) -> Tabled | None:
        shape = self._segment.shape
        if self._segment.is_straight:
            return self._of_taper(action)
        if self._segment.tapered:
            return None
        if isinstance(shape, Arc):
            return self._of_arc(shape, action)
        if isinstance(shape, Parabola) and shape.secant and self._stiffness.keys() == {"EI"}:
            return self._of_parabola(shape, action)
        return None

    def _fine(self, x: Number, s: Number = 0) -> Number:
        return Precision(_DIGITS).number(x, {S: rational(s)}) if self._model.numeric else x

    def _at(self, law: Number, s: Number) -> Number:
        return self._fine(law, s) if self._model.numeric else at(law, s)

    def _run(self, scheme: ShapedScheme, stiffness: Stiffness, sizes: Sequence[Number]) -> list[Effect]:
        found = []
        for component, key, formula in scheme.effects:
            if key in stiffness:
                value = formula(1, stiffness[key], *sizes)
                found.append(Effect(component, key, self._model.numbers.working(rational(value))))
        return found

    def _of_arc(self, arc: Arc, action: str) -> Tabled:
        """The catalog's axes are the tangent and the radius at the tip, so a force is resolved along those."""
        tangent = arc.axes_at(self._tip).facing(self._sense)
        curl = arc.turn * self._sense
        directions = {
            "u": (tangent.cos, tangent.sin, 0),
            "v": (-curl * tangent.sin, curl * tangent.cos, 0),
            "rz": (0, 0, curl),
        }
        family, sizes = self._arc_family(arc, is_square=not tangent.is_sloping)
        terms: dict[tuple[str, str | None], list[Number]] = {}
        names = []
        for own_action, own_component in _COMPONENT_OF.items():
            share = directions[own_component][TipForce._fields.index(action)]
            scheme = shaped_scheme(family, own_action)
            if share and scheme:
                names.append(scheme.name)
                for component, key, value in self._run(scheme, self._stiffness, sizes):
                    for name, part in zip(TIP_COMPONENTS, directions[component]):
                        terms.setdefault((name, key), []).append(share * value * part)
        effects = [Effect(name, key, total(parts, self._model.zero)) for (name, key), parts in terms.items()]
        return Tabled(names[0] if len(names) == 1 else ARC_FORCE, tuple(one for one in effects if one.value))

    def _arc_family(self, arc: Arc, is_square: bool) -> tuple[str, list[Number]]:
        radius, half_turn = self._fine(arc.radius), self._fine(pi(self._model.ring))
        angle = self._length / radius
        for family, in_a_half_turn in (("quarter", 2), ("half", 1)):
            if is_square and self._are_equal(in_a_half_turn * angle, half_turn):
                return family, [radius, half_turn]
        arc.part(self._clamp, self._tip)  # which notes the cosine and the sine of its angle
        return "arc", [radius, angle, *elementary.cos_sin(self._model.ring, angle)]

    def _are_equal(self, a: Number, b: Number) -> bool:
        return not total([self._model.numbers.working(rational(a)), -self._model.numbers.working(rational(b))], 0)

    def _of_parabola(self, parabola: Parabola, action: str) -> Tabled:
        """One that runs to the left is the mirror image of the catalog's."""
        scheme = shaped_scheme("parabola", action)
        assert scheme
        height = parabola.chord(self._clamp, self._tip).y
        sizes = [self._length, self._fine(height), self._fine(parabola.part(self._clamp, self._tip).rise)]
        mirror = parabola.heading * self._sense
        signs = {"u": mirror, "v": 1, "rz": mirror}
        effects = [
            Effect(name, key, signs[name] * signs[_COMPONENT_OF[action]] * value)
            for name, key, value in self._run(scheme, self._stiffness, sizes)
        ]
        return Tabled(scheme.name, tuple(one for one in effects if one.value))

    def _of_taper(self, action: str) -> Tabled | None:
        key = "EA" if action == "along" else "EI"
        power = power_of_a_line(self._stiffness.get(key, 0))
        if power is None or action == "across" and "GAs" in self._stiffness:
            return None
        line, exponent = power
        scheme = shaped_scheme("taper", action, exponent)
        if scheme is None or any(is_thin_at(self._model, self._segment, s) for s in (self._clamp, self._tip)):
            return None
        ratio = self._at(line, self._tip) / self._at(line, self._clamp)
        sizes = [self._length, ratio, elementary.apply(self._model.ring, "log", ratio)]
        at_clamp = {key: self._at(self._stiffness[key], self._clamp)}
        return Tabled(scheme.name, tuple(self._run(scheme, at_clamp, sizes)))


def power_of_a_line(law: Number) -> tuple[Number, int] | None:
    """The line in s and the whole exponent, if the law is a constant times such a power."""
    if not (isinstance(law, Exact) and varies(law)) or moving_functions(law):
        return None
    ring = ring_of(law)
    if varies(ring.number(law.d)):
        return None
    (line, exponent), *others = moving_factors(ring, law.n)
    return None if others or linear_slope(line) is None else (line, exponent)
