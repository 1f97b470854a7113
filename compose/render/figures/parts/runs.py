"""Distributed loads as the eye takes them: one that goes on over several pieces in a line is one run."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from compose.algebra.number import Number
from compose.model.loads import SpanLoad
from compose.model.segments import Segment
from compose.render.figures.geometry import Geometry
from compose.render.figures.scene import inner
from compose.render.figures.ways import QUARTER_TURN, without_noise
from compose.studies.profile import Profile

TOP_TIER = 3  # any further loads are drawn over each other
_FORWARD = 1 + 1e-3j  # to the right, or else upward
_SAME = 1e-6  # relative
_CHECKS = (0.1, 0.5, 0.9)  # where along a piece two laws are compared


class Part(NamedTuple):
    """One load of a run. Its `first` and `last` abscissas are in the order of the run."""

    load: SpanLoad
    law: Profile
    first: Number
    last: Number
    sense: int  # +1 if s grows along the run


@dataclass(eq=False)
class Run:
    """Its parts follow each other from left to right, or else upward; on a curve, clockwise."""

    parts: list[Part]
    tier: int = 0  # how many other runs lie between it and the member

    @property
    def loads(self) -> tuple[SpanLoad, ...]:
        return tuple(part.load for part in self.parts)


def runs_of_loads(geometry: Geometry, loads: Iterable[SpanLoad]) -> list[Run]:
    parts = sorted((_part(geometry, load) for load in loads), key=lambda part: _spot(geometry, part, part.first))
    parts = _chained(geometry, parts)
    runs: list[Run] = []
    ending_at: dict[tuple[float, float], list[Run]] = {}
    for part in parts:
        waiting = ending_at.get(_spot(geometry, part, part.first), [])
        run = next((run for run in waiting if _goes_on(geometry, run.parts[-1], part)), None)
        if run:
            waiting.remove(run)
            run.parts.append(part)
        else:
            run = Run([part])
            runs.append(run)
        ending_at.setdefault(_spot(geometry, part, part.last), []).append(run)
    _pile_up(geometry, [run for run in runs if run.parts[0].load.direction])
    return runs


def _chained(geometry: Geometry, parts: list[Part]) -> list[Part]:
    """A curve may turn back, so a part on one is put after any that ends where it begins."""
    ordered = [part for part in parts if part.load.segment not in geometry.tracks]
    waiting = [part for part in parts if part.load.segment in geometry.tracks]
    while waiting:
        ends = {_spot(geometry, part, part.last) for part in waiting}
        ready = next((i for i, part in enumerate(waiting) if _spot(geometry, part, part.first) not in ends), 0)
        ordered.append(waiting.pop(ready))
    return ordered


def _part(geometry: Geometry, load: SpanLoad) -> Part:
    law = Profile(geometry.model, load.law.coefficients, load.law.curve)
    way = geometry.axis(load.segment, geometry.number(load.a))
    if load.segment in geometry.tracks:  # It runs clockwise round an arch, and so from left to right over its top.
        a = geometry.number(load.a)
        way = _FORWARD * inner(way * QUARTER_TURN, geometry.outward(load.segment, a))
    if inner(way, _FORWARD) > 0:
        return Part(load, law, load.a, load.b, 1)
    return Part(load, law, load.b, load.a, -1)


def _spot(geometry: Geometry, part: Part, s: Number) -> tuple[float, float]:
    at = geometry.along(part.load.segment, geometry.number(s))
    return without_noise(inner(at, _FORWARD)), without_noise(at.imag)


def _goes_on(geometry: Geometry, before: Part, after: Part) -> bool:
    """Whether the second is in line with the first, and has the intensity that the first would have there."""
    one, other = before.load, after.load
    joint, start, end = (geometry.number(s) for s in (before.last, after.first, after.last))
    turn = before.sense * geometry.axis(one.segment, joint) - after.sense * geometry.axis(other.segment, start)
    if abs(turn) > _SAME or (one.kind, one.projected) != (other.kind, other.projected):
        return False
    if not _on_one_curve(geometry, before, after):
        return False
    if one.direction != other.direction or one.kind == "curvature" and before.sense != after.sense:
        return False
    if before.law.is_constant and after.law.is_constant:
        return not before.law.at(one.a) - after.law.at(other.a)
    extended, own = before.law.sampled(geometry.values), after.law.sampled(geometry.values)
    for share in _CHECKS:
        step = share * (end - start)
        if not math.isclose(extended(joint + before.sense * abs(step)), own(start + step), rel_tol=_SAME):
            return False
    return True


def _on_one_curve(geometry: Geometry, before: Part, after: Part) -> bool:
    """Or both straight. A projected load must not double back, nor one that follows the axis change its side."""
    one, other = before.load, after.load
    tracks = [geometry.tracks.get(load.segment) for load in (one, other)]
    if tracks[0] is None or tracks[1] is None:
        return tracks[0] is tracks[1]
    if one.key != other.key or one.follows_the_axis and before.sense != after.sense:
        return False
    doubles_back = one.projected and one.heading * before.sense != other.heading * after.sense
    return tracks[0].is_on(tracks[1]) and not doubles_back


def _pile_up(geometry: Geometry, runs: Iterable[Run]) -> None:
    """Each takes the lowest tier that is free. They come in the order in which they begin."""
    taken_until: dict[tuple[Segment, int], float] = {}
    for run in runs:
        while any(_is_taken(geometry, taken_until, part, run.tier) for part in run.parts):
            run.tier += 1
        for part in run.parts:
            taken_until[part.load.segment, run.tier] = part.sense * geometry.number(part.last)


def _is_taken(geometry: Geometry, taken_until: dict[tuple[Segment, int], float], part: Part, tier: int) -> bool:
    until = taken_until.get((part.load.segment, tier), -math.inf)
    return tier < TOP_TIER and part.sense * geometry.number(part.first) < until
