"""How many digits the numeric path may lose on a model, and so how many it must carry."""

import math
from collections.abc import Iterator

from flint import fmpq

from compose.algebra.calculus import NoIntegral, S, horner
from compose.algebra.evaluate import precise
from compose.algebra.exact import rational
from compose.algebra.integration.primitives import antiderivative
from compose.algebra.number import Number, as_float
from compose.engine.redundants.force_method import ForceMethod
from compose.model.joints import Spring
from compose.model.loads import SpanLoad
from compose.model.structure import Model
from compose.model.tapers import value_at

FLOAT_DIGITS = 16
MAX_FLOAT_LOSS = 6  # the estimate can be two digits short, which still leaves eight
_MARGIN = 30  # digits kept beyond those expected to be lost
_MAX_DIGITS = 1000
_USUAL_COORDINATE_LOSS = 4  # digits; that many are part of any large model, and of the limit above


def digits_to_carry(lost: float) -> int:
    """Twice those that matter, since the lower half of a wide number is left to noise."""
    return min(2 * (_MARGIN + 10 * int(lost // 10)), _MAX_DIGITS)


def expected_loss(model: Model) -> float:
    """Digits, from the model alone. Each cause makes large terms that must cancel to leave a small one."""
    in_laws = max((_loss_in_law(model, load) for load in model.loading.spans), default=0.0)
    flexibilities = [*_segment_flexibilities(model), *_spring_flexibilities(model)] or [0.0]
    spread = max(flexibilities) - min(flexibilities)
    return spread + _loss_to_imposed(model, max(flexibilities)) + _loss_in_coordinates(model) + in_laws


def measured_loss(method: ForceMethod, expected: float) -> float:
    """Digits, once a solve in floats has shown how nearly it is a mechanism, and how well its gaps closed."""
    # A lever of ε makes forces of 1/ε, and movements of 1/ε².
    near_mechanism = -2 * math.log10(method.primary.echelon.weakest)
    error = max((stage.equations.error for stage in method.stages), default=0.0)
    seen = FLOAT_DIGITS + math.log10(error) if error else 0.0
    return max(expected + near_mechanism, seen)


def _size(x: Number) -> float:
    return abs(as_float(x))


def _log(x: Number) -> float:
    return math.log10(as_float(x))


def _decades(x: Number) -> float:
    """log10 of a size, even beyond a float's range."""
    ratio: fmpq = rational(x)
    return math.log10(abs(int(ratio.p))) - math.log10(int(ratio.q))


def _largest_decade(numbers: list[Number]) -> float:
    return max(_decades(x) for x in numbers if x)


def _segment_flexibilities(model: Model) -> Iterator[float]:
    """Of each way that a segment deforms, as log10 of a displacement under a unit force."""
    lever = math.log10(model.scale)
    # Segments with the same keys in the file share one table of stiffnesses.
    kinds = {(float(as_float(segment.length)), id(segment.stiffness)): segment for segment in model.segments.values()}
    for segment in kinds.values():
        length = _log(segment.length)
        for key, law in segment.stiffness.items():
            stiffness = value_at(model, law, segment.length / 2)
            if key != "EI":
                yield length - _log(stiffness)
            elif not segment.bar:
                # At its own tip, and at the end of a typical lever.
                yield 3 * length - _log(stiffness)
                yield length + 2 * lever - _log(stiffness)


def _spring_flexibilities(model: Model) -> Iterator[float]:
    """Likewise. A rotational spring acts through a typical lever."""
    shifting = [restraint.connection for restraint in model.restraints if not restraint.holds_rotation]
    turning = [restraint.connection for restraint in model.restraints if restraint.holds_rotation]
    for segment in model.segments.values():
        if not segment.is_rigidly_joined:
            for joint in (segment.start_joint, segment.end_joint):
                shifting += [joint.along, joint.across]
                turning.append(joint.turn)
    for connections, lever in ((shifting, 1.0), (turning, model.scale)):
        for connection in connections:
            if isinstance(connection, Spring):
                yield 2 * math.log10(lever) - _log(connection.stiffness)


def _loss_to_imposed(model: Model, flexibility: float) -> float:
    """A settlement that the structure can follow rigidly may dwarf what the loads do to it."""
    imposed = max(_imposed_displacements(model), default=0.0)
    if not imposed:
        return 0.0
    force = max(_load_forces(model), default=0.0)
    if not force:
        return 0.0
    return max(_decades(imposed) - _decades(force) - flexibility, 0.0)


def _peak(load: SpanLoad) -> float:
    return max((_size(c * load.b**k) for k, c in enumerate(load.law.coefficients)), default=0.0)


def _imposed_displacements(model: Model) -> Iterator[float]:
    """The size of each over a typical length."""
    for restraint in model.restraints:
        if restraint.holds_rotation:
            yield _size(restraint.settlement) * model.scale
        else:
            yield _size(restraint.settlement)
    for load in model.loading.spans:
        if load.key == "strain":
            yield _peak(load) * model.scale
        elif load.key == "curvature":
            yield _peak(load) * model.scale**2


def _load_forces(model: Model) -> Iterator[float]:
    """The size of each load, as a force."""
    for _, force in model.loading.points:
        yield max(_size(force.x), _size(force.y), _size(force.couple) / model.scale)
    for load in model.loading.spans:
        if load.kind == "force":
            yield _peak(load) * model.scale
        elif load.kind == "couple":
            yield _peak(load)


def _loss_in_coordinates(model: Model) -> float:
    """A length is the difference of two coordinates."""
    farthest = max(_size(coordinate) for node in model.nodes.values() for coordinate in node.point)
    shortest = min(as_float(segment.length) for segment in model.segments.values())
    return max(math.log10(farthest / shortest) - _USUAL_COORDINATE_LOSS, 0.0)


def _loss_in_law(model: Model, load: SpanLoad) -> float:
    """Twice what one evaluation loses, for the energy holds the law's square."""
    if _is_harmless(load):
        return 0.0
    curve = load.law.curve
    coefficients = [rational(c) for c in load.law.coefficients]
    end = rational(load.b)
    terms = [c * end**k for k, c in enumerate(coefficients)]
    if curve:
        terms.append(_size_of_primitive(model, curve, end))
    samples = []
    for i in range(1, 7):
        s = rational(load.a + (load.b - load.a) * i / 7)
        samples.append(horner(coefficients, s) + (precise(curve, {S: s}, 200) or 0))
    if not any(samples) or not any(terms):
        return 0.0
    return 2 * max(_largest_decade(terms) - _largest_decade(samples), 0.0)


def _is_harmless(load: SpanLoad) -> bool:
    """A uniform load cannot cancel, and a parabola that starts at s = 0 cancels by less than a digit."""
    degree = len(load.law.coefficients) - 1
    if load.law.curve:
        return False
    return degree <= 0 or degree <= 2 and not load.a


def _size_of_primitive(model: Model, curve: Number, end: Number) -> Number:
    """As an intensity. That of a slowly changing law, such as exp(-s/1000), is far above the law itself."""
    try:
        primitive = antiderivative(model.ring, curve * model.ring.symbol(S) ** 3, search=False)
    except NoIntegral:
        return 0
    return (precise(primitive, {S: end}, 60) or 0) / end**4
