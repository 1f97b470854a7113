"""Lets one piece deform as a cantilever: splits what acts on it into the catalog's schemes."""

from collections.abc import Iterator

from catalog import schemes
from compose.algebra.calculus import S, as_powers, at, shifted, split, terms_in_s
from compose.algebra.exact import ZERO, rational
from compose.algebra.linear import plus, total
from compose.algebra.number import Number
from compose.engine.pieces import Member, Piece
from compose.model.curves import moments
from compose.model.parts import Law, Model, Triple
from compose.trace.steps import Cantilever, Effect, SchemeUse

COMPONENTS = {"u": 0, "v": 1, "rz": 2}
Stiffness = dict[str, Number]
_IMPOSED = ("strain", "curvature")


def tip_actions(forces: Triple, sense: int) -> Triple:
    """What the rest of the structure does to a tip: along, across and couple, in the cantilever's axes."""
    return forces[0], -forces[1], forces[2] if sense > 0 else -forces[2]


def bend(model: Model, piece: Piece, sense: int, forces: Triple, stiffness: Stiffness | None = None) -> Cantilever:
    """`forces` act at the tip. Another `stiffness` stands in for the segment's own, without imposed strains."""
    own, length = stiffness is None, piece.length
    stiffness = piece.segment.stiffness if stiffness is None else stiffness
    uses: list[SchemeUse] = []
    for action, law in piece.laws.items():
        if own or action not in _IMPOSED:
            uses += _spread(model, piece, sense, action, law, stiffness)
    along, across, couple = tip_actions(forces, sense)
    for scheme, intensity in ((schemes.TIP_FORCE, across), (schemes.TIP_COUPLE, couple), (schemes.AXIAL_FORCE, along)):
        if intensity:
            uses.append(_use(scheme, intensity, length, stiffness))
    movement = [model.zero] * 3
    for use in uses:
        for component, _, value in use.effects:
            i = COMPONENTS[component]
            movement[i] = plus(movement[i], value)
    clamp, tip = (piece.a, piece.b) if sense > 0 else (piece.b, piece.a)
    return Cantilever(
        piece.segment,
        clamp,
        tip,
        sense,
        length,
        tuple([use for use in uses if use.effects]),
        (movement[0], movement[1], movement[2]),
    )


def bend_all(
    model: Model, member: Member, start: Triple, sense: int, stiffness: Stiffness | None = None
) -> list[Cantilever]:
    """Every piece of a member, from the clamp outwards."""
    found = [
        bend(model, piece, sense, member.forces(start, i + (sense > 0), sense < 0), stiffness)
        for i, piece in enumerate(member.pieces)
    ]
    return found if sense > 0 else found[::-1]


def tip_movement(cantilevers: list[Cantilever]) -> Triple:
    """Of pieces in a row: each adds its own movement, and turns those beyond it."""
    u, v, rz = cantilevers[0].movement
    for cantilever in cantilevers[1:]:
        du, dv, turn = cantilever.movement
        u, v, rz = plus(u, du), plus(plus(v, rz * cantilever.length), dv), plus(rz, turn)
    return u, v, rz


def _use(
    scheme: schemes.Scheme, intensity: Number, length: Number, stiffness: Stiffness, *exponent: Number
) -> SchemeUse:
    effects = []
    for effect in scheme.effects:
        key = effect.stiffness
        if key in stiffness:
            effects.append(Effect(effect.component, key, effect.tip(intensity, length, stiffness[key], *exponent)))
        elif key is None:
            effects.append(Effect(effect.component, key, effect.tip(intensity, length, *exponent)))
    return SchemeUse(scheme.name, scheme.action, intensity, exponent[0] if exponent else None, tuple(effects))


def _spread(model: Model, piece: Piece, sense: int, action: str, law: Law, stiffness: Stiffness) -> Iterator[SchemeUse]:
    # Turning the axes round reverses forces and the sense of sagging, but not couples or stretching.
    flip = sense < 0 and action not in ("couple", "strain")
    length, (uniform, power) = piece.length, schemes.DISTRIBUTED[action]
    peaks = shifted(law.coefficients, piece.a if sense > 0 else piece.b, sense)
    peaks = [(-c if flip else c) * length**k if k or flip else c for k, c in enumerate(peaks)]
    if action == "across" and len(peaks) == 2 and peaks[0] and not plus(*peaks):
        yield _use(schemes.FALLING_LOAD, peaks[0], length, stiffness)
        peaks = []
    for k, peak in enumerate(peaks):
        if peak and (k == 0 or k == 1 and action == "across"):
            yield _use(schemes.RISING_LOAD if k else uniform, peak, length, stiffness)
        elif peak:
            yield _use(power, peak, length, stiffness, k * model.one)
    if law.curve is not None:
        yield from _curved(model, piece, sense, action, -law.curve if flip else law.curve, stiffness)


def _curved(
    model: Model, piece: Piece, sense: int, action: str, curve: Number, stiffness: Stiffness
) -> Iterator[SchemeUse]:
    working = model.quantities.working
    clamp, tip = (piece.a, piece.b) if sense > 0 else (piece.b, piece.a)
    near, far = (rational(s) if model.numeric else s for s in (clamp, tip))
    rest = ZERO
    for c, shape in terms_in_s(curve):
        found = as_powers(shape)
        if not found or at(found[0], near):
            rest += c * shape
            continue
        base, raised, k, coefficients = found
        for j, coefficient in enumerate(coefficients):
            if coefficient:
                peak = working(at(c * coefficient * raised * base**j, far))
                yield _use(schemes.DISTRIBUTED[action][1], peak, piece.length, stiffness, working(k + j))
    if rest:
        about_clamp = moments(model, rest, piece.a, piece.b, clamp, 4)
        effects = []
        for component, key, influence in schemes.INFLUENCE[action]:
            if key is None or key in stiffness:
                kernel = split(influence(model.ring.symbol(S), piece.length, *([stiffness[key]] if key else [])))
                terms = [working(c) * sense**j * about_clamp[j] for j, c in enumerate(kernel[0])]
                effects.append(Effect(component, key, total(terms, model.zero)))
        yield SchemeUse("integrated", action, rest, None, tuple(effects))
