"""The checked model: a structure, its loads, and the arithmetic that it is solved in."""

import math
from collections.abc import Mapping
from copy import copy
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import networkx as nx

from compose.algebra.effort import LONG_EFFORT, SHORT_EFFORT
from compose.algebra.number import Number, as_float
from compose.algebra.order import Order
from compose.algebra.ring import Ring, symbols_of
from compose.model.divisions import Division, InnerNode
from compose.model.forces import Force, SectionForces
from compose.model.joints import FREE
from compose.model.loads import Loading
from compose.model.movements import Movement
from compose.model.numbers import NumberSystem
from compose.model.segments import Node, Segment, Spot
from compose.model.supports import Restraint, Support
from compose.model.symbols import Symbols


@dataclass(frozen=True, eq=False)
class Model:
    """What the reader makes of a file, and all that the engine knows of it."""

    title: str
    nodes: Mapping[str, Node]
    segments: Mapping[str, Segment]
    supports: Mapping[str, Support]  # by the name of their node
    loading: Loading
    symbols: Symbols
    numbers: NumberSystem
    order: Order
    fallback: str | None = None  # "substituted" or "numeric", where the closed form was given up
    assumed_shear: bool = False  # every beam was given the symbol GAs, for a comparison
    divisions: Mapping[str, Division] = field(default_factory=dict)  # by the name of the user's segment
    quadratures: dict[tuple[Number, Number, Number], list[Number]] = field(default_factory=dict)  # by law and stretch
    rods: dict[object, Any] = field(default_factory=dict)  # what has been integrated along curved or tapered pieces

    def with_loading(self, loading: Loading) -> "Model":
        """The same structure under these loads. It keeps the graph, and all else that has been worked out."""
        loaded = copy(self)
        vars(loaded)["loading"] = loading
        return loaded

    @cached_property
    def graph(self) -> nx.MultiGraph:
        """Its vertices are the nodes that a segment reaches, and each edge's key is its segment."""
        graph = nx.MultiGraph()
        for segment in self.segments.values():
            graph.add_edge(segment.start, segment.end, segment)
        return graph

    @cached_property
    def incident(self) -> dict[Node, list[Segment]]:
        """The segments at each node that has any."""
        return {
            node: [segment for between in neighbours.values() for segment in between]
            for node, neighbours in self.graph.adjacency()
        }

    @cached_property
    def inner_nodes(self) -> dict[Node, InnerNode]:
        """Those of the supports and hinges that the file puts inside its segments."""
        return {point.node: point for division in self.divisions.values() for point in division.inner}

    @cached_property
    def part_origins(self) -> dict[Segment, Spot]:
        """Where each part of a divided segment starts on the whole."""
        return {
            part: Spot(division.whole, s)
            for division in self.divisions.values()
            for part, s in zip(division.parts, division.stations)
        }

    @cached_property
    def written_nodes(self) -> Mapping[str, Node]:
        """Those that the file names."""
        if not self.divisions:
            return self.nodes
        return {name: node for name, node in self.nodes.items() if node not in self.inner_nodes}

    @cached_property
    def written_segments(self) -> Mapping[str, Segment]:
        """Those that the file names, each of them whole."""
        if not self.divisions:
            return self.segments
        wholes = {part: origin.segment for part, origin in self.part_origins.items()}
        written = (wholes.get(segment, segment) for segment in self.segments.values())
        return {segment.name: segment for segment in written}

    @cached_property
    def is_prismatic(self) -> bool:
        """Whether every segment is straight, and of one section all along."""
        return all(segment.is_prismatic for segment in self.segments.values())

    @property
    def is_free(self) -> bool:
        """With no supports, it has forces and relative movements, but no position."""
        return not self.supports

    @cached_property
    def restraints(self) -> list[Restraint]:
        return [restraint for support in self.supports.values() for restraint in support.restraints]

    def restraints_at(self, node: Node) -> tuple[Restraint, ...]:
        support = self.supports.get(node.name)
        return support.restraints if support else ()

    def holds_rotation_at(self, node: Node) -> bool:
        """Whether a support does, rigidly or by a spring."""
        return any(restraint.holds_rotation for restraint in self.restraints_at(node))

    def has_couple_at(self, node: Node) -> bool:
        """Whether one is applied there as a load."""
        return any(load.where is node and load.force.couple for load in self.loading.points)

    @cached_property
    def hinged_nodes(self) -> frozenset[Node]:
        """The nodes that have no rotation of their own: every segment is hinged there, and no support holds it."""
        turning: set[Node] = set()
        for segment in self.segments.values():
            if segment.start_joint.turn is not FREE:
                turning.add(segment.start)
            if segment.end_joint.turn is not FREE:
                turning.add(segment.end)
        turning.update(restraint.node for restraint in self.restraints if restraint.holds_rotation)
        return frozenset(self.incident.keys() - turning)

    @property
    def ring(self) -> Ring:
        return self.symbols.ring

    @cached_property
    def numeric(self) -> bool:
        return self.numbers.numeric

    @property
    def arithmetic(self) -> str:
        """exact, substituted or numeric."""
        if self.numeric:
            return "numeric"
        return self.fallback or "exact"

    @cached_property
    def zero(self) -> Number:
        return self.numbers.zero

    @cached_property
    def one(self) -> Number:
        return self.numbers.one

    @cached_property
    def at_rest(self) -> Movement:
        return Movement(self.zero, self.zero, self.zero)

    @cached_property
    def no_forces(self) -> SectionForces:
        return SectionForces(self.zero, self.zero, self.zero)

    @cached_property
    def unit_forces(self) -> dict[str, Force]:
        """A force in x, one in y, and a couple, under the keys x, y and m."""
        return unit_forces(self.numbers)

    @cached_property
    def unit_section_forces(self) -> dict[str, SectionForces]:
        """N = 1, V = 1 and M = 1."""
        zero, one = self.zero, self.one
        return {
            "N": SectionForces(one, zero, zero),
            "V": SectionForces(zero, one, zero),
            "M": SectionForces(zero, zero, one),
        }

    @cached_property
    def scale(self) -> float:
        """A typical length, which makes forces and couples comparable on the numeric path."""
        if not self.numeric:
            return 1.0
        lengths = [as_float(segment.length) for segment in self.segments.values()]
        return math.fsum(lengths) / len(lengths)

    @property
    def angle_symbols(self) -> set[str]:
        """Those inside a sine or a cosine. The two lengths in a ratio such as a/R are no angles."""
        cosines = [generator for generator in self.ring.generators if generator.kind == "cos"]
        if not all(segment.is_straight for segment in self.segments.values()):
            cosines = [one for one in cosines if self.ring.fraction(one.argument)[1].is_one()]
        return {name for generator in cosines for name in generator.symbols}

    @cached_property
    def geometric_symbols(self) -> set[str]:
        """Those in the segments' lengths, slopes and radii."""
        found: set[str] = set()
        for segment in self.segments.values():
            found.update(*map(symbols_of, segment.shape.sizes))
        return found

    @property
    def effort_limit(self) -> int | None:
        """For exact arithmetic. With several symbols in the geometry, a closed form is worth whatever size allows."""
        if self.numeric:
            return None
        all_have_values = self.symbols.roles.keys() <= self.symbols.defined
        # One symbol only scales the structure, so its formula tells little more than its number.
        if all_have_values and len(self.geometric_symbols) < 2:
            return SHORT_EFFORT
        if self.geometric_symbols:
            return None
        return LONG_EFFORT


def unit_forces(numbers: NumberSystem) -> dict[str, Force]:
    zero, one = numbers.zero, numbers.one
    return {"x": Force(one, zero, zero), "y": Force(zero, one, zero), "m": Force(zero, zero, one)}
