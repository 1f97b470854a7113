"""The deformations that figures show: the true one, the composed one, and that of one piece alone."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import TypeAlias

from compose.engine.composition.composer import Composer
from compose.engine.composition.waypoints import Waypoint
from compose.engine.solution import Solution
from compose.model.loads import SpanLoad
from compose.model.movements import Movement
from compose.model.segments import Segment
from compose.render.figures.deformation import Deformation, Moved, Station
from compose.render.figures.elastic_lines import cantilever_shape
from compose.render.figures.geometry import Geometry
from compose.render.figures.rod_lines import rod_shape
from compose.render.figures.scene import inner
from compose.studies.laws import Stretch, stretches
from compose.trace.steps import Cantilever

Laws: TypeAlias = Mapping[Segment, Sequence[Stretch]]

_USUAL_SHIFT = 13.0  # the largest, as drawn
_STEEPEST = 0.55  # the largest slope, as drawn: a steeper one no longer looks like a small rotation


def magnification(geometry: Geometry, shapes: Iterable[Deformation], drawn_as: float = _USUAL_SHIFT) -> float:
    """Points on the paper for a unit of displacement."""
    movements = [moved for shape in shapes for moved in shape.movements()]
    shift = max((abs(moved.shift) for moved in movements), default=0.0)
    turn = max((abs(moved.turn) for moved in movements), default=0.0)
    if not shift:
        return 0.0
    if not turn:
        return drawn_as / shift
    return min(drawn_as / shift, _STEEPEST * geometry.scale / turn)


def laws_of(solution: Solution) -> Laws:
    """For drawing. A segment is also divided wherever a released structure is cut."""
    laws = {}
    for segment in solution.model.segments.values():
        member = solution.members[segment]
        for slip in solution.displacements.slips(segment):
            member = member.divided(solution.order, slip.s)
        laws[segment] = stretches(solution, member, for_drawing=True)
    return laws


def true_deformation(geometry: Geometry, solution: Solution, laws: Laws) -> Deformation:
    shape = Deformation()
    for segment, along in laws.items():
        shape.lines[segment] = [station for stretch in along for station in _stations(geometry, solution, stretch)]
        for node in segment.nodes:
            if node not in shape.nodes:
                shape.nodes[node] = _in_floats(geometry, solution.displacements.of_node(node))
    return _centred(geometry, shape) if solution.model.is_free else shape


def _centred(geometry: Geometry, shape: Deformation) -> Deformation:
    """A free structure may be drawn anywhere. This lays it as close over its shape at rest as a rigid motion can."""

    def point(segment: Segment, s: float) -> complex:
        return geometry.along(segment, s) / geometry.scale

    weighted = [
        (after.s - before.s, point(segment, station.s), station.moved.shift)
        for segment, stations in shape.lines.items()
        for before, after in pairwise(stations)
        for station in (before, after)
    ]
    length = sum(weight for weight, _, _ in weighted)
    centre = sum(weight * at for weight, at, _ in weighted) / length
    shift = sum(weight * moved for weight, _, moved in weighted) / length
    inertia = sum(weight * abs(at - centre) ** 2 for weight, at, _ in weighted)
    turn = sum(weight * inner(moved, 1j * (at - centre)) for weight, at, moved in weighted) / inertia
    back = Moved(-shift, -turn)
    lines = {
        segment: [Station(s, moved.plus(back.carried(point(segment, s) - centre))) for s, moved in stations]
        for segment, stations in shape.lines.items()
    }
    nodes = {
        node: moved.plus(back.carried(geometry.at(node) / geometry.scale - centre))
        for node, moved in shape.nodes.items()
    }
    return Deformation(lines, nodes)


def _stations(geometry: Geometry, solution: Solution, stretch: Stretch) -> Iterator[Station]:
    """The laws know of no cut, so what lies beyond one also gets its slip."""
    segment = stretch.segment
    u, v, turn = (stretch.laws[name].sampled(geometry.values) for name in ("u", "v", "rz"))
    slips = [(geometry.number(s), _in_floats(geometry, by)) for s, by in solution.displacements.slips(segment)]
    for s in geometry.samples(stretch.a, stretch.b, on=segment):
        moved = Moved(geometry.axis(segment, s) * complex(u(s), v(s)), turn(s))
        for cut_at, slip in slips:
            if cut_at <= s:
                moved = moved.plus(slip.carried(geometry.arm(segment, cut_at, s)))
        yield Station(s, moved)


def composed_deformation(geometry: Geometry, composer: Composer, *, turned_back: bool) -> Deformation:
    """Of the part that has been walked: every piece bent and following its clamp, before or after the rigid motions."""

    def moved(waypoint: Waypoint) -> Moved:
        return _in_floats(geometry, composer.movement_of(waypoint) if turned_back else waypoint.composed)

    shape = Deformation(nodes={node: moved(waypoint) for node, waypoint in composer.nodes.items()})
    for waypoint in composer.waypoints:
        if waypoint.cantilever and waypoint.parent:
            _add_piece(geometry, shape, waypoint.cantilever, moved(waypoint.parent), bent_by=composer)
    return _in_order(shape)


def pieces_beyond(composer: Composer, cantilever: Cantilever) -> dict[Waypoint, Cantilever | None]:
    """The waypoints that hang from the tip, with their pieces. Each is listed after its parent."""
    hanging: dict[Waypoint, Cantilever | None] = {}
    for waypoint in composer.waypoints:
        if waypoint.cantilever is cantilever:
            hanging[waypoint] = None
        elif waypoint.parent in hanging:
            hanging[waypoint] = waypoint.cantilever
    return hanging


def piece_deformation(
    geometry: Geometry,
    composer: Composer,
    cantilever: Cantilever,
    beyond: Mapping[Waypoint, Cantilever | None],
    *,
    bends: bool,
) -> Deformation:
    """One piece bends from a clamp at rest, and what lies `beyond` its tip follows rigidly.

    Unless it `bends`, it only changes its length.
    """
    shape = Deformation()
    _add_piece(geometry, shape, cantilever, Moved(), bent_by=composer)
    of_tip = _in_floats(geometry, cantilever.movement.in_plane(cantilever.axes))
    if not bends:
        axis = geometry.axis(cantilever.segment, geometry.number(cantilever.tip))
        stations = shape.lines[cantilever.segment]
        stations[:] = [Station(s, Moved(axis * inner(moved.shift, axis))) for s, moved in stations]
        of_tip = Moved(axis * inner(of_tip.shift, axis))
    if not beyond:
        return _in_order(shape)
    tip = geometry.along(cantilever.segment, geometry.number(cantilever.tip))

    def following(point: complex) -> Moved:
        return of_tip.carried((point - tip) / geometry.scale)

    for piece in filter(None, beyond.values()):
        clamp = geometry.along(piece.segment, geometry.number(piece.clamp))
        _add_piece(geometry, shape, piece, following(clamp), bent_by=None)
    for node, waypoint in composer.nodes.items():
        if waypoint in beyond:
            shape.nodes[node] = following(geometry.at(node))
    return _in_order(shape)


def loads_on_piece(composer: Composer, geometry: Geometry, cantilever: Cantilever) -> list[SpanLoad]:
    """No load begins or ends inside a piece, so one that covers its middle covers all of it."""
    a, b = (cantilever.clamp, cantilever.tip)[:: cantilever.sense]
    middle = geometry.number(a + b) / 2
    spans = composer.state.members[cantilever.segment].spans
    return [load._replace(a=a, b=b) for load in spans if geometry.number(load.a) < middle < geometry.number(load.b)]


def _add_piece(
    geometry: Geometry, shape: Deformation, piece: Cantilever, of_clamp: Moved, bent_by: Composer | None
) -> None:
    """It follows its clamp, and is rigid unless it is `bent_by` the composer that it belongs to."""
    samples = geometry.samples(piece.clamp, piece.tip, on=piece.segment)
    own = [Moved()] * len(samples)
    if bent_by and not piece.segment.is_prismatic:
        own = rod_shape(geometry, piece, loads_on_piece(bent_by, geometry, piece), samples)
    elif bent_by:
        # Only the turns of the two ends are ever read, so those between are merely in proportion.
        turn = geometry.number(piece.movement.rz) / (len(samples) - 1)
        own = [Moved(sample.moved, i * turn) for i, sample in enumerate(cantilever_shape(geometry, piece))]
    stations = shape.lines.setdefault(piece.segment, [])
    for s, moved in zip(samples, own):
        stations.append(Station(s, moved.plus(of_clamp.carried(geometry.arm(piece.segment, samples[0], s)))))


def _in_order(shape: Deformation) -> Deformation:
    for stations in shape.lines.values():
        stations.sort(key=lambda station: station.s)
    return shape


def _in_floats(geometry: Geometry, movement: Movement) -> Moved:
    return Moved(geometry.vector(movement.x, movement.y), geometry.number(movement.turn))
