"""Decides whether a question can be answered on one half of a symmetric structure, or on a quarter of a free one."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from compose.algebra.linear import minus
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.algebra.ring import symbols_of
from compose.engine.question.results import Question
from compose.errors import ModelError
from compose.hand.folding import folded
from compose.hand.half import Half, anchored, half_of
from compose.hand.parts import part_of, part_that_matters
from compose.hand.sketch import Sketch, marked_stations
from compose.hand.sought import Sought, sought_in
from compose.hand.symmetry import Symmetry, find_symmetry, supports_match, symmetry_of_shape, twins_of_nodes
from compose.model.forces import REACTIONS
from compose.model.segments import Node, Segment, Spot, Where
from compose.model.structure import Model


class Halved(NamedTuple):
    """The half; the whole, with a point wherever a member crosses an axis; and what the half must give."""

    half: Half
    sketch: Sketch
    sought: list[Sought]


def halved(question: Question, loaded: Sketch, extra: Sequence[Spot]) -> Halved | None:
    """`loaded` is divided at the loads alone, and `extra` are the other points that need a letter."""
    for symmetries in _symmetries_to_try(question, loaded):
        found = _under_all_loads(question, loaded, extra, symmetries)
        if found:
            return found
    if question.model.is_free or any(result.reference for result in question.results):
        return None
    # Splitting the loads is worth it where it saves redundants, or leaves a three-hinged frame without its hinge.
    is_hinged_frame = question.model.hinged_nodes and len({node.point.y for node in question.model.incident}) > 1
    if is_hinged_frame or not question.solution.is_determinate:
        return _under_one_part(question, extra)
    return None


def _symmetries_to_try(question: Question, loaded: Sketch) -> list[list[Symmetry]]:
    """The ground makes only an upright axis likely. A ring or a link has a level one too, and is cut on both."""
    if not question.model.is_free:
        upright = find_symmetry(loaded.model, question.order)
        return [[upright]] if upright else []
    # With no redundant to save, the sums of its forces are as short on the whole.
    if question.solution.is_determinate and not any(result.reference for result in question.results):
        return []
    found = (find_symmetry(loaded.model, question.order, across) for across in "xy")
    both = [symmetry for symmetry in found if symmetry and symmetry.parity > 0]
    return [both] * (len(both) > 1) + [[symmetry] for symmetry in both]


def _under_all_loads(
    question: Question, loaded: Sketch, extra: Sequence[Spot], symmetries: Sequence[Symmetry]
) -> Halved | None:
    middles = [
        Spot(loaded.origins[piece].segment, loaded.origins[piece].s + piece.length / 2)
        for symmetry in symmetries
        for piece, twin in symmetry.segments.items()
        if twin is piece and symmetry.nodes[piece.start] is piece.end
    ]
    # The order of an asked point and the axis may be open, and the result must not come to rest on it.
    if any(_order_is_open(question.order, a, b) for a in middles for b in extra):
        return None
    with suppress(ModelError):
        sketch = Sketch(question.model, question.order, [*extra, *middles])
        symmetries = [_on_finer_sketch(symmetry, sketch) for symmetry in symmetries]
        sought = sought_in(question, sketch)
        if not all(_survives_halving(one, symmetries[0]) for one in sought):
            return None
        half = _cut_on(sketch.model, symmetries, sought)
        on_the_half = [folded(one, half) for one in sought] if half else []
        if half and all(on_the_half):
            return Halved(half, sketch, [one for one in on_the_half if one])
    return None


def _cut_on(whole: Model, symmetries: Sequence[Symmetry], sought: Sequence[Sought]) -> Half | None:
    """The part that holds all the places; or failing that, those whose movement is asked."""
    half: Half | None = None
    places = [where for one in sought for where in one.places]
    for symmetry in symmetries:
        model = half.model if half else whole
        cut = half_of(model, symmetry, places) or half_of(model, symmetry, [one.where for one in sought])
        if cut is None:
            return None
        half = cut._replace(outer=half)
    if half and whole.is_free and not half.outer:
        # Holding the point that a movement is measured from leaves one displacement to find.
        origins = [one.origin for one in sought]
        return anchored(half, next((node for node in half.on_axis if node in origins), half.on_axis[0]))
    return half


def _under_one_part(question: Question, extra: Sequence[Spot]) -> Halved | None:
    """The loads are not symmetric, but what is sought may come from just one part of them."""
    original, order = question.model, question.order
    shape = symmetry_of_shape(original, order)
    settles = any(restraint.settlement for restraint in original.restraints)
    if shape is None or shape.lone or settles or not supports_match(original, shape):
        return None
    marks = _marks_and_images(marked_stations(original, order, extra), shape)
    if any(_order_is_open(order, a, b) for a in marks for b in marks):
        return None
    sketch = Sketch(original, order, marks)
    symmetry, sought = symmetry_of_shape(sketch.model, order), sought_in(question, sketch)
    if symmetry is None:
        return None
    parity, *others = {part_that_matters(sketch.model, symmetry, one.quantity, one.where) for one in sought}
    if parity is None or others:
        return None
    symmetry = symmetry._replace(parity=parity)
    under_part = sketch.model.with_loading(part_of(sketch.model, symmetry))
    half = half_of(under_part, symmetry, [one.where for one in sought])
    return Halved(half._replace(is_part=True), sketch, sought) if half else None


def _order_is_open(order: Order, first: Spot, second: Spot) -> bool:
    difference = minus(first.s, second.s)
    is_symbolic = first.segment is second.segment and bool(symbols_of(difference))
    return is_symbolic and order.sign(difference) is None


def _marks_and_images(stations: dict[Segment, list[Number]], symmetry: Symmetry) -> list[Spot]:
    """With the middle of each segment that crosses the axis."""
    found = []
    for segment, marks in stations.items():
        twin = symmetry.segments[segment]
        runs_alike = symmetry.nodes[segment.start] is twin.start
        for s in marks[1:-1]:
            found += [Spot(segment, s), Spot(twin, s if runs_alike else twin.length - s)]
        if twin is segment and not runs_alike:
            found.append(Spot(segment, segment.length / 2))
    return found


def _on_finer_sketch(symmetry: Symmetry, fine: Sketch) -> Symmetry:
    """An asked point needs no twin: only one half is kept, and the other is known by its old nodes."""
    nodes = twins_of_nodes(fine.model, fine.order, symmetry.axis, symmetry.across)
    straight = [piece for piece in fine.origins if piece.is_straight]
    on_axis = [piece for piece in straight if all(nodes.get(node) is node for node in piece.nodes)]
    return symmetry._replace(nodes=nodes, segments={piece: piece for piece in on_axis})


def _survives_halving(sought: Sought, symmetry: Symmetry) -> bool:
    """A support on the axis serves both halves, and a lone horizontal restraint shifts the whole sideways."""
    if symmetry.lone and sought.quantity in ("ux", "Rx") and sought.origin is None:
        return False
    return not (sought.quantity in REACTIONS and _is_on_axis(sought.where, symmetry))


def _is_on_axis(where: Where, symmetry: Symmetry) -> bool:
    return isinstance(where, Node) and symmetry.nodes.get(where) is where
