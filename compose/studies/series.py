"""The sine series of a simply supported span. x runs from the first support; loads count upward."""

from collections.abc import Iterator
from numbers import Integral
from typing import NamedTuple

from compose.algebra.calculus import NoIntegral
from compose.algebra.evaluate import finite_float
from compose.algebra.exact import ONE, ZERO
from compose.algebra.functions import cos_sin
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.engine.solution import Solution
from compose.errors import ModelError
from compose.messages import Message
from compose.model.segments import Node
from compose.model.units import LENGTH, MOMENT, Dimension
from compose.studies.amount import Amount
from compose.studies.energy import energy
from compose.studies.harmonics import Expansion, Harmonic, as_typed
from compose.studies.laws import Stretch, all_stretches, stretches
from compose.studies.span import Leg, Span, span_of

MAX_TERMS = 50


class Truncation(NamedTuple):
    """What is lost by stopping after the last term."""

    exact: Amount
    series: Amount
    error: Amount  # series − exact
    relative: float | None  # None if the exact value is zero or the ratio depends on the symbols


class Series(NamedTuple):
    """The first terms, and how near their sum comes to the exact laws."""

    origin: Node
    length: Amount
    general: Harmonic | None  # None for a load that is not piecewise polynomial
    terms: list[Harmonic]
    checked_at: Amount
    errors: dict[str, Truncation]  # of moment and deflection at that s, and of the energy


class _Checkpoint(NamedTuple):
    """A point of the span, with the stretch whose laws hold there."""

    x: Number
    s: Number
    leg: Leg
    stretch: Stretch

    def exact(self, name: str) -> Number:
        """M or v, in the span's axes."""
        return self.leg.sense * self.stretch.laws[name].at(self.s)


def series(solution: Solution, order: Order, count: int) -> Series:
    if not (isinstance(count, Integral) and 1 <= count <= MAX_TERMS):
        raise ModelError(
            Message(
                "The number of terms must be a whole number from 1 to {limit}. Choose another with --terms.",
                limit=MAX_TERMS,
            )
        )
    span = span_of(solution.model)
    expansion = Expansion(solution, span)
    general = _general_term(expansion)
    terms = [expansion.harmonic(ONE * n) for n in range(1, count + 1)]

    point = _checkpoint(solution, order, span)
    moment = _sum_at(expansion, [term.moment for term in terms], point.x)
    deflection = _sum_at(expansion, [term.deflection for term in terms], point.x)
    errors = {
        "moment": _truncation(expansion, point.exact("M"), moment, MOMENT),
        "deflection": _truncation(expansion, point.exact("v"), deflection, LENGTH),
    }
    exact_energy = _exact_energy(solution)
    if exact_energy is not None:
        stored = sum((term.energy.number for term in terms), expansion.mean_shear_energy())
        errors["energy"] = _truncation(expansion, exact_energy, stored, MOMENT)
    return Series(span.start, Amount(span.length, LENGTH), general, terms, Amount(point.x, LENGTH), errors)


def _general_term(expansion: Expansion) -> Harmonic | None:
    """In a symbol n, which the ring takes for a whole number while the term is worked out."""
    model = expansion.model
    if any(load.law.curve for load in model.loading.spans):
        return None
    n = model.ring.symbol(model.symbols.variable("n", "j"))
    model.ring.integers.append(n)
    try:
        return expansion.harmonic(n)
    finally:
        model.ring.integers.remove(n)


def _sum_at(expansion: Expansion, coefficients: list[Amount], x: Number) -> Number:
    """Σ coefficient·sin(nπx/L), from n = 1."""
    found = ZERO
    for n, coefficient in enumerate(coefficients, 1):
        if coefficient.number:
            _, sin = cos_sin(expansion.model.ring, expansion.wave_number(n) * as_typed(x))
            found += coefficient.number * sin
    return found


def _exact_energy(solution: Solution) -> Number | None:
    """Of bending and shear, which are all that the series holds. None if it has no closed form."""
    try:
        whole = energy(solution, all_stretches(solution))
    except NoIntegral:
        return None
    return whole.bending.number + whole.shear.number


def _checkpoint(solution: Solution, order: Order, span: Span) -> _Checkpoint:
    """Midspan, or the quarter point if that does not move; or a load point, if its order to those is open."""
    points = list(_possible_checkpoints(solution, order, span))
    moving = (point for point in points if point.exact("v"))
    chosen = next(moving, points[0])
    # The choice of stretch rests on these two signs, and deciding them puts that on record.
    order.decide(chosen.s - chosen.stretch.a)
    order.decide(chosen.stretch.b - chosen.s)
    return chosen


def _possible_checkpoints(solution: Solution, order: Order, span: Span) -> Iterator[_Checkpoint]:
    """Those that are known to lie on a stretch, the best first."""
    along = {leg.segment: stretches(solution, solution.members[leg.segment]) for leg in span.legs}

    def on_leg(leg: Leg, x: Number, s: Number) -> Iterator[_Checkpoint]:
        for stretch in along[leg.segment]:
            margins = {order.best_sign(s - stretch.a), order.best_sign(stretch.b - s)}
            if margins <= {0, 1}:
                yield _Checkpoint(x, s, leg, stretch)

    for x in (span.length / 2, span.length / 4):
        for leg in span.legs:
            yield from on_leg(leg, x, leg.s_at(x))
    for leg in span.legs:
        for s in solution.members[leg.segment].stations:
            yield from on_leg(leg, leg.x_at(s), s)


def _truncation(expansion: Expansion, exact: Number, partial_sum: Number, dimension: Dimension) -> Truncation:
    exact = as_typed(exact)
    error = partial_sum - exact
    relative = None
    if exact:
        relative = finite_float(error / exact, expansion.model.symbols.values)
    return Truncation(
        exact=Amount(exact, dimension),
        series=Amount(partial_sum, dimension, expansion.rounded),
        error=Amount(error, dimension, expansion.rounded),
        relative=relative,
    )
