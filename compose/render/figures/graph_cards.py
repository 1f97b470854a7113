"""What is written and drawn in each box of the decomposition graph."""

from collections.abc import Sequence

from compose.algebra.linear import total
from compose.model.structure import Model
from compose.model.units import LENGTH
from compose.printing.formula import Formula, Row, Sym, Word, relation
from compose.render.cantilever_names import is_at_tip
from compose.render.decomposition import Box, Decomposition
from compose.render.decomposition_words import force_dimension, gap_line, only_stretches, term_of, valued
from compose.render.document import Text
from compose.render.figures import panels
from compose.render.figures.graph_rows import Branch, Card, GraphRow
from compose.render.figures.panels import Panel
from compose.render.figures.pictures import Pictures
from compose.render.figures.shaped_thumbnails import thumbnail_of
from compose.render.figures.thumbnails import Thumbnail
from compose.render.voice import Voice
from compose.trace.steps import tip_movement

# The room for the text of each kind of box. Those that stand side by side add up to a page's width.
_PIECE_ROOM = 130
_SCHEME_ROOM = 100
_TERM_ROOM = 132
_GAP_ROOM = 245
_STRUCTURE_ROOM = 200
_EQUATION_ROOM = 190
_ANSWER_ROOM = 420

_OVERFLOW = 1.3  # of its room: a formula that cannot be broken to less is left out
_TALLEST_FORMULA = 110
_MOST_GAPS = 6
_MOST_SCHEMES = 6


