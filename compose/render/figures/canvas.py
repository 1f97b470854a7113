"""Draws lines, arrows and labels on a scene."""

import cmath
import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from compose.printing.formula import Formula
from compose.render.figures.lettering import runs_of, text_size
from compose.render.figures.paper import FRACTION_GAP, Anchor, Caption, Paper
from compose.render.figures.scene import FAINT, INK, THIN, WHITE, Label, Path, Pen, Scene, unit

_LONGEST_LABEL = 125.0  # a wider formula goes in the legend
_SHORT_LABEL = 11.0  # a label this narrow, as a node's name is, chooses its place before the others
_GAP_AROUND = 1 + 0.2j
_RULE_WIDTH = 0.4
_LEADER = Pen(FAINT, 0.4)

# As shares of an arrowhead's length.
_HEAD_HALF_WIDTH = 0.33
_SHAFT_STOPS_SHORT = 0.8  # inside the head, or the shaft's round end would blunt the tip
_POINTS_OF_A_CURVE = 6  # an arrow through this many points or more is a curve

_SMALL_RADIUS = 5
_CHORDS_OF_A_SMALL_ARC = 14
_CHORDS_OF_AN_ARC = 28


def arc(centre: complex, radius: float, start: float = 0.0, sweep: float = 2 * math.pi) -> list[complex]:
    """Points on a circle, anticlockwise from the angle `start`."""
    chords = _CHORDS_OF_A_SMALL_ARC if radius < _SMALL_RADIUS else _CHORDS_OF_AN_ARC
    return [centre + cmath.rect(radius, start + sweep * i / chords) for i in range(chords + 1)]


def _heading(points: Sequence[complex]) -> complex:
    """Where an arrow points. On a curve it follows the last three chords, which are about as long as the head."""
    if len(points) < _POINTS_OF_A_CURVE:
        return unit(points[-1] - points[-2])
    return unit(points[-1] - points[-4])


def _turn_to_choose(caption: Caption) -> tuple[bool, bool, bool]:
    return not caption.urgent, caption.optional, text_size(caption.runs).real > _SHORT_LABEL


def _lettered(caption: Caption, centre: complex) -> list[Label | Path]:
    """One label, or the two of a fraction with their rule."""
    colour, means = caption.colour, caption.means
    if not caption.under:
        return [Label(centre, caption.runs, colour, means)]
    half, rise = caption.size.real / 2, 1j * (caption.size.imag + FRACTION_GAP) / 4
    rule = Path([centre - half, centre + half], Pen(colour, _RULE_WIDTH), means=means)
    return [Label(centre + rise, caption.runs, colour, means), rule, Label(centre - rise, caption.under, colour, means)]


