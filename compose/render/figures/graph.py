"""Draws the decomposition graph down a page: the structure, a row for each cantilever, the gaps, and the answer.

Edges that share an end run together. The structure feeds the cantilevers down the left, the contributions join
down the right, and a dashed line between the schemes and the contributions collects what opens a gap.
"""

import math
from collections.abc import Mapping, Sequence

from compose.model.structure import Model
from compose.render.decomposition import Box, Decomposition
from compose.render.decomposition_words import values_put_in
from compose.render.document import Section, Text
from compose.render.figures.boxes import LOOKS
from compose.render.figures.canvas import Canvas, arc
from compose.render.figures.graph_cards import Cards
from compose.render.figures.graph_rows import STACK_GAP, Branch, Card, GraphRow, levels, widest
from compose.render.figures.lettering import runs_of
from compose.render.figures.scene import INK, REACTION, Label, Link, Path, Pen, Scene
from compose.render.voice import Voice

_EDGE = Pen("#555555", 0.7)
_TO_GAP = Pen(REACTION, 0.8, dashed=True)
_HEAD = 4.5
_DOT = 1.6

_BUS = 11  # from a line that edges share to the boxes beside it
_COLUMN_GAP = 15
_ROW_GAP = 7
_PAGE_WIDTH = 460  # less the margins of a figure
_MOST_ROWS_IN_FULL = 300


def graph_pages(
    voice: Voice,
    graph: Decomposition,
    *,
    most: int,
    page_height: float = math.inf,
    notes: Sequence[Text] = (),
    sections: Mapping[object, Section] = {},
    whole: Model | None = None,
) -> list[Scene]:
    """At most `most` cantilevers. A box leads to the one of `sections` that explains it. `notes` go in the first."""
    whole = whole or graph.nodes["structure"]["box"].subject
    assert whole
    with values_put_in(voice):
        cards = Cards(voice, graph, _MOST_ROWS_IN_FULL if voice.style.full else most, whole)
        return _Drawing(cards.rows(), sections, whole, page_height).pages(cards, notes)


