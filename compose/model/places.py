"""Places on the structure, and their order along a segment."""

import re
from functools import cmp_to_key

from compose.algebra.evaluate import approximate
from compose.algebra.exact import Exact
from compose.algebra.number import Number
from compose.algebra.order import Order, as_fact
from compose.algebra.ring import symbols_of
from compose.errors import ModelError, Path
from compose.model.parts import Model, Node, Place, Segment, Spot, Where
from compose.model.unit_names import is_unit
from compose.model.units import LENGTH
from compose.printing.book import book
from compose.printing.text import PLAIN
from compose.reader.keywords import Words, clean_name, suggestion

_SPOTS = Words("a point of a segment", "start inizio", "mid middle midspan mezzeria", "end fine")


def find_node(nodes: dict[str, Node], name: object, path: Path) -> Node:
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


def find_place(model: Model, order: Order, text: object, path: Path = ()) -> Place:
    label = "".join(c if c.isprintable() else " " for c in clean_name(text))
    name, mark, where = (part.strip() for part in label.partition("@"))
    if not mark:
        if label in model.segments and label not in model.nodes:
            raise ModelError(f'"{label}" is a segment. Say where on it, as in {label}@mid.', path)
        node = find_node(model.nodes, label, path)
        if label not in model.graph:
            raise ModelError(f'No segment reaches node "{label}". Join it to one, or use a place such as AB@mid.', path)
        return Place(label, node)
    segment = find_segment(model, name, path)
    side = {"-": -1, "−": -1, "+": 1}.get(where[-1:], 0)
    where = where[:-1].strip() if side else where
    return Place(f"{name}@{where}", Spot(segment, abscissa(model, order, segment, where, path)), side)


def names_a_unit(place: str) -> bool:
    return any(map(is_unit, re.findall(r"[^\W\d]\w*", place.partition("@")[2])))


def asked_place(model: Model, order: Order, text: object, quantities: list[str]) -> Place:
    """An unloaded bar has one axial force, so its name is place enough."""
    bar = model.segments.get(name := clean_name(text))
    if quantities == ["N"] and bar and bar.bar and name not in model.nodes:
        loaded = {load.segment for load in model.loading.spans if load.direction}
        loaded |= {load.where.segment for load in model.loading.points if isinstance(load.where, Spot)}
        if bar not in loaded:
            text = f"{name}@mid"
    return find_place(model, order, text)


def abscissa(model: Model, order: Order, segment: Segment, raw: object, path: Path) -> Number:
    spot = _SPOTS.find(raw)
    if spot:
        return {"start": model.zero, "mid": segment.length / 2, "end": segment.length}[spot]
    if (
        isinstance(raw, str)
        and raw not in model.quantities.roles
        and re.fullmatch(r"[A-Za-z]{3,}", raw)
        and (raw not in model.quantities.typed and (hint := suggestion(raw, _SPOTS.names)).startswith("Did"))
    ):
        raise ModelError(f'"{raw}" is not a point of a segment. {hint} For a symbol write 1*{raw}.', path)
    s = model.quantities.number(raw, LENGTH, path, "place")
    if not (order.require(s, "within") and order.require(segment.length - s, "within")):
        raise ModelError(
            f"s = {raw} is off segment {segment.name}, which runs from s = 0 at {segment.start.name} to "
            f"s = {typed(segment.length)} at {segment.end.name}. Choose a distance between the two.",
            path,
        )
    if isinstance(s, float):
        return 0.0 if not order.decide(s) else segment.length if not order.decide(segment.length - s) else s
    return s


def label_of(where: Where, decimals: bool = False) -> str:
    """The place as a user would type it."""
    if isinstance(where, Node):
        return where.name
    segment, s = where
    if where.node:
        return f"{segment.name}@{'end' if s else 'start'}"
    if 2 * s == segment.length:
        return f"{segment.name}@mid"
    return f"{segment.name}@{typed(approximate(s) if decimals and not symbols_of(s) else s)}"


def typed(x: Number) -> str:
    """For a message or a label."""
    return PLAIN.write(book(x))


def open_order(difference: Exact, what: str, path: Path = ()) -> ModelError:
    fact = as_fact(difference, "assume")
    small, large = typed(fact.small), typed(fact.large)
    return ModelError(
        f'The order of {what} is open. Add assume = ["{small} < {large}"] at the top of the file, '
        f'or ["{large} < {small}"] if it is the other way round.',
        path,
    )


def compare(order: Order, segment: Segment, a: Number, b: Number, path: Path = ()) -> int:
    """The sign of a − b."""
    sign = order.decide(a - b)
    if sign is None:
        raise open_order(b - a, f"{label_of(Spot(segment, a))} and {label_of(Spot(segment, b))}", path)
    return sign


def stations(order: Order, segment: Segment, points: list[Number]) -> list[Number]:
    """The segment's ends and these points on it, in order, each once."""
    start, end = 0 * segment.length, segment.length
    inner = [s for s in points if s and s is not end and s != end]
    result = [start]
    if len(inner) > 1:
        inner.sort(key=cmp_to_key(lambda a, b: compare(order, segment, a, b)))
    for s in inner:
        if not same(order, s, result[-1]):
            result.append(s)
    return [*result, end]


def same(order: Order, a: Number, b: Number) -> bool:
    return abs(a - b) <= order.tolerance if isinstance(a, float) else a is b or not a - b
