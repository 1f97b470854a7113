"""A structure in floats, on the paper."""

import math
from collections.abc import Sequence

from compose.algebra.evaluate import approximate
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.model.segments import Node, Segment, Where
from compose.model.standin import stand_ins
from compose.model.structure import Model
from compose.render.figures.scene import extent, inner, unit

MAX_DETAILED = 40  # segments; beyond that there is no room for labels


class Geometry:
    def __init__(self, model: Model, order: Order) -> None:
        self.model, self.values = model, stand_ins(model, order)
        self.to_scale = all(
            role != "length" or name in model.symbols.values for name, role in model.symbols.roles.items()
        )
        self.detailed = len(model.segments) <= MAX_DETAILED
        self.index = {segment: i for i, segment in enumerate(model.segments.values())}
        spots = {node: self.vector(node.point.x, node.point.y) for node in model.incident}
        low, high = extent(list(spots.values()))
        size, crowd = high - low, min(len(model.segments), 12)
        self.scale = min((230 + 13 * crowd) / max(size.real, 1e-300), (95 + 14 * crowd) / max(size.imag, 1e-300))
        self.nodes = {node: (spot - low) * self.scale for node, spot in spots.items()}
        self.centre = size * self.scale / 2

    def number(self, x: Number) -> float:
        value = approximate(x, self.values)
        return value if math.isfinite(value) else 0.0

    def vector(self, x: Number, y: Number) -> complex:
        return complex(self.number(x), self.number(y))

    def axis(self, segment: Segment) -> complex:
        return unit(self.nodes[segment.end] - self.nodes[segment.start])

    def along(self, segment: Segment, s: float) -> complex:
        return self.nodes[segment.start] + self.axis(segment) * s * self.scale

    def at(self, where: Where) -> complex:
        return self.nodes[where] if isinstance(where, Node) else self.along(where.segment, self.number(where.s))

    def leaving(self, node: Node) -> list[complex]:
        return [self.axis(segment) * (1 if segment.start is node else -1) for segment in self.model.incident[node]]

    def clearest(
        self, node: Node, ways: Sequence[complex], taken: Sequence[complex] = (), near: float = 0.45
    ) -> complex:
        """The first of these directions that keeps clear of the node's segments, or else the clearest.

        `near` is the cosine of the smallest angle that counts as clear.
        """
        blocked = [*self.leaving(node), *taken]
        return min(ways, key=lambda way: max(near, *(inner(way, other) for other in blocked)))

    def samples(self, a: Number, b: Number) -> list[float]:
        low, high = self.number(a), self.number(b)
        count = max(2, min(32, int(abs(high - low) * self.scale / 3)))
        # Just inside the ends, where a law may be singular.
        return [low + (high - low) * (i + 1e-7) / (count + 2e-7) for i in range(count + 1)]
