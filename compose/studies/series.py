"""The sine series of a simply supported span. x runs from the first support; loads count upward."""

import math
from numbers import Integral
from typing import NamedTuple

from compose.algebra.calculus import NoIntegral, S, at, shifted, terms_in_s
from compose.algebra.evaluate import Values, finite_float
from compose.algebra.exact import ONE, ZERO, rational
from compose.algebra.functions import cos_sin, pi
from compose.algebra.integration.primitives import integrate
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.algebra.quadrature import quadrature, sampler
from compose.algebra.ring import symbols_of
from compose.algebra.wide import Wide
from compose.engine.solution import Solution
from compose.errors import ModelError
from compose.model.joints import RIGID, RIGID_JOINT, Spring
from compose.model.segments import Node, Segment, Spot
from compose.model.structure import Model
from compose.model.units import LENGTH, MOMENT, PER_LENGTH
from compose.reader.notation import read_number
from compose.studies.amount import Amount
from compose.studies.energy import energy
from compose.studies.laws import all_stretches, loads_on, stretches
from compose.studies.profile import Profile

MAX_TERMS = 50


class Harmonic(NamedTuple):
    """The coefficients of sin(nπs/L), and the strain energy of that term."""

    n: Amount
    load: Amount
    moment: Amount
    deflection: Amount
    energy: Amount


class Truncation(NamedTuple):
    exact: Amount
    series: Amount
    error: Amount  # series − exact
    relative: float | None  # None if the exact value is zero or the ratio depends on the symbols


class Series(NamedTuple):
    origin: Node
    length: Amount
    general: Harmonic | None  # None for a load that is not piecewise polynomial
    terms: list[Harmonic]
    checked_at: Amount
    errors: dict[str, Truncation]  # of moment and deflection at that s, and of the energy


class Leg(NamedTuple):
    segment: Segment
    origin: Number  # x = origin + sense·s
    sense: int


def _refusal(reason: str) -> ModelError:
    return ModelError(
        f"A sine series needs one straight, simply supported span of constant stiffness, but {reason}. "
        "Use solve for its exact laws."
    )


def span_of(model: Model) -> tuple[Node, list[Leg], Number]:
    """The left (or lower) support, the segments from there, and the span's length."""
    supports = list(model.supports.values())
    if len(supports) != 2:
        raise _refusal(f"this structure has {len(supports)} support{'s' * (len(supports) != 1)}")
    first = next(iter(model.segments.values()))
    for support in supports:
        name = support.node.name
        if any(r.component == "m" or isinstance(r.connection, Spring) or r.settlement for r in support.restraints):
            raise _refusal(f"the support at {name} holds rotation, has a spring or settles")
        if len(model.incident[support.node]) > 1:
            raise _refusal(f"the structure goes on beyond the support at {name}")
        if support.kind == "roller" and first.end_at(first.start).axes.to_local(*support.surface)[1]:
            raise _refusal(f"the roller at {name} is not square to the beam")
    a, b = (support.node for support in supports)
    start = node = b if model.order.best_sign(b.point.x - a.point.x or b.point.y - a.point.y) == -1 else a
    legs, x = list[Leg](), model.zero
    while following := [s for s in model.incident[node] if not legs or s is not legs[-1].segment]:
        segment = following[0]
        sense = 1 if segment.start is node else -1
        if (
            len(following) > 1
            or legs
            and segment.end_at(node).axes.facing(sense) != legs[0].segment.end_at(start).axes.facing(legs[0].sense)
        ):
            raise _refusal(f"it bends or branches at {node.name}")
        if "EI" not in segment.stiffness or any(
            segment.stiffness.get(k) != first.stiffness.get(k) for k in ("EI", "GAs")
        ):
            raise _refusal(f"{segment.name} is rigid or has a stiffness of its own")
        for end, joint in zip((segment.start, segment.end), (segment.start_joint, segment.end_joint)):
            if joint != RIGID_JOINT and (joint.across is not RIGID or end.name not in model.supports):
                raise _refusal(f"it has a release or a spring at {end.name}")
        legs.append(Leg(segment, x if sense > 0 else x + segment.length, sense))
        node, x = segment.other(node), x + segment.length
    if any(load.kind == "curvature" for load in model.loading.spans):
        raise _refusal("an imposed curvature is not a load")
    return start, legs, x


