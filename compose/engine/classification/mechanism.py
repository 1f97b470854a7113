"""Says what moves in a mechanism, and how."""

import networkx as nx

from compose.algebra.evaluate import vanishes
from compose.algebra.linear import Echelon, Vector
from compose.algebra.number import Number, as_float
from compose.engine.elimination.displacements import NodeMovements
from compose.engine.statics.equations import NodeEquations
from compose.engine.statics.primary import PrimaryStructure
from compose.messages import AND, Message, joined
from compose.model.movements import Movement
from compose.model.plane import Point
from compose.model.segments import Segment
from compose.model.structure import Model
from compose.printing.messages import typed

_MAX_NAMES = 5
_MAX_SEARCHED_NODES = 200  # for one at the centre of a rotation
_SAME_POINT = 1e-8  # of a typical length, among floats


def describe_mechanism(primary: PrimaryStructure) -> Message:
    if primary.model.is_free:
        return _of_a_free_structure(primary)
    return _what_moves(primary.equations, primary.echelon)


def _of_a_free_structure(primary: PrimaryStructure) -> Message:
    """What still moves when one segment is held."""
    model, equations = primary.model, primary.equations
    if not nx.is_connected(model.graph):
        return Message("it has no supports, and its parts are not joined")
    # Its two nodes hold a segment still, unless it slides on them.
    held = min(model.segments.values(), key=lambda segment: segment.has_sliding_end)
    conditions = Echelon(equations.weight if model.numeric else None)
    for column in [*(equations.columns[kept] for kept in primary.kept), *_holding(equations, held)]:
        conditions.add(column)
    motion = _what_moves(equations, conditions)
    return Message("it has no supports, and even with {segment} held {motion}", segment=held.name, motion=motion)


def _holding(equations: NodeEquations, segment: Segment) -> list[Vector]:
    """The columns of unit forces in x and y at its two ends."""
    units = equations.model.unit_forces
    return [equations.node_rows[node].holding(units[axis]) for node in segment.nodes for axis in "xy"]


def _what_moves(equations: NodeEquations, conditions: Echelon) -> Message:
    """`conditions` hold the columns of the forces that resist."""
    model = equations.model
    held_rows = conditions.position.keys() | equations.unused_rows
    free_rows = [row for row in range(equations.row_count) if row not in held_rows]
    if not free_rows:
        return Message("a part can move at the release")
    # A movement in which no unknown force does work.
    movements = NodeMovements(equations, conditions.solution({free_rows[0]: model.one}, model.zero))
    moving: dict[Message, list[Segment]] = {}
    for segment in model.segments.values():
        motion = movements.of_end(segment, segment.start)
        if not all(map(vanishes, motion)):
            moving.setdefault(_in_words(model, segment, motion), []).append(segment)
    if not moving:
        return _loose_part(movements)
    first, *others = [_can_move(model, segments, words) for words, segments in moving.items()][:_MAX_NAMES]
    sentence = first
    if others:
        sentence = Message("{first} while {others}", first=first, others=joined(AND, others))
    if len(free_rows) > 1:
        sentence = Message("{motion} (one of {count} independent motions)", motion=sentence, count=len(free_rows))
    return sentence


def _loose_part(movements: NodeMovements) -> Message:
    for node in movements.equations.forest.nodes:
        if any(movements.of_node(node)):
            return Message("node {node} can move on its own", node=node.name)
    return Message("a part can move at the release")


def _can_move(model: Model, segments: list[Segment], motion: Message) -> Message:
    """Each subject has its own sentence, because in other languages the verb agrees with it."""
    if len(segments) == len(model.segments) > 1:
        return Message("the whole structure can {motion}", motion=motion)
    names = [segment.name for segment in segments[:_MAX_NAMES]]
    if len(segments) > _MAX_NAMES:
        more = len(segments) - _MAX_NAMES
        return Message("{names} and {more} more can {motion}", names=", ".join(names), more=more, motion=motion)
    *others, last = names
    if others:
        return Message("{others}, {last} can {motion}", others=", ".join(others), last=last, motion=motion)
    return Message("{name} can {motion}", name=last, motion=motion)


def _in_words(model: Model, segment: Segment, motion: Movement) -> Message:
    """The rigid motion of a segment whose start moves by `motion`."""
    if vanishes(motion.turn):
        return _slide_in_words(motion)
    centre = motion.centre(segment.start.point)
    candidates = list(segment.nodes)
    if len(model.incident) < _MAX_SEARCHED_NODES:
        candidates += model.incident
    for node in candidates:
        if _coincide(model, centre, node.point):
            return Message("turn about {node}", node=node.name)
    return Message("turn about the point ({x}, {y})", x=typed(centre.x), y=typed(centre.y))


def _slide_in_words(motion: Movement) -> Message:
    if vanishes(motion.y):
        return Message("slide horizontally")
    if vanishes(motion.x):
        return Message("slide vertically")
    return Message("slide in the direction (1, {slope})", slope=typed(motion.y / motion.x))


def _coincide(model: Model, first: Point, second: Point) -> bool:
    def is_nothing(distance: Number) -> bool:
        if model.numeric:
            return abs(as_float(distance)) < _SAME_POINT * model.scale
        return vanishes(distance)

    return all(map(is_nothing, first.to(second)))
