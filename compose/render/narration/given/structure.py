"""What the structure is, how it is held and joined, and where its lettered points lie."""

from collections.abc import Container, Hashable, Iterable, Sequence
from functools import cmp_to_key
from typing import NamedTuple

from compose.algebra.ring import symbols_of
from compose.model.curves import Arc, Parabola
from compose.model.joints import FREE, Connection, Spring
from compose.model.segments import Node, Segment, Spot
from compose.model.supports import Restraint, Support
from compose.model.units import LENGTH, MOMENT, PER_LENGTH
from compose.model.written import on_the_whole
from compose.printing.formula import Formula
from compose.render.document import Text
from compose.render.narration.given.kinds import kind_of
from compose.render.narration.given.shapes import arc_angle, curves
from compose.render.narration.given.words import Words, grouped, number_of
from compose.render.usual_units import Usual
from compose.render.voice import Voice
from compose.render.wording import joined


class _Release(NamedTuple):
    """One way in which a segment's end is not rigidly joined to its node."""

    segment: Segment
    node: Node
    force: str  # n, v or m: what the connection would pass
    connection: Connection


class _Lettered(NamedTuple):
    """A point inside a segment."""

    node: Node
    spot: Spot


def structure(words: Words) -> list[Text]:
    voice, model = words.voice, words.voice.model
    kind = kind_of(model)
    said: list[Text] = [_how_it_is_held(words, kind)]
    bars = [segment for segment in model.segments.values() if segment.bar]
    if kind == "structure":
        said.append(voice.say(f"problem.bar_{number_of(bars)}", segments=words.segments(bars)))
    return said + curves(words) + _slits(words) + _joints(words)


def _how_it_is_held(words: Words, kind: str) -> Text:
    voice = words.voice
    if voice.model.is_free:
        return voice.say("free.stated", what=voice.say(f"free.the_{kind}"))
    alike = grouped(voice.model.supports.values(), _likeness)
    return voice.say(f"problem.the_{kind}", supports=words.listed(alike, lambda group: _supports(words, group)))


def _likeness(support: Support) -> Hashable:
    return support.kind, support.surface, tuple((held.component, held.connection) for held in support.restraints)


def _supports(words: Words, alike: Sequence[Support]) -> Text:
    """Such as: rollers at B and C."""
    voice, support = words.voice, alike[0]
    nodes = words.nodes([each.node for each in alike])
    springs = [held for held in support.restraints if not held.is_rigid]
    if support.kind == "spring":
        held = words.listed(support.restraints, lambda restraint: _restraint(words, restraint))
        return voice.say(f"problem.held_{number_of(alike)}", restraints=held, nodes=nodes)
    text = voice.say(f"problem.{support.kind}_{number_of(alike)}", nodes=nodes)
    details = _sliding(words, support)
    if springs:
        details.append(voice.say("problem.with", springs=words.listed(springs, lambda held: _restraint(words, held))))
    if details:
        text += [" (", *joined(details), ")"]
    return text


def _sliding(words: Words, support: Support) -> list[Text]:
    """A roller on level ground needs no word."""
    voice, surface = words.voice, support.surface
    if support.kind not in ("roller", "guide") or support.kind == "roller" and not surface.y:
        return []
    if not surface.y:
        return [voice.say("problem.slides_x")]
    if not surface.x:
        return [voice.say("problem.slides_y")]
    return [voice.say("problem.slides_at", slope=voice.angle(support.angle))]


def _restraint(words: Words, restraint: Restraint) -> Text:
    if not isinstance(restraint.connection, Spring):
        return words.voice.say(f"problem.rigid_{restraint.component}")
    stiffness = _stiffness(words, restraint.connection, restraint.holds_rotation)
    return words.voice.say(f"problem.spring_{restraint.component}", stiffness=stiffness)


def _stiffness(words: Words, spring: Spring, is_rotational: bool) -> Formula:
    units = words.model.symbols.units
    if is_rotational and units and not symbols_of(spring.stiffness):
        return words.converted(spring.stiffness, MOMENT, Usual(f"{units.name(MOMENT)}/rad"))
    return words.size(spring.stiffness, MOMENT if is_rotational else PER_LENGTH)


def _slits(words: Words) -> list[Text]:
    """Free ends that lie at one point would else pass for one node."""
    model = words.model
    ends = [node for node, segments in model.incident.items() if len(segments) == 1]
    together = [nodes for nodes in grouped(ends, lambda node: node.point) if len(nodes) > 1]
    return words.sentences(together, lambda nodes: words.voice.say("free.slit", nodes=words.nodes(nodes)))


