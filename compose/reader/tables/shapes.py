"""Makes the shape of a segment's axis. This is the only place where the reader chooses one."""

from collections.abc import Mapping

from compose.errors import ModelError
from compose.messages import Message
from compose.model.segments import Node
from compose.model.shapes import Shape
from compose.reader import keywords as kw
from compose.reader.keywords import Table
from compose.reader.tables.arcs import ArcReader
from compose.reader.tables.chords import Chord
from compose.reader.tables.parabolas import ParabolaReader

SHAPE_KEYS = ("arc", "parabola")


def take_curve(keys: Table, chord: Chord, nodes: Mapping[str, Node]) -> Shape | None:
    """Takes the key that gives a curve out of a segment's own. None if the segment is straight."""
    if kw.SEGMENT.find(keys.get("type")) in SHAPE_KEYS:
        raise ModelError(
            Message(
                "A curve is not a type, but a key of its own: {arc} or {parabola}.",
                arc=ArcReader.example,
                parabola=ParabolaReader.example,
            ),
            (*chord.path, "type"),
        )
    if "arc" in keys and "parabola" in keys:
        raise ModelError(Message("A segment is an arc or a parabola, not both. Keep one of them."), chord.path)
    if "arc" in keys:
        return ArcReader(chord, nodes).read(keys.pop("arc"))
    if "parabola" in keys:
        return ParabolaReader(chord, nodes).read(keys.pop("parabola"))
    return None


def refuse_default_shape(defaults: Table) -> None:
    for key in SHAPE_KEYS:
        if key in defaults:
            raise ModelError(
                Message("{key} cannot be a default. Put it in the {{ }} of each curved segment.", key=key),
                ("defaults", key),
            )
