"""A run of distributed load on the paper: its points, its intensities there, and the sizes to write on it."""

from collections.abc import Sequence
from typing import NamedTuple

from compose.algebra.number import Number
from compose.model.loads import GlobalLaw, SpanLoad
from compose.model.segments import Segment
from compose.render.figures.parts.runs import Run
from compose.render.figures.scene import unit
from compose.render.figures.sheet import Sheet
from compose.render.figures.ways import QUARTER_TURN
from compose.studies.profile import Profile

MIDDLE = 0.5
_MOST_OVER_INNER_PEAK = 2  # the ends of a singular law would dwarf all the rest


class Station(NamedTuple):
    """A point of a loaded member."""

    at: complex
    normal: complex  # the segment's
    side: complex  # for what is drawn beside the member: the left of a straight run, or the outside of a curve
    depth: float  # from the axis to a face
    share: float  # of the run's length


class LaidRun(NamedTuple):
    """Its labels are sizes, each under the share of the run's length where it stands."""

    run: Run
    stations: list[Station]
    intensities: list[float]
    sizes: dict[float, Number]
    is_curved: bool
    variable: str | None = None  # that its law is in, unless that is s

    @property
    def load(self) -> SpanLoad:
        return self.run.parts[0].load

    @property
    def points(self) -> list[complex]:
        return [station.at for station in self.stations]

    @property
    def peak(self) -> float:
        """The magnitude at which its arrows reach their full height."""
        sizes = [abs(intensity) for intensity in self.intensities]
        return min(max(sizes), _MOST_OVER_INNER_PEAK * max(sizes[1:-1]))

    @property
    def sign(self) -> int:
        """That of its longest arrow."""
        return 1 if max(self.intensities, key=abs) > 0 else -1

    def station_at(self, share: float) -> int:
        """The index of the station that is nearest to that share of its length."""
        if self.is_curved:
            return min(range(len(self.stations)), key=lambda i: abs(self.stations[i].share - share))
        return nearest(self.points, share)


def nearest(points: Sequence[complex], share: float) -> int:
    """The index of the point that is nearest to that share of the way from the first to the last."""
    target = points[0] + share * (points[-1] - points[0])
    return min(range(len(points)), key=lambda i: abs(points[i] - target))


def laid(sheet: Sheet, run: Run, as_set: bool = False) -> LaidRun:
    """A law `as_set` is written in the global coordinate that the problem gives it in."""
    geometry, first, last = sheet.geometry, run.parts[0], run.parts[-1]
    spots: list[tuple[Segment, float]] = []
    intensities: list[float] = []
    for part in run.parts:
        samples = geometry.samples(part.first, part.last, fine=True, on=part.load.segment)
        spots += [(part.load.segment, s) for s in samples]
        intensities += map(part.law.sampled(geometry.values), samples)
    is_curved = first.load.segment in geometry.tracks
    stations = _on_curve(sheet, spots) if is_curved else _on_line(sheet, spots, first.sense)
    if first.law.curve or any(first.law.coefficients[2:]):
        found = LaidRun(run, stations, intensities, {}, is_curved)
        source = first.load.source
        if as_set and isinstance(source, GlobalLaw):
            law = Profile(sheet.model, *source.law).expression
            return found._replace(sizes={MIDDLE: law * found.sign}, variable=source.coordinate)
        # The law is written in the s of the part where s begins.
        origin = first if first.sense > 0 else last
        return found._replace(sizes={MIDDLE: origin.law.expression * found.sign})

    # An end whose sign is open is drawn as if it were positive, and its label keeps the sign.
    ends = first.law.at(first.first), last.law.at(last.last)
    start, end = (sheet.sign(value) * abs(geometry.number(value)) for value in ends)
    intensities = [start + (end - start) * station.share for station in stations]
    shares = (MIDDLE,) if first.law.is_constant else (0.0, 1.0)
    sizes = {share: sheet.sign(value) * value for share, value in zip(shares, ends) if value}
    return LaidRun(run, stations, intensities, sizes, is_curved)


def _on_line(sheet: Sheet, spots: Sequence[tuple[Segment, float]], sense: int) -> list[Station]:
    points = [sheet.geometry.along(*spot) for spot in spots]
    side, length = unit(points[-1] - points[0]) * QUARTER_TURN, abs(points[-1] - points[0]) or 1
    return [
        Station(at, side * sense, side, sheet.depths.reach(*spot), min(1, abs(at - points[0]) / length))
        for at, spot in zip(points, spots)
    ]


def _on_curve(sheet: Sheet, spots: Sequence[tuple[Segment, float]]) -> list[Station]:
    """The shares are those of s, in which the laws are given."""
    geometry, covered = sheet.geometry, [0.0]
    for (segment, s), (following, s_next) in zip(spots, spots[1:]):
        covered.append(covered[-1] + (abs(s_next - s) if following is segment else 0.0))
    return [
        Station(
            geometry.along(*spot),
            geometry.normal(*spot),
            geometry.outward(*spot),
            sheet.depths.reach(*spot),
            distance / (covered[-1] or 1),
        )
        for spot, distance in zip(spots, covered)
    ]