class _Drawing:
    """Works downward. `level` is the lower edge of what is drawn on the page so far."""

    def __init__(
        self, rows: list[GraphRow], sections: Mapping[object, Section], whole: Model, page_height: float
    ) -> None:
        self.rows, self.sections, self.page_height = rows, sections, page_height
        self.segment_numbers = {name: number for number, name in enumerate(whole.segments)}
        self.canvas, self.level = Canvas(), 0.0
        # The upper end of each shared line that is under way, and the lowest edge that has left the first.
        self.feed_top = self.feed_bottom = 0.0
        self.gap_top: float | None = None
        self.sum_top: float | None = None

        branches = [branch for row in rows for branch in row.branches]
        self.piece_width = widest(row.head for row in rows if not row.closes_gaps)
        self.scheme_left = _BUS + self.piece_width + _COLUMN_GAP
        scheme_right = self.scheme_left + widest(branch.scheme for branch in branches)
        gaps_width = widest(row.head for row in rows if row.closes_gaps)
        self.scheme_right = max(scheme_right, _BUS + gaps_width)
        self.gap_bus = self.scheme_right + _BUS / 2 + 1
        self.term_left = self.gap_bus + _BUS + 2
        self.term_width = widest(term for branch in branches for term in branch.terms)
        self.sum_bus = self.term_left + self.term_width + _BUS

    def pages(self, cards: Cards, notes: Sequence[Text]) -> list[Scene]:
        self._draw_top(cards.structure(notes), cards.force_method())
        answer, scenes = cards.answer(), []
        for row in self.rows:
            needed = row.height + _ROW_GAP
            if row is self.rows[-1]:
                needed += answer.height + 2 * _ROW_GAP
            if self.level < 0 and needed - self.level > self.page_height:
                scenes.append(self._turn_page(is_feeding=not row.closes_gaps or self.gap_top is None))
            self._draw_row(row)
        self._draw_answer(answer)
        return [*scenes, self.canvas.scene]

    def _draw_top(self, structure: Card, force_method: Sequence[Card]) -> None:
        """The equations and the redundants stand on the right of the structure, or under it if it is wide."""
        self._box(structure, -_BUS / 2, -structure.height / 2)
        self.level = self.feed_top = -structure.height
        left = structure.width - _BUS / 2 + _COLUMN_GAP
        width, top = widest(force_method), 0.0
        is_beside = left + width <= _PAGE_WIDTH
        if not is_beside:
            left, top = _BUS, self.level
        for card in force_method:
            if is_beside and card is force_method[0]:
                entry = max(-card.height, self.level) / 2
                self._edge([complex(left - _COLUMN_GAP, entry), complex(left, entry)])
            else:
                self._edge([complex(left + width / 2, top), complex(left + width / 2, top - _BUS)])
                top -= _BUS
            self._box(card, left, top - card.height / 2, width)
            top -= card.height
        if force_method:  # The forces are known only once the redundants are.
            self.level = self.feed_top = min(self.level, top) - _ROW_GAP
            middle = left + width / 2
            self.canvas.line([complex(middle, top), complex(middle, self.level), 1j * self.level], _EDGE)
        self.feed_bottom = self.feed_top

    def _draw_row(self, row: GraphRow) -> None:
        middle = self.level - _ROW_GAP - row.height / 2
        self.level -= _ROW_GAP + row.height
        source = complex(0, middle)
        if row.closes_gaps:
            source = self._draw_gaps(row, middle)
        elif row.head:
            self._feed(middle, _BUS)
            self._box(row.head, _BUS, middle, self.piece_width, row.height)
            source += _BUS + self.piece_width
        else:
            self.feed_bottom = middle
        for branch, level in zip(row.branches, levels(row.branches, middle)):
            self._draw_branch(branch, complex(source.real, level))

    def _draw_gaps(self, row: GraphRow, middle: float) -> complex:
        """With no bent piece above, a settlement or a spring opens them. Returns the middle of the box's right side."""
        assert row.head
        right, top = self.gap_bus + _BUS / 2 - 1, middle + row.height / 2
        left = right - row.head.width
        self._box(row.head, left, middle, height=row.height)
        if self.gap_top is None:
            self._feed(middle, left)
        else:
            self._edge([complex(self.gap_bus, self.gap_top), complex(self.gap_bus, top)], _TO_GAP)
        return complex(right, middle)

    def _draw_branch(self, branch: Branch, source: complex) -> None:
        level, height = source.imag, branch.height
        start = source.real
        if branch.scheme:
            self._edge([source, complex(self.scheme_left, level)])
            self._box(branch.scheme, self.scheme_left, level, self.scheme_right - self.scheme_left, height)
            start = self.scheme_right
        if branch.opens_gap:
            self._join_gaps(level - height / 2 + STACK_GAP if branch.terms else level)
        for term, middle in zip(branch.terms, levels(branch.terms, level)):
            self._edge([complex(start, middle), complex(self.term_left, middle)])
            self._box(term, self.term_left, middle, self.term_width)
            self.canvas.line([complex(self.sum_bus - _BUS, middle), complex(self.sum_bus, middle)], _EDGE)
            if self.sum_top is None:
                self.sum_top = middle

    def _join_gaps(self, level: float) -> None:
        joint = complex(self.gap_bus, level)
        self.canvas.line([complex(self.scheme_right, level), joint], _TO_GAP._replace(dashed=False))
        self.canvas.line(arc(joint, _DOT), pen=None, fill=_TO_GAP.colour, closed=True)
        if self.gap_top is None:
            self.gap_top = level

    def _draw_answer(self, answer: Card) -> None:
        top = self.level - 2 * _ROW_GAP
        if self.sum_top is None:  # Nothing contributes.
            self._edge([1j * self.feed_top, 1j * top])
            self._box(answer, -_BUS / 2, top - answer.height / 2)
            return
        self.canvas.line([1j * self.feed_top, 1j * self.feed_bottom], _EDGE)
        self._edge([complex(self.sum_bus, self.sum_top), complex(self.sum_bus, top)])
        self.canvas.scene.items.append(Label(complex(self.sum_bus - _BUS, top + _ROW_GAP), runs_of(["Σ"])))
        self._box(answer, self.sum_bus + _BUS / 2 - answer.width, top - answer.height / 2)

    def _turn_page(self, is_feeding: bool) -> Scene:
        """The shared lines run off the foot of one page, and start again at the head of the next."""
        foot = self.level - _ROW_GAP
        self.canvas.line([1j * self.feed_top, 1j * (foot if is_feeding else self.feed_bottom)], _EDGE)
        if self.gap_top is not None:
            self.canvas.line([complex(self.gap_bus, self.gap_top), complex(self.gap_bus, foot)], _TO_GAP)
            self.gap_top = 0.0
        if self.sum_top is not None:
            self.canvas.line([complex(self.sum_bus, self.sum_top), complex(self.sum_bus, foot)], _EDGE)
            self.sum_top = 0.0
        scene, self.canvas = self.canvas.scene, Canvas()
        self.level = self.feed_top = self.feed_bottom = 0.0
        return scene

    def _feed(self, level: float, to: float) -> None:
        self._edge([1j * level, complex(to, level)])
        self.feed_bottom = level

    def _edge(self, points: Sequence[complex], pen: Pen = _EDGE) -> None:
        self.canvas.arrow(points, pen, _HEAD)

    def _box(self, card: Card, left: float, middle: float, width: float = 0.0, height: float = 0.0) -> None:
        """At least as large as its content."""
        half = complex(max(width, card.width), max(height, card.height)) / 2
        centre, look = complex(left + half.real, middle), LOOKS[card.box.kind]
        corners = [centre + half, centre + half.conjugate(), centre - half, centre - half.conjugate()]
        items = [Path(corners, Pen(INK, look.line_width), look.fill, closed=True), *card.panel.at(centre)]
        section = self._section_of(card.box)
        if section is None:
            self.canvas.scene.items += items
            return
        segment = self.segment_numbers.get(card.box.segment.name) if card.box.segment else None
        self.canvas.scene.items.append(Link(items, section, segment))

    def _section_of(self, box: Box) -> Section | None:
        if box.segment and box.segment.name in self.sections:
            return self.sections[box.segment.name]
        return self.sections.get(box.step)
