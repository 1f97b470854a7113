"""Supports and hinges inside a segment, such as "AB@L/2". The segment is divided there, at nodes with spare letters."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cmp_to_key
from itertools import pairwise
from typing import NamedTuple

from compose.algebra.number import Number
from compose.errors import ModelError, UndefinedAtValues
from compose.messages import Message
from compose.model.divisions import Division, InnerNode
from compose.model.loads import Loading, SpanLoad
from compose.model.parts import loads_on_parts, parts_between, piece_name
from compose.model.places import compare, same, spare_letters
from compose.model.segments import Node, Segment, Spot
from compose.model.structure import Model
from compose.reader import keywords as kw
from compose.reader.expressions.finding import symbols_in
from compose.reader.keywords import Table
from compose.reader.places import find_place, names_a_point
from compose.reader.reading import Reading
from compose.reader.tables.joints import is_hinge


class Mark(NamedTuple):
    """A key of [supports] or [joints] that names a point of a segment."""

    path: tuple[str, str]  # the table and the key
    label: str
    spot: Spot


def read_marks(tables: Table, reading: Reading) -> list[Mark]:
    """On the segments as the file has them."""
    marks = []
    for table in ("supports", "joints"):
        for key, entry in kw.as_table(tables.get(table, {}), (table,)).items():
            if names_a_point(key):
                mark = _mark(reading, table, key)
                if table == "supports" or is_hinge(entry, mark.path):
                    marks.append(mark)
    return marks


def _mark(reading: Reading, table: str, key: str) -> Mark:
    path = (table, key)
    label, spot, side = find_place(reading, reading.model.order, key, path)
    assert isinstance(spot, Spot)
    if side:
        raise ModelError(Message('A support or a hinge has no side. Write "{place}".', place=label), path)
    if spot.segment.bar and not spot.node:
        raise ModelError(
            Message(
                "{segment} is a bar, which is held and hinged only at its ends. "
                'Make it a beam, with start_joint = "hinge" and end_joint = "hinge".',
                segment=spot.segment.name,
            ),
            path,
        )
    return Mark(path, label, spot)


def divided(model: Model, marks: Sequence[Mark], tables: Table) -> tuple[Model, dict[str, Node]]:
    """The model with a node at each mark, and the nodes of the supports by their keys. It has no loads yet."""
    on_segment: dict[Segment, list[Mark]] = {}
    for mark in marks:
        on_segment.setdefault(mark.spot.segment, []).append(mark)
    divider = _Divider(model, tables)
    segments: list[Segment] = []
    for segment in model.segments.values():
        segments += divider.parts(segment, on_segment[segment]) if segment in on_segment else [segment]
    nodes = [point.node for division in divider.divisions.values() for point in division.inner]
    with_parts = replace(
        model,
        nodes={**model.nodes, **{node.name: node for node in nodes}},
        segments={segment.name: segment for segment in segments},
        divisions=divider.divisions,
    )
    return with_parts, {key: node for (table, key), node in divider.nodes.items() if table == "supports"}


class _Divider:
    """No letter, and no name of a part, is one that the file uses for a node, a segment or a symbol."""

    def __init__(self, model: Model, tables: Table) -> None:
        self._model = model
        self._letters = spare_letters(model)
        self._taken = {*model.nodes, *model.segments, *model.symbols.roles, *model.symbols.defined}
        self._taken |= symbols_in(tables, lambda word: False)  # The loads have not been read yet.
        self.divisions: dict[str, Division] = {}
        self.nodes: dict[tuple[str, str], Node] = {}  # of each mark, by its path

    def parts(self, segment: Segment, marks: Sequence[Mark]) -> list[Segment]:
        inner = self._inner_nodes(segment, marks)
        hinges = {self.nodes[mark.path] for mark in marks if mark.path[0] == "joints"}
        if not inner:
            return [_hinged(segment, hinges)]
        nodes = [segment.start, *(point.node for point in inner), segment.end]
        ends = [self._model.zero, *(point.spot.s for point in inner), segment.length]
        _refuse_points_that_meet(self._model, ends)
        parts = [_hinged(part, hinges) for part in parts_between(self._model, segment, nodes, ends)]
        self.divisions[segment.name] = Division(segment, tuple(inner), tuple(parts))
        return parts

    def _inner_nodes(self, segment: Segment, marks: Sequence[Mark]) -> list[InnerNode]:
        """In order. Marks at one point share a node."""
        order = self._model.order
        self.nodes |= {mark.path: mark.spot.node for mark in marks if mark.spot.node}

        def along_segment(first: Mark, second: Mark) -> int:
            return compare(order, segment, first.spot.s, second.spot.s, first.path)

        inner: list[InnerNode] = []
        for mark in sorted((mark for mark in marks if not mark.spot.node), key=cmp_to_key(along_segment)):
            if not inner or not same(order, mark.spot.s, inner[-1].spot.s):
                node = self._new_node(mark.spot, inner[-1].node if inner else segment.start)
                inner.append(InnerNode(node, mark.spot, mark.label))
            self.nodes[mark.path] = inner[-1].node
        return inner

    def _new_node(self, spot: Spot, before: Node) -> Node:
        while True:
            node = Node(next(self._letters), spot.point)
            names = {node.name, piece_name(before, node), piece_name(node, spot.segment.end)}
            if names.isdisjoint(self._taken):
                self._taken |= names
                return node


def _refuse_points_that_meet(model: Model, stations: Sequence[Number]) -> None:
    """If the values make two of them one, the structure is another, so the values must go in before the solve."""
    if not model.numeric and any(model.order.by_values(b - a) == 0 for a, b in pairwise(stations)):
        raise UndefinedAtValues


def _hinged(segment: Segment, hinges: set[Node]) -> Segment:
    if segment.start in hinges:
        segment = replace(segment, start_joint=segment.start_joint.hinged())
    if segment.end in hinges:
        segment = replace(segment, end_joint=segment.end_joint.hinged())
    return segment


def loaded(model: Model, loading: Loading, marks: Sequence[Mark]) -> Model:
    """The divided model under these loads, which were read on the whole segments."""
    paths = {mark.spot.segment.name: mark.path for mark in marks}
    on_wholes: dict[str, list[SpanLoad]] = {name: [] for name in model.divisions}
    spans: list[SpanLoad] = []
    for load in loading.spans:
        name = load.segment.name
        if name in model.divisions:
            on_wholes[name].append(load)
            spans += loads_on_parts(model, model.divisions[name], load, paths[name])
        else:
            spans.append(load)
    divisions = {name: division._replace(spans=tuple(on_wholes[name])) for name, division in model.divisions.items()}
    return replace(model, loading=loading._replace(spans=spans), divisions=divisions)
