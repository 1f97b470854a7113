"""What kind of structure a model is, which decides what is worth saying about it."""

from compose.model.segments import Segment, Spot
from compose.model.structure import Model


def beams_of(model: Model) -> list[Segment]:
    return [segment for segment in model.segments.values() if not segment.bar]


def kind_of(model: Model) -> str:
    """truss, bar, beam, column, frame, ring, arch or curved_beam; or just structure, for beams and bars together."""
    beams = beams_of(model)
    if not beams:
        return "truss" if len(model.segments) > 1 else "bar"
    if len(beams) < len(model.segments):
        return "structure"
    if not any(segment.is_straight for segment in beams):
        if len(beams) >= len(model.incident):
            return "ring"
        return "arch" if len(model.supports) > 1 else "curved_beam"
    if not all(segment.is_straight for segment in beams):
        return "frame"
    origin, axes = beams[0].start.point, beams[0].shape.axes_at(model.zero)
    for segment in beams:
        for node in segment.nodes:
            _along, across = axes.to_local(*origin.to(node.point))
            if across:
                return "frame"
    return "column" if axes.is_upright else "beam"


def bending_segments(model: Model) -> list[Segment]:
    """The beams, and the bars that something bends between their hinges."""
    loading = model.loading
    loaded = {load.segment for load in loading.spans if load.key not in ("strain", "qt")}
    for where, force in loading.points:
        if isinstance(where, Spot) and (not where.node or force.couple):
            loaded.add(where.segment)
    return [segment for segment in model.segments.values() if not segment.bar or segment in loaded]


def is_level(model: Model) -> bool:
    return all(one.is_straight and one.shape.axes_at(model.zero).is_level for one in model.segments.values())


def has_axial_force(model: Model) -> bool:
    """False only for a level beam that nothing pushes or stretches along its axis."""
    if not is_level(model) or any(load.force.x for load in model.loading.points):
        return True
    for load in model.loading.spans:
        if load.key == "strain" or load.direction and load.direction.x:
            return True
    return any(r.direction.x and (r.direction.y or r.settlement) for r in model.restraints)