def _exact(x: Number) -> Number:
    """Floats come back as the short decimals that they were typed as, so that sin(nπ/2) stays exact."""
    if isinstance(x, Wide):
        return x.without_noise()
    return read_number(f"{abs(x):.14e}") * (-1 if x < 0 else 1) if isinstance(x, float) else x


class _Expansion:
    def __init__(self, solution: Solution, legs: list[Leg], length: Number) -> None:
        self.solution, self.model, self.legs, self.length = solution, solution.model, legs, _exact(length)
        self.rounded = False
        self.points: list[tuple[Number, Number, Number]] = []  # x, force, couple
        for where, (fx, fy, m) in solution.loading.points:
            for segment, origin, sense in legs:
                if where in (segment.start, segment.end) or isinstance(where, Spot) and where.segment is segment:
                    s = (where if isinstance(where, Spot) else segment.end_at(where)).s
                    self.points.append(
                        (
                            _exact(origin + sense * s),
                            _exact(sense * segment.end_at(segment.start).axes.to_local(fx, fy)[1]),
                            _exact(m),
                        )
                    )
                    break

    def harmonic(self, n: Number) -> Harmonic:
        ring, length = self.model.ring, self.length
        k = n * pi(ring) / length
        forces = couples = ZERO
        for x, force, couple in self.points:
            cos, sin = cos_sin(ring, k * x)
            forces, couples = forces + force * sin, couples + couple * cos
        for leg in self.legs:
            for piece in self.solution.members[leg.segment].pieces:
                loads = loads_on(self.model, piece)
                a, b = _exact(piece.a), _exact(piece.b)
                forces += leg.sense * self._integral(loads["across"], leg, a, b, k, 1)
                couples += self._integral(loads["couple"], leg, a, b, k, 0)
        stiffness = {key: _exact(value) for key, value in self.legs[0].segment.stiffness.items()}
        load = 2 * (forces + k * couples) / length
        moment, shear = -load / k**2, 2 * forces / (length * k)
        deflection, stored = load / (k**4 * stiffness["EI"]), moment**2 * length / (4 * stiffness["EI"])
        if "GAs" in stiffness:
            deflection += shear / (k * stiffness["GAs"])
            stored += shear**2 * length / (4 * stiffness["GAs"])
        return Harmonic(
            Amount(n, None),
            Amount(load, PER_LENGTH, self.rounded),
            Amount(moment, MOMENT, self.rounded),
            Amount(deflection, LENGTH, self.rounded),
            Amount(stored, MOMENT, self.rounded),
        )

    def _integral(self, law: Profile, leg: Leg, a: Number, b: Number, k: Number, wave: int) -> Number:
        """∫ law·cos(kx) ds for `wave` 0, ∫ law·sin(kx) ds for 1."""
        ring, origin, found = self.model.ring, _exact(leg.origin), ZERO
        for s, side in ((b, leg.sense), (a, -leg.sense)) if any(law.coefficients) else ():
            cos, sin = cos_sin(ring, k * (origin + leg.sense * s))
            primitives = (sin, -cos, -sin, cos)
            # By parts, until the polynomial is used up.
            for j, c in enumerate(shifted([_exact(c) for c in law.coefficients], s, leg.sense)):
                found += side * (-1) ** j * math.factorial(j) * c * primitives[(j + wave) % 4] / k ** (j + 1)
        if not law.curve:
            return found
        s = a + (b - a) * ring.symbol(S)
        kernel = cos_sin(ring, k * (origin + leg.sense * s))[wave]
        for c, shape in terms_in_s(at(law.curve, s)):
            found += c * (b - a) * self._over_unit(shape * kernel)
        return found

    def _over_unit(self, integrand: Number) -> Number:
        values: Values = self.model.symbols.values
        known = symbols_of(integrand) <= {S, *values}
        try:
            if not (known and self.rounded):
                return integrate(self.model.ring, integrand, ZERO, ONE)
        except NoIntegral:
            if not known:
                raise
        self.rounded = True
        return rational(quadrature(sampler(integrand, values), 0, 1))


