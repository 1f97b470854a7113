"""What the graph and the appendices call the pieces, the rigid motions and the gaps, and how they print a term."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from compose.algebra.evaluate import finite_float
from compose.algebra.linear import total
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.algebra.signs import sign_of
from compose.engine.pieces.shaped import ROD_ALL
from compose.engine.question.results import Result
from compose.model.curves import Parabola
from compose.model.joints import RIGID_JOINT
from compose.model.segments import Node, Segment, Spot
from compose.model.structure import Model
from compose.model.units import FORCE, LENGTH, MOMENT, OF_QUANTITY, PURE, Dimension
from compose.printing.formula import Formula, Sym, relation
from compose.render.cantilever_names import is_at_tip
from compose.render.document import Span, Text
from compose.render.voice import Voice
from compose.trace import steps

_MOVEMENT_ALONG = {"x": "ux", "y": "uy", "m": "rz"}
_SCHEME_AT_A_TIP = {"along": "axial_force", "across": "tip_force", "couple": "tip_couple"}


@contextmanager
def values_put_in(voice: Voice) -> Iterator[None]:
    """Where a model mixes numbers with symbols that have values, a formula would be half numbers, and tell nothing."""
    before = voice.in_numbers
    voice.in_numbers = before or voice.model.symbols.has_sized_numbers
    try:
        yield
    finally:
        voice.in_numbers = before


def result_name(voice: Voice, result: Result) -> Formula:
    return voice.result_name(result)


def term_of(voice: Voice, quantity: str, value: Number) -> Formula:
    """A part of an asked quantity, in the reader's signs. `value` has the engine's."""
    return valued(voice, voice.sense(quantity) * value, OF_QUANTITY[quantity])


def valued(voice: Voice, x: Number, dimension: Dimension | None) -> Formula:
    """Where the symbols have values, the number follows a short formula and replaces a long one."""
    x = voice.valued(x)
    value = finite_float(x, voice.model.symbols.values)
    if not value or not (symbols_of(x) or voice.model.symbols.units):
        return voice.measured(x, dimension)
    # As a result is printed, so that terms which are to be added up share one unit.
    sign, number = voice.ending_in([], value, dimension).chain()[-1]
    formula = voice.short_formula(x)
    return relation(formula, sign or "=", number) if formula else number


def force_dimension(force: steps.ForceName) -> Dimension:
    return MOMENT if force.quantity in ("M", "Rm") else FORCE


def stretch_name(voice: Voice, segment: Segment, a: Number, b: Number) -> str:
    """By the letters of its two ends."""
    first, last = (voice.point(Spot(segment, s)) for s in (a, b))
    if len(first.rstrip("′")) == len(last.rstrip("′")) == 1:
        return first + last
    return f"{first}-{last}"


def _whole_name(voice: Voice, segment: Segment) -> str:
    return stretch_name(voice, segment, 0 * segment.length, segment.length)


def piece_name(voice: Voice, cantilever: steps.Cantilever) -> str:
    a, b = (cantilever.clamp, cantilever.tip)[:: cantilever.sense]
    return stretch_name(voice, cantilever.segment, a, b)


def only_stretches(cantilever: steps.Cantilever) -> bool:
    """Whether it is a bar that nothing bends, so that no clamp need be imagined."""
    segment = cantilever.segment
    return segment.bar and segment.is_straight and all(use.action in ("along", "strain") for use in cantilever.schemes)


def piece_title(voice: Voice, model: Model, cantilever: steps.Cantilever) -> list[Span]:
    clamp = Spot(cantilever.segment, cantilever.clamp)
    slots = {"piece": piece_name(voice, cantilever), "clamp": voice.point(clamp)}
    if only_stretches(cantilever):
        return voice.say("graph.bar", **slots)
    support = model.supports.get(clamp.node.name) if clamp.node else None
    if support and support.is_clamp and clamp.segment.joint_at(support.node) == RIGID_JOINT:
        return voice.say("graph.cantilever", **slots)
    return voice.say("graph.as_cantilever", **slots)


def piece_sizes(voice: Voice, cantilever: steps.Cantilever) -> Formula:
    """Its length along the axis; of a parabola, its span."""
    is_parabola = isinstance(cantilever.segment.shape, Parabola)
    letter = Sym("Δx") if is_parabola else voice.letter("l")
    return relation(letter, "=", voice.measured(cantilever.length, LENGTH))


def scheme_title(voice: Voice, cantilever: steps.Cantilever, use: steps.SchemeUse) -> list[Span]:
    """On a curved or tapered piece it names the action alone, since the piece's own box shows the shape."""
    if cantilever.segment.is_prismatic:
        return voice.say(f"scheme.{use.scheme}")
    if use.scheme == ROD_ALL:
        return voice.say("graph.all_forces")
    if not is_at_tip(use):
        return voice.say(f"graph.spread_{use.action}")
    if use.action == "couple" or cantilever.segment.is_straight:
        return voice.say(f"scheme.{_SCHEME_AT_A_TIP[use.action]}")
    return voice.say("graph.level_force" if use.action == "along" else "graph.upright_force")


def undoes_bending(trace: Sequence[steps.Step]) -> bool:
    """Whether the rigid motions only take back what the pieces did, with no settlement or spring to follow."""
    conditions = [condition for step in trace if isinstance(step, steps.Congruence) for condition in step.conditions]
    return not any(condition.target for condition in conditions)


def motion_name(voice: Voice, motion: steps.Motion, goes_back: bool) -> list[Span]:
    """Such as: turning back about A."""
    place = voice.point(motion.at)
    if isinstance(motion.at, Node):
        way = next(way for way, amount in zip(("slide_x", "slide_y", "turn"), motion.direction) if amount)
        return voice.say(f"graph.{way}_back" if goes_back else f"graph.{way}", place=place)
    name = _whole_name(voice, motion.at.segment)
    if motion.direction.turn:
        return voice.say("graph.turn_of" if motion.outward else "graph.turn_beyond", place=place, segment=name)
    _along, across = motion.at.axes.to_local(motion.direction.x, motion.direction.y)
    return voice.say("graph.slide_across" if across else "graph.slide_along", place=place, segment=name)


def gap_line(voice: Voice, condition: steps.Condition) -> tuple[Text, Formula] | None:
    """What the rigid motions have to make good, in words and as a size. None if nothing is amiss there."""
    shares = [opening.factor * opening.value for opening in condition.openings]
    gap = total([*shares, -condition.target], voice.model.zero)
    if not gap:
        return None
    key = f"graph.gap_{condition.reason}"
    if condition.reason == "support" and not condition.openings:  # It is the support that has moved.
        key, gap = "graph.gap_yielded", -gap
    quantity = _MOVEMENT_ALONG.get(condition.component) if condition.reason == "support" else None
    way: Text = voice.say(f"graph.way_{condition.component}")
    sign = voice.order.best_sign(gap) if symbols_of(gap) else sign_of(finite_float(gap, {}) or 0.0)
    if quantity:
        sign = sign or voice.sense(quantity)
        way = voice.say(f"direction.{quantity}_{'plus' if sign > 0 else 'minus'}")
    size = valued(voice, (sign or 1) * gap, PURE if condition.component == "m" else LENGTH)
    where, segment = condition.at, ""
    if isinstance(where, Spot):
        segment = _whole_name(voice, where.segment)
    return voice.say(key, place=voice.point(where), segment=segment, way=way), size
