"""Reads [nodes]."""

from collections.abc import Mapping

from compose.algebra.number import as_float
from compose.messages import Message, joined
from compose.model.numbers import NumberSystem
from compose.model.plane import Point
from compose.model.segments import Node
from compose.model.units import LENGTH
from compose.reader import keywords as kw
from compose.reader.out_of_reach import OUT_OF_PLANE
from compose.reader.quantities import Quantities

_ROUNDING = 1e-14  # of a float, relative to its size, after a few operations
_ONLY_TWO = joined(" ", [Message("The structure is plane: give x and y, with y upward."), OUT_OF_PLANE])


def read_nodes(raw: object, quantities: Quantities) -> dict[str, Node]:
    nodes = {}
    for name, position in kw.named(raw, ("nodes",)).items():
        path = ("nodes", name)
        raw_x, raw_y = kw.pair(position, '["L", 0]', path, _ONLY_TWO)
        x = quantities.number(raw_x, LENGTH, path, "length")
        y = quantities.number(raw_y, LENGTH, path, "length")
        nodes[name] = Node(name, Point(x, y))
    return nodes


def resolution(nodes: Mapping[str, Node], numbers: NumberSystem) -> float:
    """On the numeric path, lengths closer than this are equal."""
    xs = [float(as_float(node.point.x)) for node in nodes.values()]
    ys = [float(as_float(node.point.y)) for node in nodes.values()]
    if numbers.in_plain_floats:  # They resolve less, the further a structure lies from the origin.
        return _ROUNDING * max(map(abs, xs + ys))
    return _ROUNDING * max(max(xs) - min(xs), max(ys) - min(ys))
