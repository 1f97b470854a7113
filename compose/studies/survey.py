"""The whole structure at once: reactions, laws, extremes, energy and peak stresses."""

from collections.abc import Sequence
from typing import NamedTuple

from compose.algebra.calculus import at
from compose.algebra.exact import rational
from compose.algebra.linear import total
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.engine.solution import Solution
from compose.model.forces import REACTIONS, SECTION_FORCES
from compose.model.segments import Segment
from compose.model.structure import Model
from compose.model.supports import Support
from compose.model.units import LENGTH, OF_QUANTITY
from compose.studies.amount import Amount, amount_of
from compose.studies.candidates import Candidate, Location
from compose.studies.contraflexure import contraflexure
from compose.studies.energy import Energy, energy_if_found
from compose.studies.extremes import Extremes, LawPart, extremes, largest
from compose.studies.laws import LAWS, Stretch, all_stretches
from compose.studies.peak_stresses import STRESSES, stress_extremes
from compose.studies.shaped_laws import IN_PLANE, with_plane_laws_if_curved

SEARCHED = ("v", "M", "V", "N")  # the laws whose extremes are found


class PieceLaws(NamedTuple):
    """The formulas that hold from s = `start` to s = `end`."""

    start: Amount
    end: Amount
    laws: dict[str, Amount | None]  # None if it has no closed form
    reduced: dict[str, Amount | None]  # in the survey's `reduced_variable`, s over the segment's length


class SegmentSurvey(NamedTuple):
    """What happens along one segment."""

    length: Amount
    start: dict[str, Amount]  # N, V and M inside each end
    end: dict[str, Amount]
    pieces: list[PieceLaws]
    extremes: dict[str, Extremes]  # also of sigma and tau, if the segment has a section


class Survey(NamedTuple):
    """All that `solve` reports."""

    reactions: dict[str, dict[str, Amount]]
    reduced_variable: str
    segments: dict[str, SegmentSurvey]
    largest: dict[str, list[Candidate]]
    contraflexure: list[Location]
    energy: Energy | None  # None if a law's square has no closed integral


def survey(solution: Solution) -> Survey:
    model, order = solution.model, solution.order
    along = with_plane_laws_if_curved(all_stretches(solution))
    variable = model.symbols.variable("xi", "zeta", "eta")
    segments = {segment.name: _segment(solution, segment, parts, variable) for segment, parts in along.items()}
    overall = _largest_of_each(order, list(segments.values()))
    for name, _ in unbounded_stresses(model, segments):
        overall.pop(name, None)
    reactions = {name: reactions_of(solution, support) for name, support in model.supports.items()}
    stored = energy_if_found(solution, along)
    return Survey(reactions, variable, segments, overall, contraflexure(model, order, along), stored)


def unbounded_stresses(model: Model, segments: dict[str, SegmentSurvey]) -> list[tuple[str, Segment]]:
    """Those that have no extremes on some segment, because its section vanishes under a force."""
    with_section = [segment for segment in model.segments.values() if segment.section]
    return [(name, one) for name in STRESSES for one in with_section if name not in segments[one.name].extremes]


def reactions_of(solution: Solution, support: Support) -> dict[str, Amount]:
    """Those of Rx, Ry and Rm that the support can give."""
    found = {}
    for quantity in REACTIONS:
        shares = []
        for restraint in support.restraints:
            factor = restraint.direction.component(quantity)
            if factor:
                shares.append(solution.reaction(restraint) * factor)
        if shares:
            found[quantity] = amount_of(quantity, total(shares, solution.model.zero))
    return found


def _largest_of_each(order: Order, segments: list[SegmentSurvey]) -> dict[str, list[Candidate]]:
    overall = {}
    for name in (*SEARCHED, *IN_PLANE, *STRESSES):
        found = [segment.extremes[name] for segment in segments if name in segment.extremes]
        if found:
            overall[name] = largest(order, found)
    return overall


def _segment(solution: Solution, segment: Segment, parts: list[Stretch], variable: str) -> SegmentSurvey:
    reduced_s = _in_reduced_variable(solution.model, segment, variable)
    first, last = parts[0], parts[-1]
    return SegmentSurvey(
        length=Amount(segment.length, LENGTH),
        pieces=[_piece_laws(part, reduced_s) for part in parts],
        start=_section_forces(first, first.a),
        end=_section_forces(last, last.b),
        extremes=_extremes(solution, segment, parts),
    )


def _in_reduced_variable(model: Model, segment: Segment, variable: str) -> Number:
    """s, as that variable times the segment's length."""
    length = segment.length
    if model.numeric:
        length = rational(length)
    return model.ring.symbol(variable) * length


def _determined(stretch: Stretch, names: Sequence[str]) -> list[str]:
    """Those of these laws that it has. With no supports, its displacements hold an arbitrary rigid motion."""
    if stretch.laws["N"].model.is_free:
        return [name for name in names if name in SECTION_FORCES]
    return [name for name in names if name in stretch.laws]


def _piece_laws(stretch: Stretch, reduced_s: Number) -> PieceLaws:
    known = {name: stretch.laws[name] for name in _determined(stretch, (*LAWS, *IN_PLANE))}
    laws = {name: amount_of(name, law.expression) if law.has_formula else None for name, law in known.items()}
    reduced = {name: law and amount_of(name, at(law.number, reduced_s)) for name, law in laws.items()}
    return PieceLaws(Amount(stretch.a, LENGTH), Amount(stretch.b, LENGTH), laws, reduced)


def _section_forces(stretch: Stretch, s: Number) -> dict[str, Amount]:
    return {name: amount_of(name, stretch.laws[name].at(s)) for name in SECTION_FORCES}


def _extremes(solution: Solution, segment: Segment, parts: list[Stretch]) -> dict[str, Extremes]:
    found = {}
    for name in _determined(parts[0], (*SEARCHED, *IN_PLANE)):
        law = [LawPart(part, part.laws[name], part.slopes[name]) for part in parts]
        found[name] = extremes(solution.order, law, OF_QUANTITY[name])
    if segment.section:
        found |= stress_extremes(solution.model, segment.section, parts)
    return found