def _joints(words: Words) -> list[Text]:
    hinges: list[Node] = []
    others: list[_Release] = []
    for node, segments in words.voice.model.incident.items():
        releases = [release for segment in segments for release in _releases(segment, node)]
        hinged = [release for release in releases if release.force == "m" and release.connection is FREE]
        if hinged and _is_hinge(words, node):
            hinges.append(node)
            releases = [release for release in releases if release not in hinged]
        others += releases
    said: list[Text] = []
    if hinges:
        said.append(words.voice.say(f"problem.hinge_{number_of(hinges)}", nodes=words.nodes(hinges)))
    return said + words.sentences([[release] for release in others], lambda group: _release(words, group[0]))


def _releases(segment: Segment, node: Node) -> list[_Release]:
    """But for a bar's hinges, which its name implies."""
    joint = segment.joint_at(node)
    connections = {"n": joint.along, "v": joint.across}
    if not segment.bar:
        connections["m"] = joint.turn
    return [
        _Release(segment, node, force, connection)
        for force, connection in connections.items()
        if connection is FREE or isinstance(connection, Spring)
    ]


def _is_hinge(words: Words, node: Node) -> bool:
    """Whether segments meet there, and no two things pass a moment to each other."""
    segments = words.voice.model.incident[node]
    holding = sum(segment.joint_at(node).turn is not FREE for segment in segments)
    holding += sum(restraint.holds_rotation for restraint in words.model.restraints_at(node))
    return len(segments) > 1 and holding < 2


def _release(words: Words, release: _Release) -> Text:
    slots = {"segment": words.segment(release.segment), "node": [release.node.name]}
    if not isinstance(release.connection, Spring):
        return words.voice.say(f"problem.free_{release.force}", **slots)
    stiffness = _stiffness(words, release.connection, release.force == "m")
    return words.voice.say(f"problem.joint_{release.force}", stiffness=stiffness, **slots)


def inner_points(words: Words) -> list[Text]:
    """The letters of the supports and hinges inside segments, and those of the loads and the asked places."""
    return _where_they_lie(words, words.voice.model.inner_nodes)


def new_points(voice: Voice, known: Container[str]) -> list[Text]:
    """Where the points lie that the voice has lettered, but for the `known`."""
    words = Words(voice, None)
    words.letters = {spot: node for spot, node in words.letters.items() if node.name not in known}
    return _where_they_lie(words, ())


def _where_they_lie(words: Words, inner_nodes: Iterable[Node]) -> list[Text]:
    """Each is placed on its segment as the file has it."""
    model = words.voice.model
    points = [_Lettered(node, model.inner_nodes[node].spot) for node in inner_nodes]
    points += [_Lettered(node, on_the_whole(model, spot)) for spot, node in words.letters.items()]
    return words.sentences(grouped(points, lambda point: point.spot.segment), lambda alike: _points_on(words, alike))


def _points_on(words: Words, points: Sequence[_Lettered]) -> Text:
    voice, segment = words.voice, points[0].spot.segment

    def along_segment(first: _Lettered, second: _Lettered) -> int:
        return words.sign(first.spot.s - second.spot.s) or 0

    if segment.name in voice.model.divisions:  # Its supports and hinges were lettered before its other points.
        points = sorted(points, key=cmp_to_key(along_segment))
    spots = [point.spot for point in points]
    slots = {"points": words.nodes([point.node for point in points]), "segment": words.segment(segment)}
    shape = segment.shape
    if len(spots) == 1 and 2 * spots[0].s == segment.length:
        return voice.say("problem_shape.midpoint_level" if isinstance(shape, Parabola) else "problem.midpoint", **slots)
    slots["node"] = [segment.start.name]
    if isinstance(shape, Arc):
        angles = words.listed(spots, lambda spot: [arc_angle(voice, spot.s / shape.radius)])
        return voice.say(f"problem_shape.inner_angle_{number_of(spots)}", distances=angles, **slots)
    distances = words.listed(spots, lambda spot: [words.size(spot.s, LENGTH)])
    if isinstance(shape, Parabola):
        return voice.say(f"problem_shape.inner_level_{number_of(spots)}", distances=distances, **slots)
    return voice.say(f"problem.inner_{number_of(spots)}", distances=distances, **slots)


def sizes(words: Words) -> list[Text]:
    """For a figure with no room for dimensions: a beam's lengths, or else the nodes' coordinates."""
    model = words.model
    if kind_of(model) in ("beam", "column"):
        alike = grouped(model.segments.values(), lambda segment: segment.length)
        return words.sentences(alike, lambda segments: _length(words, segments))
    nodes = words.listed(list(model.incident), lambda node: _coordinates(words, node))
    return [words.voice.say("problem.coordinates", nodes=nodes)]


def _length(words: Words, alike: Sequence[Segment]) -> Text:
    length = words.size(alike[0].length, LENGTH)
    return words.voice.say(f"problem.length_{number_of(alike)}", segments=words.segments(alike), length=length)


def _coordinates(words: Words, node: Node) -> Text:
    x, y = (words.size(coordinate, LENGTH) for coordinate in node.point)
    return [f"{node.name} (", x, ", ", y, ")"]
