"""How deep the members are drawn where some taper: in proportion to their sections, or else to their stiffnesses."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from compose.algebra.calculus import S
from compose.algebra.evaluate import Values, finite_float
from compose.algebra.exact import rational
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.model.segments import Segment

_DEEPEST = (6.5, 10.0)  # on the paper, of a tapered member: in a small figure, and in a large one
_SHARE_OF_A_FIGURE = 0.075
_DEEPEST_BAR = 6.0
_PRISMATIC = (2.2, 11.0)  # the least and the greatest depth of its neighbours
_PROBES = 8

# A rectangle's EI goes with the cube of its depth, and a rod's EA with the square of its diameter.
_POWERS = {"EI": 1 / 3, "EA": 1 / 2, "GAs": 1 / 2}


class Faces(NamedTuple):
    """Their distances from the axis, on the +n side and on the other."""

    above: float
    below: float

    def times(self, factor: float) -> "Faces":
        return Faces(self.above * factor, self.below * factor)


class _Deepest(NamedTuple):
    """The section that the others are drawn in proportion to."""

    segment: Segment
    s: float


def depth_for(size: complex) -> float:
    """The greatest, in a structure of that width and height on the paper."""
    least, greatest = _DEEPEST
    return max(least, min(greatest, _SHARE_OF_A_FIGURE * max(size.real, size.imag)))


def telling_key(segment: Segment) -> str:
    """The stiffness that stands for a tapered segment's size."""
    varying = [key for key in _POWERS if S in symbols_of(segment.stiffness.get(key, 0))]
    if segment.bar and "EA" in varying:
        return "EA"
    return varying[0] if varying else "EI"


class Depths:
    """Of the tapered segments, and of the beams of one section beside them. Any other is drawn as a line."""

    def __init__(self, segments: Iterable[Segment], values: Values, deepest: float = _DEEPEST[1]) -> None:
        self._values = values
        self._faces: dict[Segment, Callable[[float], Faces]] = {}
        segments = list(segments)
        tapered = [segment for segment in segments if segment.tapered]
        beams = [one for one in tapered if not one.bar and (one.section or telling_key(one) == "EI")]
        if beams:
            prismatic = [one for one in segments if not (one.tapered or one.bar) and "EI" in one.stiffness]
            self._add(beams + prismatic, self._deepest(beams, "EI"), "EI", deepest)
        for other in (one for one in tapered if one not in beams):
            key = telling_key(other)
            self._add([other], self._deepest([other], key), key, min(deepest, _DEEPEST_BAR))

    def __contains__(self, segment: Segment) -> bool:
        return segment in self._faces

    def __bool__(self) -> bool:
        return bool(self._faces)

    def faces(self, segment: Segment, s: float) -> Faces:
        return self._faces[segment](s) if segment in self._faces else Faces(0.0, 0.0)

    def reach(self, segment: Segment, s: float) -> float:
        """Of the further face."""
        return max(self.faces(segment, s))

    def _at(self, law: Number, s: float) -> float:
        return max(finite_float(law, {**self._values, S: rational(s)}) or 0.0, 0.0)

    def _of_section(self, segment: Segment, s: float) -> Faces:
        assert segment.section
        return Faces(self._at(segment.section.above, s), self._at(segment.section.below, s))

    def _of_stiffness(self, segment: Segment, key: str, s: float) -> Faces:
        half = self._at(segment.stiffness.get(key, 0), s) ** _POWERS[key] / 2
        return Faces(half, half)

    def _deepest(self, tapered: list[Segment], key: str) -> _Deepest:
        by_section = all(segment.section for segment in tapered)
        probes = [_Deepest(one, self._at(one.length, 0) * i / _PROBES) for one in tapered for i in range(_PROBES + 1)]
        if by_section:
            return max(probes, key=lambda probe: sum(self._of_section(*probe)))
        return max(probes, key=lambda probe: sum(self._of_stiffness(probe.segment, key, probe.s)))

    def _add(self, segments: list[Segment], deepest: _Deepest, key: str, drawn_as: float) -> None:
        for segment in segments:
            self._faces[segment] = self._in_proportion(segment, deepest, key, drawn_as)

    def _in_proportion(
        self, segment: Segment, deepest: _Deepest, key: str, drawn_as: float
    ) -> Callable[[float], Faces]:
        def true_faces(of: Segment, s: float) -> Faces:
            if segment.section and deepest.segment.section:
                return self._of_section(of, s)
            return self._of_stiffness(of, key, s)

        factor = drawn_as / (sum(true_faces(*deepest)) or 1)
        if segment.tapered:
            return lambda s: true_faces(segment, s).times(factor)
        faces, (least, greatest) = true_faces(segment, 0.0), _PRISMATIC
        faces = faces.times(max(least, min(greatest, sum(faces) * factor)) / (sum(faces) or 1))
        return lambda _: faces
