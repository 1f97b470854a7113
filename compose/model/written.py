"""A model with divided segments, told in the terms of its file."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from compose.algebra.linear import plus
from compose.errors import ModelError, message_of, reword
from compose.messages import AND, Message, joined
from compose.model.loads import PointLoad, SpanLoad
from compose.model.places import label_of
from compose.model.segments import Node, Place, Spot
from compose.model.structure import Model

_BETWEEN_NAMES = re.compile(r'[\s,"@:]+')


def on_the_whole(model: Model, spot: Spot) -> Spot:
    """The same point, on the segment as the file has it."""
    if spot.segment not in model.part_origins:
        return spot
    whole, origin = model.part_origins[spot.segment]
    if spot.node in model.inner_nodes:
        return model.inner_nodes[spot.node].spot
    if spot.node:
        return whole.end_at(spot.node)
    return Spot(whole, plus(origin, spot.s))


def label_of_side(model: Model, place: Place, end: Spot) -> str:
    """Of a segment's end at the node of `place`. A support or a hinge at AB@a has the sides AB@a- and AB@a+."""
    if end.node not in model.inner_nodes:
        return label_of(on_the_whole(model, end))
    label = place.label if "@" in place.label else model.inner_nodes[end.node].label
    return label + ("-" if end.s else "+")


def label_in_the_file(model: Model, node: Node) -> str:
    return model.inner_nodes[node].label if node in model.inner_nodes else node.name


def as_written(model: Model) -> Model:
    """With whole segments, and the loads on those. It is for describing, not for solving: it lacks the inner nodes."""
    if not model.divisions:
        return model
    points = [_on_written_segment(model, load) for load in model.loading.points]
    loading = model.loading._replace(points=points, spans=_written_spans(model))
    return replace(model, nodes=model.written_nodes, segments=model.written_segments, loading=loading, divisions={})


def _on_written_segment(model: Model, load: PointLoad) -> PointLoad:
    """Beside an inner hinge, only the part can tell which side takes it."""
    if isinstance(load.where, Node) or load.where.node in model.inner_nodes:
        return load
    return load._replace(where=on_the_whole(model, load.where))


def _written_spans(model: Model) -> list[SpanLoad]:
    found: list[SpanLoad] = []
    told: set[str] = set()
    for load in model.loading.spans:
        if load.segment not in model.part_origins:
            found.append(load)
        elif (name := model.part_origins[load.segment].segment.name) not in told:
            told.add(name)
            found += model.divisions[name].spans
    return found


def with_letters_defined(model: Model, message: Message) -> Message:
    """If it names a node or a part that the file does not, it goes on to say where that lies."""
    if not model.divisions:
        return message
    words = {word for text in _slots(message) for word in _BETWEEN_NAMES.split(text)}
    named = {node for part in model.part_origins if part.name in words for node in part.nodes}
    meanings = [
        Message("{letter} is the point {place}", letter=node.name, place=point.label)
        for node, point in model.inner_nodes.items()
        if node in named or node.name in words
    ]
    if not meanings:
        return message
    return Message("{message} Here {meanings}.", message=message, meanings=joined(AND, meanings))


@contextmanager
def defining_letters(model: Model) -> Iterator[None]:
    """An error that leaves this block has its letters defined."""
    try:
        yield
    except ModelError as error:
        reword(error, with_letters_defined(model, message_of(error)))
        raise


def _slots(message: Message) -> Iterator[str]:
    for slot in message.slots.values():
        if isinstance(slot, Message):
            yield from _slots(slot)
        else:
            yield slot
