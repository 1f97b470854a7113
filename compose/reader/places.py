"""Finds the nodes, segments and places that a user names."""

import re
from collections.abc import Mapping

from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.errors import ModelError, Path
from compose.model.segments import Node, Place, Segment, Spot
from compose.model.structure import Model
from compose.model.unit_names import is_unit
from compose.model.units import LENGTH
from compose.printing.messages import typed
from compose.reader.keywords import Words, clean_name, suggestion
from compose.reader.reading import Reading

_SPOTS = Words("a point of a segment", "start inizio", "mid middle midspan mezzeria", "end fine")


def find_node(nodes: Mapping[str, Node], name: object, path: Path) -> Node:
    found = nodes.get(name) if type(name) is str else None
    found = found or nodes.get(clean_name(name))
    if found is None:
        raise ModelError(f'There is no node "{str(name)[:60]}". {suggestion(str(name), nodes)}', path)
    return found


def find_segment(model: Model, name: object, path: Path) -> Segment:
    found = model.segments.get(clean_name(name))
    if found is None:
        raise ModelError(f'There is no segment "{str(name)[:60]}". {suggestion(str(name), model.segments)}', path)
    return found


def find_place(reading: Reading, order: Order, text: object, path: Path = ()) -> Place:
    model = reading.model
    label = "".join(c if c.isprintable() else " " for c in clean_name(text))
    name, mark, where = (part.strip() for part in label.partition("@"))
    if not mark:
        if label in model.segments and label not in model.nodes:
            raise ModelError(f'"{label}" is a segment. Say where on it, as in {label}@mid.', path)
        node = find_node(model.nodes, label, path)
        if node not in model.incident:
            raise ModelError(f'No segment reaches node "{label}". Join it to one, or use a place such as AB@mid.', path)
        return Place(label, node)
    segment = find_segment(model, name, path)
    side = {"-": -1, "−": -1, "+": 1}.get(where[-1:], 0)
    where = where[:-1].strip() if side else where
    return Place(f"{name}@{where}", Spot(segment, abscissa(reading, order, segment, where, path)), side)


def names_a_unit(place: str) -> bool:
    return any(map(is_unit, re.findall(r"[^\W\d]\w*", place.partition("@")[2])))


def asked_place(reading: Reading, order: Order, text: object, quantities: list[str]) -> Place:
    """An unloaded bar has one axial force, so its name is place enough."""
    model = reading.model
    bar = model.segments.get(name := clean_name(text))
    if quantities == ["N"] and bar and bar.bar and name not in model.nodes:
        loaded = {load.segment for load in model.loading.spans if load.direction}
        loaded |= {load.where.segment for load in model.loading.points if isinstance(load.where, Spot)}
        if bar not in loaded:
            text = f"{name}@mid"
    return find_place(reading, order, text)


def abscissa(reading: Reading, order: Order, segment: Segment, raw: object, path: Path) -> Number:
    model, quantities = reading
    spot = _SPOTS.find(raw)
    if spot:
        return {"start": model.zero, "mid": segment.length / 2, "end": segment.length}[spot]
    if (
        isinstance(raw, str)
        and raw not in quantities.roles
        and re.fullmatch(r"[A-Za-z]{3,}", raw)
        and (raw not in quantities.typed and (hint := suggestion(raw, _SPOTS.names)).startswith("Did"))
    ):
        raise ModelError(f'"{raw}" is not a point of a segment. {hint} For a symbol write 1*{raw}.', path)
    s = quantities.number(raw, LENGTH, path, "place")
    if not (order.require(s, "within") and order.require(segment.length - s, "within")):
        raise ModelError(
            f"s = {raw} is off segment {segment.name}, which runs from s = 0 at {segment.start.name} to "
            f"s = {typed(segment.length)} at {segment.end.name}. Choose a distance between the two.",
            path,
        )
    if isinstance(s, float):
        return 0.0 if not order.decide(s) else segment.length if not order.decide(segment.length - s) else s
    return s