class Cards:
    """Of one graph, with at most `most` rows of each kind. `whole` is the model whose sample values are drawn."""

    def __init__(self, voice: Voice, graph: Decomposition, most: int, whole: Model) -> None:
        self._voice, self._graph, self._most, self._pictures = voice, graph, most, Pictures(voice, whole)
        self._boxes: dict[str, Box] = dict(graph.nodes(data="box"))

    def _named(self, kind: str) -> list[str]:
        return [name for name, box in self._boxes.items() if box.kind == kind]

    def _formula(self, formula: Formula, room: float) -> Panel:
        panel = panels.formula(formula, room)
        if self._voice.style.full or panel.width <= _OVERFLOW * room and panel.height <= _TALLEST_FORMULA:
            return panel
        return panels.words(self._voice.say("graph.too_long"), room)

    def _captioned(self, title: Text, formula: Formula | None, room: float) -> Panel:
        """On one line if they fit."""
        if formula is None:
            return panels.words(title, room)
        together = panels.line([*title, ":  ", formula])
        if together.width <= room:
            return together
        return panels.pile([panels.words(title, room), self._formula(formula, room)])

    def _equated(self, letter: Formula, value: Formula, room: float) -> Panel:
        """The letter never stands alone on a line."""
        together = panels.line([relation(letter, "=", value)])
        if together.width <= room:
            return together
        return panels.side_by_side([panels.line([letter, " ="]), self._formula(value, room)])

    def _card(self, box: Box, room: float) -> Card:
        return Card(box, self._captioned(box.title, box.formula, room))

    def structure(self, notes: Sequence[Text]) -> Card:
        box = self._boxes["structure"]
        drawn = panels.drawing(self._pictures.loaded(box.subject), _STRUCTURE_ROOM)
        room = max(drawn.width, _STRUCTURE_ROOM)
        lines = [panels.words(note, room) for note in notes]
        return Card(box, panels.pile([panels.words(box.title, room), drawn, *lines], gap=3))

    def force_method(self) -> list[Card]:
        """One box with all the equations, and one with the redundants. None for a determinate structure."""
        equations = [self._boxes[name] for name in self._named("equation") if name != "gaps"]
        redundants = [self._boxes[name] for name in self._named("redundant")]
        cards = []
        if equations:
            lines = [self._captioned(box.title, box.formula, _EQUATION_ROOM) for box in equations]
            cards.append(Card(equations[0], panels.pile(lines, gap=2)))
        if redundants:
            cards.append(Card(redundants[0], panels.pile([self._redundant(box) for box in redundants], gap=2)))
        return cards

    def _redundant(self, box: Box) -> Panel:
        if box.formula is None:
            return panels.words(box.title, _EQUATION_ROOM)
        (force,) = box.title
        assert isinstance(force, Formula) and isinstance(box.formula, Row)
        return self._formula(Row((force, Word("="), *box.formula.items)), _EQUATION_ROOM)

    def answer(self) -> Card:
        box = self._boxes["answer"]
        assert box.formula
        result, lines = box.subject, [self._formula(box.formula, _ANSWER_ROOM)]
        if self._voice.direction(result.quantity, result.where, result.value):
            lines.append(panels.words(box.title, _ANSWER_ROOM))
        if sum(line.width for line in lines) < _ANSWER_ROOM:
            return Card(box, panels.side_by_side(lines, gap=12))
        return Card(box, panels.pile(lines))

    def rows(self) -> list[GraphRow]:
        pieces, forces = self._named("cantilever"), self._named("force")
        rows = [self._piece(name) for name in pieces[: self._most]]
        if pieces[self._most :]:
            rows.append(self._other_pieces(pieces[self._most :]))
        rows += [GraphRow(None, [Branch(None, [card])]) for card in self._terms(forces)]
        motions = self._named("congruence")
        if motions:
            rows.append(GraphRow(self._gaps(self._boxes[motions[0]]), [Branch(None, self._terms(motions))]))
        return rows

    def _piece(self, name: str) -> GraphRow:
        box, schemes = self._boxes[name], list(self._graph.successors(name))
        others: list[str] = []
        if not self._voice.has_room(len(schemes), _MOST_SCHEMES + 1):  # A polynomial load has one for each power.
            schemes.sort(key=lambda scheme: not is_at_tip(self._boxes[scheme].subject))
            schemes, others = schemes[:_MOST_SCHEMES], schemes[_MOST_SCHEMES:]
        uses = [self._boxes[scheme].subject for scheme in schemes]
        thumbnail = thumbnail_of(self._voice, self._pictures.values, box.subject, uses)
        drawn = panels.drawing(thumbnail.scene, _PIECE_ROOM)
        if only_stretches(box.subject) and box.formula:  # A truss has many rows, so they are kept low.
            head = panels.side_by_side([panels.pile([panels.line(box.title), panels.line([box.formula])]), drawn], 6)
        else:
            head = panels.pile([self._captioned(box.title, box.formula, _PIECE_ROOM), drawn], gap=2)
        branches = []
        for scheme in schemes:
            terms, opens_gap = self._effects(scheme)
            cards = [self._card(term, _TERM_ROOM) for term in terms]
            branches.append(Branch(self._scheme(self._boxes[scheme], thumbnail), cards, opens_gap))
        if others:
            branches.append(self._merged(others, self._voice.say("graph.other_loads", count=len(others))))
        return GraphRow(Card(box, head), branches)

    def _scheme(self, box: Box, thumbnail: Thumbnail) -> Card:
        """It gives a size only if the thumbnail has no room for it. An axial action gives its elongation."""
        voice, use = self._voice, box.subject
        lines = [panels.words(box.title, _SCHEME_ROOM)]
        if id(use) in thumbnail.spelt_out:
            letter, size = thumbnail.spelt_out[id(use)]
            lines.append(self._equated(letter, size, _SCHEME_ROOM))
        if use.action == "along" and box.segment and box.segment.is_straight:
            elongation = valued(voice, tip_movement([use], voice.model.zero).u, LENGTH)
            lines.append(self._equated(Sym("Δl"), elongation, _SCHEME_ROOM))
        return Card(box, panels.pile(lines))

    def _effects(self, scheme: str) -> tuple[list[Box], bool]:
        """Its own contributions, and whether it also opens a gap."""
        boxes = [self._boxes[name] for name in self._graph.successors(scheme)]
        terms = [box for box in boxes if box.kind in ("elastic", "rigid")]
        return terms, len(terms) < len(boxes)

    def _other_pieces(self, names: Sequence[str]) -> GraphRow:
        schemes = [scheme for name in names for scheme in self._graph.successors(name)]
        head = self._card(Box("cantilever", self._voice.say("graph.other_pieces", count=len(names))), _PIECE_ROOM)
        return GraphRow(head, [self._merged(schemes, self._voice.say("graph.their_loads"))])

    def _merged(self, schemes: Sequence[str], title: Text) -> Branch:
        effects = [self._effects(scheme) for scheme in schemes]
        terms = self._summed([term for own, _opens_gap in effects for term in own])
        return Branch(self._card(Box("scheme", title), _SCHEME_ROOM), terms, any(opens for _own, opens in effects))

    def _terms(self, names: Sequence[str]) -> list[Card]:
        boxes = [self._boxes[name] for name in names]
        return [self._term(box) for box in boxes[: self._most]] + self._summed(boxes[self._most :])

    def _term(self, box: Box) -> Card:
        """That of a force says how large the force is."""
        if box.kind != "force":
            return self._card(box, _TERM_ROOM)
        voice, (force, value, arm, _) = self._voice, box.subject
        if force is None:
            return self._card(box, _GAP_ROOM)
        size = relation(voice.force(force, as_redundant=False), "=", valued(voice, value, force_dimension(force)))
        if arm == 1 or box.formula is None:
            return Card(box, self._formula(size, _GAP_ROOM))
        return Card(box, panels.pile([self._formula(size, _GAP_ROOM), self._formula(box.formula, _GAP_ROOM)]))

    def _summed(self, terms: Sequence[Box]) -> list[Card]:
        """One box for those that are too many, so that the picture still adds up."""
        if not terms:
            return []
        value = total([term.value for term in terms if term.value is not None], self._voice.model.zero)
        title = self._voice.say("graph.other_terms", count=len(terms))
        formula = term_of(self._voice, self._boxes["answer"].subject.quantity, value)
        return [self._card(Box("structure", title, formula), _TERM_ROOM)]

    def _gaps(self, motion: Box) -> Card:
        voice, conditions = self._voice, motion.subject
        shown = conditions if voice.has_room(len(conditions), _MOST_GAPS) else conditions[:_MOST_GAPS]
        lines = [panels.words(voice.say("graph.gaps"), _GAP_ROOM)]
        lines += [self._captioned(*gap, _GAP_ROOM) for gap in (gap_line(voice, each) for each in shown) if gap]
        if len(shown) < len(conditions):
            lines.append(panels.words(voice.say("graph.other_gaps", count=len(conditions) - len(shown)), _GAP_ROOM))
        return Card(Box("equation", [], step=motion.step), panels.pile(lines, gap=1))
