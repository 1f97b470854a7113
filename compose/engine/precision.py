"""How many digits the numeric path may lose on a model, and so how many it must carry."""

import math
from collections.abc import Iterator

from compose.algebra.calculus import NoIntegral, S
from compose.algebra.evaluate import precise
from compose.algebra.exact import rational
from compose.algebra.integration.primitives import antiderivative
from compose.algebra.number import Number
from compose.algebra.ring import ring_of
from compose.engine.solve import Solver
from compose.model.parts import Model, SpanLoad

FLOAT_DIGITS = 16
MAX_FLOAT_LOSS = 6  # the estimate can be two digits short, which still leaves eight
_MARGIN = 30  # digits kept beyond those expected to be lost
_MAX_DIGITS = 1000


def digits_to_carry(lost: float) -> int:
    """Twice those that matter, since the lower half of a wide number is left to noise."""
    return min(2 * (_MARGIN + 10 * int(lost // 10)), _MAX_DIGITS)


def expected_loss(model: Model) -> float:
    """Digits, from the model alone. Each cause makes large terms that must cancel to leave a small one."""
    in_laws = max(map(_loss_in_law, model.loading.spans), default=0.0)
    flexibilities = list(_flexibilities(model)) or [0.0]
    spread = max(flexibilities) - min(flexibilities)
    return spread + _loss_to_imposed(model, max(flexibilities)) + _loss_in_coordinates(model) + in_laws


def measured_loss(solver: Solver, expected: float) -> float:
    """Digits, once a solve in floats has shown how nearly it is a mechanism, and how well its gaps closed."""
    # A lever of ε makes forces of 1/ε, and movements of 1/ε².
    near_mechanism = -2 * math.log10(solver.primary.echelon.weakest)
    error = max((stage.equations.error for stage in solver.stages), default=0.0)
    return max(expected + near_mechanism, FLOAT_DIGITS + math.log10(error) if error else 0.0)


def _decades(x: Number) -> float:
    """log10 of a size, even beyond a float's range."""
    ratio = rational(x) if isinstance(x, float) else x
    return math.log10(abs(int(ratio.p))) - math.log10(int(ratio.q))


def _loss_to_imposed(model: Model, flexibility: float) -> float:
    """A settlement that the structure can follow rigidly may dwarf what the loads do to it."""
    size = model.scale
    imposed = [abs(r.settlement) * (size if r.component == "m" else 1) for r in model.restraints if r.settlement]
    forces = [max(abs(fx), abs(fy), abs(m) / size) for _, (fx, fy, m) in model.loading.points]
    if not imposed and all(load.direction for load in model.loading.spans):
        return 0.0
    for load in model.loading.spans:
        peak = max((abs(c) * load.b**k for k, c in enumerate(load.law.coefficients)), default=0.0)
        if load.kind in ("strain", "curvature"):
            imposed.append(peak * size ** (1 + (load.kind == "curvature")))
        else:
            forces.append(peak * (size if load.direction else 1))
    if not (any(imposed) and any(forces)):
        return 0.0
    return max(_decades(max(imposed)) - _decades(max(forces)) - flexibility, 0.0)


def _flexibilities(model: Model) -> Iterator[float]:
    """Of each spring and each way that a segment deforms, as log10 of a displacement under a unit force."""
    lever = math.log10(model.scale)
    # Segments with the same keys share one table of stiffnesses.
    kinds = {(float(segment.length), id(segment.stiffness)): segment for segment in model.segments.values()}
    for segment in kinds.values():
        length = math.log10(segment.length)
        for key, stiffness in segment.stiffness.items():
            if key != "EI":
                yield length - math.log10(stiffness)
            elif not segment.bar:
                # At its own tip, and at the end of a typical lever.
                yield 3 * length - math.log10(stiffness)
                yield length + 2 * lever - math.log10(stiffness)
    springs = [(r.stiffness, r.component == "m") for r in model.restraints if r.stiffness]
    for joints in {segment.joints for segment in model.segments.values()}:
        springs += [(k, i == 2) for joint in joints for i, k in enumerate(joint) if k]
    for stiffness, turns in springs:
        yield (2 * lever if turns else 0.0) - math.log10(stiffness)


def _loss_in_coordinates(model: Model) -> float:
    """A length is the difference of two coordinates. The first few digits lost are part of any large model."""
    farthest = max(max(abs(node.x), abs(node.y)) for node in model.nodes.values())
    shortest = min(segment.length for segment in model.segments.values())
    return max(math.log10(farthest / shortest) - 4, 0.0)


def _loss_in_law(load: SpanLoad) -> float:
    """Twice what one evaluation loses, for the energy holds the law's square."""
    coefficients, curve = load.law
    if curve is None and (not load.a and len(coefficients) < 4 or len(coefficients) < 2):
        return 0.0
    points = [rational(load.a + (load.b - load.a) * i / 7) for i in range(1, 7)]
    end = rational(load.b)
    terms = [rational(c) * end**k for k, c in enumerate(coefficients)]
    sizes = [sum(rational(c) * s**k for k, c in enumerate(coefficients)) for s in points]
    if curve is not None:
        sizes = [size + (precise(curve, {S: s}, 200) or 0) for size, s in zip(sizes, points)]
        terms.append(_size_of_primitive(curve, end))
    if not any(sizes) or not any(terms):
        return 0.0
    return 2 * max(_decades(max(map(abs, terms))) - _decades(max(map(abs, sizes))), 0.0)


def _size_of_primitive(curve: Number, end: Number) -> Number:
    """As an intensity. That of a slowly changing law, such as exp(-s/1000), is far above the law itself."""
    try:
        ring = ring_of(curve)
        primitive = antiderivative(ring, curve * ring.symbol(S) ** 3, search=False)
    except NoIntegral:
        return 0
    return (precise(primitive, {S: end}, 60) or 0) / end**4