def series(solution: Solution, order: Order, count: int) -> Series:
    if not (isinstance(count, Integral) and 1 <= count <= MAX_TERMS):
        raise ModelError(
            f"The number of terms must be a whole number from 1 to {MAX_TERMS}. Choose another with --terms."
        )
    model, ring = solution.model, solution.model.ring
    start, legs, length = span_of(model)
    expansion = _Expansion(solution, legs, length)
    general = None
    if all(not load.law.curve for load in model.loading.spans):
        n = ring.symbol(model.symbols.variable("n", "j"))
        ring.integers.append(n)
        general = expansion.harmonic(n)
        ring.integers.remove(n)
    terms = [expansion.harmonic(ONE * n) for n in range(1, count + 1)]
    rounded = expansion.rounded

    def summed(name: str, x: Number) -> Amount:
        parts = [
            getattr(t, name).number * cos_sin(ring, t.n.number * pi(ring) * x / expansion.length)[1]
            for t in terms
            if getattr(t, name).number
        ]
        return Amount(sum(parts, ZERO), getattr(terms[0], name).dimension, rounded)

    where, exact = _reference(solution, order, legs, length)
    errors = {name: _truncation(model, _exact(value), summed(name, _exact(where))) for name, value in exact.items()}
    try:
        whole = energy(solution, all_stretches(solution))
    except NoIntegral:
        pass
    else:
        stored = sum((t.energy.number for t in terms), _mean_shear_energy(solution, expansion))
        errors["energy"] = _truncation(
            model, _exact(whole.bending.number + whole.shear.number), Amount(stored, MOMENT, rounded)
        )
    return Series(start, Amount(length, LENGTH), general, terms, Amount(where, LENGTH), errors)


def _mean_shear_energy(solution: Solution, expansion: _Expansion) -> Number:
    """Couples leave a constant shear force, which no term of the series holds."""
    stiffness = expansion.legs[0].segment.stiffness
    if "GAs" not in stiffness:
        return ZERO
    spread = [
        loads_on(solution.model, p)["couple"].integral(p.a, p.b)
        for leg in expansion.legs
        for p in solution.members[leg.segment].pieces
    ]
    couples = sum((couple for _, _, couple in expansion.points), sum(map(_exact, spread), ZERO))
    return couples**2 / (2 * expansion.length * _exact(stiffness["GAs"]))


def _reference(solution: Solution, order: Order, legs: list[Leg], length: Number) -> tuple[Number, dict[str, Number]]:
    """Midspan, or the quarter point if that does not move; or a load point, if its order to those is open."""
    spots = [(x, leg, leg.sense * (x - leg.origin)) for x in (length / 2, length / 4) for leg in legs]
    spots += [(leg.origin + leg.sense * s, leg, s) for leg in legs for s in solution.members[leg.segment].stations]
    along = {leg.segment: stretches(solution, solution.members[leg.segment]) for leg in legs}
    found = [
        (x, leg.sense, part, s)
        for x, leg, s in spots
        for part in along[leg.segment]
        if {order.best_sign(s - part.a), order.best_sign(part.b - s)} <= {0, 1}
    ]
    x, sense, part, s = next((item for item in found if item[2].laws["v"].at(item[3])), found[0])
    for margin in (s - part.a, part.b - s):
        order.decide(margin)  # to record what the choice of piece rests on
    return x, {"moment": sense * part.laws["M"].at(s), "deflection": sense * part.laws["v"].at(s)}


def _truncation(model: Model, exact: Number, partial: Amount) -> Truncation:
    error = partial.number - exact
    relative = finite_float(error / exact, model.symbols.values) if exact else None
    return Truncation(partial._replace(number=exact, rounded=False), partial, partial._replace(number=error), relative)