class Canvas:
    """A scene being drawn. It remembers what is taken, so that labels land on free paper."""

    def __init__(self) -> None:
        self.scene = Scene()
        self._paper = Paper()
        self._waiting: list[Caption] = []
        self._means: object = None
        self._backdrop = 0  # how many of the first items lie behind the structure

    @contextmanager
    def showing(self, thing: object) -> Iterator[None]:
        """What is drawn meanwhile carries this as what it means."""
        before, self._means = self._means, thing
        yield
        self._means = before

    @contextmanager
    def as_backdrop(self) -> Iterator[None]:
        """What is drawn meanwhile goes behind the structure, where `clear_backdrop` can make room in it."""
        items = self.scene.items
        in_front = len(items) - self._backdrop
        yield
        end = self._backdrop + in_front
        items[self._backdrop :] = items[end:] + items[self._backdrop : end]
        self._backdrop = len(items) - in_front

    def clear_backdrop(self, points: Sequence[complex], width: float) -> None:
        """Along a line that would be lost among a distributed load's arrows."""
        if self._backdrop:
            self.scene.items.insert(self._backdrop, Path(points, Pen(WHITE, width)))
            self._backdrop += 1

    def line(
        self,
        points: Sequence[complex],
        pen: Pen | None = THIN,
        fill: str | None = None,
        closed: bool = False,
        *,
        segment: int | None = None,
        solid: bool = True,
    ) -> None:
        """Labels avoid every line; the arrow of a force avoids only the `solid` ones."""
        self.scene.items.append(Path(points, pen, fill, closed, segment, self._means))
        if closed:
            points = [*points, points[0]]
        self._paper.take_line(points, solid)

    def underlay(self, points: Sequence[complex], pen: Pen) -> None:
        """A line behind all that is drawn."""
        self.scene.items.insert(0, Path(points, pen, means=self._means))
        self._backdrop += 1

    def reserve(self, points: Sequence[complex]) -> None:
        """Keeps labels off an underlay."""
        self._paper.take_line(points, solid=False)

    def erase(self, corners: Sequence[complex]) -> None:
        self.scene.items.append(Path(corners, pen=None, fill=WHITE, closed=True))

    def arrow(self, points: Sequence[complex], pen: Pen, head: float = 6.0, solid: bool = True) -> None:
        """A line with a head of this length at its last point."""
        tip, way = points[-1], _heading(points)
        short_by = _SHAFT_STOPS_SHORT * head
        neck = tip - short_by * way
        shaft = [point for point in points[:-1] if abs(point - tip) > short_by]
        if not shaft:
            shaft = [neck]
        self.line([*shaft, neck], pen, solid=solid)
        barbs = [tip - head * way * complex(1, side) for side in (_HEAD_HALF_WIDTH, -_HEAD_HALF_WIDTH)]
        self.line([tip, *barbs], pen=None, fill=pen.colour, closed=True, solid=solid)

    def crowding(self, points: Sequence[complex], solid: bool = True) -> int:
        """How much of a line would lie on or right beside what is drawn, or only what is `solid`."""
        return self._paper.crowding(points, solid)

    def label(
        self,
        at: complex,
        towards: complex,
        text: Sequence[object],
        colour: str = INK,
        *,
        optional: bool = False,
        urgent: bool = False,
        elsewhere: Sequence[complex | Anchor] = (),
        under: Sequence[object] = (),
    ) -> None:
        """Placed later, once the drawing is there to be avoided. An `optional` one is left out if there is no room.

        It speaks of a point `elsewhere` if it finds a better place there. What is `under` makes it a fraction.
        """
        if text:
            others = [other if isinstance(other, Anchor) else Anchor(other, unit(towards)) for other in elsewhere]
            self._waiting.append(
                Caption(at, unit(towards), runs_of(text), colour, self._means, optional, urgent, others, runs_of(under))
            )

    def label_on(
        self, line: Sequence[complex], centres: Sequence[complex], text: Sequence[object], colour: str
    ) -> bool:
        """In a gap of a line that is drawn already, at the first centre that has room. False if none has."""
        for centre in centres:
            label = Label(centre, runs_of(text), colour, self._means)
            if self._paper.has_room_on(line, centre, text_size(label.runs)):
                low, high = label.corners[0] - _GAP_AROUND, label.corners[1] + _GAP_AROUND
                self.erase([low, complex(high.real, low.imag), high, complex(low.real, high.imag)])
                self.scene.items.append(label)
                self._paper.take_label(centre, text_size(label.runs))
                return True
        return False

    def shortened(self, formula: Formula, name: Formula) -> Formula:
        """The formula, or a name for it that the legend explains."""
        if text_size(runs_of([formula])).real <= _LONGEST_LABEL:
            return formula
        for earlier_name, meaning in self.scene.legend:
            if meaning == formula:
                return earlier_name
        self.scene.legend.append((name, formula))
        return name

    def place_labels(self) -> None:
        for caption in sorted(self._waiting, key=_turn_to_choose):
            placed = self._paper.best_place(caption)
            if placed is None:
                continue
            if placed.leader:
                self.line(placed.leader, _LEADER, solid=False)
            self.scene.items += _lettered(caption, placed.centre)
            self._paper.take_label(placed.centre, caption.size)
        self._waiting = []

    def finish(self) -> Scene:
        self.place_labels()
        return self.scene
