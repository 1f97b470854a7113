"""Reads a drawn scene back, and lists where it disagrees with what its items say they mean.

It measures the strokes and reads the labels, and uses none of the code that laid them out.
"""

import cmath
import re
from collections import defaultdict
from itertools import combinations, pairwise

from compose.algebra.evaluate import approximate
from compose.model.loads import PointLoad
from compose.model.segments import Node, Segment
from compose.model.supports import Support
from compose.render.document import Beside, Figure, Strip, walk
from compose.render.figures.lettering import runs_of
from compose.render.figures.marks import Arrow, Gauge
from compose.render.figures.parts.bands import Band
from compose.render.figures.parts.gauges import MEASURE
from compose.render.figures.parts.runs import Run
from compose.render.figures.scene import FAINT, WHITE, Label, Path
from compose.studies.profile import Profile
from compose.trace.steps import Cantilever

NEAR = 48  # points from its place: an arrow may stand back behind a spring
DEEPEST_FACE = 11  # points from the axis


def scenes_of(document):
    for block in walk(document.blocks):
        if isinstance(block, Figure | Beside):
            yield block.scene
        elif isinstance(block, Strip):
            yield from (figure.scene for figure in block.figures)


def faults(scene):
    """In words. There are none in a sound figure."""
    reading = Reading(scene)
    found = list(collisions(scene))
    checks = {Arrow: reading.arrow, PointLoad: reading.point_load, Run: reading.run, Gauge: reading.gauge}
    checks[Support] = reading.support
    for thing, items in reading.things():
        if type(thing) in checks:
            found += [f"{type(thing).__name__}: {fault}" for fault in checks[type(thing)](thing, items)]
    return found


def text_of(label):
    return "".join(run.text for run in label.runs)


def number_in(label):
    """None if it is a formula. A unit is passed over."""
    match = re.fullmatch(r"(−?\d[\d.]*)(?:/(\d+))?(?:\s\D.*)?", text_of(label))
    return match and float(match[1].replace("−", "-")) / int(match[2] or 1)


def dot(a, b):
    return (a * b.conjugate()).real


def collisions(scene):
    items = scene.flat()
    labels = [(i, item) for i, item in enumerate(items) if isinstance(item, Label)]
    for (_, one), (_, other) in combinations(labels, 2):
        (a, b), (c, d) = one.corners, other.corners
        if a.real < d.real and c.real < b.real and a.imag < d.imag and c.imag < b.imag:
            yield f"{text_of(one)} lies on {text_of(other)}"
    for i, label in labels:
        before = items[i - 1]
        has_a_gap = isinstance(before, Path) and before.fill == WHITE and not before.pen
        lines = [path for path in items if isinstance(path, Path) and (path.pen or is_head(path))]
        for line in lines:
            if not (has_a_gap and isinstance(line.means, Segment)) and _crosses(line.points, *label.corners):
                yield f"{text_of(label)} lies on a line"


def _crosses(points, low, high):
    for a, b in pairwise(points):
        steps = int(abs(b - a)) + 1
        for point in (a + (b - a) * i / steps for i in range(steps + 1)):
            if low.real < point.real < high.real and low.imag < point.imag < high.imag:
                return True
    return False


def is_head(item):
    return isinstance(item, Path) and item.pen is None and len(item.points) == 3


def arrows_in(items):
    """Each as its shaft's points, its tip, and the way that its head points."""
    for shaft, head in pairwise(items):
        if is_head(head):
            tip, left, right = head.points
            way = tip - (left + right) / 2
            yield shaft.points, tip, way / abs(way)


def turning(points):
    """+1 for a curve that bends counter-clockwise, −1 for the other way, and 0 for a straight line."""
    if len(points) < 3:
        return 0
    return 1 if ((points[2] - points[1]) / (points[1] - points[0])).imag > 0 else -1


