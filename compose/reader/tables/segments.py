"""Reads [segments], with the hinges that [joints] puts between them."""

from collections.abc import Mapping

from compose.errors import ModelError, Path
from compose.messages import Message
from compose.model.segments import Node, Segment
from compose.reader import keywords as kw
from compose.reader.keywords import Table
from compose.reader.places import find_node
from compose.reader.quantities import Quantities
from compose.reader.tables.chords import Chord
from compose.reader.tables.joints import read_hinges
from compose.reader.tables.properties import PropertyReader
from compose.reader.tables.shapes import take_curve

MAX_SEGMENTS = 50_000


def read_segments(
    tables: Table, quantities: Quantities, nodes: Mapping[str, Node], neglect: frozenset[str]
) -> dict[str, Segment]:
    listed = kw.named(tables["segments"], ("segments",))
    if len(listed) > MAX_SEGMENTS:
        raise ModelError(
            Message("There are more segments than the limit of {limit}. Split the model.", limit=MAX_SEGMENTS),
            ("segments",),
        )
    properties = PropertyReader(tables, quantities, neglect)
    hinges = read_hinges(tables.get("joints", {}), nodes)
    segments = {}
    for name, raw in listed.items():
        path = ("segments", name)
        (first, second), own_keys = _ends_and_other_keys(raw, path)
        start, end = find_node(nodes, first, path), find_node(nodes, second, path)
        chord = Chord(start, end, quantities, path)
        curve = take_curve(own_keys, chord, nodes)
        stiffness, start_joint, end_joint, bar, section, factors, tapered = properties.of(name, own_keys, curve, chord)
        shape = curve or chord.straight()
        if start in hinges:
            start_joint = start_joint.hinged()
        if end in hinges:
            end_joint = end_joint.hinged()
        segments[name] = Segment(
            name, start, end, shape, stiffness, start_joint, end_joint, bar, section, factors, tapered
        )
    return segments


def _ends_and_other_keys(raw: object, path: Path) -> tuple[tuple[object, object], Table]:
    """A segment is a pair of nodes, or a table that has one."""
    if isinstance(raw, dict):
        keys = kw.SEGMENT.table(raw, path)
    else:
        keys = {"nodes": raw}
    example = 'nodes = ["A", "B"]' if isinstance(raw, dict) else '["A", "B"]'
    ends = kw.pair(keys.pop("nodes", None), example, path, Message("Give each pair of nodes a segment of its own."))
    return ends, keys
