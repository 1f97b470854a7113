"""The shape of a curved or tapered cantilever, from the strains of its elements added up in floats."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from compose.algebra.calculus import varies
from compose.algebra.number import Number
from compose.algebra.quadrature import sampler
from compose.engine.pieces.shaped import action_of
from compose.model.loads import SpanLoad
from compose.model.tapers import follows_secant_law
from compose.render.cantilever_names import is_at_tip
from compose.render.figures.deformation import Moved
from compose.render.figures.geometry import Geometry
from compose.render.figures.scene import inner, unit
from compose.render.figures.ways import QUARTER_TURN, RIGHT, UP
from compose.studies.profile import Profile
from compose.trace.steps import Cantilever

_NOISE = 2e-4  # of what one action alone would do
_FINER = 4  # elements between two samples


class Acting(NamedTuple):
    """A force, and a counter-clockwise couple."""

    force: complex = 0j
    couple: float = 0.0

    def about(self, arm: complex) -> "Acting":
        """As it acts on a point from which it lies `arm` away."""
        return Acting(self.force, self.couple + inner(arm * QUARTER_TURN, self.force))


class _Element(NamedTuple):
    """A short stretch, around the abscissa s."""

    s: float
    ds: float
    chord: complex  # towards the tip


def way_of_load(action: str, tangent: complex) -> complex:
    """The force of a distributed load of intensity 1, for each unit of the axis. Zero if it is no force."""
    ways = {"along": tangent, "across": tangent * QUARTER_TURN, "qx": RIGHT, "qy": UP}
    ways |= {"qx_projected": RIGHT * abs(tangent.imag), "qy_projected": UP * abs(tangent.real)}
    return ways.get(action, 0j)


def rod_shape(
    geometry: Geometry, piece: Cantilever, loads: Sequence[SpanLoad], samples: Sequence[float]
) -> list[Moved]:
    """At each sample from the clamp to the tip, under the `loads` and the actions on the tip."""
    edges = [*(a + (b - a) * i / _FINER for a, b in pairwise(samples) for i in range(_FINER)), samples[-1]]
    elements = [_Element((a + b) / 2, abs(b - a), geometry.arm(piece.segment, a, b)) for a, b in pairwise(edges)]
    shape = [Moved()]
    for element, strained in zip(elements, _Rod(geometry, piece, loads).strains(elements)):
        shape.append(shape[-1].carried(element.chord).plus(strained.carried(element.chord / 2)))
    alone = [abs(geometry.number(one.value)) for use in piece.schemes for one in use.effects if one.component != "rz"]
    if not any(piece.movement) and max(abs(moved.shift) for moved in shape) < _NOISE * max(alone, default=0.0):
        return [Moved()] * len(samples)  # The actions cancel all along, as on a funicular arch.
    # The little that coarse elements miss is spread along the piece, so that what follows its tip stays joined to it.
    x, y, turn = map(geometry.number, piece.movement.in_plane(piece.axes))
    missing = Moved(complex(x, y), turn).plus(shape[-1].times(-1))
    return [moved.plus(missing.times((i / len(elements)) ** 2)) for i, moved in enumerate(shape)][::_FINER]


class _Rod:
    """The stiffnesses and the actions of one cantilever, as functions of floats."""

    def __init__(self, geometry: Geometry, piece: Cantilever, loads: Sequence[SpanLoad]) -> None:
        self._geometry, self._piece = geometry, piece
        self._stiffness = {key: self._function(law) for key, law in piece.segment.stiffness.items()}
        self._loads = [(action_of(one), Profile(geometry.model, *one.law).sampled(geometry.values)) for one in loads]

    def _function(self, law: Number) -> Callable[[float], float]:
        if varies(law):
            return sampler(law, self._geometry.values)
        value = self._geometry.number(law)
        return lambda _: value

    def _on_tip(self) -> Acting:
        sizes = dict.fromkeys(("along", "across", "couple"), 0.0)
        for use in filter(is_at_tip, self._piece.schemes):
            sizes[use.action] += self._geometry.number(use.intensity)
        return Acting(
            self._geometry.vector(*self._piece.axes) * complex(sizes["along"], sizes["across"]), sizes["couple"]
        )

    def strains(self, elements: Sequence[_Element]) -> list[Moved]:
        """How the far end of each element moves against its near end, beyond following it."""
        acting, found = self._on_tip(), []
        for element in reversed(elements):
            half = self._half_of_load(element)
            acting = acting.about(element.chord / 2)
            acting = Acting(acting.force + half.force, acting.couple + half.couple)
            found.append(self._strained(element, acting))
            acting = Acting(acting.force + half.force, acting.couple + half.couple).about(element.chord / 2)
        return found[::-1]

    def _intensity(self, action: str, s: float) -> float:
        return sum(law(s) for own, law in self._loads if own == action)

    def _half_of_load(self, element: _Element) -> Acting:
        tangent, half = unit(element.chord) * self._piece.sense, abs(element.chord) / 2
        force = sum(law(element.s) * way_of_load(action, tangent) for action, law in self._loads)
        return Acting(force * half, self._intensity("couple", element.s) * half)

    def _strained(self, element: _Element, acting: Acting) -> Moved:
        length, outward = abs(element.chord), unit(element.chord)
        yielding = element.ds if follows_secant_law(self._piece.segment) else length

        def over(key: str) -> float:
            stiffness = self._stiffness[key](element.s) if key in self._stiffness else 0.0
            return yielding / stiffness if stiffness > 0 else 0.0

        local = acting.force / outward
        shift = complex(
            local.real * over("EA") + self._intensity("strain", element.s) * length, local.imag * over("GAs")
        )
        turn = acting.couple * over("EI") + self._piece.sense * self._intensity("curvature", element.s) * length
        return Moved(outward * shift, turn)
