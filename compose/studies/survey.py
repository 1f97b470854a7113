"""The whole structure at once: reactions, laws, extremes, energy and peak stresses."""

from typing import NamedTuple

from compose.algebra.calculus import NoIntegral, at
from compose.algebra.exact import rational
from compose.algebra.linear import total
from compose.engine.solution import Solution
from compose.model.forces import SECTION_FORCES
from compose.model.segments import Segment
from compose.model.units import LENGTH, OF_QUANTITY
from compose.studies.amount import Amount, amount_of
from compose.studies.energy import Energy, energy
from compose.studies.extremes import Candidate, Extremes, Location, contraflexure, extremes, largest
from compose.studies.laws import LAWS, Stretch, all_stretches
from compose.studies.stress import stress_extremes

SEARCHED = ("v", "M", "V", "N")


class PieceLaws(NamedTuple):
    start: Amount
    end: Amount
    laws: dict[str, Amount]
    reduced: dict[str, Amount]  # in the survey's `reduced_variable`, s over the segment's length


class SegmentSurvey(NamedTuple):
    length: Amount
    start: dict[str, Amount]  # N, V and M inside each end
    end: dict[str, Amount]
    pieces: list[PieceLaws]
    extremes: dict[str, Extremes]  # also of sigma and tau, if the segment has a section


class Survey(NamedTuple):
    reactions: dict[str, dict[str, Amount]]
    reduced_variable: str
    segments: dict[str, SegmentSurvey]
    largest: dict[str, list[Candidate]]
    contraflexure: list[Location]
    energy: Energy | None  # None if a law's square has no closed integral


def survey(solution: Solution) -> Survey:
    model, order = solution.model, solution.order
    along, variable = all_stretches(solution), model.symbols.variable("xi", "zeta", "eta")
    segments = {segment.name: _segment(solution, segment, parts, variable) for segment, parts in along.items()}
    overall = {
        name: largest(order, found)
        for name in (*SEARCHED, "sigma", "tau")
        if (found := [s.extremes[name] for s in segments.values() if name in s.extremes])
    }
    reactions = {
        name: {
            f"R{axis}": amount_of(f"R{axis}", total(terms, model.zero))
            for i, axis in enumerate("xym")
            if (terms := [solution.reaction(r) * r.direction[i] for r in support.restraints if r.direction[i]])
        }
        for name, support in model.supports.items()
    }
    try:
        stored = energy(solution, along)
    except NoIntegral:
        stored = None
    return Survey(reactions, variable, segments, overall, list(contraflexure(order, along)), stored)


def _segment(solution: Solution, segment: Segment, parts: list[Stretch], variable: str) -> SegmentSurvey:
    model, order = solution.model, solution.order
    scaled = model.ring.symbol(variable) * (rational(segment.length) if model.numeric else segment.length)
    pieces = []
    for part in parts:
        laws = {name: amount_of(name, part.laws[name].expression) for name in LAWS}
        reduced = {name: law._replace(number=at(law.number, scaled)) for name, law in laws.items()}
        pieces.append(PieceLaws(Amount(part.a, LENGTH), Amount(part.b, LENGTH), laws, reduced))
    start, end = (
        {name: amount_of(name, part.laws[name].at(s)) for name in SECTION_FORCES}
        for part, s in ((parts[0], parts[0].a), (parts[-1], parts[-1].b))
    )
    found = {
        name: extremes(order, [(p, p.laws[name], p.slopes[name]) for p in parts], OF_QUANTITY[name])
        for name in SEARCHED
    }
    if segment.section:
        found |= stress_extremes(model, segment.section, parts)
    return SegmentSurvey(Amount(segment.length, LENGTH), start, end, pieces, found)
