"""Finds the nodes, segments and places that a user names."""

import re
from collections.abc import Mapping, Sequence

from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.errors import ModelError, Path
from compose.messages import Message
from compose.model.parts import on_a_part
from compose.model.segments import Node, Place, Segment, Spot
from compose.model.structure import Model
from compose.model.unit_names import is_unit
from compose.model.units import LENGTH
from compose.printing.messages import typed
from compose.reader.angular_places import at_angle, doubtful_distance, is_an_angle
from compose.reader.inner_places import on_divided
from compose.reader.keywords import MAX_NAME, Table, Words, as_table, clean_name, named, nearest, suggestion
from compose.reader.out_of_reach import BUCKLING, out_of_reach
from compose.reader.reading import Reading

_SPOTS = Words(Message("a point of a segment"), "start inizio", "mid middle midspan mezzeria", "end fine")
_SIDES = {"-": -1, "−": -1, "+": 1}  # the sign that may end a place: just before it, or just after


def find_node(nodes: Mapping[str, Node], name: object, path: Path) -> Node:
    if type(name) is str and name in nodes:
        return nodes[name]
    found = nodes.get(clean_name(name))
    if found is None:
        raise ModelError(
            Message('There is no node "{name}". {hint}', name=str(name)[:MAX_NAME], hint=suggestion(str(name), nodes)),
            path,
        )
    return found


def find_segment(model: Model, name: object, path: Path) -> Segment:
    """One that is divided is given whole. A question may also name one of its parts, but the file may not."""
    segments = model.written_segments if path else segments_by_name(model)
    found = segments.get(clean_name(name))
    if found is None:
        raise ModelError(
            Message(
                'There is no segment "{name}". {hint}',
                name=str(name)[:MAX_NAME],
                hint=suggestion(str(name), segments),
            ),
            path,
        )
    return found


def find_parts(model: Model, name: object) -> Sequence[Segment]:
    """The model's segments that make up the one with this name."""
    segment = find_segment(model, name, ())
    division = model.divisions.get(segment.name)
    return division.parts if division else [segment]


def segments_by_name(model: Model) -> Mapping[str, Segment]:
    """Those of the file, and the parts of the divided ones."""
    return {**model.written_segments, **model.segments} if model.divisions else model.segments


def names_a_point(key: object) -> bool:
    """Whether it is such as AB@L/2, and no node's name."""
    return isinstance(key, str) and "@" in key


def entries_at_nodes(raw: object, path: Path) -> Table:
    """Those of [supports] or [joints] whose keys are names."""
    return named({key: entry for key, entry in as_table(raw, path).items() if not names_a_point(key)}, path)


def find_place(reading: Reading, order: Order, text: object, path: Path = ()) -> Place:
    """A node such as B, or a point of a segment such as AB@L/3 or AB@a+."""
    label = _on_one_line(clean_name(text))
    if "@" not in label:
        return Place(label, _node_of_structure(reading.model, label, path))
    name, distance = (part.strip() for part in label.split("@", maxsplit=1))
    segment = find_segment(reading.model, name, path)
    side = _SIDES.get(distance[-1:], 0)
    if side:
        distance = distance[:-1].strip()
    place = Place(f"{name}@{distance}", Spot(segment, _distance_along(reading, order, segment, distance, path)), side)
    division = reading.model.divisions.get(segment.name)
    return on_divided(order, division, place, path) if division else place


def _on_one_line(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text)


def _node_of_structure(model: Model, name: str, path: Path) -> Node:
    if (name in model.segments or name in model.divisions) and name not in model.nodes:
        raise ModelError(Message('"{name}" is a segment. Say where on it, as in {name}@mid.', name=name), path)
    if name not in model.nodes and out_of_reach(name) is BUCKLING:  # It has no place, so it is typed as one.
        raise ModelError(BUCKLING, path)
    node = find_node(model.written_nodes if path else model.nodes, name, path)
    if node not in model.incident:
        raise ModelError(
            Message('No segment reaches node "{name}". Join it to one, or use a place such as AB@mid.', name=name), path
        )
    return node


def names_a_unit(place: str) -> bool:
    _, _, distance = place.partition("@")
    return any(map(is_unit, re.findall(r"[^\W\d]\w*", distance)))


def asked_place(reading: Reading, order: Order, text: object, quantities: list[str]) -> Place:
    """An unloaded bar has one axial force, so its name is place enough."""
    name = clean_name(text)
    if quantities == ["N"] and _is_unloaded_bar(reading.model, name):
        text = f"{name}@mid"
    return find_place(reading, order, text)


def _is_unloaded_bar(model: Model, name: str) -> bool:
    segment = model.segments.get(name)
    if segment is None or not segment.bar or name in model.nodes:
        return False
    loaded = {load.segment for load in model.loading.spans if load.direction}
    loaded |= {load.where.segment for load in model.loading.points if isinstance(load.where, Spot)}
    return segment not in loaded


def abscissa(reading: Reading, order: Order, segment: Segment, raw: object, path: Path) -> Number:
    """The s of a point on the segment, from a distance or from a word such as mid."""
    s = _distance_along(reading, order, segment, raw, path)
    if division := reading.model.divisions.get(segment.name):
        on_a_part(order, division, s, 0, path)  # An open order among the supports and hinges is a fault of this key.
    return s


def _distance_along(reading: Reading, order: Order, segment: Segment, raw: object, path: Path) -> Number:
    match _SPOTS.find(raw):
        case "start":
            return reading.model.zero
        case "mid":
            return segment.length / 2
        case "end":
            return segment.length
    _refuse_misspelt_spot(reading, raw, path)
    if not segment.is_straight and is_an_angle(reading, reading.quantities.tree(raw, path)):
        return _snapped(order, segment, at_angle(reading, order, segment, raw, path))
    s = reading.quantities.number(raw, LENGTH, path, "place")
    if not (order.require(s, "within") and order.require(segment.length - s, "within")):
        raise ModelError(
            Message(
                "s = {text} is off segment {segment}, which runs from s = 0 at {start} to s = {length} at {end}. "
                "Choose a distance between the two.",
                text=raw,
                segment=segment.name,
                start=segment.start.name,
                length=typed(segment.length),
                end=segment.end.name,
            ),
            path,
        )
    is_in_the_file = bool(path)  # A place that is asked about is doubted with its answer.
    if is_in_the_file and s and (isinstance(raw, str) or not segment.is_straight):
        reading.quantities.doubts += doubtful_distance(reading, segment, reading.quantities.tree(raw), raw)
    return _snapped(order, segment, s)


def _snapped(order: Order, segment: Segment, s: Number) -> Number:
    """Within rounding of an end, it is that end."""
    if isinstance(s, float):
        if order.decide(s) == 0:
            return 0.0
        if order.decide(segment.length - s) == 0:
            return segment.length
    return s


def _refuse_misspelt_spot(reading: Reading, raw: object, path: Path) -> None:
    """A word such as midd would otherwise become a new symbol."""
    if not (isinstance(raw, str) and re.fullmatch(r"[A-Za-z]{3,}", raw)):
        return
    symbols = reading.model.symbols
    if raw in symbols.roles or raw in symbols.defined:
        return
    if nearest(raw, _SPOTS.names):
        hint = suggestion(raw, _SPOTS.names)
        raise ModelError(
            Message('"{text}" is not a point of a segment. {hint} For a symbol write 1*{text}.', text=raw, hint=hint),
            path,
        )
