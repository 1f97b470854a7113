"""The loads that a search moves. They stay on their segments, which a user may not expect."""

from collections.abc import Iterator

from compose.algebra.ring import symbols_of
from compose.model.segments import Segment, Spot
from compose.model.structure import Model
from compose.model.written import as_written


def moving_loads(model: Model, name: str) -> list[Segment]:
    """The segment of each force, and of each patch, whose place holds that symbol."""
    loading = as_written(model).loading
    spots = [load.where for load in loading.points if isinstance(load.where, Spot)]
    found = [spot.segment for spot in spots if _slides(spot, name)]
    for load in loading.spans:
        if _slides(Spot(load.segment, load.a), name) and _slides(Spot(load.segment, load.b), name):
            found.append(load.segment)
    return found


def _slides(spot: Spot, name: str) -> bool:
    """The middle of a span that grows does not."""
    return name in symbols_of(spot.s) and name not in symbols_of(spot.segment.length)


def continuations(model: Model, segment: Segment) -> Iterator[Segment]:
    """The straight beams in line with it, onto which a load could roll."""
    for node in segment.nodes:
        for other in as_written(model).incident[node]:
            if other is not segment and other.is_straight and segment.is_straight and not other.bar:
                own, theirs = segment.end_at(node).axes, other.end_at(node).axes
                if not own.cos * theirs.sin - own.sin * theirs.cos:
                    yield other
