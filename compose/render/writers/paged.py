"""The walk over a document that the four page formats share. Widths are in ems."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import ClassVar, NamedTuple

from compose.printing.formula import Formula
from compose.render.document import (
    Beside,
    Block,
    Document,
    Equation,
    Figure,
    Paragraph,
    Section,
    Span,
    Strip,
    Table,
    Text,
    Working,
)
from compose.render.figures.scene import Scene
from compose.render.math.breaking import chunks
from compose.render.wording import Wording
from compose.render.writers.layout.equations import SetEquation, set_equation
from compose.render.writers.layout.headings import Opening, leads_on, with_opening
from compose.render.writers.layout.sizes import INDENT, Paper, as_prose
from compose.render.writers.layout.strips import Cell, in_rows, legend_of
from compose.render.writers.layout.tables import column_widths, fits, table_height
from compose.render.writers.layout.working import Columns, in_columns
from compose.render.writers.titles import label, with_full_stop

_IN_A_SENTENCE = 0.65  # the share of a line that a formula may take before it is broken
_IN_A_CAPTION = 9.0
_EQUATION_NUMBER = 3.0
_TALL_TABLE = 20.0  # kept whole, a taller one could leave a large gap


class Cells(NamedTuple):
    """A table, written out. It may have no `units` and no `total`."""

    header: list[str]
    units: list[str]
    rows: list[list[str]]
    total: list[str]
    to_the_right: list[bool]  # for each column
    widths: list[float]
    fit_unwrapped: bool  # every column can be as wide as it needs
    may_break: bool  # over two pages


class PagedWriter(ABC):
    """A format supplies the abstract methods. A `str` that they are given is already written in that format."""

    paper: ClassVar[Paper]
    breadth: ClassVar[float] = 1.0  # of its letters, against those that widths are estimated for

    def __init__(self, document: Document) -> None:
        self.document = document
        self.wording = Wording(document.language)
        self.figure_word = self.wording.word("common.figure")

    @abstractmethod
    def escape(self, text: str) -> str:
        """The exception: it is given raw text, and makes it safe."""

    @abstractmethod
    def inline(self, parts: list[Formula]) -> str:
        """Chunks of one formula, between which a line may break."""

    @abstractmethod
    def paragraph(self, text: str, leads_on: bool) -> str:
        """One that `leads_on` introduces the next block, and should stay close to it."""

    @abstractmethod
    def opening(self, section: Section, text: str, leads_on: bool) -> str:
        """The section's title, and the paragraph that it runs into."""

    @abstractmethod
    def equation(self, chain: SetEquation) -> str:
        """Without its lead, which goes before it as a paragraph."""

    @abstractmethod
    def working(self, columns: Columns, room: float) -> str: ...

    @abstractmethod
    def table(self, cells: Cells) -> str: ...

    @abstractmethod
    def figure(self, figure: Figure, caption: str) -> str: ...

    @abstractmethod
    def strip(self, row: list[Cell]) -> str: ...

    @abstractmethod
    def beside(self, blocks: list[Block], scene: Scene) -> str: ...

    def section(self, section: Section) -> str:
        return self.blocks(with_opening(section))

    def kept_with_next(self, block: str) -> str:
        """On one page with what follows, if the format can see to that."""
        return block

    def link(self, label: str, anchor: str) -> str:
        """From a raw label. In a format without links it is only text."""
        return self.escape(label)

    def label(self, section: Section) -> str:
        return self.escape(label(section, self.wording))

    def title(self, section: Section) -> str:
        return self.text(with_full_stop(section.title))

    def caption(self, cell: Cell) -> str:
        return self._text_within(as_prose(cell.figure.caption), max(cell.width - 1, _IN_A_CAPTION))

    def text(self, text: Text, room: float | None = None) -> str:
        """To be wrapped to lines as wide as `room`, or as the page."""
        return self._text_within(as_prose(text), _IN_A_SENTENCE * (room or self.paper.width))

    def blocks(self, blocks: Sequence[Block], room: float | None = None) -> str:
        return _joined([self._block(block, room or self.paper.width) for block in blocks])

    def _text_within(self, text: Text, limit: float) -> str:
        """A formula in it that is wider than `limit` is broken."""
        return "".join(self._span(span, limit) for span in text)

    def _span(self, span: Span, limit: float) -> str:
        match span:
            case Formula():
                return self.inline(chunks(span, limit))
            case Section():
                return self.link(span.number, span.anchor)
        return self.escape(span)

    def _block(self, block: Block, room: float) -> str:
        match block:
            case Opening(text, section):
                return self.opening(section, self.text(text, room), leads_on(block))
            case Paragraph(text) if text:
                return self.paragraph(self.text(text, room), leads_on(block))
            case Equation():
                return self._led_equation(block, room)
            case Working(equations) if equations:
                return self.working(in_columns(equations, room / self.breadth), room)
            case Beside(blocks, scene):
                return self.beside([*blocks, legend_of([Figure(scene, [])])], scene)
            case Strip(figures):
                rows = [self.strip(row) for row in in_rows(figures, self.paper)]
                legend = self._block(legend_of(figures), room)
                kept = len(rows) if legend or block.introduces else len(rows) - 1
                return _joined([*map(self.kept_with_next, rows[:kept]), *rows[kept:], legend])
            case Table():
                return self.table(self._cells(block, room))
            case Figure():
                return self._figure(block)
            case Section():
                return self.section(block)
        return ""

    def _figure(self, figure: Figure) -> str:
        caption = list(figure.caption)
        if figure.number:
            caption.insert(0, f"{self.figure_word} {figure.number}. ")
        return self.figure(figure, self.text(caption))

    def _led_equation(self, equation: Equation, room: float) -> str:
        kept_free = INDENT
        if equation.number:
            kept_free += _EQUATION_NUMBER
        written = self.equation(set_equation(equation, room - kept_free))
        if not equation.lead:
            return written
        return _joined([self.paragraph(self.text(equation.lead, room), leads_on=True), written])

    def _cells(self, table: Table, room: float) -> Cells:
        widths = column_widths(table, room)

        def written(row: Sequence[Text]) -> list[str]:
            return [self._text_within(cell, size) for cell, size in zip(row, widths)]

        return Cells(
            header=written(table.header),
            units=written(table.units),
            rows=[written(row) for row in table.rows],
            total=written(table.total),
            to_the_right=table.number_columns(),
            widths=widths,
            fit_unwrapped=fits(table, room / self.breadth),
            may_break=room == self.paper.width and table_height(table) > _TALL_TABLE,
        )


def equation_anchor(number: int) -> str:
    return f"eq-{number}"


def _joined(blocks: Sequence[str]) -> str:
    return "\n\n".join(text for text in blocks if text)