class Reading:
    def __init__(self, scene):
        self.scene = scene
        self.at_rest, self.drawn = {}, {}  # the line of each segment: the faint one, and the last one
        self.piece = None
        for item in scene.flat():
            if isinstance(item, Path) and isinstance(item.means, Segment):
                self.drawn[item.means] = item.points
                if item.pen.colour == FAINT:
                    self.at_rest[item.means] = item.points
            elif isinstance(item.means, Cantilever) and not self.piece:
                self.piece, self.piece_sense = item.points, item.means.sense

    def things(self):
        found = defaultdict(list)
        for item in self.scene.flat():
            found[id(item.means)].append(item)
        return [(items[0].means, items) for items in found.values()]

    def number(self, x):
        return approximate(x, self.scene.values)

    def way(self, force):
        return complex(self.number(force.x), self.number(force.y))

    def end(self, where, lines):
        """Where a node or a segment's end lies. None for an inner point, or a node that no segment is fixed to."""
        node = where if isinstance(where, Node) else where.node
        for segment, points in lines.items():
            if isinstance(where, Node):
                is_there = node in segment.nodes and segment.joint_at(node).holds_position
            else:
                is_there = node and segment is where.segment
            if is_there:
                return points[0 if node is segment.start else -1]
        return None

    def shift(self, where):
        before, after = self.end(where, self.at_rest), self.end(where, self.drawn)
        return None if before is None else after - before

    def _action(self, where, force, items, sign=1):
        ((shaft, tip, way),) = arrows_in(items)
        couple = sign * self.number(force.couple)
        if couple and turning(shaft) * couple <= 0:
            yield "turns the wrong way"
        if not couple and (turning(shaft) or abs(cmath.phase(way / (sign * self.way(force)))) > 1e-3):
            yield "points the wrong way"
        at = self.piece[-1] if self.piece else self.end(where, self.drawn)
        if at is not None and min(abs(tip - at), abs(shaft[0] - at)) > NEAR:
            yield "is far from its point"

    def arrow(self, arrow, items):
        yield from self._action(arrow.where, arrow.direction, items)
        labels = [item for item in self.scene.flat() if isinstance(item, Label) and isinstance(item.means, Arrow)]
        if labels and not any(list(label.runs) == runs_of([arrow.label]) for label in labels):
            yield "has lost its label"

    def point_load(self, load, items):
        x, y, couple = map(self.number, load.force)
        value = abs(complex(x, y)) if x and y else x + y + couple
        label = next((item for item in items if isinstance(item, Label)), None)
        size = number_in(label) if label else None
        if size is not None and abs(size - abs(value)) > 1e-3 * abs(value):
            yield f"is labelled {size} for {value}"
        # A label with a minus in it may stand for a negative number, on an arrow in the positive sense.
        is_signed = label and size is None and "−" in text_of(label) and value < 0
        wrong = list(self._action(load.where, load.force, items))
        if not is_signed or wrong and list(self._action(load.where, load.force, items, -1)):
            yield from wrong

    def run(self, run, items):
        """Its longest arrow acts as the load does where that is greatest."""
        load = run.loads[0]
        arrows = list(arrows_in(items))
        if any("−" in text_of(item) for item in items if isinstance(item, Label)) or load.is_imposed:
            return
        intensities = []
        for part in run.loads:
            law = Profile(None, part.law.coefficients)
            a, b = self.number(part.a), self.number(part.b)
            intensities += [] if part.law.curve else map(law.sampled(self.scene.values), (a, (a + b) / 2, b))
        if not intensities or not arrows or load.direction and not self.way(load.direction):
            return
        if load.direction:
            drawn = {dot(way, self._way_of(run, tip)) > 0 for _, tip, way in arrows}
        else:
            drawn = {turning(shaft) > 0 for shaft, _, _ in arrows}
        if not drawn <= {intensity > 0 for intensity in intensities if abs(intensity) > 1e-9}:
            yield "acts the wrong way"
        if abs(max(intensities) + min(intensities)) > 1e-9 and (max(intensities, key=abs) > 0) not in drawn:
            yield "lacks the arrows of its greatest intensity"

    def _way_of(self, run, near):
        """A load that follows a curve is given in the tangent and the normal of the nearest chord."""
        load = run.loads[0]
        if not load.follows_the_axis:
            return self.way(load.direction)
        lines = [self.piece[:: self.piece_sense]] if self.piece else [self.drawn[one.segment] for one in run.loads]
        a, b = min((pair for line in lines for pair in pairwise(line)), key=lambda pair: abs(sum(pair) / 2 - near))
        return self.way(load.direction) * (b - a)

    def gauge(self, gauge, items):
        if any(map(is_head, items)):
            yield "has an arrowhead, which suggests a sign"
        if [list(item.runs) for item in items if isinstance(item, Label)] != [runs_of([gauge.label])]:
            yield "is not labelled once"
        marks = [item.points for item in items if isinstance(item, Path) and item.pen == MEASURE]
        places = [self.end(load.where, self.drawn) for load in gauge.unit]
        if None in places or len(marks) != 1:
            return
        (mark,), force = marks, gauge.unit[0].force
        if force.couple:
            radii = ([abs(point - at) for point in mark] for at in places)
            if len(mark) < 3 or not any(max(radius) - min(radius) < 1e-3 for radius in radii):
                yield "is a rotation, but no arc about its place"
            return
        work = sum(dot(self.shift(load.where), self.way(load.force)) for load in gauge.unit) / abs(self.way(force))
        reach = (mark[-1] - mark[0]) / (self.way(force) / abs(self.way(force)))
        if len(mark) != 2 or abs(reach.imag) > 1e-3 or abs(abs(reach.real) - abs(work)) > 1e-2:
            yield "is not the shift along its force"
        if min(abs(mark[-1] - at) for at in places) > 15:
            yield "is far from its place"

    def support(self, support, items):
        """It stays with its node, however that has moved. Under a member that has a depth, it touches the face."""
        at = self.end(support.node, self.drawn)
        strokes = [item.points for item in items if isinstance(item, Path)]
        middles = [point for points in strokes for point in (*points, sum(points) / len(points))]
        bands = [item.points for item in self.scene.flat() if isinstance(item.means, Band)]
        leeway = DEEPEST_FACE if bands else 1e-2
        if at is not None and strokes and min(abs(point - at) for point in middles) > leeway:
            yield "has left its node"
